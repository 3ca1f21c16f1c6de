//! The choice of instruction set, and the way into code compiled for it.

use std::{cell::Cell, env, error::Error, fmt, str::FromStr, sync::LazyLock};

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use fearless_simd::{Level, Simd};

use crate::Lanes;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use crate::vector::Vector;

const VARIABLE: &str = "MH_SIMD";

static DEFAULT: LazyLock<Backend> =
    LazyLock::new(|| Backend::from_environment().unwrap_or_else(|_| Backend::widest()));

thread_local! {
    static CURRENT: Cell<Option<Backend>> = const { Cell::new(None) };
}

/// An instruction set that this processor has.
///
/// ```
/// use mh_simd::Backend;
///
/// for backend in Backend::available() {
///     backend.scope(|| assert_eq!(Backend::current().name(), backend.name()));
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Backend(Proof);

/// Each token can only be had from a successful check of the processor.
#[derive(Clone, Copy, Debug)]
enum Proof {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    Portable,
}

impl Backend {
    /// Every back end that runs here, widest first. The last is `portable`.
    pub fn available() -> impl Iterator<Item = Self> {
        let proofs = [
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx512().map(Proof::Avx512),
            #[cfg(target_arch = "x86_64")]
            Level::new().as_avx2().map(Proof::Avx2),
            #[cfg(target_arch = "aarch64")]
            Level::new().as_neon().map(Proof::Neon),
            Some(Proof::Portable),
        ];
        proofs.into_iter().flatten().map(Self)
    }

    /// The back end that this thread uses.
    #[inline]
    pub fn current() -> Self {
        CURRENT.get().unwrap_or_else(Self::adopt_default)
    }

    /// The back end that `MH_SIMD` names, or the widest if it is unset or empty.
    ///
    /// The library ignores a value that it cannot use. A program calls this to report one.
    pub fn from_environment() -> Result<Self, UnavailableBackend> {
        match env::var_os(VARIABLE).filter(|name| !name.is_empty()) {
            Some(name) => name.to_string_lossy().parse(),
            None => Ok(Self::widest()),
        }
    }

    /// `avx512`, `avx2`, `neon` or `portable`.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Proof::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Proof::Avx2(_) => "avx2",
            #[cfg(target_arch = "aarch64")]
            Proof::Neon(_) => "neon",
            Proof::Portable => "portable",
        }
    }

    /// Runs `work` with this back end as the current one, on this thread only.
    pub fn scope<R>(self, work: impl FnOnce() -> R) -> R {
        struct Restore(Option<Backend>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0);
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self)));
        work()
    }

    fn widest() -> Self {
        Self::available().next().unwrap_or(Self(Proof::Portable))
    }

    #[cold]
    fn adopt_default() -> Self {
        CURRENT.set(Some(*DEFAULT));
        *DEFAULT
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = UnavailableBackend;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        Self::available()
            .find(|backend| backend.name().eq_ignore_ascii_case(name.trim()))
            .ok_or_else(|| UnavailableBackend(name.to_owned()))
    }
}

/// The name of a back end that does not exist, or that this processor lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnavailableBackend(String);

impl fmt::Display for UnavailableBackend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Backend::available().map(Backend::name).collect();
        write!(
            f,
            "this processor has no back end `{}`: unset {VARIABLE}, or choose from {}",
            self.0.escape_debug(),
            names.join(", ")
        )
    }
}

impl Error for UnavailableBackend {}

/// A computation written once for every type of [`Lanes`]. [`dispatch`] runs it.
pub trait Kernel {
    /// What the computation returns.
    type Output;

    /// Mark this, and all that it calls, `#[inline(always)]`, or go through [`Lanes::outlined`].
    fn run<V: Lanes>(self) -> Self::Output;
}

/// Runs `kernel` on the lanes of the current back end, compiled for its instruction set.
#[inline]
pub fn dispatch<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    #[inline(always)]
    fn enter<S: Simd, K: Kernel>(proof: S, kernel: K) -> K::Output
    where
        Vector<S>: Lanes,
    {
        proof.vectorize(
            #[inline(always)]
            || kernel.run::<Vector<S>>(),
        )
    }

    match Backend::current().0 {
        #[cfg(target_arch = "x86_64")]
        Proof::Avx512(proof) => enter(proof, kernel),
        #[cfg(target_arch = "x86_64")]
        Proof::Avx2(proof) => enter(proof, kernel),
        #[cfg(target_arch = "aarch64")]
        Proof::Neon(proof) => enter(proof, kernel),
        Proof::Portable => f64::outlined(
            #[inline(always)]
            || kernel.run::<f64>(),
        ),
    }
}

/// Runs `work` compiled for the instruction set of the current back end.
///
/// Only code inlined into `work` benefits, so mark the closure `#[inline(always)]`. Outside such a
/// closure, `f64::mul_add` and this crate's functions give the same bits, many times more slowly.
#[inline]
pub fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    struct Plain<F>(F);
    impl<R, F: FnOnce() -> R> Kernel for Plain<F> {
        type Output = R;

        #[inline(always)]
        fn run<V: Lanes>(self) -> R {
            self.0()
        }
    }
    dispatch(Plain(work))
}
