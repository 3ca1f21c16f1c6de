//! `mh plot`.

use std::{
    fs,
    io::{self, Write},
    path::PathBuf,
};

use clap::{Args, Subcommand};
use mh_algos::Registry;
use mh_chaos::Map;
use mh_core::{Rng, Search};
use mh_io::{files::write_atomically, input::parse_count};
use mh_lab::parse_functions;
use mh_problems::Function;
use mh_report::{
    Format,
    plot::{self, Landscape},
};

use crate::{failure::Failure, terminal::note};

const EXAMPLES: &str = "\
Examples:
  mh plot contour cec2017:1,3-10 --out figures
  mh plot trajectory cec2017:9 --algorithm cgsa-h --out search.svg
  mh plot histogram logistic,tent";

const DIM: usize = 2;
const ORBIT_STEPS: usize = 100;
const HISTOGRAM_STEPS: usize = 100_000;

/// Draw a function, a population's trajectory or a chaotic map, as SVG, PDF or PNG
#[derive(Args)]
#[command(after_help = EXAMPLES, subcommand_value_name = "FIGURE", subcommand_help_heading = "Figures")]
pub(crate) struct Plot {
    #[command(subcommand)]
    figure: Figure,
    /// A folder or, for one figure, a file ending in .svg, .pdf or .png [default: here]
    #[arg(short, long, value_name = "PATH", global = true)]
    out: Option<PathBuf>,
    /// Also write each figure in these formats: pdf or png
    #[arg(long, value_name = "FORMATS", value_delimiter = ',', global = true)]
    format: Vec<Format>,
}

/// Where figures go.
struct Output {
    path: PathBuf,
    more_formats: Vec<Format>,
}

#[derive(Subcommand)]
enum Figure {
    /// A function's filled contours at D = 2
    Contour(Functions),
    /// A function's surface at D = 2
    Surface(Functions),
    /// A population at four stages of a search, over the contours
    Trajectory(Trajectory),
    /// A chaotic map's first 100 values
    Orbit(Maps),
    /// The distribution of a chaotic map's first 100,000 values
    Histogram(Maps),
}

#[derive(Args)]
struct Functions {
    /// Functions, such as cec2017:9 or cec2017:1,3-10
    problem: String,
    /// The instance of each BBOB function [default: 1]
    #[arg(short, long, value_name = "I", value_parser = parse_count::<u32>)]
    instance: Option<u32>,
}

#[derive(Args)]
struct Trajectory {
    #[command(flatten)]
    functions: Functions,
    /// The algorithm, with any parameters after colons
    #[arg(short, long, value_name = "A", default_value = "gwo")]
    algorithm: String,
    /// The budget [default: 10,000 a variable]
    #[arg(short, long, value_name = "N", value_parser = parse_count::<u64>)]
    evaluations: Option<u64>,
    /// The run's seed
    #[arg(short, long, value_name = "S", default_value_t = 0, value_parser = parse_count::<u64>)]
    seed: u64,
}

#[derive(Args)]
struct Maps {
    /// Maps, such as logistic,tent [default: all]
    #[arg(value_delimiter = ',', value_name = "MAP")]
    maps: Vec<Map>,
}

impl Plot {
    pub(crate) fn run(self, registry: &Registry) -> Result<(), Failure> {
        let out = Output { path: self.out.unwrap_or_default(), more_formats: self.format };
        match self.figure {
            Figure::Contour(functions) => functions
                .draw("contour", &out, |function| Ok(Landscape::of_function(function)?.contour())),
            Figure::Surface(functions) => functions
                .draw("surface", &out, |function| Ok(Landscape::of_function(function)?.surface())),
            Figure::Trajectory(trajectory) => trajectory.draw(&out, registry),
            Figure::Orbit(maps) => maps.draw("orbit", &out, ORBIT_STEPS, plot::orbit),
            Figure::Histogram(maps) => {
                maps.draw("histogram", &out, HISTOGRAM_STEPS, plot::histogram)
            }
        }
    }
}

