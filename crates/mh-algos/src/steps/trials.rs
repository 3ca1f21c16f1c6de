//! A generation's trials, and the mutations and crossovers that build each.

use std::{
    fmt,
    ops::{Deref, DerefMut},
};

use mh_core::{Population, Rng};

use super::{
    archive::Archive,
    crossover::{self, Binomial},
    mutation,
    rows::{Rows, update},
};

/// One trial for each member of a population. Once built, use it as the [`Population`] that it is.
pub struct Trials {
    points: Population,
    binomial: Binomial,
}

impl Trials {
    /// Room for the trials of `members`. They start as copies of them.
    pub fn like(members: &Population) -> Self {
        Self { points: members.clone(), binomial: Binomial::new(members.dim()) }
    }

    /// Calls `vary` with the trial of each member in turn. `members` may have shrunk or grown.
    ///
    /// A trial holds what it held before, so begin with a mutation. A second call can then cross
    /// the mutants, for example after they have been repaired.
    ///
    /// Write `#[inline(always)]` before the closure to compile it for the processor's widest vector
    /// lanes. That changes only its speed.
    #[inline(always)]
    pub fn build(&mut self, members: &Population, rng: &mut Rng, mut vary: impl FnMut(&mut Trial)) {
        if self.points.len() < members.len() {
            self.points.clone_from(members);
        }
        self.points.truncate(members.len());
        let Self { points, binomial } = self;
        let (size, members) = (members.len(), Rows::of(members));
        mh_simd::vectorized(
            #[inline(always)]
            || {
                for (member, point) in points.points_mut().enumerate() {
                    vary(&mut Trial { member, point, members, size, binomial, rng });
                }
            },
        );
    }
}

impl Deref for Trials {
    type Target = Population;

    #[inline(always)]
    fn deref(&self) -> &Population {
        &self.points
    }
}

impl DerefMut for Trials {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Population {
        &mut self.points
    }
}

impl fmt::Debug for Trials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Trials").field(&self.points).finish()
    }
}

/// One member's trial, inside [`Trials::build`]: mutate it, then cross it with its parent x.
///
/// Methods that draw other members panic if the population has too few.
pub struct Trial<'a> {
    member: usize,
    point: &'a mut [f64],
    members: Rows<'a>,
    size: usize,
    binomial: &'a mut Binomial,
    rng: &'a mut Rng,
}

impl<'a> Trial<'a> {
    /// The index of the parent.
    #[inline(always)]
    pub fn member(&self) -> usize {
        self.member
    }

