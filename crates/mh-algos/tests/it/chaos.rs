//! Chaotic local search on any algorithm, by its label.

use std::sync::Mutex;

use mh_algos::{Chaos, Chaotic, Map, RandomSearch, Registry, Seeds, differential::De};
use mh_chaos::Step;
use mh_core::{Algorithm, Definition, Halt, Objective, Run, Search, conformance};
use serde::{Deserialize, Serialize};

use crate::support::{bowl, cube, evaluated};

fn label(given: &str) -> Result<String, String> {
    let parsed = Registry::builtin().parse(given);
    parsed.map(|algorithm| algorithm.label().into()).map_err(|error| error.to_string())
}

#[test]
fn a_label_names_the_wrapper_in_one_way() {
    for (given, expected) in [
        ("DE:population=5e1:Chaos=Memory:chaos_step=pool", "de:chaos=memory:population=50"),
        ("gwo:chaos-scale=2.0:chaos=lab_chebyshev", "gwo:chaos=lab-chebyshev:chaos-scale=2"),
        ("de:chaos=none:chaos-scale=2:scale=0.7", "de:scale=0.7"),
    ] {
        assert_eq!(label(given).as_deref(), Ok(expected));
        assert_eq!(label(expected).as_deref(), Ok(expected));
    }
}

#[test]
fn a_mistake_is_named_with_its_remedy() {
    for (given, message) in [
        ("de:chaos=memroy", "did you mean `memory`?"),
        ("de:chaos-scale=2", "as in `de:chaos=memory`"),
        ("de:chaos=auto", "as in `de:chaos=memory`"),
        ("de:chaos=tent:chaos-scael=2", "did you mean `chaos-scale`?"),
        ("de:chaos=none:chaos-scale=0", "de: `chaos-scale` must be above 0"),
        ("de:chaos=tent:chaos=none", "de: set `chaos` only once"),
        ("de:chaos=memory:population=3", "de: `population` must be at least 4"),
    ] {
        let error = label(given).unwrap_err();
        assert!(error.contains(message), "{given}: {error}");
    }
}

#[test]
fn a_label_runs_what_the_wrapper_does() {
    let search = Search::new().evaluations(900);
    let points = |label| evaluated(&Registry::builtin().parse(label).unwrap(), &search, 3);
    let de = || De::default().with_population(8);
    let control = Chaotic::new(de(), Chaos::Map(Map::Uniform));
    assert!(points("de:population=8:chaos=uniform") == evaluated(&control, &search, 3));
    let set = Chaotic::new(de(), Chaos::Memory).with_step(Step::Population).with_scale(2.0);
    let all = "de:population=8:chaos=memory:chaos-step=population:chaos-scale=2:chaos-memory=3:\
               chaos-seeds=random";
    assert!(points(all) == evaluated(&set.with_memory(3).with_seeds(Seeds::Random), &search, 3));
}

#[test]
fn every_algorithm_takes_it() {
    let (registry, search) = (Registry::builtin(), Search::new().evaluations(2000));
    for definition in registry.definitions() {
        let algorithm = registry.parse(&format!("{}:chaos=memory", definition.name())).unwrap();
        let outcome = search.run(&algorithm, &mut Objective::new(cube(3), bowl)).unwrap();
        assert_eq!((outcome.evaluations, outcome.strays), (2000, 0), "{algorithm:?}");
        assert!(!outcome.events.is_empty(), "{algorithm:?} made no chaotic trial");
    }
    for label in ["l-shade:chaos=memory", "random:chaos=tent", "ipa:chaos=sine:chaos-step=box"] {
        conformance::assert_conforms(&registry.parse(label).unwrap());
    }
}

/// Checks in each generation that every member has its own value.
struct Audited<A>(A, Mutex<Vec<bool>>);

impl<A: Algorithm> Algorithm for Audited<A> {
    fn search(&self, run: &mut Run) -> Result<(), Halt> {
        let (sender, receiver) = std::sync::mpsc::channel();
        let result = run.interleave(&self.0, move |run, members| {
            assert!(members.points().zip(members.values()).all(|(x, &value)| bowl(x) == value));
            sender.send(members.value(members.best()) == run.best_value()).unwrap();
            Ok(())
        });
        self.1.lock().unwrap().extend(receiver.try_iter());
        result
    }
}

#[test]
fn what_the_search_finds_enters_the_population() {
    for name in ["de", "l-shade", "se"] {
        let label = format!("{name}:population=8:chaos=memory:chaos-step=box");
        let audited = Audited(Registry::builtin().parse(&label).unwrap(), Mutex::default());
        evaluated(&audited, &Search::new().evaluations(400), 4);
        let has_the_best = audited.1.into_inner().unwrap();
        assert!(has_the_best.len() > 30 && !has_the_best.contains(&false), "{name}");
    }
}

#[test]
fn an_algorithm_keeps_a_parameter_of_its_own_by_that_name() {
    #[derive(Serialize, Deserialize)]
    struct Mine {
        chaos: f64,
    }

    impl Algorithm for Mine {
        fn search(&self, run: &mut Run) -> Result<(), Halt> {
            RandomSearch::default().search(run)
        }
    }

    let mut registry = Registry::builtin();
    registry.register(Definition::new("mine", Mine { chaos: 0.5 })).unwrap();
    assert_eq!(registry.parse("mine:chaos=0.25").unwrap().label(), "mine:chaos=0.25");
}
