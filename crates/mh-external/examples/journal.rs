//! Minimises the problem of a problem file: `cargo run --example journal FILE`.

use mh_external::{CommandSpec, Minimization, Registry};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = std::env::args().nth(1).ok_or("name a problem file")?;
    let algorithm = Registry::builtin().parse(Registry::DEFAULT)?;
    let problem = CommandSpec::read(file.as_ref())?;
    println!("{}", Minimization::default().run(&algorithm, &problem, |_| {})?.outcome);
    Ok(())
}
