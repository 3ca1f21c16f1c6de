//! Tables with headers, however they are laid out and saved.

use mh_import::{Columns, Decimal, Quantity, Results};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::write::{curve, joined, xlsx};
use crate::{Inputs, assert_has, runs};

const LONG: &str = "algorithm,function,run,value\nA,F1,1,1.5\nA,F1,2,2.5\nA,F2,1,1200\nA,F2,2,1400\n\
                    B,F1,1,0.25\nB,F1,2,0.75\nB,F2,1,3\nB,F2,2,5\n";
const RUNS: &str = "A F1: 1.5 2.5 | A F2: 1200 1400 | B F1: 0.25 0.75 | B F2: 3 5";
const MEANS: &str = "A F1: 2±0.5 | A F2: 1300±100 | B F1: 0.5±0.25 | B F2: 4±1";

#[test]
fn long_form_however_it_is_saved() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    assert_eq!(Inputs::one(utf16(&format!("\u{feff}{LONG}"), u16::to_le_bytes)).listed(), RUNS);
    assert_eq!(Inputs::one(utf16(LONG, u16::to_be_bytes)).listed(), RUNS);
    assert_eq!(Inputs::one([b"R\xe9sultats\n", LONG.as_bytes()].concat()).listed(), RUNS);
    for text in [
        LONG.to_string(),
        format!("\u{feff}{}", LONG.replace('\n', "\r\n")),
        LONG.replace('\n', "\r"),
        LONG.replace(',', ";").replace('.', ","),
        format!("sep=;\n{}", LONG.replace(',', ";")),
        LONG.replace(',', "\t"),
        LONG.replace(',', "   ").replace('.', ","),
        LONG.replace(',', " , ").replace('\n', ",,\n\n,,,\n"),
        format!("Results, 2024\nDimension,30\n\n{LONG}Run on a laptop\n"),
        LONG.replace("algorithm,function,run,value", "\"Method\",FUNC_ID,Trial,Best Fitness"),
        LONG.replace("algorithm,function,run,value", "solver,problem,rep,fun"),
        LONG.replace("algorithm,function,run,value", "Algorithm,Instance,ExecutionId,anything"),
        LONG.replace("A,F", "A,").replace("B,F", "B,f0").replace("1200", "1.2E+03"),
        LONG.replace("F1", "F1: Bowl").replace("F2", "f2_ridge"),
        LONG.replace("function", "function name,id")
            .replace("F1", "Bowl,F1")
            .replace("F2", "Ridge,F2"),
        LONG.replace("\nA,F1,2", "\n,,2")
            .replace("\nB,F2,1", "\nalgorithm,function,run,value\nB,F2,1"),
        format!("{LONG}Total,,12,2613\n"),
        LONG.replace("1400", "\"1,400.0\""),
    ] {
        assert_eq!(Inputs::one(&text).listed(), RUNS, "{text}");
    }
}

#[test]
fn wide_forms() {
    for text in [
        "function,run,A,B\n1,1,1.5,0.25\n1,2,2.5,0.75\n2,1,1200,3\n2,2,1400,5\n",
        ",A,B\nF1,1.5,0.25\nF1,2.5,0.75\nF2,1200,3\nF2,1400,5\nAverage,651,2.25\nFriedman rank,2,1\np,0.1,0.2\n",
        "function,A,B\nUnimodal\nF1,1.5,0.25\nF1,2.5,0.75\nMultimodal\nF2,1200,3\nF2,1400,5\n",
        "function,A_run1,A_run2,B_run1,B_run2\nF1,1.5,2.5,0.25,0.75\nF2,1200,1400,3,5\n",
        "function,A,A_time,B,B_time\nF1,1.5,9,0.25,9\nF1,2.5,9,0.75,9\nF2,1200,9,3,9\nF2,1400,9,5,9\n",
        "algorithm,run,F1,F2\nA,1,1.5,1200\nA,2,2.5,1400\nB,1,0.25,3\nB,2,0.75,5\n",
        "algorithm,function,run 1,run 2,mean\nA,1,1.5,2.5,2\nA,2,1200,1400,1300\nB,1,0.25,0.75,0.5\nB,2,3,5,4\n",
        "algorithm,function,1,2\nA,1,1.5,2.5\nA,2,1200,1400\nB,1,0.25,0.75\nB,2,3,5\n",
        "algorithm,function,mean,std\nA,1,2,0.7,1.5,2.5\nA,2,1300,141,1200,1400\nB,1,0.5,0.35,0.25,0.75\nB,2,4,1.4,3,5\n",
        "algorithm,function,Iter1,Iter2\nA,1,9,1.5\nA,1,8,2.5\nA,2,2e3,1200\nA,2,2e3,1400\nB,1,1,0.25\nB,1,1,0.75\nB,2,9,3\nB,2,5,\n",
        "| Function | A | B |\n|---|---:|---:|\n| F1 | 1.5 | 0.25 |\n| F1 | 2.5 | 0.75 |\n| F2 | 1200 | 3 |\n| F2 | 1400 | 5 |\n",
    ] {
        assert_eq!(Inputs::one(text).listed(), RUNS, "{text}");
    }
}

