//! What can be asked of a suite.

use std::{fmt, path::Path, str::FromStr};

use mh_core::UnknownName;

use crate::{Benchmark, Dims, Error, Function, Suite, data::Source};

impl Suite {
    /// The four suites of version 0.1.0, as far as they are compiled in.
    ///
    /// This list never grows: programs rely on what holds for these four, such as that every
    /// function whose size is not fixed exists in 30 variables.
    #[deprecated(note = "this is only the first four suites: use `Suite::iter` for all of them")]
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
        ]
    }

    /// The name on the command line and in result files, such as `cec2017`.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The name in a heading.
    pub fn title(self) -> &'static str {
        self.definition().title
    }

    /// The customary number of runs of an algorithm on each function.
    pub fn runs(self) -> u32 {
        self.definition().protocol.runs
    }

    /// The errors, from the largest, for which the suite's rules ask when a run first got there.
    pub fn targets(self) -> Vec<f64> {
        (self.definition().protocol.targets)()
    }

    /// Whether papers print the value on this suite, and not the error.
    pub fn prints_values(self) -> bool {
        self.definition().protocol.prints_values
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
        let mut source = self.folder(folder)?;
        for function in self.functions() {
            let dims = match function.dims() {
                Dims::Fixed(dim) => vec![dim],
                Dims::Listed(dims) => dims.to_vec(),
                Dims::Any | Dims::Between(..) => Vec::new(),
            };
            for dim in dims {
                function.build(dim, &mut source)?;
            }
        }
        Ok(source.into_pack())
    }

    pub(crate) fn folder(self, path: &Path) -> Result<Source, Error> {
        self.definition().pack.map(|_| Source::folder(path)).ok_or(Error::NoFolder(self))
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
        let suites = Self::iter();
        let found = suites.clone().find(|suite| suite.name().eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| UnknownName::new("suite", name, suites.map(Self::name)))
    }
}
