//! The covariance matrix adaptation evolution strategy.

mod boundary;
mod cma_es;
mod covariance;
mod history;
mod rates;
mod restarts;
mod strategy;

pub use self::restarts::Restarts;
pub(crate) use self::{
    covariance::{Covariance, Degenerate},
    strategy::{Setup, Strategy},
};
use crate::family::family;

family! {
    cma_es::CmaEs: "cma-es", Text, 1,
        "Evolution strategy that learns a covariance matrix, with restarts";
}
