//! The user's options for `sbatch`, and which job gets each.

use mh_io::excerpt;

use crate::failure::Failure;

/// An option's long name, and its letter if it has one.
type Name = (&'static str, Option<char>);

/// The submission depends on these.
const RESERVED: [Name; 4] =
    [("array", Some('a')), ("chdir", Some('D')), ("wrap", None), ("test-only", None)];

/// What a site may ask of any job before it accepts it. The report job gets only these, since it
/// needs one processor for a short time, and none of the array's GPUs or whole nodes.
const ADMISSION: [Name; 9] = [
    ("account", Some('A')),
    ("comment", None),
    ("constraint", Some('C')),
    ("export", None),
    ("partition", Some('p')),
    ("qos", Some('q')),
    ("reservation", None),
    ("time", Some('t')),
    ("wckey", None),
];

/// The variables of the environment through which `sbatch` would give it those all the same.
pub(super) const RESOURCE_VARIABLES: [&str; 11] = [
    "SBATCH_ARRAY_INX",
    "SBATCH_CPUS_PER_GPU",
    "SBATCH_EXCLUSIVE",
    "SBATCH_GPUS",
    "SBATCH_GPUS_PER_NODE",
    "SBATCH_GPUS_PER_TASK",
    "SBATCH_GRES",
    "SBATCH_GRES_FLAGS",
    "SBATCH_MEM_PER_CPU",
    "SBATCH_MEM_PER_GPU",
    "SBATCH_MEM_PER_NODE",
];

const QUIET: Name = ("quiet", Some('Q'));
const WAIT: Name = ("wait", Some('W'));

/// Checked options, each one word, such as `--partition=long`.
pub(crate) struct Options(Vec<String>);

impl Options {
    pub(crate) fn new(options: Vec<String>) -> Result<Self, Failure> {
        for option in &options {
            let name = option.split(['=', ' ']).next().unwrap_or_default();
            let is_two_words = name.starts_with("--") && option[name.len()..].starts_with(' ');
            if !name.starts_with('-') || is_two_words {
                return Err(Failure::wrong_call(format!(
                    "`{}` is not one option of sbatch: write it as `--mem=4G`",
                    excerpt(option)
                )));
            }
            if RESERVED.iter().any(|&reserved| is(option, reserved)) {
                return Err(Failure::wrong_call(format!(
                    "`{}` would break the submission: edit what `--print-script` prints",
                    excerpt(name)
                )));
            }
        }
        Ok(Self(options))
    }

    /// `--quiet` would hide the job's number, and `--wait` belongs to the job that ends last.
    pub(super) fn for_array(&self) -> impl Iterator<Item = &String> {
        self.0.iter().filter(|option| !is(option, QUIET) && !is(option, WAIT))
    }

    /// Without `--clusters`: the report goes to the one cluster that took the array.
    pub(super) fn for_report(&self) -> impl Iterator<Item = &String> {
        self.0.iter().filter(|option| ADMISSION.iter().chain([&WAIT]).any(|&name| is(option, name)))
    }
}

/// Whether `option` has this name. `sbatch` accepts the start of a long name.
fn is(option: &str, (long, letter): Name) -> bool {
    match option.strip_prefix("--").and_then(|rest| rest.split('=').next()) {
        Some(given) => !given.is_empty() && long.starts_with(given),
        None => letter.is_some() && option.chars().nth(1) == letter,
    }
}
