//! What is ambiguous or malformed is refused, with its place and the remedy.

use mh_import::Columns;

use crate::write::{curve, joined, matrix, text};
use crate::{Inputs, assert_has};

#[test]
fn one_file() {
    for (text, message) in [
        ("", "in.csv: found no numbers"),
        (
            "1.5,2\n3,4\n",
            "in.csv:1: found no header (this may be a column for each function or a column for each run)",
        ),
        (
            "run,Sphere,Ackley\n1,0.5,2\n",
            "in.csv:1: cannot tell what the columns `Sphere` and `Ackley` are",
        ),
        ("function,10,30\nF1,0.5,2\n", "in.csv:1: cannot tell what the columns `10` and `30` are"),
        (
            "algorithm,function,fitness,cost\nA,1,0.5,2\n",
            "in.csv:1: any of `fitness` and `cost` could hold the results",
        ),
        ("algorithm,task,value\nA,x,0.5\nA,y,2\n", "no column is headed `function`"),
        (
            "function,problem,value\n1,x,0.5\n1,y,2\n2,x,3\n",
            "`function` and `problem` say the same thing",
        ),
        ("function,A,A\nF1,0.5,2\n", "two columns are headed `A`"),
        ("function,A,,B\nF1,0.5,1,2\n", "column 3 has numbers but no header"),
        ("function,A\nF1,0.5\n\n\nF2,oops\nF3,1\n", "in.csv:5: `oops` under `A` is not a number"),
        ("algorithm,function,value\nA,1,0,5\nA,2,1,5\n", "in.csv:2: 4 fields under a header of 3"),
        ("function A B\nF1 1.5 2\nF2 3\nF3 1 2\n", "in.csv:3: 2 fields under a header of 3"),
        ("function\tA\nF1\t1,234\n", "in.csv:2: the mark in `1,234` may be decimal"),
        (
            "function;A\nF1;1.5\nF2;2,5\n",
            "in.csv:3: `2,5` and `1.5` on line 2 have different decimal marks",
        ),
        ("function,run,A\n1,1,0.5\n1,1,2\n", "in.csv:3: run 1 of A on F1 is also at in.csv:2"),
        ("function,mean\n1,0.5\n1,2\n", "in.csv:3: the mean of in on F1 is also at in.csv:2"),
        (
            "function,A\nF1,0.5\nSecond try\nF1,2\n",
            "in.csv:4: a result of A on F1 is also at in.csv:2",
        ),
        ("function,dim,A\nF1,big,0.5\n", "in.csv:2: `big` is not a dimension"),
        ("function,A\n1,0.5\n2,1\n\"3,1\n4,2\n", "in.csv:4: a quote is never closed"),
        (
            "function,value,error\n1,101.5,1.5\n1,102,\n",
            "in.csv:3: this has no `error`, though line 2 has one",
        ),
        (
            "function,noise,value\n1,0.1,1\n1,0.1,2\n1,0.5,3\n1,0.5,4\n",
            "the column `noise` sorts the runs into sets",
        ),
        (
            "function,metric,value\n1,gap,0.5\n1,time,2\n",
            "the column `metric` names several indicators",
        ),
        (
            "function,mean,std\nF1,2,0.5,8,9\nF2,3,0.5,7,8\n",
            "these are not the runs behind the mean",
        ),
        ("PK\x03\x04 and no more", "in.csv: not a readable xlsx file"),
        ("a,b\n\0\0\0\x01", "in.csv:2: this is not text"),
    ] {
        assert_has(&Inputs::one(text).refusal(), message);
    }
}

#[test]
fn several_files() {
    for (first, second, message) in [
        (
            "function,A\n1,0.5\n",
            "function,A\n1,2\n",
            "b.csv:2: a result of A on F1 is also at a.csv:2",
        ),
        (
            "function,run,A\n1,1,0.5\n1,2,1\n",
            "function,A\n1,9 ± 1\n",
            "b.csv:2: the mean of A on F1 is also at a.csv:2",
        ),
        (
            "algorithm,function,run,error\nA,1,1,0.5\n",
            "algorithm,function,run,value\nA,1,2,100.5\n",
            "b.csv:2: A on F1 has runs here and at a.csv:2, but only one of them gives errors",
        ),
        (
            "algorithm,function,run,budget,value\nA,1,1,100,0.5\n",
            "algorithm,function,run,budget,value\nA,1,2,900,0.25\n",
            "their budgets are 900 and 100 evaluations",
        ),
    ] {
        assert_has(&Inputs::new(&[("a.csv", first), ("b.csv", second)]).refusal(), message);
    }
    assert_has(&Inputs::folder(&[("notes.txt", "nothing yet")]).refusal(), "no results here");
}