#[test]
fn a_file_or_sheet_for_each_algorithm() {
    for (a, b) in [
        ("F1,F2\n1.5,1200\n2.5,1400\n", "run,1,2\n1,0.25,3\n2,0.75,5\n"),
        (",F1,F2\n0,1.5,1200\n1,2.5,1400\n", "function,run1,run2\nF1,0.25,0.75\nF2,3,5\n"),
        ("F1 F2\n\"1\" 1.5 1200\n\"2\" 2.5 1400\n", "function,value\n1,0.25\n1,0.75\n2,3\n2,5\n"),
        (
            "function,coste\n1,1.5\n1,2.5\n2,1200\n2,1400\n",
            "function,coste\n1,0.25\n1,0.75\n2,3\n2,5\n",
        ),
    ] {
        assert_eq!(Inputs::new(&[("A.csv", a), ("B.txt", b)]).listed(), RUNS, "{a}");
    }
    let bare = Inputs::new(&[("A.txt", "1.5 1200\n2.5 1400\n"), ("B.txt", "0.25 3\n0.75 5\n")]);
    assert_eq!(bare.with(|options| options.columns = Some(Columns::Functions)).listed(), RUNS);
    // It has a title, a row of means, a number stored as text, a sheet of notes, and a stray cell in the last corner.
    let book = include_bytes!("../fixtures/sheet-per-algorithm.xlsx");
    assert_eq!(Inputs::new(&[("book.xlsx", book)]).listed(), RUNS);
}

#[test]
fn a_file_or_sheet_for_each_function() {
    let (first, second) = (",A,B\n0,1.5,0.25\n1,2.5,0.75\n", "run,A,B\n1,1200,3\n2,1400,5\n");
    assert_eq!(Inputs::folder(&[("F1.csv", first), ("results_f02.csv", second)]).listed(), RUNS);
    assert_eq!(
        Inputs::new(&[("book.xlsx", xlsx(&[("F1", first), ("F2", second)]))]).listed(),
        RUNS
    );
    let named = Inputs::folder(&[("bowl.csv", first), ("ridge.csv", second)]);
    let listed = named.with(|options| options.columns = Some(Columns::Algorithms)).listed();
    assert_eq!(listed, RUNS.replace("F1", "bowl").replace("F2", "ridge"));
}

