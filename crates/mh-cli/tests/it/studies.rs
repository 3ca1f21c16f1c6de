//! No study loses or mixes runs: with other processes, other models, and after a move.

use std::fs;

use crate::support::Scratch;

/// Writes `model.toml` and its script, whose values are about `floor`, in a folder.
fn write_model(scratch: &Scratch, folder: &str, floor: &str) {
    let folder = scratch.path(folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("model.sh"), format!("while read -r x; do echo {floor}; done\n"))
        .unwrap();
    let keys = "command = ['sh', 'model.sh']\ndim = 1\nbounds = [-1, 1]\n";
    fs::write(folder.join("model.toml"), keys).unwrap();
}

fn run_model(folder: &str, runs: u32) -> String {
    format!("run -a random -p {folder}/model.toml -r {runs} -e 5 -o out --no-report")
}

fn values(scratch: &Scratch, folder: &str) -> Vec<String> {
    let rows = scratch.rebuilt_rows(folder);
    rows[1..].iter().map(|row| row.split(',').nth(7).unwrap().to_owned()).collect()
}

/// Makes a folder's files what format 1 would have held.
fn forget_fingerprints(scratch: &Scratch, folder: &str) {
    let path = scratch.path(folder).join("study.toml");
    let text = fs::read_to_string(&path).unwrap();
    let (before, rest) = text.split_once("[fingerprint.").unwrap();
    fs::write(&path, format!("{before}{}", &rest[rest.find("[[resolved]]").unwrap()..])).unwrap();
}

#[test]
fn different_studies_started_together_keep_their_runs() {
    let scratch = Scratch::new();
    let start = |algorithm| {
        let study = format!("run -a {algorithm} -p classic:1 -d 2 -r 2 -e 100 -o out --no-report");
        scratch.prepare(&study).spawn().unwrap()
    };
    assert!(start("random").wait().unwrap().success());
    for mut process in ["de", "gwo", "pso", "woa", "sca", "se", "dwse", "gsa"].map(start) {
        assert!(process.wait().unwrap().success());
    }
    assert_eq!(values(&scratch, "out").len(), 18);
}

#[test]
fn two_models_in_files_of_one_name_never_share_a_sample() {
    let scratch = Scratch::new();
    write_model(&scratch, "a", "0");
    write_model(&scratch, "b", "1000");
    let refusal = "its problem `model` runs another `model.sh`";
    scratch.mh(&run_model("a/model.toml,b", 2)).said(2, refusal);
    scratch.mh(&run_model("a", 2)).succeeded();
    scratch.mh(&run_model("b", 4)).said(2, refusal);
    scratch.mh(&run_model("b", 4).replace("-o out", "-o other")).succeeded();
    scratch.mh("merge out other -o both").said(2, refusal);

    // A folder without fingerprints is checked against the files that it points to.
    forget_fingerprints(&scratch, "out");
    scratch.mh(&run_model("b", 4)).said(2, refusal);
    assert_eq!(values(&scratch, "out"), ["0.0"; 2]);
}

#[test]
fn an_edited_model_is_refused_unless_the_user_vouches_for_it() {
    let scratch = Scratch::new();
    write_model(&scratch, "a", "1");
    scratch.mh(&run_model("a", 1)).succeeded();
    write_model(&scratch, "a", "1.0");
    scratch.mh("run out -r 2").said(2, "runs another `model.sh`");
    scratch.mh(&run_model("a", 2)).said(2, "write `files = []`");

    let path = scratch.path("a/model.toml");
    fs::write(&path, fs::read_to_string(&path).unwrap() + "files = []").unwrap();
    scratch.mh(&run_model("a", 2)).succeeded();
    scratch.mh("run out -r 3 --no-report").succeeded();
    assert_eq!(values(&scratch, "out"), ["1.0"; 3]);
}

#[test]
fn a_model_that_has_only_failed_can_be_mended() {
    let scratch = Scratch::new();
    write_model(&scratch, "a", "oops");
    scratch.mh(&run_model("a", 2)).said(1, "2 runs failed");
    write_model(&scratch, "a", "3");
    scratch.mh(&run_model("a", 2)).succeeded();
    assert_eq!(values(&scratch, "out"), ["3.0"; 2]);
    assert!(!scratch.mh("status out").stderr.contains("warning"));
}

