//! Bounds as serde sees them. Reading them makes the same checks as building them.

use serde::{Deserialize, Serialize};

use super::{Bounds, Details};
use crate::Error;

#[derive(Default, Serialize, Deserialize)]
#[serde(rename = "Bounds", default, deny_unknown_fields)]
pub(super) struct Stored {
    lower: Vec<f64>,
    upper: Vec<f64>,
    names: Vec<String>,
    integers: Vec<usize>,
    categories: Vec<usize>,
    logarithmic: Vec<usize>,
    steps: Vec<(usize, f64)>,
}

impl From<Bounds> for Stored {
    fn from(bounds: Bounds) -> Self {
        let Details { names, integers, categories, logarithmic, steps } =
            Details::clone(&bounds.details);
        let (lower, upper) = (bounds.lower.to_vec(), bounds.upper.to_vec());
        Self { lower, upper, names, integers, categories, logarithmic, steps }
    }
}

impl TryFrom<Stored> for Bounds {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        let Stored { lower, upper, names, integers, categories, logarithmic, steps } = stored;
        if upper.len() != lower.len() || !(names.is_empty() || names.len() == lower.len()) {
            return Err(Error::Invalid(
                "`lower`, `upper` and any `names` must have one entry for each variable".into(),
            ));
        }
        let bounds = Self::with_names(lower.into_iter().zip(upper), names)?
            .with_integers(integers)?
            .with_categories(categories)?
            .with_logarithmic(logarithmic)?;
        steps.into_iter().try_fold(bounds, |bounds, (index, step)| bounds.with_step(index, step))
    }
}
