//! Each command as a user calls it.

use std::{
    fs,
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

use mh_problems::Suite;

use crate::support::Scratch;

const STUDY: &str = "run --algorithm gwo,mcgwo:population=9 --problem cec2017:1,5 --dim 10 \
                     --runs 3 --evaluations 3e2";

#[test]
fn every_command_has_an_example() {
    let scratch = Scratch::new();
    let help = scratch.mh("--help").succeeded();
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = lines.map_while(|line| line.split_whitespace().next());
    let names: Vec<&str> = names.filter(|name| *name != "help").collect();
    assert!(names.contains(&"reproduce"));
    for name in names {
        let help = scratch.mh(&format!("{name} --help")).succeeded();
        let examples = help.split_once("Example").map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("mh {name} ")), "{name} has no example");
    }
    assert!(scratch.mh("completions bash").succeeded().contains("--evaluations"));
}

#[test]
fn lists_start_each_line_with_a_name() {
    let scratch = Scratch::new();
    let kinds =
        [("algorithms", "mcgwo"), ("problems", "cec2017:30"), ("maps", "tent"), ("papers", "cgwo")];
    for (kind, name) in kinds {
        let list = scratch.mh(&format!("list {kind}")).succeeded();
        assert!(list.lines().any(|line| line.split(' ').next() == Some(name)), "{list}");
    }
    assert!(scratch.mh("list --parameters").succeeded().contains("population=100"));
}

#[test]
fn eval_prints_every_digit_however_the_points_were_saved() {
    let scratch = Scratch::new();
    let value = Suite::Cec2017.problem(5, 2).unwrap().value(&[1.5, -20.0]).unwrap();
    let inputs: [Vec<u8>; 5] = [
        "1.5 -20\n1.5\t-2e1".into(),
        "\u{feff}# points\r\n1.5,-20\r\n\r\n[1.5, -20.0]\r\n".into(),
        "1,5;-20\n1,5;-2,0E+01;\n".into(),
        "1.5 -20\r1.5 -20\r".into(),
        "\u{feff}1.5 -20\r\n1.5 -20\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for input in inputs {
        let printed = scratch.mh_with_input("eval cec2017:5 --dim 2", input).succeeded();
        assert!(printed.lines().map(str::parse).eq([Ok(value), Ok(value)]), "{printed}");
    }
    let ended = scratch.mh_with_input("eval cec2017:5 --dim 2", "1 2\n1 2 3\n");
    ended.said(2, "line 2 of the input has 3 numbers: give 2");
    assert_eq!(ended.stdout.lines().count(), 1);
    scratch.mh_with_input("eval cec2011:1", "x 1").said(2, "line 1 of the input has `x`");
}

#[test]
fn eval_answers_each_line_before_the_next() {
    let scratch = Scratch::new();
    let mut eval = scratch.prepare("eval classic:1 --dim 2").stdin(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(eval.stdout.take().unwrap()).lines();
    for (point, value) in [("3 4", "25.0"), ("1 1", "2.0")] {
        writeln!(eval.stdin.as_ref().unwrap(), "{point}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), value);
    }
    assert!(eval.wait().unwrap().success());
}

#[test]
fn wrong_calls_are_caught_before_anything_runs() {
    let scratch = Scratch::new();
    let cases = [
        ("run -a gow -p cec2017 -d 10 -o out", "did you mean `gwo`?"),
        ("run -a gwo:pop=5 -p cec2017 -d 10 -o out", "did you mean `population`?"),
        ("run -a gwo -p cec2017 -d 20 -o out", "10, 30, 50 or 100"),
        ("run -a gwo -p cec2017 -d 10", "--out"),
        ("run -a gwo -p cec2017 -d 10 -o out --shard 0/2", "count from 1"),
        ("run -a gwo -p cec2017 -d 10 -o out --threads 0", "at least 1"),
        ("run -a gwo -p cec2017:1 -d 10 -o out --data nowhere", "nowhere"),
        ("run absent.toml", "absent.toml"),
        ("reproduce cgwo --dim 10", "at D = 30, 50, 100"),
        ("status out", "holds no study"),
        ("eval cec2017 --dim 10", "exactly one function"),
    ];
    for (arguments, expected) in cases {
        scratch.mh(arguments).said(2, expected);
    }
    scratch.mh("reproduce cgwo --full --dry-run").said(0, "75429 to make. Estimated cost:");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 0);
}

#[test]
fn flags_a_file_and_the_stored_study_give_the_same_runs() {
    let scratch = Scratch::new();
    let means = scratch.mh(&format!("{STUDY} --threads 1 --out flags")).succeeded();
    assert!(means.contains("cec2017 D=10") && means.contains("mcgwo:population=9"));
    let expected = scratch.rows("flags");
    assert_eq!(expected[0], "algorithm,suite,function,dim,run,seed,evaluations,value,error");
    assert_eq!(expected.len(), 1 + 12);

    let file = "algorithms = ['mcgwo:population=9', 'gwo']\nproblems = 'cec2017:1,5'\ndim = 10\n\
                evaluations = 300";
    fs::write(scratch.path("mine.toml"), file).unwrap();
    scratch.mh("run mine.toml --runs 3 --threads 2").succeeded();
    assert_eq!(scratch.rows("results/mine"), expected);
    scratch.mh("run flags/study.toml --out again").succeeded();
    assert_eq!(scratch.rows("again"), expected);
    scratch.mh("run flags").said(0, "12 done already, 0 to make");
    scratch.mh("run flags --seed 1").said(2, "its seed is 0, not 1");
}

#[test]
fn shards_are_counted_by_status_and_joined_by_merge() {
    let scratch = Scratch::new();
    for shard in 1..=2 {
        scratch.mh(&format!("{STUDY} --shard {shard}/2 --out part{shard}")).succeeded();
    }
    let status = scratch.mh("status part1").succeeded();
    assert!(status.contains("12 runs: 6 done, 0 failed, 6 missing.\nAbout "), "{status}");
    assert!(scratch.mh("merge part1 part2 --out all").succeeded().contains("12 of 12"));
    assert_eq!(scratch.rows("all"), scratch.plain_rows(STUDY));
}

#[test]
fn reproduce_prints_cells_claims_and_a_summary_that_fit_a_terminal() {
    let scratch = Scratch::new();
    let call = "reproduce cgwo --algorithm gwo,cgwo2 --problem cec2017:3 --runs 2";
    let brief = scratch.mh(call).succeeded();
    assert!(!brief.contains('±') && brief.contains("== Gains"), "{brief}");
    assert_eq!(scratch.mh(&format!("{call} --brief")).succeeded(), brief);
    let ended = scratch.mh(&format!("{call} --per-function"));
    ended.said(0, "a slice of 4 runs. --full has 75429 runs, and would take about");
    let printed = ended.succeeded();
    for expected in ["7.19e+04 ±", "14/6/9", "not counted: partial", "6.14", "== Summary"] {
        assert!(printed.contains(expected), "no `{expected}` in {printed}");
    }
    assert!(printed.lines().all(|line| line.chars().count() <= 80), "{printed}");
    let verdicts = fs::read_to_string(scratch.path("results/cgwo/verdicts.csv")).unwrap();
    let header = "paper,algorithm,variant,suite,function,dim,runs,mean,std,published_mean,\
                  published_std,verdict";
    assert!(verdicts.starts_with(&format!("{header}\ncgwo,gwo,,cec2017,3,50,2,")), "{verdicts}");
}
