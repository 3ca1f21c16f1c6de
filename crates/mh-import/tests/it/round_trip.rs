//! A random table of results, written in every layout, reads back as itself.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::Inputs;
use crate::write::{curve, joined, mat, matrix, text, transposed, xlsx, zip};

type Files = Vec<(String, Vec<u8>)>;

#[derive(Debug, Clone)]
struct Study {
    algorithms: Vec<&'static str>,
    functions: Vec<u32>,
    dim: usize,
    checkpoints: usize,
    /// By algorithm, function and run.
    values: Vec<Vec<Vec<f64>>>,
}

fn studies() -> impl Strategy<Value = Study> {
    let names = vec!["Kestrel", "L-SHADE", "jSO", "NL_SHADE_LBC", "Évo", "cmaes", "MOEA-D", "RUN"];
    let sizes = (
        prop::sample::subsequence(names, 2..4),
        prop::sample::subsequence((2..30).collect::<Vec<u32>>(), 1..4),
        prop::sample::select(vec![2, 5, 10, 30, 100]),
        prop::sample::select(vec![12, 14, 16, 25, 60]),
        3..7usize,
    );
    sizes.prop_flat_map(|(algorithms, later, dim, checkpoints, runs)| {
        let functions = [vec![1], later].concat();
        let value =
            (1.0..10.0, -4..5).prop_map(|(digits, power): (f64, i32)| digits * 10f64.powi(power));
        let of_function = prop::collection::vec(value, runs);
        let values = prop::collection::vec(
            prop::collection::vec(of_function, functions.len()),
            algorithms.len(),
        );
        values.prop_map(move |values| Study {
            algorithms: algorithms.clone(),
            functions: functions.clone(),
            dim,
            checkpoints,
            values,
        })
    })
}

fn mean(runs: &[f64]) -> f64 {
    runs.iter().sum::<f64>() / runs.len() as f64
}

/// Any number will do for a deviation, so long as it comes back.
fn deviation(runs: &[f64]) -> f64 {
    runs[0] / 8.0
}

impl Study {
    fn samples(&self) -> impl Iterator<Item = (&'static str, u32, &[f64])> {
        self.algorithms.iter().zip(&self.values).flat_map(|(&algorithm, own)| {
            self.functions
                .iter()
                .zip(own)
                .map(move |(&function, runs)| (algorithm, function, &runs[..]))
        })
    }

    fn runs(&self) -> usize {
        self.values[0][0].len()
    }

    fn listed(&self, results: fn(&[f64]) -> String) -> String {
        let sample =
            |(algorithm, f, runs)| format!("{algorithm} F{f}, D = {}: {}", self.dim, results(runs));
        let mut samples: Vec<String> = self.samples().map(sample).collect();
        samples.sort();
        samples.join(" | ")
    }

    /// One file, with some lines for each sample.
    fn long(&self, header: &str, lines: impl Fn(&str, u32, &[f64]) -> String) -> Files {
        let body: String =
            self.samples().map(|(algorithm, f, runs)| lines(algorithm, f, runs)).collect();
        vec![(format!("results_D{}.csv", self.dim), format!("{header}\n{body}").into())]
    }

    /// One file, with some lines for each run.
    fn by_run(&self, header: &str, lines: impl Fn(&str, u32, usize, f64) -> String) -> Files {
        self.long(header, |a, f, runs| {
            runs.iter().enumerate().map(|(run, &value)| lines(a, f, run + 1, value)).collect()
        })
    }

    /// A file for each algorithm, made of its runs on each function.
    fn by_algorithm<B: Into<Vec<u8>>>(
        &self,
        name: &str,
        content: impl Fn(&[Vec<f64>]) -> B,
    ) -> Files {
        let file = |(a, own): (&&str, &Vec<_>)| (self.named(name, a, 0), content(own).into());
        self.algorithms.iter().zip(&self.values).map(file).collect()
    }

    fn by_sample<B: Into<Vec<u8>>>(
        &self,
        name: &str,
        content: impl Fn(&str, u32, &[f64]) -> B,
    ) -> Files {
        self.samples()
            .map(|(a, f, runs)| (self.named(name, a, f), content(a, f, runs).into()))
            .collect()
    }

    fn named(&self, pattern: &str, algorithm: &str, function: u32) -> String {
        pattern
            .replace("{a}", algorithm)
            .replace("{f}", &function.to_string())
            .replace("{d}", &self.dim.to_string())
    }

    /// A line for each function, which starts with its name.
    fn function_rows(&self, row: impl Fn(usize) -> String) -> String {
        self.functions.iter().enumerate().map(|(i, f)| format!("F{f},{}\n", row(i))).collect()
    }

