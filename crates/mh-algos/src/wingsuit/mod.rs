//! Wingsuit flying search, its chaotic variants, and the related spatial information sampling.
//!
//! Equation numbers are those of Liu, Wang, Yang, Zheng, Lei, Jia and Gao, IEICE Transactions on
//! Fundamentals E108-A(2), 83–93, 2025, which proposes MCWFS. In all of these algorithms a
//! coordinate outside the box is drawn anew.

mod ccwfsse;
mod cwfs;
mod flight;
mod halton;
mod iteration;
mod mcwfs;
mod sampling;
mod shortlist;
mod sis;
mod wfs;

use crate::family::family;

family! {
    wfs::Wfs: "wfs", Code, 1, "Wingsuit flying search";
    cwfs::Cwfs: "cwfs", Inferred, 1,
        "WFS whose step follows a contest of chaotic and Halton points";
    mcwfs::Mcwfs: "mcwfs", Inferred, 1, "CWFS with a memory whose differences move the best point";
    ccwfsse::Ccwfsse: "ccwfsse", Reconstructed, 1,
        "A stand-in for WFS cooperating with spherical evolution";
    sis::Sis: "sis", Code, 1, "Spatial information sampling";
}
