//! Fits y = a(1 − e^(−bx)) to measurements by least squares.
//!
//! The data and the certified fit are `Misra1a` of NIST's Statistical Reference Datasets, from
//! D. Misra's study of adsorption (1978).

use mh_algos::{Bounds, Error, Objective, Search, differential::LShade};

const PRESSURE: [f64; 14] = [
    77.6, 114.9, 141.1, 190.8, 239.9, 289.0, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760.0,
];
const VOLUME: [f64; 14] = [
    10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.40, 75.47,
    81.78,
];
const CERTIFIED: [f64; 2] = [2.3894212918e2, 5.5015643181e-4];

fn squared_error(parameters: &[f64]) -> f64 {
    let model = |x: f64| parameters[0] * (1.0 - (-parameters[1] * x).exp());
    PRESSURE.iter().zip(VOLUME).map(|(&x, y)| (y - model(x)).powi(2)).sum()
}

pub(crate) fn main() -> Result<(), Error> {
    let mut problem = Objective::new(Bounds::new([(0.0, 1000.0), (0.0, 0.01)])?, squared_error);
    let search = Search::new().guess([500.0, 1e-4]).stagnation(3000);
    let fit = search.run(&LShade::default(), &mut problem)?;
    println!("{fit}");

    for (found, certified) in fit.x.iter().zip(CERTIFIED) {
        assert!((found / certified - 1.0).abs() < 1e-6, "{found} is not {certified}");
    }
    Ok(())
}

#[test]
fn reaches_the_certified_fit() -> Result<(), Error> {
    main()
}