    /// The runs on the `i`th function, with a column for each algorithm.
    fn of_function(&self, i: usize) -> Vec<Vec<f64>> {
        transposed(&self.values.iter().map(|own| own[i].clone()).collect::<Vec<_>>())
    }

    fn tables_of_runs(&self) -> Vec<(&'static str, Files)> {
        let numbered = |word: &str, n: usize| joined((1..=n).map(|i| format!("{word}{i}")), ",");
        let (algorithms, n) = (self.algorithms.join(","), self.checkpoints);
        let functions = joined(
            self.functions.iter().map(|f| format!("F{f}: Title {}", "x".repeat(*f as usize))),
            ",",
        );
        let of_function = |i: usize| {
            self.of_function(i)
                .iter()
                .map(|row| format!("F{},{}\n", self.functions[i], joined(row, ",")))
                .collect::<String>()
        };
        let wide = format!(
            "function,{algorithms}\n{}",
            (0..self.functions.len()).map(of_function).collect::<String>()
        );
        let per_function = |(i, &f): (usize, &u32)| {
            (
                self.named("F{f}_D{d}.csv", "", f),
                format!("{algorithms}\n{}", text(&self.of_function(i), ",")).into(),
            )
        };
        let milestones = |a: &str, f, _, value| {
            curve(value, n)
                .iter()
                .zip(1..)
                .map(|(v, i)| format!("{a},{f},{},{v}\n", 100 * i / n))
                .collect()
        };
        vec![
            (
                "long",
                self.by_run("algorithm,function,run,value", |a, f, run, v| {
                    format!("{a},F{f},{run},{v}\n")
                }),
            ),
            (
                "jMetal",
                self.by_run(
                    "Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue",
                    |a, f, run, v| format!("{a},F{f},EP,{run},{v}\n"),
                ),
            ),
            ("milestones", self.by_run("algorithm,funcid,milestone,error", milestones)),
            (
                "EvoloPy",
                self.by_run(
                    &format!("Optimizer,objfname,{}", numbered("Iter", n)),
                    |a, f, _, v| format!("{a},F{f},{}\n", joined(curve(v, n), ",")),
                ),
            ),
            (
                "run columns",
                self.long(
                    &format!("algorithm,function,{}", numbered("run", self.runs())),
                    |a, f, runs| format!("{a},{f},{}\n", joined(runs, ",")),
                ),
            ),
            (
                "algorithm columns",
                vec![(self.named("D{d}.xlsx", "", 0), xlsx(&[("Sheet1", wide)]))],
            ),
            (
                "a file for each function",
                self.functions.iter().enumerate().map(per_function).collect(),
            ),
            (
                "mealpy",
                self.by_algorithm("D{d}/{a}_best_fit.csv", |own| {
                    format!("{functions}\n{}", text(&transposed(own), ","))
                }),
            ),
            (
                "untitled runs",
                self.by_algorithm("{a}_D{d}.csv", |own| {
                    format!(
                        ",mean,std\n{}",
                        self.function_rows(|i| format!(
                            "{},1,{}",
                            mean(&own[i]),
                            joined(&own[i], ",")
                        ))
                    )
                }),
            ),
        ]
    }

    fn matrices(&self) -> Vec<(&'static str, Files)> {
        let n = self.checkpoints;
        let plain = |name| self.by_sample(name, |_, _, runs| text(&matrix(runs, n), " "));
        let sheets = |own: &[Vec<f64>]| {
            let sheet =
                |(f, runs): (&u32, &Vec<f64>)| (format!("F{f}"), text(&matrix(runs, n), ","));
            xlsx(&self.functions.iter().zip(own).map(sheet).collect::<Vec<_>>())
        };
        vec![
            ("matrix", plain("{a}_{f}_{d}.txt")),
            ("dimension first", plain("{a}_{d}_{f}.txt")),
            ("folders", plain("{a}/{d}D/f{f}.txt")),
            ("zip", vec![("entry.zip".into(), zip(&plain("{a}_D{d}_S{f}_pop_50.txt")))]),
            (
                "transposed",
                self.by_sample("{a}_F{f}_D{d}.txt", |_, _, runs| {
                    text(&transposed(&matrix(runs, n)), ",")
                }),
            ),
            (
                "with evaluations",
                self.by_sample("{a}_{f}_{d}.txt", |_, _, runs| {
                    text(&[matrix(runs, 16), vec![vec![2e5; runs.len()]]].concat(), "\t")
                }),
            ),
            (
                "MATLAB",
                self.by_sample("{a}_F{f}_D{d}_Min_EV.mat", |_, _, runs| {
                    mat(&[("data", &matrix(runs, n))])
                }),
            ),
            ("a sheet for each function", self.by_algorithm("{a}_D{d}.xlsx", sheets)),
        ]
    }

