//! The crates beside ndarray, rand, serde and tracing, and many searches on threads.

use std::{error::Error, fs, sync::Mutex, thread};

use mh_algos::{Outcome, Search, differential::LShade, mh_core::Rng};
use mh_problems::{Problem, Suite};
use ndarray::{Array1, Array2, ShapeBuilder};
use ndarray_rand::{RandomExt, rand_distr::Uniform};

fn main() -> Result<(), Box<dyn Error>> {
    // Our generator drives rand's distributions, and a problem takes an array in any memory order.
    let mut problem = Suite::Cec2017.problem(5, 10)?;
    let points = Array2::random_using((20, 10).f(), Uniform::new(-100.0, 100.0)?, &mut Rng::new(1));
    let values: Array1<f64> = problem.evaluate_rows(points.view())?;
    assert_eq!(values[7], problem.value(&points.row(7).to_vec())?);

    // An algorithm is configured in one expression, and a search can be traced.
    let log = std::env::temp_dir().join(format!("mh-example-{}.log", std::process::id()));
    let subscriber = tracing_subscriber::fmt()
        .with_max_level(tracing::Level::TRACE)
        .with_writer(Mutex::new(fs::File::create(&log)?))
        .finish();
    let algorithm = LShade::default().with_population(30).with_memory(5);
    let search =
        |seed| Search::new().evaluations(3000).seed(seed).run(&algorithm, &mut problem.clone());
    let outcome = tracing::subscriber::with_default(subscriber, || search(0))?;
    assert!(fs::read_to_string(&log)?.lines().count() > 50, "a line for each generation");
    fs::remove_file(log)?;

    // Its result can be stored.
    assert_eq!(serde_json::from_str::<Outcome>(&serde_json::to_string(&outcome)?)?, outcome);

    // Threads share the algorithm and the problem's data, and change no result.
    let [first, second] = thread::scope(|scope| {
        let threads = [0, 1].map(|seed| scope.spawn(move || search(seed)));
        threads.map(|thread| thread.join().expect("a search does not panic"))
    });
    assert_eq!(first?, outcome);
    println!("seed 0 reached {}, and seed 1 reached {}", outcome.value, second?.value);
    Ok(())
}

#[test]
fn it_runs() {
    main().unwrap();
}
