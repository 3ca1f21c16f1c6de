//! The suites, and what each must say about itself.

use std::{fmt, path::Path, str::FromStr};

use mh_core::{Bounds, UnknownName};

use crate::{Benchmark, Dims, Error, Function, benchmark::Evaluator, data::Source};

/// A numbered set of benchmark functions. Each has a Cargo feature of the same [name](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Suite {
    /// The 30 bound-constrained functions of Awad, Ali, Liang, Qu and Suganthan (2016).
    #[cfg(feature = "cec2017")]
    Cec2017,
    /// The 22 real-world problems of Das and Suganthan (2010), each in a fixed dimension.
    ///
    /// They keep the quirks of the organisers' program, and give 3e31 where it gives NaN.
    #[cfg(feature = "cec2011")]
    Cec2011,
    /// The 15 large-scale functions of Li, Tang, Omidvar, Yang and Qin (2013).
    ///
    /// F13 and F14 have 905 variables, and the others 1000. F14 cannot reach its nominal minimum 0.
    #[cfg(feature = "cec2013lsgo")]
    Cec2013Lsgo,
    /// Ten textbook functions in any dimension, each twice: see [`Function::shifted`].
    #[cfg(feature = "classic")]
    Classic,
    /// The large-scale suite as some papers ran it: F3, F6 and F10 apply Ackley's function without
    /// the organisers' three transformations. Its feature is `cec2013lsgo`.
    #[cfg(feature = "cec2013lsgo")]
    Cec2013LsgoPlain,
}

/// All that a suite's module provides. Its functions get only valid numbers and dimensions.
pub(crate) struct Definition {
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// The functions are numbered from 1 to this.
    pub(crate) count: u32,
    /// The organisers' numbers, for a suite that can also read them from a folder.
    pub(crate) pack: Option<&'static [u8]>,
    pub(crate) describe: fn(number: u32) -> Facts,
    /// Rough nanoseconds per evaluation.
    pub(crate) cost: fn(number: u32, dim: usize) -> f64,
    pub(crate) build: fn(number: u32, dim: usize, data: &mut Source) -> Result<Built, Error>,
}

pub(crate) type Built = (Bounds, Box<dyn Evaluator>);

/// What is known about a function without building it.
pub(crate) struct Facts {
    pub(crate) name: &'static str,
    pub(crate) dims: Dims,
    /// The budget, where it is not 10,000 evaluations per variable.
    pub(crate) budget: Option<u64>,
    pub(crate) minimum: Option<f64>,
    /// Needed only where the minimum is unknown.
    pub(crate) best_known: Option<f64>,
    pub(crate) shifted: Option<u32>,
}

impl Facts {
    pub(crate) fn new(name: &'static str, dims: Dims) -> Self {
        Self { name, dims, budget: None, minimum: None, best_known: None, shifted: None }
    }
}

impl Suite {
    /// Every suite that is compiled in.
    pub fn all() -> &'static [Self] {
        &[
            #[cfg(feature = "cec2017")]
            Self::Cec2017,
            #[cfg(feature = "cec2011")]
            Self::Cec2011,
            #[cfg(feature = "cec2013lsgo")]
            Self::Cec2013Lsgo,
            #[cfg(feature = "classic")]
            Self::Classic,
            #[cfg(feature = "cec2013lsgo")]
            Self::Cec2013LsgoPlain,
        ]
    }

    pub(crate) fn definition(self) -> &'static Definition {
        match self {
            #[cfg(feature = "cec2017")]
            Self::Cec2017 => &crate::cec2017::SUITE,
            #[cfg(feature = "cec2011")]
            Self::Cec2011 => &crate::cec2011::SUITE,
            #[cfg(feature = "cec2013lsgo")]
            Self::Cec2013Lsgo => &crate::cec2013lsgo::SUITE,
            #[cfg(feature = "classic")]
            Self::Classic => &crate::classic::SUITE,
            #[cfg(feature = "cec2013lsgo")]
            Self::Cec2013LsgoPlain => &crate::cec2013lsgo::PLAIN_ACKLEY,
        }
    }

    /// The name on the command line and in result files, such as `cec2017`.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The name in a heading.
    pub fn title(self) -> &'static str {
        self.definition().title
    }

    /// Every function, in the order of their numbers, which count from 1.
    pub fn functions(self) -> impl Iterator<Item = Function> + Clone {
        (1..=self.definition().count).map(move |number| Function::new(self, number))
    }

    /// The function with this number.
    pub fn function(self, number: u32) -> Result<Function, Error> {
        self.functions()
            .find(|function| function.number() == number)
            .ok_or(Error::UnknownFunction { suite: self, number })
    }

    /// The function with this number, in `dim` variables and ready to evaluate.
    pub fn problem(self, number: u32, dim: usize) -> Result<Benchmark, Error> {
        self.function(number)?.problem(dim)
    }

    /// The numbers that this suite reads from `folder`, in the form in which they are built in.
    #[doc(hidden)]
    pub fn pack(self, folder: &Path) -> Result<Vec<u8>, Error> {
        let mut source = Source::folder(self, folder)?;
        for function in self.functions() {
            let dims = match function.dims() {
                Dims::Fixed(dim) => vec![dim],
                Dims::Listed(dims) => dims.to_vec(),
                Dims::Any => Vec::new(),
            };
            for dim in dims {
                function.build(dim, &mut source)?;
            }
        }
        Ok(source.into_pack())
    }
}

impl fmt::Display for Suite {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Suite {
    type Err = UnknownName;

    /// Accepts any letter case.
    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let suites = Self::all().iter().copied();
        let found = suites.clone().find(|suite| suite.name().eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| UnknownName::new("suite", name, suites.map(Self::name)))
    }
}
