//! Steps that several families share.

mod crossover;
mod duplicates;
mod memory;
mod rows;
mod selection;
mod sphere;

pub(crate) use self::{
    crossover::Binomial,
    duplicates::Duplicates,
    memory::{Control, LehmerMean, SuccessMemory, cauchy_scale},
    rows::{Rows, UniformRows, update},
    selection::{Elite, drop_worst, keep_if_no_worse, linear_size},
    sphere::Sphere,
};
