//! `mh completions`.

use std::io::{self, Write};

use clap::Args;
use clap_complete::Shell;

use crate::failure::Failure;

const EXAMPLES: &str = "\
Examples:
  source <(mh completions bash)
  mh completions fish > ~/.config/fish/completions/mh.fish";

/// Print a script that lets a shell complete these commands
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Completions {
    /// The shell
    #[arg(ignore_case = true)]
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self, mut interface: clap::Command) -> Result<(), Failure> {
        // The generator panics on a closed pipe, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut interface, "mh", &mut script);
        Ok(io::stdout().write_all(&script)?)
    }
}