#[test]
fn competition_files() {
    for (text, message) in [
        ("3 4\n2\n", "A_1_10.txt:2: 1 numbers, where another row has 2"),
        ("3 4\n2 1\n5 0\n", "A_1_10.txt:3: a run is worse here"),
        ("3 4\n2 x\n1 0\n", "A_1_10.txt:2: `x` is not a number"),
        ("3 2\n2 1\n", "cannot tell whether the 2 rows or the 2 columns are the runs"),
    ] {
        assert_has(&Inputs::new(&[("A_1_10.txt", text)]).refusal(), message);
    }
}

#[test]
fn checkpoints_are_neither_functions_nor_runs() {
    let rows = matrix(&[1.5, 0.5, 2.0], 30);
    let asked = |content: String, columns| {
        Inputs::one(content).with(|options| options.columns = Some(columns)).refusal()
    };
    let indexed: String =
        rows.iter().zip(1..).map(|(row, i)| format!("{i},{}\n", joined(row, ","))).collect();
    assert_has(
        &asked(format!(",A,B,C\n{indexed}"), Columns::Algorithms),
        "checkpoints and not functions",
    );
    assert_has(&asked(text(&rows, ","), Columns::Functions), "as the checkpoints of one run do");
    assert_has(
        &asked(joined(curve(0.5, 30), ","), Columns::Functions),
        "checkpoints and not functions",
    );
    assert_has(
        &Inputs::one(format!("F1,F2,F3\n{}", text(&rows, ","))).refusal(),
        "as the checkpoints of one run do",
    );
}

#[test]
fn many_algorithms_with_one_problem_each() {
    let file = |f: u32| {
        (format!("table{}.csv", char::from(b'a' + f as u8)), format!("function,value\nF{f},0.5\n"))
    };
    assert_has(&Inputs::folder(&(1..=8).map(file).collect::<Vec<_>>()).refusal(), "8 algorithms");
    let file = |i: u32| (format!("out{i}x.csv"), "function,value\nF1,0.5\n");
    assert_has(
        &Inputs::folder(&(1..=40).map(file).collect::<Vec<_>>()).refusal(),
        "each on a single problem",
    );
}

#[test]
fn limits() {
    assert_has(
        &Inputs::one("1,".repeat(600_000)).refusal(),
        "in.csv:1: the line is longer than 1 MiB",
    );
    assert_has(
        &Inputs::one(format!("function,{}\n1,0.5\n", "X".repeat(201))).refusal(),
        "a name is longer than 200 bytes",
    );

    let large = Inputs::one("");
    std::fs::File::options().write(true).open(&large.paths[0]).unwrap().set_len(65 << 20).unwrap();
    assert_has(&large.refusal(), "over the limit of 64 MiB");
}

#[test]
fn an_unlabelled_row_under_each_mean_is_not_taken_for_a_second_run() {
    let doubtful = Inputs::one("function,A,B\nF1,5.5,7.5\n,9.5,0.5\nF2,3.5,4.5\n,2.5,0.25\n");
    assert_has(&doubtful.refusal(), "may hold deviations or second runs");
    let labelled = |column: &str, [first, second]: [&str; 2]| {
        let rows = format!(
            "F1,{first},5.5,7.5\n,{second},9.5,0.5\nF2,{first},3.5,4.5\n,{second},2.5,0.25\n"
        );
        Inputs::one(format!("function,{column},A,B\n{rows}")).table().samples.remove(0).results
    };
    let (means, runs) = (labelled("statistic", ["mean", "std"]), labelled("run", ["1", "2"]));
    assert!(matches!(means, mh_import::Results::Summary(one) if one.deviation == Some(9.5)));
    assert!(matches!(runs, mh_import::Results::Runs(all) if all.len() == 2));
}
