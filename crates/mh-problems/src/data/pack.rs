//! The built-in form of a data folder: named lists of numbers, with the zeros left out.
//!
//! After [`HEADER`], each list is four fields: its name, its length, one bit per number that is set
//! unless the number is zero, and the other numbers. Each field but the length is preceded by its
//! size in bytes. Sizes and the length are `u32`, numbers are `f64`, and all are little-endian.

use std::collections::BTreeMap;

const HEADER: &[u8] = b"mh-pack 1\n";

pub(super) fn encode(lists: &BTreeMap<String, Vec<f64>>) -> Vec<u8> {
    let size = |size: usize| u32::try_from(size).expect("data files are small").to_le_bytes();
    let field = |bytes: &[u8]| [&size(bytes.len()), bytes].concat();
    let mut pack = HEADER.to_vec();
    for (name, numbers) in lists {
        let mut present = vec![0; numbers.len().div_ceil(8)];
        let mut values = Vec::new();
        for (index, number) in numbers.iter().enumerate().filter(|(_, number)| **number != 0.0) {
            present[index / 8] |= 1 << (index % 8);
            values.extend(number.to_le_bytes());
        }
        pack.extend(field(name.as_bytes()));
        pack.extend(size(numbers.len()));
        pack.extend(field(&present));
        pack.extend(field(&values));
    }
    pack
}

/// Decodes one list, and only skips over the others.
pub(super) fn find(pack: &[u8], wanted: &str) -> Option<Vec<f64>> {
    let rest = &mut pack.strip_prefix(HEADER)?;
    loop {
        let (name, len, present, values) = (field(rest)?, size(rest)?, field(rest)?, field(rest)?);
        if name == wanted.as_bytes() {
            let mut values = values.as_chunks().0.iter().copied().map(f64::from_le_bytes);
            let number = |index: usize| {
                if present.get(index / 8)? >> (index % 8) & 1 == 1 {
                    values.next()
                } else {
                    Some(0.0)
                }
            };
            return (0..len).map(number).collect();
        }
    }
}

fn size(rest: &mut &[u8]) -> Option<usize> {
    Some(u32::from_le_bytes(rest.split_off(..4)?.try_into().ok()?) as usize)
}

fn field<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let size = size(rest)?;
    rest.split_off(..size)
}

#[cfg(test)]
mod tests {
    use super::*;

    const VERSION_1: &[u8] =
        b"mh-pack 1\n\x01\0\0\0a\x03\0\0\0\x01\0\0\0\x02\x08\0\0\0\0\0\0\0\0\0\xf8\x3f";

    #[test]
    fn version_1_is_written_and_read() {
        assert_eq!(encode(&[("a".to_owned(), vec![0.0, 1.5, 0.0])].into()), VERSION_1);
        assert_eq!(find(VERSION_1, "a"), Some(vec![0.0, 1.5, 0.0]));
        assert_eq!(find(VERSION_1, "b"), None);
    }

    #[test]
    fn a_cut_pack_yields_nothing() {
        assert!((0..VERSION_1.len()).all(|len| find(&VERSION_1[..len], "a").is_none()));
    }
}
