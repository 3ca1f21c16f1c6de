//! Names, labels and their errors.

use mh_algos::{RandomSearch, Registry};
use mh_core::Definition;
use proptest::{prelude::*, test_runner::RngSeed};

#[test]
fn a_label_holds_the_changed_parameters_in_order() {
    let registry = Registry::builtin();
    for (given, label) in [
        ("GWO", "gwo"),
        (" gwo : Population = 1e2 ", "gwo"),
        ("cgwo2:scale=2.50:map=Lab_Chebyshev", "cgwo2:map=lab-chebyshev:scale=2.5"),
        ("mcgwo:scale=0.00000001:map=auto", "mcgwo:scale=1e-8"),
    ] {
        assert_eq!(registry.parse(given).unwrap().label(), label);
    }
}

#[test]
fn a_mistake_is_named_with_its_remedy() {
    let registry = Registry::builtin();
    for (given, message) in [
        ("mcgow", "unknown algorithm `mcgow`; did you mean `mcgwo`?"),
        ("gwo:pop=5", "unknown gwo parameter `pop`; did you mean `population`?"),
        ("cgwo1:map=tnet", "cgwo1: unknown map `tnet`; did you mean `tent`?"),
        ("gwo:50", "`50` sets no parameter of gwo: write `gwo:PARAMETER=VALUE`"),
        ("gwo:population=2", "gwo: `population` must be at least 3 and at most 1000000, not 2"),
        ("gwo:population=1e12", "gwo: `population` must be at least 3 and at most 1000000, not 1"),
        ("gwo:population=2.5", "gwo: `population` must be a whole number, not `2.5`"),
        ("gwo:population=-4", "gwo: `population` must be at least 0, not `-4`"),
        ("gwo:population=5:population=6", "gwo: set `population` only once"),
        ("mcgwo:scale=nan", "mcgwo: `scale` must be a finite number, not `nan`"),
        (
            "mcgwo:reading=original",
            "mcgwo: `reading` must be `published` or `text`, not `original`",
        ),
    ] {
        let error = registry.parse(given).unwrap_err().to_string();
        assert!(error.starts_with(message), "{given}: {error}");
    }
}

#[test]
fn a_new_name_must_be_free_and_fit_in_a_label() {
    let mut registry = Registry::builtin();
    let mut register = |name| registry.register(Definition::new(name, RandomSearch::default()));
    for name in ["GWO", "", "a,b", "a:b", "a=b", " a", "a\nb"] {
        assert!(register(name).is_err(), "{name:?}");
    }
    register("Mine").unwrap();
    assert_eq!(registry.parse("mine:population=7").unwrap().label(), "Mine:population=7");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_refused_or_gives_a_label_that_parses_to_itself(
        text in r"(mcgwo|cgwo5|\PC{0,5})(:(scale|memory|map|\PC{0,3})=([0-9]{1,3}(\.[0-9]{1,17})?(e-?[0-9])?|tent|\PC{0,4})){0,2}"
    ) {
        let registry = Registry::builtin();
        if let Ok(algorithm) = registry.parse(&text) {
            let again = registry.parse(algorithm.label()).unwrap();
            prop_assert_eq!(again.label(), algorithm.label());
            prop_assert!(again.parameters().eq(algorithm.parameters()));
        }
    }
}