#[test]
fn a_moved_project_resumes_and_another_machines_shard_merges() {
    for has_fingerprints in [true, false] {
        let scratch = Scratch::new();
        write_model(&scratch, "here", "5");
        write_model(&scratch, "there", "5");
        scratch.mh(&(run_model("here", 4) + " --shard 1/2")).succeeded();
        scratch.mh(&run_model("there", 4).replace("-o out", "-o part --shard 2/2")).succeeded();
        if !has_fingerprints {
            forget_fingerprints(&scratch, "out");
        }
        fs::rename(scratch.path("here"), scratch.path("moved")).unwrap();
        fs::remove_dir_all(scratch.path("there")).unwrap();
        assert!(scratch.mh("merge out part -o out").succeeded().contains("4 of 4 are done"));
        scratch.mh(&run_model("moved", 5)).said(0, "4 done already, 1 to make");
        scratch.mh("run out -r 6 --no-report").said(0, "5 done already, 1 to make");
    }
}

#[test]
fn a_data_folder_is_known_by_its_numbers_and_not_by_its_path() {
    let scratch = Scratch::new();
    let write_data = |folder: &str, shift: &str| {
        let folder = scratch.path(folder);
        fs::create_dir(&folder).unwrap();
        let row = |k| (0..10).map(|j| if j == k { "1 " } else { "0 " }).collect::<String>() + "\n";
        fs::write(folder.join("M_1_D10.txt"), (0..10).map(row).collect::<String>()).unwrap();
        fs::write(folder.join("shift_data_1.txt"), shift.repeat(100)).unwrap();
    };
    [("first", "1 "), ("moved", "1.0 "), ("other", "2 ")]
        .into_iter()
        .for_each(|(folder, shift)| write_data(folder, shift));
    let run = |data: &str, runs: u32| {
        scratch.mh(&format!(
            "run -a de -p cec2017:1 -d 10 -r {runs} -e 9 --data {data} -o out --no-report"
        ))
    };
    run("first", 1).succeeded();
    fs::remove_dir_all(scratch.path("first")).unwrap();
    run("other", 2).said(2, "differently, in its data");
    run("moved", 2).said(0, "1 done already, 1 to make");
}

#[test]
fn runs_that_the_plan_lacks_are_never_passed_over_in_silence() {
    let scratch = Scratch::new();
    scratch.mh("run -a de -p classic:1 -d 2 -r 1 -e 9 -o out --no-report").succeeded();
    scratch.mh("run -a gwo -p classic:1 -d 2 -r 1 -e 9 -o other --no-report").succeeded();
    let file = fs::read_dir(scratch.path("other/runs")).unwrap().next().unwrap().unwrap();
    fs::copy(file.path(), scratch.path("out/runs").join(file.file_name())).unwrap();
    for command in ["status out", "run out", "report out", "merge out -o merged"] {
        scratch.mh(command).said(0, "left out: gwo on classic:1 at D = 2, run 1");
    }
}

#[test]
fn a_users_problem_is_reported_beside_suites_and_under_none() {
    let scratch = Scratch::new();
    write_model(&scratch, "a", "1");
    for (suites, out) in [("cec2011:1,cec2017:1", "two"), ("cec2017:1", "one")] {
        let study = format!("run -a de,gwo -p {suites},a/model.toml -d 10 -r 2 -e 20 -o {out}");
        scratch.mh(&study).succeeded();
        let tables = fs::read_dir(scratch.path(out).join("tables")).unwrap().flatten();
        let names = tables
            .filter(|table| fs::read_to_string(table.path()).unwrap().contains("model"))
            .map(|table| table.file_name().into_string().unwrap());
        let means: Vec<_> = names.filter(|name| name.starts_with("means")).collect();
        assert!(!means.is_empty() && !means.iter().any(|name| name.contains("cec")), "{means:?}");
    }
}
