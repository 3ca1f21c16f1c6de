//! Mutations that are also used apart from [`Trials`](super::Trials).

use mh_core::{Population, Rng};

use super::rows::update;

/// Mantegna's σ for Lévy steps of index 1.5, which are σg/|g′|^(2/3) for normal draws g and g′.
pub(crate) const LEVY_SIGMA: f64 = 0.6965745;

/// Writes x + F(e − x + p − q), for a parent x, a leader e and two donors p and q.
#[inline(always)]
pub(crate) fn current_to_pbest(mutant: &mut [f64], scale: f64, x_e_p_q: [&[f64]; 4]) {
    update(mutant, x_e_p_q, |_, [x, e, p, q]| x + scale * (e - x + p - q));
}

/// The bee colony's trial: one coordinate of `member` moves by up to its distance from another
/// member's, either way.
#[inline(always)]
pub(crate) fn perturb_one_coordinate(
    trial: &mut [f64],
    members: &Population,
    member: usize,
    rng: &mut Rng,
) {
    let d = rng.index(trial.len());
    let other = members.point(rng.index_except(members.len(), &[member]));
    trial.copy_from_slice(members.point(member));
    trial[d] += (2.0 * rng.uniform() - 1.0) * (trial[d] - other[d]);
}
