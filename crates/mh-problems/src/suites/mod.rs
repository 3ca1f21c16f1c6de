//! The list of suites. A new one is a module here, and an entry at the end of the list.

mod bbob;
mod cec2011;
mod cec2013lsgo;
mod cec2014;
mod cec2017;
mod cec2019;
mod cec2020;
mod cec2022;
mod classic;
mod classic23;
mod engineering;
#[cfg(feature = "photovoltaic")]
pub(crate) mod photovoltaic;

use crate::definition::Definition;

/// Each entry is a variant of [`Suite`], the Cargo feature that it needs, and its definition.
macro_rules! register {
    ($($(#[$doc:meta])* $variant:ident, $feature:literal, $definition:path;)*) => {
        /// A numbered set of benchmark functions. Each has a Cargo feature of the same
        /// [name](Self::name).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Suite {
            $($(#[$doc])* #[cfg(feature = $feature)] $variant,)*
        }

        impl Suite {
            /// Every suite that is compiled in. Later versions add to them, so ask each function
            /// for its [dimensions](crate::Function::dims).
            pub fn iter() -> impl ExactSizeIterator<Item = Self> + Clone {
                [$(#[cfg(feature = $feature)] Self::$variant,)*].into_iter()
            }

            pub(crate) fn definition(self) -> &'static Definition {
                match self {
                    $(#[cfg(feature = $feature)] Self::$variant => &$definition,)*
                }
            }
        }
    };
}

register! {
    /// The 30 bound-constrained functions of Awad, Ali, Liang, Qu and Suganthan (2016).
    Cec2017, "cec2017", cec2017::SUITE;
    /// The 22 real-world problems of Das and Suganthan (2010), each in a fixed dimension.
    ///
    /// They keep the quirks of the organisers' program, and give 3e31 where it gives NaN.
    Cec2011, "cec2011", cec2011::SUITE;
    /// The 15 large-scale functions of Li, Tang, Omidvar, Yang and Qin (2013).
    ///
    /// F13 and F14 have 905 variables, and the others 1000. F14 cannot reach its nominal minimum 0.
    Cec2013Lsgo, "cec2013lsgo", cec2013lsgo::SUITE;
    /// Ten textbook functions in any dimension, each twice: see
    /// [`Function::shifted`](crate::Function::shifted).
    Classic, "classic", classic::SUITE;
    /// The large-scale suite as some papers ran it: F3, F6 and F10 apply Ackley's function without
    /// the organisers' three transformations. Its feature is `cec2013lsgo`.
    Cec2013LsgoPlain, "cec2013lsgo", cec2013lsgo::PLAIN_ACKLEY;
    /// The 30 functions of Liang, Qu and Suganthan (2013).
    Cec2014, "cec2014", cec2014::SUITE;
    /// The 10 functions of the 100-Digit Challenge, by Price, Awad, Ali and Suganthan (2018).
    Cec2019, "cec2019", cec2019::SUITE;
    /// The 10 functions of Yue and others (2019), in the release that the entrants ran.
    Cec2020, "cec2020", cec2020::SUITE;
    /// The 12 functions of Kumar, Price, Mohamed, Hadi and Suganthan (2021).
    Cec2022, "cec2022", cec2022::SUITE;
    /// COCO's 24 noiseless functions, by Hansen, Finck, Ros and Auger (2009). Each has many
    /// [instances](crate::Function::with_instance).
    Bbob, "bbob", bbob::SUITE;
    /// The 23 functions of Yao, Liu and Lin (1999), as the grey wolf optimiser's program has them.
    ///
    /// F7 adds noise, which follows the seed of the search.
    Classic23, "classic23", classic23::SUITE;
    /// Fourteen small designs with constraints, some with whole or stepped variables.
    ///
    /// Each is one [form](crate::Function::form) of several that circulate under its name.
    Engineering, "engineering", engineering::SUITE;
    /// Six fits of a diode circuit to a measured curve, as in Gao and others (2021).
    Photovoltaic, "photovoltaic", photovoltaic::SUITE;
}
