//! Logarithmic, stepped and categorical variables, and points that must stay feasible.

use super::*;

fn mixed(scratch: &Scratch, problem: &str) -> Ended {
    let script = r#"awk '{ print >> "log"; print (log($1) / log(10) + 7)^2 + ($2 - 0.7)^2 + ($3 != "oak") }'"#;
    fs::write(scratch.path("f.sh"), script).unwrap();
    scratch.mh(&format!("minimize {problem} --per-point -a de:population=10 -e 150 -- sh f.sh"))
}

#[test]
fn flags_and_a_file_give_the_same_kinds_of_variable() {
    let scratch = Scratch::new();
    let flags =
        "-b 1e-9:1,0.1:1,0:0 --log x1 --step 2=0.2 --choices x3=ash,oak,elm --guess 1,0.1,elm";
    let by_flags = answer(&mixed(&scratch, &format!("{flags} --json")), 0);
    let (rate, rest) = by_flags["x"].as_array().unwrap().split_first().unwrap();
    assert!((rate.as_f64().unwrap().log10() + 7.0).abs() < 0.3, "{by_flags}");
    assert_eq!(rest, [json!(0.7), json!("oak")]);

    let log = fs::read_to_string(scratch.path("log")).unwrap();
    assert!(log.starts_with("1 0.1 elm\n"), "{log}");
    let column =
        |k: usize| BTreeSet::from_iter(log.lines().map(|line| line.split(' ').nth(k).unwrap()));
    assert_eq!(Vec::from_iter(column(1)), ["0.1", "0.3", "0.5", "0.7", "0.9"]);
    assert_eq!(Vec::from_iter(column(2)), ["ash", "elm", "oak"]);

    let file = "guess = [1, 0.1, 'elm']\nvariable = [{bounds = [1e-9, 1], log = true}, \
                {bounds = [0.1, 1], step = 0.2}, {choices = ['ash', 'oak', 'elm']}]";
    fs::write(scratch.path("p.toml"), file).unwrap();
    let shown = mixed(&scratch, "p.toml").succeeded();
    assert!(
        shown.ends_with(&format!("x1 = {:?}\nx2 = 0.7\nx3 = oak\n", rate.as_f64().unwrap())),
        "{shown}"
    );
}

#[test]
fn a_mistaken_variable_is_named() {
    for (flags, message) in [
        ("-b 0:1 --log x1", "`x1`"),
        ("-b 1:2 --log x2", "unknown variable `x2`"),
        ("-b 1:2 --step x1", "--step x1=0.25"),
        ("--choices wood=ash,oak --guess fir", "Choose from: ash, oak"),
        ("-b 1:2 --guess one", "`x1` must be a number"),
    ] {
        minimize(flags, "true").said(2, message);
    }
}

#[test]
fn the_command_sees_only_points_that_pass_the_check() {
    let scratch = Scratch::new();
    fs::write(scratch.path("check.sh"), serving("echo $((b - a + 20)) $((a - 45))")).unwrap();
    let script = serving(&format!("[ $((a - b)) -ge 20 ] || exit 1; echo {BOWL} $((-10 - b))"));
    let mut search =
        scratch.prepare(&format!("minimize {BOX} -a l-shade -e 1500 --inequalities 1"));
    search.args(["--keep-feasible", "sh check.sh", "--", "sh", "-c", &script]);
    // On the line a − b = 20, the nearest point to (3, −7) with b ≥ −10.
    assert_eq!(answer(&finish(search.spawn().unwrap()), 0)["x"], json!([10.0, -10.0]));
}