impl Functions {
    fn draw(
        &self,
        kind: &str,
        out: &Output,
        image: impl Fn(Function) -> Result<String, Failure>,
    ) -> Result<(), Failure> {
        let mut functions = parse_functions(&self.problem)?;
        if let Some(instance) = self.instance {
            for function in &mut functions {
                *function = function.with_instance(instance)?;
            }
        }
        let (drawable, others): (Vec<_>, Vec<_>) =
            functions.into_iter().partition(|function| function.dims().contains(DIM));
        if drawable.is_empty() {
            return Err(Failure::wrong_call(format!(
                "`{}` has no function of two variables to draw: try cec2017:1-10",
                self.problem
            )));
        }
        if !others.is_empty() {
            let names: Vec<String> =
                others.iter().map(|function| format!("F{}", function.number())).collect();
            note!("note: not defined at D = 2, so not drawn: {}", names.join(", "));
        }
        let name = |function: Function| {
            let instance = self.instance.map(|which| format!("-i{which}")).unwrap_or_default();
            format!("{kind}-{}-f{}{instance}", function.suite().name(), function.number())
        };
        save(out, &drawable, name, image)
    }
}

impl Trajectory {
    fn draw(&self, out: &Output, registry: &Registry) -> Result<(), Failure> {
        let algorithm = registry.parse(&self.algorithm).map_err(Failure::wrong_call)?;
        let search = Search::new().seed(self.seed).record_positions();
        let budget = self.evaluations.unwrap_or(search.budget(DIM));
        let search = search.evaluations(budget);
        let kind = format!("trajectory-{}", algorithm.definition().name());
        self.functions.draw(&kind, out, |function| {
            let outcome =
                search.run(&algorithm, &mut function.problem(DIM)?).map_err(Failure::wrong_call)?;
            Ok(Landscape::of_function(function)?
                .trajectory(algorithm.label(), &outcome.snapshots)?)
        })
    }
}

impl Maps {
    fn draw(
        self,
        kind: &str,
        out: &Output,
        steps: usize,
        image: fn(&str, &[f64]) -> String,
    ) -> Result<(), Failure> {
        let maps = if self.maps.is_empty() { Map::all().collect() } else { self.maps };
        let image = |map: Map| {
            let values: Vec<f64> = map.orbit(Rng::new(0)).take(steps).collect();
            Ok(image(&format!("The {} map", map.name()), &values))
        };
        save(out, &maps, |map| format!("{kind}-{}", map.name()), image)
    }
}

/// Writes a figure of each subject, and prints its path.
fn save<T: Copy>(
    out: &Output,
    subjects: &[T],
    name: impl Fn(T) -> String,
    image: impl Fn(T) -> Result<String, Failure>,
) -> Result<(), Failure> {
    let ending = out.path.extension().filter(|_| !out.path.is_dir());
    let ending = ending.map(|ending| ending.to_string_lossy().to_lowercase());
    let own_format: Option<Format> = match (ending.as_deref(), subjects.len()) {
        (None, _) | (Some("svg"), 1) => None,
        (Some(ending @ ("pdf" | "png")), 1) => Some(ending.parse()?),
        _ => {
            return Err(Failure::wrong_call(
                "`--out` takes a folder or, for one figure, a file ending in .svg, .pdf or .png",
            ));
        }
    };
    let mut paths = Vec::new();
    for &subject in subjects {
        let path =
            if ending.is_some() { out.path.clone() } else { out.path.join(name(subject) + ".svg") };
        let (svg, folder) = (image(subject)?, path.parent().unwrap_or(&out.path));
        let content =
            own_format.map_or_else(|| Ok(svg.clone().into()), |own| plot::convert(&svg, own))?;
        let mut files = vec![(path.clone(), content)];
        for &format in out.more_formats.iter().filter(|&&format| Some(format) != own_format) {
            files.push((path.with_extension(format.to_string()), plot::convert(&svg, format)?));
        }
        fs::create_dir_all(folder).map_err(|cause| {
            Failure::failed(format!("cannot create {}: {cause}", folder.display()))
        })?;
        for (path, content) in files {
            write_atomically(&path, |file| file.write_all(&content))?;
            paths.push(path);
        }
    }
    Ok(paths.iter().try_for_each(|path| writeln!(io::stdout(), "{}", path.display()))?)
}
