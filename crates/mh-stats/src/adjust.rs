//! Control of the family-wise error rate.

use serde::{Deserialize, Serialize};

use crate::Error;
use crate::error::probability;

/// How to adjust p-values for the number of comparisons.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Adjustment {
    /// Multiplies each by the number of comparisons.
    Bonferroni,
    /// Holm's step-down procedure: as safe as Bonferroni's, and more powerful.
    Holm,
    /// Hochberg's step-up procedure: more powerful again, if no tests are negatively dependent.
    Hochberg,
}

/// The adjusted p-values, in the order given.
///
/// ```
/// use mh_stats::{Adjustment, adjust};
/// assert_eq!(adjust(&[0.04, 0.01], Adjustment::Holm)?, [0.04, 0.02]);
/// # Ok::<(), mh_stats::Error>(())
/// ```
pub fn adjust(p: &[f64], method: Adjustment) -> Result<Vec<f64>, Error> {
    p.iter().try_for_each(|&p| probability("a p-value", p))?;
    let count = p.len();
    let mut ascending: Vec<usize> = (0..count).collect();
    ascending.sort_by(|&a, &b| p[a].total_cmp(&p[b]));
    let mut adjusted = vec![0.0; count];
    for (step, &i) in ascending.iter().enumerate() {
        let hypotheses = if method == Adjustment::Bonferroni { count } else { count - step };
        adjusted[i] = (p[i] * hypotheses as f64).min(1.0);
    }
    match method {
        Adjustment::Bonferroni => {}
        Adjustment::Holm => {
            for pair in ascending.windows(2) {
                adjusted[pair[1]] = adjusted[pair[1]].max(adjusted[pair[0]]);
            }
        }
        Adjustment::Hochberg => {
            for pair in ascending.windows(2).rev() {
                adjusted[pair[0]] = adjusted[pair[0]].min(adjusted[pair[1]]);
            }
        }
    }
    Ok(adjusted)
}
