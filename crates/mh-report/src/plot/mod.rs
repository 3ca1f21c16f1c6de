//! Figures of functions, populations and sequences. Each is the text of an SVG file.
//!
//! ```
//! use mh_report::plot::Landscape;
//!
//! let bowl = Landscape::sample("Sphere", [-5.0, -5.0], [5.0, 5.0], |[x, y]| x * x + y * y)?;
//! assert!(bowl.contour().starts_with("<svg"));
//! # Ok::<(), mh_report::Error>(())
//! ```

mod landscape;
mod sequence;
mod surface;

pub use landscape::Landscape;
pub use sequence::{histogram, orbit};