#[test]
fn tables_of_means_as_papers_print_them() {
    for text in [
        "Function,A,B\nF1,2 ± 0.5,0.5 ± 0.25 +\nF2,1.3E+03 (1.0E+02),4±1\n+/=/-,,1/1/0\n",
        ",A,,B,\nFunction,Mean,Std,Mean,Std\nF1,2,0.5,0.5,0.25\nF2,1300,100,4,1\n",
        ",A,,,B,,\nFunction,Mean,Std,Best,Mean,Std,Best\nF1,2,0.5,0,0.5,0.25,0\nF2,1300,100,0,4,1,0\n",
        "No.,,A,B\nF1,Mean,2,0.5\n,Std,0.5,0.25\n,Best,0,0\nF2,Mean,1300,4\n,Std,100,1\n,Best,0,0\n",
        "algorithm,function,best,mean,std\nA,1,0,2,0.5\nA,2,0,1300,100\nB,1,0,0.5,0.25\nB,2,0,4,1\n",
        "algorithm,function,Best Fitness,Avg Fitness,Std Dev,mean_time\nA,1,0,2,0.5,9\nA,2,0,1300,100,9\nB,1,0,0.5,0.25,9\nB,2,0,4,1,9\n",
        "algorithm,function,gap_mean,gap_std\nA,1,2,0.5\nA,2,1300,100\nB,1,0.5,0.25\nB,2,4,1\n",
        "算法,函数,平均值,标准差\nA,1,2,0.5\nA,2,1300,100\nB,1,0.5,0.25\nB,2,4,1\n",
        "algorithm,function,keskiarvo,std\nA,1,2,0.5\nA,2,1300,100\nB,1,0.5,0.25\nB,2,4,1\n",
        "algorithm,function,count,mean,std,25%,75%\nA,1,9,2,0.5,1,3\nA,2,9,1300,100,1,3\nB,1,9,0.5,0.25,0,1\nB,2,9,4,1,3,5\n",
        "Function,A mean,A std,B mean,B std\nF1,2,0.5,0.5,0.25\nF2,1300,100,4,1\n",
        "Function,mean_A,mean_B,std_A,std_B\nF1,2,0.5,0.5,0.25\nF2,1300,4,100,1\n",
        "Function,A,Std,B,Std\nF1,2,0.5,0.5,0.25\nF2,1300,100,4,1\n",
        "A\nfunction,mean,std\nF1,2,0.5\nF2,1300,100\nB\nfunction,mean,std\nF1,0.5,0.25\nF2,4,1\n",
    ] {
        assert_eq!(Inputs::one(text).listed(), MEANS, "{text}");
    }
    let (a, b) = (
        "Function,Keskiarvo,std\n1,2,0.5\n2,1300,100\n",
        "Function,Keskiarvo,std\n1,0.5,0.25\n2,4,1\n",
    );
    assert_eq!(Inputs::folder(&[("A.csv", a), ("B.csv", b)]).listed(), MEANS);
    let sheets = [
        ("best", "A,B\n0,0\n0,0"),
        ("mean", "A,B\n2,0.5\n1300,4"),
        ("std", "A,B\n0.5,0.25\n100,1"),
    ];
    assert_eq!(Inputs::new(&[("book.xlsx", xlsx(&sheets))]).listed(), MEANS);
}

#[test]
fn a_summary_keeps_its_count_and_its_rounding() {
    let table =
        Inputs::one("method,function,runs,mean_error,std_error\nA,1,30,1.20E+02,3\n").table();
    let Results::Summary(summary) = table.samples[0].results else { panic!("a mean") };
    assert_eq!((summary.runs, summary.rounding), (Some(30), 0.5));
    assert_eq!(table.samples[0].quantity, Some(Quantity::Error));
}

#[test]
fn dimensions_wherever_they_stand() {
    for text in [
        "function,dim,A,B\nF1,10,1.5,2\nF1,30,3,4\n",
        "function,A_D10,B_D10,A_D30,B_D30\nF1,1.5,2,3,4\n",
        ",D = 10,,D = 30,\nfunction,A,B,A,B\nF1,1.5,2,3,4\n",
        "algorithm,function,10D,30D\nA,F1,1.5,3\nB,F1,2,4\n",
        "Results at D = 10\nfunction,A,B\nF1,1.5,2\n\nResults at D = 30\nfunction,A,B\nF1,3,4\n",
        "function,A,B\n10-dimensional\nF1,1.5,2\n30-dimensional\nF1,3,4\n",
        "D = 10\nfunction A B\nF1 1.5 2\nD = 30\nF1 3 4\n",
    ] {
        let expected = "A F1, D = 10: 1.5 | A F1, D = 30: 3 | B F1, D = 10: 2 | B F1, D = 30: 4";
        assert_eq!(Inputs::one(text).listed(), expected, "{text}");
    }
}

