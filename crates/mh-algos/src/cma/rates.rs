//! The weights and learning rates: table 1 of Hansen's tutorial.

/// All that follows from the number of variables and the population size.
pub(super) struct Rates {
    /// One weight for each rank. The first μ sum to 1, and the rest are negative or 0.
    pub(super) weights: Vec<f64>,
    pub(super) mu: usize,
    pub(super) mu_eff: f64,
    pub(super) c_sigma: f64,
    pub(super) d_sigma: f64,
    pub(super) c_c: f64,
    pub(super) c_1: f64,
    pub(super) c_mu: f64,
    /// The expected length of a standard normal vector.
    pub(super) chi: f64,
    /// The generations between two decompositions of C.
    pub(super) gap: usize,
}

impl Rates {
    pub(super) fn new(dim: usize, population: usize, diagonal: bool) -> Self {
        let (n, mu) = (dim as f64, population / 2);
        let weight = |rank| libm::log((population + 1) as f64 / 2.0) - libm::log(rank as f64);
        let mut weights: Vec<f64> = (1..=population).map(weight).collect();
        let (positive, negative) = weights.split_at_mut(mu);
        let mu_eff = effective_number(positive);

        // A diagonal has fewer numbers to learn, so it can learn faster (Ros and Hansen, 2008).
        let haste = if diagonal { (n + 2.0) / 3.0 } else { 1.0 };
        let c_1 = haste * 2.0 / ((n + 1.3) * (n + 1.3) + mu_eff);
        let c_mu = 2.0 * (0.25 + mu_eff + 1.0 / mu_eff - 2.0) / ((n + 2.0) * (n + 2.0) + mu_eff);
        let c_mu = (haste * c_mu).min(1.0 - c_1);
        let c_sigma = (mu_eff + 2.0) / (n + mu_eff + 5.0);

        // Equations 50 to 52: no decay of C, a like number of effective steps, and C stays positive.
        let negative_sum = (1.0 + c_1 / c_mu)
            .min(1.0 + 2.0 * effective_number(negative) / (mu_eff + 2.0))
            .min((1.0 - c_1 - c_mu) / (n * c_mu));
        set_sum(positive, 1.0);
        set_sum(negative, -negative_sum);
        Self {
            weights,
            mu,
            mu_eff,
            c_sigma,
            d_sigma: 1.0 + 2.0 * (((mu_eff - 1.0) / (n + 1.0)).sqrt() - 1.0).max(0.0) + c_sigma,
            c_c: (4.0 + mu_eff / n) / (n + 4.0 + 2.0 * mu_eff / n),
            c_1,
            c_mu,
            chi: n.sqrt() * (1.0 - 1.0 / (4.0 * n) + 1.0 / (21.0 * n * n)),
            // The longest wait in which the negative weights cannot use up a whole variance.
            gap: ((1.0 / (n * (c_1 + c_mu))) as usize).max(1),
        }
    }
}

fn effective_number(weights: &[f64]) -> f64 {
    let sum: f64 = weights.iter().sum();
    sum * sum / weights.iter().map(|w| w * w).sum::<f64>()
}

fn set_sum(weights: &mut [f64], sum: f64) {
    crate::linalg::scale(weights, sum / weights.iter().sum::<f64>());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rates_for_ten_variables_are_those_of_pycma() {
        let Rates { weights, mu_eff, c_1, c_mu, c_c, .. } = Rates::new(10, 10, false);
        let ours = [weights[0], weights[4], weights[5], weights[9], mu_eff, c_1, c_mu, c_c];
        // From `CMAEvolutionStrategy(10 * [0], 1).sp` in pycma 4.6.0.
        let theirs = [
            0.4562726469,
            0.0255095918,
            -0.0800126076,
            -0.5497499177,
            3.1672992814,
            0.0152838245,
            0.0235517767,
            0.294990383,
        ];
        for (ours, theirs) in ours.into_iter().zip(theirs) {
            assert!((ours - theirs).abs() < 1e-9, "{ours} is not {theirs}");
        }
    }
}
