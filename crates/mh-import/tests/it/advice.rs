//! Each suggested setting is followed, and must give the right table.

use mh_import::{Columns, Decimal, ReadOptions};

use crate::write::{mat, matrix, text};
use crate::{Inputs, assert_has};

fn follow(setting: &str, options: &mut ReadOptions) {
    match setting.split_once(" = ") {
        Some(("columns", "algorithms")) => options.columns = Some(Columns::Algorithms),
        Some(("columns", "functions")) => options.columns = Some(Columns::Functions),
        Some(("columns", "runs")) => options.columns = Some(Columns::Runs),
        Some(("decimal", "point")) => options.decimal = Some(Decimal::Point),
        Some(("decimal", "comma")) => options.decimal = Some(Decimal::Comma),
        Some(("value_column", name)) => options.value_column = Some(name.into()),
        Some(("indicator", name)) => options.indicator = Some(name.into()),
        None if setting == "maximize" => options.maximize = true,
        _ => panic!("no such setting: {setting}"),
    }
}

/// Each suggestion in the refusal, and the table that it gives.
fn followed(mut inputs: Inputs) -> Vec<String> {
    let refusal = inputs.refusal();
    let Some((_, advice)) = refusal.split_once(". Or set ") else { return Vec::new() };
    let outcome = |suggestion: &str| {
        let settings: Vec<&str> = suggestion.split('`').skip(1).step_by(2).collect();
        inputs.options = ReadOptions::default();
        settings.iter().for_each(|setting| follow(setting, &mut inputs.options));
        format!("{} -> {}", settings.join(", "), inputs.listed())
    };
    advice.split(", or ").map(outcome).collect()
}

#[test]
fn what_is_open_gets_each_setting_that_reads() {
    for (text, expected) in [
        (
            "run,Sphere,Ackley\n1,0.5,2\n",
            &["columns = functions -> in Ackley: 2 | in Sphere: 0.5"][..],
        ),
        (
            "run,x,z\n1,0.5,2\n",
            &[
                "columns = algorithms -> x in: 0.5 | z in: 2",
                "columns = functions -> in x: 0.5 | in z: 2",
            ],
        ),
        (
            "1.5,2\n3,4\n",
            &[
                "columns = functions -> in F1: 1.5 3 | in F2: 2 4",
                "columns = runs -> in F1: 1.5 2 | in F2: 3 4",
            ],
        ),
        (
            "algorithm,function,train,test\nA,1,0.5,2\n",
            &["value_column = train -> A F1: 0.5", "value_column = test -> A F1: 2"],
        ),
        (
            "algorithm,function,cost,loss\nA,1,0.5,oops\nA,2,1,2\n",
            &["value_column = cost -> A F1: 0.5 | A F2: 1"],
        ),
        (
            "function\tA\nF1\t1,234\n",
            &["decimal = point -> A F1: 1234", "decimal = comma -> A F1: 1.234"],
        ),
        (
            "function,value,error\n1,101.5,1.5\n1,102,\n",
            &["value_column = value -> in F1: 101.5 102"],
        ),
        (
            "Algorithm,Problem,IndicatorName,IndicatorValue\nA,1,GD,0.5\nA,1,Time,7\n",
            &["indicator = GD -> A F1: 0.5", "indicator = Time -> A F1: 7"],
        ),
        (
            "run\tSphere\n1\t1,234\n",
            &[
                "columns = functions, decimal = point -> in Sphere: 1234",
                "columns = functions, decimal = comma -> in Sphere: 1.234",
            ],
        ),
    ] {
        assert_eq!(followed(Inputs::one(text)), expected, "{text}");
    }
}

#[test]
fn curves_that_do_not_fall() {
    let entry = |rows: &[Vec<f64>]| Inputs::new(&[("A_1_10.txt", text(rows, " "))]);
    let mut rows = matrix(&[1.5, 0.5, 2.5], 14);
    let negated: Vec<Vec<f64>> =
        rows.iter().map(|row| row.iter().map(|value| -value).collect()).collect();
    assert_eq!(followed(entry(&negated)), ["maximize -> A F1, D = 10: -1.5 -0.5 -2.5"]);

    rows[6][1] = 5000.5;
    assert_eq!(followed(entry(&rows)), ["columns = runs -> A F1, D = 10: 1.5 0.5 2.5"]);
    assert_has(
        &entry(&rows).with(|options| options.columns = Some(Columns::Runs)).notes(),
        "A_1_10.txt:7: a run is worse",
    );
}

#[test]
fn a_setting_that_would_misread_is_not_suggested() {
    let none: [&str; 0] = [];
    assert_eq!(followed(Inputs::one("function,10,30\nF1,0.5,2\n")), none);
    // Checkpoints by runs, with nothing to say of what: neither rows nor columns are functions.
    assert_eq!(followed(Inputs::one(text(&matrix(&[1.5, 0.5, 2.5], 30), ","))), none);
    assert_eq!(followed(Inputs::new(&[("A_F1.txt", "1.5 7 2\n3 4 9\n8 1 5\n")])), none);
}

#[test]
fn the_variables_of_a_workspace() {
    let (first, second) = (matrix(&[1.5, 0.5], 12), matrix(&[7.5, 8.5], 12));
    let noise = [vec![1.5, 7.0], vec![3.0, 4.0], vec![2.0, 9.0]];
    let inputs =
        Inputs::new(&[("A_F1.mat", mat(&[("a", &first), ("pop", &noise), ("b", &second)]))]);
    assert_eq!(
        followed(inputs),
        ["value_column = a -> A F1: 1.5 0.5", "value_column = b -> A F1: 7.5 8.5"]
    );
}