#[test]
fn checkpoints_as_rows() {
    for rows in [
        "milestone,error\n1,50,9\n1,100,1.5\n1,50,8\n1,100,2.5\n",
        "milestone,error\n1,50,9\n1,50,8\n1,100,1.5\n1,100,2.5\n",
        "milestone,error\n1,50,9\n1,100,1.5\n1,50,8\n1,100,2.5\n1,50,7\n",
        "evaluations,error\n1,1,9\n1,70,1.5\n1,1,8\n1,4,6\n1,90,2.5\n",
        "run,generation,error\n1,1,2,1.5\n1,2,2,2.5\n1,1,1,9\n1,2,1,8\n",
        // Here the column has what each run spent, and then the runs' numbers.
        "evaluations,error\n1,500,1.5\n1,500,2.5\n",
        "iteration,error\n1,1,1.5\n1,2,2.5\n",
    ] {
        assert_eq!(Inputs::one(format!("function,{rows}")).listed(), "in F1: 1.5 2.5", "{rows}");
    }
    let table = Inputs::one("function,run,nfe,value\n1,1,10,9\n1,1,500,1.5\n").table();
    let curve = runs(&table.samples[0])[0].curve.as_ref().unwrap();
    assert_eq!((&curve.evaluations[..], &curve.values[..]), (&[10, 500][..], &[9.0, 1.5][..]));
    assert_eq!(table.samples[0].budget, Some(500));
}

#[test]
fn a_long_unlabelled_curve_is_one_run() {
    let inputs = Inputs::new(&[("F3.csv", format!("GWO\n{}", joined(curve(0.5, 200), "\n")))]);
    assert_eq!(inputs.listed(), "GWO F3: 0.5");
    assert_has(&inputs.notes(), "read as the checkpoints of one run");
}

#[test]
fn what_a_row_says_of_its_run() {
    let inputs = Inputs::one(
        "algorithm,function,seed,budget,violation,seconds,value\nA,1,7,100,0,1,9\nA,1,7,900,0,2,1.5\nA,1,7,900,0.25,3,2\n",
    );
    let table = inputs.table();
    let second = &runs(&table.samples[0])[1];
    assert_eq!(
        (second.seed.as_deref(), second.violation, second.seconds),
        (Some("7"), Some(0.25), Some(3.0))
    );
    assert_eq!((inputs.listed().as_str(), table.samples[0].budget), ("A F1: 1.5 2", Some(900)));
    assert_has(&inputs.notes(), "in.csv:2: left out the results at smaller budgets than 900");
}

#[test]
fn errors_are_read_unless_larger_is_better_or_there_are_none() {
    let inputs = || Inputs::one("algorithm,function,value,error\nA,1,101.5,1.5\nA,2,7,\n");
    let quantities: Vec<_> =
        inputs().table().samples.iter().map(|sample| sample.quantity).collect();
    assert_eq!(quantities, [Some(Quantity::Error), Some(Quantity::Value)]);
    assert_eq!(inputs().listed(), "A F1: 1.5 | A F2: 7");
    assert_eq!(inputs().with(|options| options.maximize = true).listed(), "A F1: 101.5 | A F2: 7");
}

