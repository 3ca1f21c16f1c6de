//! Lists every function, with its value at the centre of its box.

use mh_problems::{Problem, Suite};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for function in Suite::iter().flat_map(Suite::functions) {
        let dim = function.default_dim().unwrap_or(10);
        let mut problem = function.problem(dim)?;
        let (lower, upper) = (problem.bounds().lower(), problem.bounds().upper());
        let centre: Vec<f64> = lower.iter().zip(upper).map(|(a, b)| a.midpoint(*b)).collect();
        println!("{function:<21} {:>13.6e}  {}", problem.value(&centre)?, function.name());
    }
    Ok(())
}
