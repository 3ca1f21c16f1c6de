//! Seeded property tests of every parser.

use std::collections::BTreeSet;

use mh_algos::Registry;
use mh_io::{
    files::decode,
    input::{format_ranges, parse_count},
};
use mh_lab::{Shard, parse_algorithms, parse_functions};
use proptest::prelude::*;

use crate::support::{read_study, seeded};

const STUDY_LINE: &str = "(algorithms|problems|dim|runs|evaluations|seed|record|format|population|\
    algorithm) = (0|1|-1|10|3e2|1e99|nan|true|''|'gwo'|'cec2017:3'|'own'|\\[\\]|\\[10, 30\\]|\\{\\})\
    |\\[\\[(group|sweep|resolved|column)\\]\\]|\\[custom.own\\]";

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn counts_read_back(count: u64, digits in 0..1000u64, exponent in 0..12u32) {
        prop_assert_eq!(parse_count::<u64>(&count.to_string()).ok(), Some(count));
        let scientific = parse_count::<u64>(&format!("{digits}e{exponent}"));
        prop_assert_eq!(scientific.ok(), Some(digits * 10u64.pow(exponent)));
    }

    #[test]
    fn a_count_is_the_number_written_or_refused(text in "[-+0-9.e]{0,7}|nan|inf") {
        if let Ok(count) = parse_count::<u64>(&text) {
            prop_assert_eq!(text.parse(), Ok(count as f64));
        }
    }

    #[test]
    fn ranges_read_back(numbers in prop::collection::btree_set(1..=30u32, 1..30)) {
        let text = format!("cec2017:{}", format_ranges(numbers.iter().copied()));
        let read = parse_functions(&text).unwrap().into_iter().map(|function| function.number());
        prop_assert_eq!(read.collect::<BTreeSet<_>>(), numbers);
    }

    #[test]
    fn any_list_of_functions_is_ordered_or_refused(text in "(cec2017|cec2011|[:,F é-]|[0-9]{1,11}){0,6}") {
        prop_assert!(parse_functions(&text).unwrap_or_default().is_sorted_by(|a, b| a < b));
    }

    #[test]
    fn a_label_names_itself(text in "(gwo|MCGWO|:population=|:scale=|[:,= é]|[0-9]|e1){0,6}") {
        let registry = Registry::builtin();
        for algorithm in parse_algorithms(&text, &registry).unwrap_or_default() {
            let again = parse_algorithms(algorithm.label(), &registry).unwrap();
            prop_assert!(again[0].parameters().eq(algorithm.parameters()));
        }
    }

    #[test]
    fn shards_count_from_one(index in 0..9u32, count in 0..9u32, noise in "\\PC{0,5}") {
        let text = format!("{index}/{count}");
        let read = text.parse::<Shard>().ok().map(|shard| shard.to_string());
        prop_assert_eq!(read, (1..=count).contains(&index).then_some(text));
        prop_assert!(noise.contains('/') || noise.parse::<Shard>().is_err());
    }

    #[test]
    fn text_reads_back_in_each_encoding(text in "[a-z](\\PC|\n){0,20}") {
        let units: Vec<u16> = format!("\u{feff}{text}").encode_utf16().collect();
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = units.iter().copied().flat_map(unit).collect();
            prop_assert_eq!(&decode(&bytes).unwrap(), &text);
            prop_assert_eq!(&decode(&bytes[2..]).unwrap(), &text);
        }
        prop_assert_eq!(decode(text.replace('\n', "\r\n").as_bytes()).unwrap(), text);
    }

    #[test]
    fn any_bytes_are_plain_text_or_refused(bytes in prop::collection::vec(any::<u8>(), 0..6)) {
        prop_assert!(!decode(&bytes).unwrap_or_default().contains(['\0', '\r']));
    }

    #[test]
    fn any_study_file_is_stable_or_refused(lines in prop::collection::vec(STUDY_LINE, 0..4)) {
        let head = "algorithms = 'random'\nproblems = 'cec2017:1'\ndim = 10\n";
        if let Ok(study) = read_study(head.to_owned() + &lines.join("\n")) {
            let text = study.to_toml().unwrap();
            prop_assert_eq!(read_study(&text).unwrap().to_toml().unwrap(), text);
        }
    }
}
