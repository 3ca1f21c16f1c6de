//! How many bytes are read.

pub(super) const LARGEST_FILE: u64 = 64 << 20;
/// The most bytes to which a workbook, a MATLAB file, or all archives together may unpack.
#[cfg(any(feature = "zip", feature = "matlab"))]
pub(super) const LARGEST_UNPACKED: u64 = 256 << 20;
