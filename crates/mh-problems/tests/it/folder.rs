//! A user's own copy of the organisers' data.

use std::fs;

use mh_problems::{Benchmark, Error, Suite};
use tempfile::TempDir;

fn identity(size: usize, separator: &str) -> String {
    let row = |row| (0..size).map(|k| if k == row { "1.0e+00" } else { "0" }).collect::<Vec<_>>();
    (0..size).map(|index| row(index).join(separator) + "\n").collect()
}

fn folder(files: &[(&str, String)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

/// CEC2017's F12, unrotated, shifted by 1 and with its variables reversed.
fn hybrid() -> TempDir {
    folder(&[
        ("shift_data_12.txt", "  1.0".repeat(100) + "\n"),
        ("M_12_D10.txt", identity(10, "   ")),
        ("shuffle_data_12_D10.txt", "10\t9\t8\t7\t6\t5\t4\t3\t2\t1\n".to_owned()),
    ])
}

fn load_hybrid(folder: &TempDir) -> Result<Benchmark, Error> {
    Suite::Cec2017.function(12)?.problem_from(folder.path(), 10)
}

/// The large-scale F7, unrotated, shifted by 2 and in order.
fn grouped() -> TempDir {
    folder(&[
        ("F7-xopt.txt", "2\n".repeat(1000)),
        ("F7-p.txt", (1..=1000).map(|k| k.to_string()).collect::<Vec<_>>().join(",")),
        ("F7-s.txt", "50\n25\n25\n100\n50\n25\n25\n".to_owned()),
        ("F7-w.txt", "3\n".repeat(7)),
        ("F7-R25.txt", identity(25, ",")),
        ("F7-R50.txt", identity(50, ",")),
        ("F7-R100.txt", identity(100, ",")),
    ])
}

fn load_grouped(folder: &TempDir) -> Result<Benchmark, Error> {
    Suite::Cec2013Lsgo.function(7)?.problem_from(folder.path(), 1000)
}

#[test]
fn files_read_alike_however_they_were_saved() {
    let encodings: [fn(&str) -> Vec<u8>; 7] = [
        |text| text.into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{}", text.trim_end()).into(),
        |text| format!("\n{}", text.replace('\n', " \n\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let folder = hybrid();
        for file in fs::read_dir(folder.path()).unwrap() {
            let path = file.unwrap().path();
            fs::write(&path, encode(&fs::read_to_string(&path).unwrap())).unwrap();
        }
        // The first variable lands in the bent cigar's tail, and the last in the elliptic's head.
        let mut x = [1.0; 10];
        (x[0], x[9]) = (3.0, 4.0);
        let value = load_hybrid(&folder).unwrap().value(&x).unwrap();
        assert!((value - (1200.0 + 4e6 + 9.0)).abs() < 1e-8, "{value}");
    }
}

#[test]
fn a_large_scale_folder_gives_the_function_that_it_describes() {
    let mut problem = load_grouped(&grouped()).unwrap();
    let mut x = [2.0; 1000];
    assert_eq!(problem.value(&x).unwrap(), 0.0);
    // The warp leaves 1 alone, so the first group has 50 prefix sums of 1. The rest is a sphere.
    (x[0], x[999]) = (3.0, 6.0);
    assert_eq!(problem.value(&x).unwrap(), 3.0 * 50.0 + 16.0);
}

#[test]
fn a_bad_file_is_named_with_what_was_expected() {
    let matrix = identity(10, " ");
    let cases = [
        ("M_12_D10.txt", String::new(), "it ends after 0 numbers; expected 10 lines of 10 numbers"),
        ("M_12_D10.txt", matrix[..matrix.len() / 2].to_owned(), "it ends after 50 numbers"),
        ("M_12_D10.txt", matrix.replacen(" 0", "", 1) + &matrix, "line 1 has 9 numbers"),
        ("M_12_D10.txt", matrix.replace('.', ","), "line 1 has 11 numbers"),
        ("M_12_D10.txt", "\r\n<html>".to_owned(), "`<html>` on line 2 is not a finite number"),
        ("M_12_D10.txt", matrix.replace("1.0e+00", "nan"), "`nan` on line 1"),
        ("M_12_D10.txt", " ".repeat(17 << 20), "larger than 16 MB"),
        ("shift_data_12.txt", "1 2 3".to_owned(), "expected 1 line of 100 numbers"),
        (
            "shuffle_data_12_D10.txt",
            "0 1 2 3 4 5 6 7 8 9".to_owned(),
            "entry 1 is 0.0; expected a permutation of 1 to 10",
        ),
        ("shuffle_data_12_D10.txt", "1 2 3 4 5 6 7 8 9 9".to_owned(), "entry 10 repeats 9"),
        ("F7-s.txt", "30\n".repeat(7), "the size 30.0; expected 7 sizes of 25, 50 or 100"),
        ("F7-s.txt", "100\n".repeat(7), "the sizes add up to 700"),
        ("F7-w.txt", "1\n".repeat(6), "it ends after 6 numbers; expected 7 lines of 1 number"),
    ];
    for (file, text, expected) in cases {
        let large = file.starts_with('F');
        let folder = if large { grouped() } else { hybrid() };
        let load = if large { load_grouped } else { load_hybrid };
        let path = folder.path().join(file);
        let assert_refused = |expected: &str| {
            let message = load(&folder).unwrap_err().to_string();
            assert!(
                message.starts_with(path.to_str().unwrap()) && message.contains(expected),
                "{message}"
            );
        };
        fs::write(&path, text).unwrap();
        assert_refused(expected);
        fs::remove_file(&path).unwrap();
        assert_refused("no such file");
    }
}

#[test]
fn a_suite_without_data_refuses_a_folder() {
    let refusal = Suite::Classic.function(1).unwrap().problem_from(".", 2).unwrap_err();
    assert_eq!(refusal.to_string(), "classic reads no data folder: leave the folder out");
}

#[test]
fn the_plain_large_scale_suite_differs_only_in_its_textbook_ackley_functions() {
    let folder = folder(&[("F3-xopt.txt", "2\n".repeat(1000))]);
    let mut plain =
        Suite::Cec2013LsgoPlain.function(3).unwrap().problem_from(&folder, 1000).unwrap();
    // Every shifted coordinate is 0.5, and the cosine of π is −1.
    let ackley = 20.0 - 20.0 * (-0.1f64).exp() + 1f64.exp() - (-1f64).exp();
    assert!((plain.value(&[2.5; 1000]).unwrap() - ackley).abs() < 1e-12);

    for number in 1..=15 {
        let x = vec![1.5; if matches!(number, 13 | 14) { 905 } else { 1000 }];
        let [organisers, plain] = [Suite::Cec2013Lsgo, Suite::Cec2013LsgoPlain]
            .map(|suite| suite.problem(number, x.len()).unwrap().value(&x).unwrap());
        assert_eq!(organisers != plain, matches!(number, 3 | 6 | 10), "F{number}");
    }
}
