//! Making populations, and seating the user's guesses in the first.

use ndarray::Array2;
use ndarray_rand::{RandomExt, rand_distr::StandardUniform};

use super::{Ending, Halt, Run};
use crate::{Error, Population, Warning, limits};

/// No algorithm can do with much fewer members than this, so they are never too many.
const FEW_MEMBERS: usize = 3;

impl Run<'_> {
    /// Draws `size` uniform points and evaluates them, with the user's guesses among them.
    ///
    /// Every search begins with this or with [`start`](Self::start).
    pub fn first_population(&mut self, size: usize) -> Result<Population, Halt> {
        self.check_size(size)?;
        let unit = Array2::random_using((size, self.dim()), StandardUniform, &mut self.rng);
        let mut population = Population::from_rows(unit);
        self.space.bounds().scale_from_unit(population.coordinates_mut());
        self.start(&mut population)?;
        Ok(population)
    }

    /// Evaluates a first population that the algorithm has laid out itself.
    ///
    /// The user's guesses replace its first members. If there are more guesses than members, all
    /// are evaluated and the best are kept.
    pub fn start(&mut self, population: &mut Population) -> Result<(), Halt> {
        let size = population.len();
        if self.evaluations == 0 && size > FEW_MEMBERS && size as u64 > self.budget / 2 {
            self.warn(Warning::LargePopulation { population: size, budget: self.budget });
        }
        for (member, guess) in self.settings.guesses.iter().enumerate() {
            if member < size {
                population.set(member, guess, f64::INFINITY);
            } else {
                population.push(guess, f64::INFINITY);
            }
            self.space.encode(population.point_mut(member));
        }
        self.evaluate(population)?;
        while population.len() > size {
            population.swap_remove(population.worst());
        }
        Ok(())
    }

    /// How many guesses the user gave. A first population of this size keeps them all.
    pub fn guesses(&self) -> usize {
        self.settings.guesses.len()
    }

    /// Room for `size` members, all at the origin and unevaluated. It halts past the limits.
    pub fn blank_population(&mut self, size: usize) -> Result<Population, Halt> {
        self.check_size(size)?;
        Ok(Population::from_rows(Array2::zeros((size, self.dim()))))
    }

    /// Moves every member to a uniform point of the box, without evaluating it.
    pub fn scatter(&mut self, population: &mut Population) {
        let (points, values) = population.parts_mut();
        self.rng.fill_uniform(points);
        self.space.bounds().scale_from_unit(points);
        values.fill(f64::INFINITY);
    }

    fn warn(&mut self, warning: Warning) {
        tracing::debug!("{warning}");
        if let Some(handler) = &self.settings.on_warning {
            (handler.0.0)(&warning);
        }
        self.warnings.push(warning);
    }

    fn check_size(&mut self, size: usize) -> Result<(), Halt> {
        let dim = self.dim();
        if size.saturating_mul(dim) <= limits::COORDINATES {
            return Ok(());
        }
        Err(self.end(Ending::Failed(Error::Invalid(format!(
            "{size} points of {dim} variables exceed the limit of {} coordinates: lower \
             `population`, or choose another algorithm",
            limits::COORDINATES
        )))))
    }
}
