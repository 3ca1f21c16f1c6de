//! The method to choose when you do not want to choose: a schedule of several others.

mod algorithm;
mod cube;
mod differential;
mod evolution;
mod local;
mod parabola;
mod sampling;
mod schedule;
mod separable;

use crate::family::family;

family! {
    algorithm::Auto: "auto", New, 1,
        "Quasi-Newton or SQP, CMA-ES and L-SHADE, as the budget allows; for your own problem";
}
