#![doc = include_str!("../README.md")]

mod backend;
mod exponential;
mod lanes;
mod trigonometric;
mod twin;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod vector;

pub use backend::{Backend, Kernel, UnavailableBackend, dispatch, vectorized};
pub use exponential::{exp, ln, pow};
pub use lanes::{Lanes, MAX_WIDTH};
pub use trigonometric::{cos, cos_turns, sin, sin_cos, sin_cos_turns, sin_turns};
#[doc(hidden)]
pub use twin::Twin;
