//! The MEX interface of Octave and MATLAB.
//!
//! Octave raises an error as a C++ exception through our frames, so everything is `C-unwind`, and
//! nothing that needs dropping is alive when we raise one.

#![allow(unsafe_code)]

use std::{
    ffi::{CStr, CString, c_char, c_int},
    panic::{self, AssertUnwindSafe},
    slice,
    sync::{Mutex, PoisonError},
};

use crate::session::{Argument, Output, Session};

const LONGEST_MESSAGE: usize = 1000;
/// No name of a suite or a request comes near this.
const LONGEST_TEXT: usize = 200;
/// `mxREAL`.
const REAL: c_int = 0;

static SESSION: Mutex<Session> = Mutex::new(Session::new());

/// `mxArray`, whose layout is the host's secret.
#[repr(C)]
struct Array([u8; 0]);

// MATLAB's separate-complex interface adds `_730` to the functions that take a size.
#[cfg_attr(windows, link(name = "libmx", kind = "raw-dylib"))]
unsafe extern "C-unwind" {
    fn mxGetM(array: *const Array) -> usize;
    fn mxGetN(array: *const Array) -> usize;
    fn mxGetPr(array: *const Array) -> *mut f64;
    fn mxIsChar(array: *const Array) -> bool;
    fn mxIsComplex(array: *const Array) -> bool;
    fn mxIsDouble(array: *const Array) -> bool;
    fn mxIsSparse(array: *const Array) -> bool;
    fn mxCreateString(text: *const c_char) -> *mut Array;
    #[cfg_attr(feature = "matlab", link_name = "mxGetString_730")]
    fn mxGetString(array: *const Array, buffer: *mut c_char, size: usize) -> c_int;
    #[cfg_attr(feature = "matlab", link_name = "mxCreateDoubleMatrix_730")]
    fn mxCreateDoubleMatrix(rows: usize, columns: usize, complexity: c_int) -> *mut Array;
    #[cfg_attr(feature = "matlab", link_name = "mxCreateStructMatrix_730")]
    fn mxCreateStructMatrix(
        rows: usize,
        columns: usize,
        count: c_int,
        names: *const *const c_char,
    ) -> *mut Array;
    #[cfg_attr(feature = "matlab", link_name = "mxSetField_730")]
    fn mxSetField(array: *mut Array, index: usize, name: *const c_char, value: *mut Array);
}

#[cfg_attr(windows, link(name = "libmex", kind = "raw-dylib"))]
unsafe extern "C-unwind" {
    fn mexErrMsgIdAndTxt(identifier: *const c_char, format: *const c_char, ...);
}

/// The entry point.
///
/// # Safety
/// As the host promises: `inputs` holds `given` arrays, and `outputs` has room for `wanted`
/// arrays, and for at least one.
#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn mexFunction(
    wanted: c_int,
    outputs: *mut *mut Array,
    given: c_int,
    inputs: *const *const Array,
) {
    let mut message = [0u8; LONGEST_MESSAGE + 1];
    // SAFETY: the caller's promise is the same.
    match unsafe { call(wanted as usize, outputs, given as usize, inputs) } {
        Ok(()) => return,
        Err(text) => {
            let end =
                (0..=text.len().min(LONGEST_MESSAGE)).rfind(|&end| text.is_char_boundary(end));
            let text = &text.as_bytes()[..end.unwrap_or(0)];
            message[..text.len()].copy_from_slice(text);
        }
    }
    // SAFETY: all three are strings that end in NUL, and the format takes one string.
    unsafe { mexErrMsgIdAndTxt(c"mh:func".as_ptr(), c"%s".as_ptr(), message.as_ptr()) }
}

/// # Safety
/// As for [`mexFunction`].
unsafe fn call(
    wanted: usize,
    outputs: *mut *mut Array,
    given: usize,
    inputs: *const *const Array,
) -> Result<(), String> {
    // SAFETY: each of the inputs is an array that lives until we return.
    let arguments: Vec<Argument> = (0..given).map(|k| unsafe { read(*inputs.add(k)) }).collect();
    // Only our own code is inside: catching the host's exception would abort the host.
    let work = || {
        let mut session = SESSION.lock().unwrap_or_else(PoisonError::into_inner);
        session.call(&arguments).map_err(|refusal| refusal.to_string())
    };
    let results =
        panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| "an internal error occurred")??;
    if wanted > results.len() {
        return Err(format!("this call has at most {} outputs, not {wanted}", results.len()));
    }
    for (k, result) in results.iter().enumerate().take(wanted.max(1)) {
        // SAFETY: there is room for that many.
        unsafe { outputs.add(k).write(create(result)) };
    }
    Ok(())
}

/// # Safety
/// `array` is one of the host's, and lives for `'a`.
unsafe fn read<'a>(array: *const Array) -> Argument<'a> {
    // SAFETY: a full, real array of doubles holds M × N of them, where N covers all later
    // dimensions. An empty one may have a null pointer, which is not used.
    unsafe {
        if mxIsChar(array) {
            let mut buffer = [0u8; LONGEST_TEXT + 1];
            mxGetString(array, buffer.as_mut_ptr().cast(), LONGEST_TEXT);
            let text = CStr::from_bytes_until_nul(&buffer).unwrap_or_default();
            return Argument::Text(text.to_string_lossy().into());
        }
        if !mxIsDouble(array) || mxIsComplex(array) || mxIsSparse(array) {
            return Argument::Other;
        }
        let (rows, count) = (mxGetM(array), mxGetM(array) * mxGetN(array));
        let numbers = if count == 0 { &[] } else { slice::from_raw_parts(mxGetPr(array), count) };
        Argument::Matrix { rows, numbers }
    }
}

fn create(output: &Output) -> *mut Array {
    let c_string = |text: &str| CString::new(text).unwrap_or_default();
    // SAFETY: the host copies each string, and gives a matrix room for rows × columns numbers. It
    // raises an error rather than return a null pointer.
    unsafe {
        match output {
            Output::Text(text) => mxCreateString(c_string(text).as_ptr()),
            Output::Matrix { rows, columns, numbers } => {
                let (array, count) = (mxCreateDoubleMatrix(*rows, *columns, REAL), rows * columns);
                if count > 0 {
                    mxGetPr(array)
                        .copy_from_nonoverlapping(numbers.as_ptr(), count.min(numbers.len()));
                }
                array
            }
            Output::Struct(fields) => {
                let names: Vec<CString> = fields.iter().map(|(name, _)| c_string(name)).collect();
                let names: Vec<*const c_char> = names.iter().map(|name| name.as_ptr()).collect();
                let array = mxCreateStructMatrix(1, 1, names.len() as c_int, names.as_ptr());
                for (&name, (_, value)) in names.iter().zip(fields) {
                    mxSetField(array, 0, name, create(value));
                }
                array
            }
        }
    }
}
