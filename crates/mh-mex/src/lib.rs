//! `mh_func`: every suite as one MEX file. `m/mh_func.m` describes its calls.

// A test has no host whose functions it could link to.
#[cfg(not(test))]
mod host;
mod session;
