//! `mh audit` tells a biased algorithm from a fair one.

use crate::support::Scratch;

#[test]
fn whales_drift_to_the_centre_and_differential_evolution_does_not() {
    let text = Scratch::new().mh("audit woa,de:population=20 -d 10 -r 5 -e 5000").succeeded();
    assert!(text.contains("woa: 38 of 38 checks passed"), "{text}");
    let verdict = |label: &str| text.lines().rfind(|line| line.trim().starts_with(label)).unwrap();
    assert!(verdict("woa ").ends_with("strong") && !verdict("de:").ends_with("strong"), "{text}");
}