    fn folders_of_tools(&self) -> Vec<(&'static str, Files)> {
        let dim = self.dim;
        let records = |header: &'static str| {
            let run = move |&value: &f64| format!("{header}\n1 {}\n50 {value}\n", value + 1.0);
            self.by_sample("{a}/data_f{f}/IOHprofiler_f{f}_DIM{d}.dat", move |_, _, runs| {
                runs.iter().map(run).collect::<String>()
            })
        };
        let path = |f: u32| format!("data_f{f}/IOHprofiler_f{f}_DIM{dim}.dat");
        let info = self.by_sample("{a}/IOHprofiler_f{f}.info", |a, f, runs| {
            format!(
                "funcId = {f}, DIM = {dim}, maximization = 'F', algId = '{a}'\n%\n{}{}",
                path(f),
                ", 1:50|1".repeat(runs.len())
            )
        });
        let json = self.by_sample("{a}/IOHprofiler_f{f}.json", |a, f, runs| {
            let runs = joined(runs.iter().map(|y| format!(r#"{{"evals": 50, "best": {{"y": {y}}}}}"#)), ",");
            let scenario = format!(r#"{{"dimension": {dim}, "path": "{}", "runs": [{runs}]}}"#, path(f));
            format!(r#"{{"function_id": {f}, "maximization": false, "algorithm": {{"name": "{a}"}}, "scenarios": [{scenario}]}}"#)
        });
        let jmetal = |kind: &'static str| {
            (0..self.runs()).flat_map(move |run| {
                self.by_sample(&format!("D{dim}/{{a}}/F{{f}}/{kind}.{run}.tsv"), |_, _, runs| {
                    runs[run].to_string()
                })
            })
        };
        vec![
            (
                "IOHprofiler .info",
                [info, records(r#""function evaluation" "best-so-far f(x)""#)].concat(),
            ),
            ("IOHprofiler .json", [json, records("evaluations raw_y")].concat()),
            ("jMetal's runs", jmetal("FUN").chain(jmetal("VAR")).collect()),
        ]
    }

    fn tables_of_means(&self) -> Vec<(&'static str, Files)> {
        let (dim, pair) = (self.dim, |runs: &[f64], between: &str| {
            format!("{}{between}{}", mean(runs), deviation(runs))
        });
        let wide = |title: fn(&str) -> String, between: &str| {
            let header = joined(self.algorithms.iter().map(|name| title(name)), ",");
            let rows = self.function_rows(|i| {
                joined(self.values.iter().map(|own| pair(&own[i], between)), ",")
            });
            vec![(format!("D{dim}.csv"), format!("function,{header}\n{rows}").into())]
        };
        let long = |header: &str| {
            self.long(header, |a, f, runs| format!("{a},{f},0,{}\n", pair(runs, ",")))
        };
        let captioned = |(i, f): (usize, &u32)| {
            let row = |(a, own): (&&str, &Vec<Vec<f64>>)| format!("{a},{}\n", pair(&own[i], ","));
            let rows: String = self.algorithms.iter().zip(&self.values).map(row).collect();
            format!("F{f} D = {dim}\nalgorithm,mean,std\n{rows}\n")
        };
        let stacked: String = self.functions.iter().enumerate().map(captioned).collect();
        vec![
            ("stacked tables", vec![("results.csv".into(), stacked.into())]),
            ("summaries", long("method,function,best_error,mean_error,std_error")),
            (
                "dimension columns",
                long(&format!("Algorithm,Function,D{dim}_Best,D{dim}_Mean,D{dim}_Std Dev")),
            ),
            ("pairs of columns", wide(|name| format!("{name} avg,{name} sd"), ",")),
            ("plus or minus", wide(|name| name.into(), " ± ")),
        ]
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 20, max_shrink_iters: 20, failure_persistence: None, ..Default::default() })]
    #[test]
    fn every_layout_gives_the_same_table(study in studies()) {
        let (runs, means) = (study.listed(|runs| joined(runs, " ")), study.listed(|runs| format!("{}±{}", mean(runs), deviation(runs))));
        let of_runs = [study.tables_of_runs(), study.matrices(), study.folders_of_tools()].concat();
        for (layouts, expected) in [(of_runs, runs), (study.tables_of_means(), means)] {
            for (layout, files) in layouts {
                let read = Inputs::folder(&files).read().map(|table| crate::listed(&table));
                prop_assert_eq!(read.map_err(|error| error.to_string()), Ok(expected.clone()), "{}", layout);
            }
        }
    }
}