#[test]
fn names_that_look_like_something_else() {
    for (text, expected) in [
        ("function,GWO,RUN\nF1,0.5,1.5\n", "GWO F1: 0.5 | RUN F1: 1.5"),
        ("function,GWO,RUN\nF1,0,1\n", "GWO F1: 0 | RUN F1: 1"),
        ("F,A,B,C,D\n1,6,5,4,1\n", "A F1: 6 | B F1: 5 | C F1: 4 | D F1: 1"),
        ("dataset,A\nN,0.5\nO,2\nP,3\n", "A N: 0.5 | A O: 2 | A P: 3"),
        (
            "problem,A\nknapsack,0.5\np,2\nmax,3\ntsp,4\n",
            "A knapsack: 0.5 | A max: 3 | A p: 2 | A tsp: 4",
        ),
        ("problem,A\nknapsack,0.5\ntsp,4\np,0.03\n", "A knapsack: 0.5 | A tsp: 4"),
        ("function,DE_best,DE_rand\nF1,0.5,2\n", "DE_best F1: 0.5 | DE_rand F1: 2"),
        ("function,A\nF1 (plain),0.5\nF1 (rotated),2\n", "A F1 (plain): 0.5 | A F1 (rotated): 2"),
        ("problem,instance,value\ntsp,eil51,0.5\ntsp,st70,2\n", "in eil51: 0.5 | in st70: 2"),
        ("function,f*,A,A vs B\nF1,100,100.5,0.03\n", "A F1: 100.5"),
        ("function,Best value,GWO\nF1,100,100.5\n", "GWO F1: 100.5"),
        ("function,A\nF1,0.5 ± 0.1\nF2,nan ± nan\n", "A F1: 0.5±0.1 | A F2: NaN±?"),
    ] {
        assert_eq!(Inputs::one(text).listed(), expected, "{text}");
    }
}

#[test]
fn the_five_statistics_of_a_competition() {
    let rows: String = (1..=6).map(|f| format!("{f} {} {f}.5 {f}.25 0.5\n", f + 2)).collect();
    assert_has(&Inputs::new(&[("GWO_D10.txt", rows)]).listed(), "GWO F6, D = 10: 6.25±0.5");
}

#[test]
fn names_in_code_pages() {
    let table = |name: &[u8]| [b"function,", name, b"\nF1,1.5\n"].concat();
    let western = Inputs::one(table(b"\xc9volution"));
    assert_eq!(western.listed(), "Évolution F1: 1.5");
    assert_has(&western.notes(), "in.csv:1: not UTF-8");
    let japanese =
        Inputs::one(table(b"\x8c\x51")).with(|options| options.encoding = Some("shift_jis".into()));
    assert_eq!(japanese.listed(), "群 F1: 1.5");
}

#[test]
fn options_settle_what_is_open() {
    let grouped = |decimal| {
        Inputs::one("function\tA\nF1\t1,234\n").with(|options| options.decimal = Some(decimal))
    };
    assert_eq!(grouped(Decimal::Point).listed(), "A F1: 1234");
    assert_eq!(grouped(Decimal::Comma).listed(), "A F1: 1.234");
    let two = Inputs::one("algorithm,function,train,test\nA,1,0.5,0.75\n");
    assert_eq!(
        two.with(|options| options.value_column = Some("Test".into())).listed(),
        "A F1: 0.75"
    );
}

#[test]
fn the_account_names_what_was_read() {
    let text = "algorithm,function,dim,evaluations,value\nA,1,10,500,1.5\nA,1,10,500,2\nA,2,10,500,3\nB,Bowl,30,9000,4\n";
    assert_eq!(
        Inputs::one(text).table().account(),
        "Read 1 file as a row for each result: 2 algorithms (A and B) on 3 problems (F1-2 and Bowl) \
         at D = 10 and 30, with 1 to 2 runs each; 500 and 9,000 evaluations."
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 24, ..Default::default() })]
    #[test]
    fn every_digit_survives_any_dialect(
        values in prop::collection::vec(prop::num::f64::NORMAL, 2..8),
        delimiter in prop::sample::select(vec![",", ";", "\t", " ", "|"]),
        decimal_comma: bool,
    ) {
        let mark = if decimal_comma && delimiter != "," { "," } else { "." };
        let line = |(i, value): (usize, &f64)| format!("F{i}{delimiter}{}\n", format!("{value:e}").replace('.', mark));
        let text = format!("function{delimiter}A\n{}", values.iter().enumerate().map(line).collect::<String>());
        let table = Inputs::one(text).table();
        prop_assert_eq!(table.samples.iter().map(|sample| runs(sample)[0].value).collect::<Vec<f64>>(), values);
    }
}
