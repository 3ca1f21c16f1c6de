//! Study files, as people write and save them.

use mh_lab::{Detail, ProblemId, Study};

use crate::support::{assert_refused, group, read_study};

const CLEAN: &str = "# Müller's study\nalgorithms = [\"gwo\"]\nproblems = [\"cec2017:1,3-4\"]\n\
                     dim = [10]\nruns = 2\nevaluations = 300000\n";

fn resolved(content: impl AsRef<[u8]>) -> String {
    read_study(content).unwrap().to_toml().unwrap()
}

fn labels(study: &Study) -> Vec<&str> {
    study.algorithms().iter().map(|algorithm| algorithm.label()).collect()
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let forms: [Vec<u8>; 8] = [
        marked.clone().into(),
        CLEAN.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|latin1| latin1 as u8).collect(),
        CLEAN.replace(['[', ']'], "").replace("300000", "3e5").into(),
        "algorithm = 'GWO'\nproblem = ['CEC2017:F1', 'cec2017: 3, 4']\ndims = '10'\nruns = 2.0\n\
         evaluations = '300_000'"
            .into(),
    ];
    for form in forms {
        assert_eq!(resolved(form), resolved(CLEAN));
    }
}

#[test]
fn a_code_page_outside_comments_is_refused() {
    let text = [CLEAN.replace('ü', "u").as_bytes(), b"out = 'M\xfcller'"].concat();
    assert_refused(read_study(text), "line 7 is not UTF-8");
}

#[test]
fn mistakes_name_the_place_and_the_remedy() {
    let cases = [
        ("runs = 2", "rnus = 2", "line 5 (`rnus = 2`): unknown key `rnus`; did you mean `runs`?"),
        ("runs = 2", "[[group]]\nrusn = 2", "did you mean `runs`?"),
        ("runs = 2", "record = 'divresity'", "did you mean `diversity`?"),
        ("runs = 2", "runs = 2.5", "line 5 (`runs = 2.5`): `2.5` is not a count"),
        ("300000", "1\n[[sweep]]\nalgorithm = ''", "a [[sweep]] needs `algorithm"),
        ("runs = 2", "runs = 0", "`runs` must be at least 1"),
        ("runs = 2", "format = 3\nnovelty = 1", "has format 3"),
        ("300000", "'300.000'", "ambiguous"),
        ("\"gwo\"", "'gow'", "did you mean `gwo`?"),
        ("\"gwo\"", "'gwo:populaton=5'", "did you mean `population`?"),
        ("\"gwo\"", "'gwo:population=5,bounds=clamp'", "write `gwo:population=5:bounds=clamp`"),
        ("\"gwo\"", "", "no algorithm is named"),
        ("cec2017:", "cec2071:", "did you mean `cec2017`?"),
        ("3-4", "4-3", "write `3-4`"),
        ("[10]", "20", "10, 30, 50 or 100"),
        ("dim = [10]", "", "cec2017:1 needs a dimension"),
        ("cec2017:1,3-4", "cec2011:1", "their sizes are fixed, such as cec2011:1 at D = 6"),
    ];
    for (right, wrong, expected) in cases {
        assert_refused(read_study(CLEAN.replace(right, wrong)), expected);
    }
}

#[test]
fn a_sweep_tries_every_combination() {
    let sweep =
        "[[sweep]]\nalgorithm = 'mcgwo:memory=12'\npopulation = [20, 1e2]\nscale = [0.5, 5]";
    let study = read_study(format!("{CLEAN}{sweep}")).unwrap();
    let expected = [
        "gwo",
        "mcgwo:memory=12:population=20:scale=0.5",
        "mcgwo:memory=12:population=20",
        "mcgwo:memory=12:scale=0.5",
        "mcgwo:memory=12",
    ];
    assert_eq!(labels(&study), expected);
}

#[test]
fn groups_inherit_what_they_leave_out() {
    let groups = "[[group]]\n[[group]]\nproblems = 'cec2011:1'\nalgorithms = 'random'\nruns = 7";
    let study = read_study(format!("{CLEAN}{groups}")).unwrap();
    let fixed = ProblemId::new("cec2011", 1, 6);
    assert_eq!((study.planned("random", &fixed), study.planned("gwo", &fixed)), (7, 0));
    assert_eq!(study.problem(&fixed).unwrap().budget(), 300_000);
    assert_eq!(study.total_runs(), 3 * 2 + 7);
}

#[test]
fn a_resolved_study_reads_back_as_itself() {
    let mut watched = group("random", "cec2017:5", 2);
    watched.detail = Detail::Positions;
    let groups = [group("random,gwo:population=7", "cec2017:3-5,cec2011:2", 4), watched];
    let study = Study::new(u64::MAX, &groups).unwrap();
    let text = study.to_toml().unwrap();
    assert_eq!(resolved(&text), text);
    assert_eq!(read_study(&text).unwrap().seed(), u64::MAX);
    assert_refused(read_study(text.replace("revision = ", "revision = 9")), "cannot repeat");
}

#[test]
fn studies_past_the_limits_are_refused() {
    let values = format!("{:?}", Vec::from_iter(3..203));
    let sweep = format!("[[sweep]]\nalgorithm='mcgwo'\nmemory={values}\nscale={values}\n");
    assert_refused(read_study(format!("{CLEAN}{sweep}")), "limit of 10000 algorithms");
    let wide = CLEAN.replace("1,3-4", "1-30");
    assert_refused(read_study(wide.replace("= 2", "= 1e6")), "limit of 10000000 runs");
    let vast = CLEAN.replace("cec2017", "classic").replace("[10]", "1e6");
    assert_refused(read_study(vast.replace("gwo", "gwo:population=101")), "lower `population`");
    assert_refused(read_study(format!("{vast}record = 'positions'")), "record `diversity`");
    assert_refused(read_study(vec![b'#'; (16 << 20) + 1]), "limit of 16 MiB");
}
