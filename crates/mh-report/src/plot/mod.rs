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

use crate::{Error, Format};

/// A figure as PDF or PNG.
#[cfg_attr(not(feature = "print"), allow(unused_variables))]
pub fn convert(svg: &str, format: Format) -> Result<Vec<u8>, Error> {
    format.check()?;
    #[cfg(feature = "print")]
    if format.is_for_figures() {
        let printer = crate::print::Printer::for_figures([svg].into_iter());
        return Ok(printer.convert(svg, &[format])?.files.concat());
    }
    Err(Error::Usage(format!("{format} is for tables; choose pdf or png")))
}