    /// The parent's point, x.
    #[inline(always)]
    pub fn parent(&self) -> &'a [f64] {
        self.members.at(self.member)
    }

    /// The trial's own coordinates.
    #[inline(always)]
    pub fn point_mut(&mut self) -> &mut [f64] {
        self.point
    }

    /// The run's generator.
    #[inline(always)]
    pub fn rng(&mut self) -> &mut Rng {
        self.rng
    }

    /// The point of a random member among `leaders`. It may be the parent.
    #[inline(always)]
    pub fn leader(&mut self, leaders: &[usize]) -> &'a [f64] {
        self.members.at(leaders[self.rng.index(leaders.len())])
    }

    /// The points of `N` different random members, none of them the parent.
    #[inline(always)]
    pub fn donors<const N: usize>(&mut self) -> [&'a [f64]; N] {
        let drawn: [usize; N] = self.rng.distinct(self.size - 1);
        let mut donors = [&[][..]; N];
        for (donor, k) in donors.iter_mut().zip(drawn) {
            *donor = self.members.at(k + usize::from(k >= self.member));
        }
        donors
    }

    /// The ends of a difference p − q: p is a member, and q a member or a point of `archive`.
    /// They differ from each other and from the parent.
    #[inline(always)]
    pub fn difference<'b>(&mut self, archive: &'b Archive) -> [&'b [f64]; 2]
    where
        'a: 'b,
    {
        let p = self.rng.index_except(self.size, &[self.member]);
        let q = self.rng.index_except(self.size + archive.len(), &[self.member, p]);
        [self.members.at(p), self.members.chained_at(archive.rows(), q)]
    }

    /// Any mutation: sets each coordinate to `formula` of that coordinate of `points`.
    ///
    /// ```
    /// # use mh_algos::{mh_core::{Population, Rng}, steps::Trials};
    /// # let mut members = Population::empty(2);
    /// # [[0.0, 0.0], [4.0, 2.0], [4.0, 2.0]].iter().for_each(|x| members.push(x, x[0]));
    /// # let (mut trials, mut rng) = (Trials::like(&members), Rng::new(1));
    /// // DE/best/1
    /// let best = members.point(members.best());
    /// trials.build(&members, &mut rng, |trial| {
    ///     let [p, q] = trial.donors();
    ///     trial.mutate([best, p, q], |[best, p, q]| best + 0.5 * (p - q));
    /// });
    /// # assert_eq!((trials.point(0), trials.point(1)[0].abs()), (&[0.0, 0.0][..], 2.0));
    /// ```
    #[inline(always)]
    pub fn mutate<const N: usize>(
        &mut self,
        points: [&[f64]; N],
        formula: impl Fn([f64; N]) -> f64,
    ) {
        update(
            self.point,
            points,
            #[inline(always)]
            |_, coordinates| formula(coordinates),
        );
    }

    /// The mutation rand/1: p + F(q − r), for three [`donors`](Self::donors) and F = `scale`.
    #[inline(always)]
    pub fn rand_1(&mut self, scale: f64) {
        let donors = self.donors();
        self.mutate(donors, |[p, q, r]| p + scale * (q - r));
    }

    /// The mutation current-to-pbest/1: x + F(e − x + p − q), for a [`leader`](Self::leader) e, a
    /// [`difference`](Self::difference) p − q and F = `scale`.
    #[inline(always)]
    pub fn current_to_pbest(&mut self, scale: f64, leaders: &[usize], archive: &Archive) {
        let (x, e) = (self.parent(), self.leader(leaders));
        let [p, q] = self.difference(archive);
        mutation::current_to_pbest(self.point, scale, [x, e, p, q]);
    }

    /// Binomial crossover. Each coordinate stays the mutant's with probability `rate`, and a random
    /// one stays in any case. The others become the parent's.
    #[inline(always)]
    pub fn cross_binomial(&mut self, rate: f64) {
        self.cross_binomial_with(self.parent(), rate);
    }

    /// Exponential crossover. One run of the mutant's coordinates stays: it starts at a random one,
    /// takes each next one with probability `rate`, and does not wrap around, as in IMODE.
    #[inline(always)]
    pub fn cross_exponential(&mut self, rate: f64) {
        let parent = self.parent();
        crossover::exponential(self.point, parent, rate, self.rng);
    }

    #[inline(always)]
    pub(crate) fn cross_binomial_with(&mut self, parent: &[f64], rate: f64) {
        self.binomial.cross(self.point, parent, rate, self.rng);
    }

    /// Binomial crossover that forces a coordinate only if it would keep none of the mutant's.
    #[inline(always)]
    pub(crate) fn cross_sparsely_with(&mut self, parent: &[f64], rate: f64) {
        self.binomial.cross_sparsely(self.point, parent, rate, self.rng);
    }

    /// Binomial crossover with a rate for each coordinate.
    #[inline(always)]
    pub(crate) fn cross_at_rates(&mut self, rates: &[f64]) {
        let parent = self.parent();
        self.binomial.cross_at_rates(self.point, parent, rates, self.rng);
    }

    #[inline(always)]
    pub(crate) fn point_and_rng(&mut self) -> (&mut [f64], &mut Rng) {
        (self.point, self.rng)
    }
}

impl fmt::Debug for Trial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Trial").field("member", &self.member).finish_non_exhaustive()
    }
}
