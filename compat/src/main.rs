//! A user's program, written against version 0.1.0. It is also built against that version, to write
//! the fixtures, so it must use nothing newer.
//!
//! It runs the example that `$EXAMPLE` names. Otherwise it is `mh` with an algorithm named `jade`,
//! and with the one argument `model` it is the command of the problem `photovoltaic`.

#![allow(deprecated, reason = "programs written for an earlier release stay as they were")]

use std::{
    env,
    io::{self, BufRead},
    process::{ExitCode, Termination},
};

use mh_cli::{
    Registry,
    mh_core::{Algorithm, Definition, Halt, Run},
};

macro_rules! examples {
    ($($name:ident)*) => {
        #[path = "../0.1.0/examples"]
        mod examples {
            $(pub(crate) mod $name;)*
        }

        fn example(name: &str) -> ExitCode {
            match name {
                $(stringify!($name) => examples::$name::main().report(),)*
                _ => panic!("there is no example `{name}`"),
            }
        }
    };
}

examples!(compare_files compare_with_paper fit_model kernel map_statistics one_plus_one origin
    own_algorithm pressure_vessel rank_algorithms);

/// Nothing like the published JADE: it draws its points at random.
struct Jade;

impl Algorithm for Jade {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let mut sample = run.first_population(7)?;
        loop {
            run.scatter(&mut sample);
            run.evaluate(&mut sample)?;
        }
    }
}

/// Breaking its constraint pays more than a fixed weight takes, so results depend on the rule.
/// It stops after `$ANSWERS` answers, if that is set.
fn model() -> ExitCode {
    let answers = env::var("ANSWERS").map_or(usize::MAX, |count| count.parse().unwrap());
    for line in io::stdin().lock().lines().take(answers) {
        let x: Vec<f64> = line.unwrap().split(' ').map(|word| word.parse().unwrap()).collect();
        println!("{:e} {:e}", 1e30 * (x[0] + x[1] * x[1]), 0.25 - x[0]);
    }
    ExitCode::SUCCESS
}

fn main() -> ExitCode {
    if let Ok(name) = env::var("EXAMPLE") {
        return example(&name);
    } else if env::args().skip(1).eq(["model"]) {
        return model();
    }
    let mut registry = Registry::builtin();
    if env::var_os("WITHOUT_JADE").is_none() {
        registry.register(Definition::fixed("jade", Jade)).unwrap();
    }
    mh_cli::run(&registry, env::args_os()).into()
}
