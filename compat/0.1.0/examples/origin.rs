//! Lists every function, with its value at the centre of its box.

use mh_problems::{Dims, Problem, Suite};

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    for function in Suite::all().iter().flat_map(|suite| suite.functions()) {
        let dim = if let Dims::Fixed(dim) = function.dims() { dim } else { 30 };
        let mut problem = function.problem(dim)?;
        let (lower, upper) = (problem.bounds().lower(), problem.bounds().upper());
        let centre: Vec<f64> = lower.iter().zip(upper).map(|(a, b)| a.midpoint(*b)).collect();
        println!("{function:<15} {:>13.6e}  {}", problem.value(&centre)?, function.name());
    }
    Ok(())
}
