//! The matrices in a MATLAB file of level 5, which `save` has written by default since 1996.
//!
//! The layout is that of MathWorks' "MAT-File Format". The crates that read it unpack without a
//! limit, and a file of a few kilobytes could then take all the memory.

use std::io::Read;

use flate2::read::ZlibDecoder;
use mh_io::words::{list, printable};

use super::LARGEST_UNPACKED;
use crate::ReadOptions;
use crate::advice::Advice;
use crate::draft::Source;
use crate::error::Refusal;
use crate::grid::{Cell, Line, MOST_CELLS, Sheet, too_many_cells};
use crate::name::{Role, bare, is_numbered_function, is_other_record};
use crate::notes::{Notes, quoted};

const HEADER: usize = 128;
/// Types of data element.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
/// Classes of array. The numeric ones run from double to uint64.
const STRUCT: u32 = 2;
const NUMERIC: std::ops::RangeInclusive<u32> = 6..=15;
/// Flags of an array.
const COMPLEX_OR_LOGICAL: u32 = 0x0a00;
const DEEPEST_STRUCT: usize = 4;
const MOST_VARIABLES: usize = 10_000;

/// A real matrix, column by column.
struct Variable {
    name: String,
    rows: usize,
    values: Vec<f64>,
}

enum Fault {
    Damaged,
    TooManyBytes,
    TooManyCells,
}

pub(super) fn sheets(
    source: &Source,
    bytes: &[u8],
    options: &ReadOptions,
    notes: &mut Notes,
) -> Result<(Vec<Sheet>, u64), Refusal> {
    let refusal = |problem: &str| Refusal::at(&source.place, problem);
    if bytes.starts_with(b"MATLAB 7.3") {
        return Err(refusal(
            "MATLAB's version 7.3 is not read; save the file again with `save -v7`",
        ));
    }
    let mut reader = Reader { is_big_endian: bytes[126] == b'M', ..Reader::default() };
    reader.file(&bytes[HEADER..]).map_err(|fault| match fault {
        Fault::Damaged => refusal("not a readable MATLAB file; save it again with `save -v7`"),
        Fault::TooManyBytes => refusal(&format!(
            "the file unpacks to more than {} MiB; save only the results",
            LARGEST_UNPACKED >> 20
        )),
        Fault::TooManyCells => too_many_cells(&source.place),
    })?;
    let (variables, skipped) = choose(reader.variables, reader.skipped, source, options)?;
    if !skipped.is_empty() {
        let skipped = list(skipped.iter().map(|name| quoted(name)), 5);
        notes.add_once(&source.place, format!("skipped the variables {skipped}"));
    }
    let are_several = variables.len() > 1;
    let sheet = |Variable { name, rows, values }| {
        let line = |row: usize| Line {
            number: row as u64 + 1,
            cells: values[row..].iter().step_by(rows).copied().map(Cell::number).collect(),
        };
        let source = match are_several {
            true => Source { place: format!("{}[{name}]", source.place), ..source.part(&name) },
            false => source.clone(),
        };
        Sheet::new(source, (0..rows).map(line).collect(), None)
    };
    Ok((variables.into_iter().map(sheet).collect(), reader.unpacked))
}

/// The variables with results, and the names of the others. A workspace has many that are not.
fn choose(
    mut variables: Vec<Variable>,
    mut skipped: Vec<String>,
    source: &Source,
    options: &ReadOptions,
) -> Result<(Vec<Variable>, Vec<String>), Refusal> {
    let is_chosen = |name: &str| {
        options.value_column.as_ref().is_some_and(|own| own.eq_ignore_ascii_case(name))
    };
    let preferences: [&dyn Fn(&Variable) -> bool; 5] = [
        &|variable| is_chosen(&variable.name),
        &|variable| variable.values.len() > 1,
        &|variable| {
            !is_other_record(&variable.name) && Role::of(&variable.name) != Some(Role::Evaluations)
        },
        // The name that the competitions' rules prescribe.
        &|variable| bare(&variable.name).ends_with("minev"),
        &|variable| is_numbered_function(&variable.name),
    ];
    for is_preferred in preferences {
        if variables.iter().any(is_preferred) {
            let others = variables.extract_if(.., |variable| !is_preferred(variable));
            skipped.extend(others.map(|variable| variable.name));
        }
    }
    let names = variables.iter().map(|variable| variable.name.clone());
    if variables.len() > 1 && !is_numbered_function(&variables[0].name) {
        let listed = list(names.clone().map(|name| quoted(&name)), 6);
        let problem =
            format!("any of the variables {listed} could hold the results; save only that one");
        return Err(Refusal::at(&source.place, problem).trying(names.map(Advice::ValueColumn)));
    }
    Ok((variables, skipped))
}

#[derive(Default)]
struct Reader {
    is_big_endian: bool,
    variables: Vec<Variable>,
    /// Text, cell arrays, and arrays of three dimensions or more.
    skipped: Vec<String>,
    unpacked: u64,
    cells: usize,
}

impl Reader {
    fn file(&mut self, mut bytes: &[u8]) -> Result<(), Fault> {
        while !bytes.is_empty() {
            match self.element(&mut bytes)? {
                (MATRIX, data) => self.array(data, "", 0)?,
                (COMPRESSED, data) => {
                    let mut plain = Vec::new();
                    let mut bounded =
                        ZlibDecoder::new(data).take(LARGEST_UNPACKED + 1 - self.unpacked);
                    bounded.read_to_end(&mut plain).map_err(|_| Fault::Damaged)?;
                    self.unpacked += plain.len() as u64;
                    if self.unpacked > LARGEST_UNPACKED {
                        return Err(Fault::TooManyBytes);
                    }
                    let (MATRIX, data) = self.element(&mut &plain[..])? else {
                        return Err(Fault::Damaged);
                    };
                    self.array(data, "", 0)?;
                }
                _ => return Err(Fault::Damaged),
            }
        }
        Ok(())
    }

    /// Takes the next data element from `bytes`, and returns its type and its data.
    fn element<'a>(&self, bytes: &mut &'a [u8]) -> Result<(u32, &'a [u8]), Fault> {
        let (tag, rest) = bytes.split_at_checked(8).ok_or(Fault::Damaged)?;
        let (first, second) = (self.word(tag)?, self.word(&tag[4..])? as usize);
        // Up to four bytes of data may lie in the tag itself.
        if first >> 16 != 0 {
            *bytes = rest;
            return Ok((
                first & 0xffff,
                tag[4..].get(..first as usize >> 16).ok_or(Fault::Damaged)?,
            ));
        }
        let data = rest.get(..second).ok_or(Fault::Damaged)?;
        let padded = if first == COMPRESSED { second } else { second.next_multiple_of(8) };
        *bytes = rest.get(padded..).unwrap_or_default();
        Ok((first, data))
    }

    fn word(&self, bytes: &[u8]) -> Result<u32, Fault> {
        let &word = bytes.first_chunk().ok_or(Fault::Damaged)?;
        Ok(if self.is_big_endian { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) })
    }

    /// Reads an array, which is a variable or the field `field` of a struct `depth` deep.
    fn array(&mut self, mut data: &[u8], field: &str, depth: usize) -> Result<(), Fault> {
        if data.is_empty() {
            return Ok(());
        } else if self.variables.len() + self.skipped.len() >= MOST_VARIABLES {
            return Err(Fault::TooManyCells);
        }
        let flags = self.word(self.element(&mut data)?.1)?;
        let class = flags & 0xff;
        // Objects, such as tables and strings, have their name where the others have their size.
        let size = if class <= *NUMERIC.end() + 1 { self.element(&mut data)?.1 } else { &[] };
        let name = format!("{field}{}", name(self.element(&mut data)?.1));
        let is_flat = size.len() == 8;
        let size = if is_flat {
            [self.word(size)?, self.word(&size[4..])?].map(|n| n as usize)
        } else {
            [0; 2]
        };
        if class == STRUCT && size == [1, 1] && depth < DEEPEST_STRUCT {
            self.fields(data, &name, depth)
        } else if NUMERIC.contains(&class)
            && is_flat
            && flags & COMPLEX_OR_LOGICAL == 0
            && !name.is_empty()
        {
            self.cells = self.cells.saturating_add(size[0].saturating_mul(size[1]));
            if self.cells > MOST_CELLS {
                return Err(Fault::TooManyCells);
            }
            let (kind, numbers) = self.element(&mut data)?;
            let values = self.numbers(kind, numbers, size[0] * size[1])?;
            self.variables.extend((!values.is_empty()).then_some(Variable {
                name,
                rows: size[0],
                values,
            }));
            Ok(())
        } else {
            self.skipped.extend(Some(name).filter(|name| !name.is_empty()));
            Ok(())
        }
    }

    fn fields(&mut self, mut data: &[u8], parent: &str, depth: usize) -> Result<(), Fault> {
        let length = self.word(self.element(&mut data)?.1)? as usize;
        for field in self.element(&mut data)?.1.chunks(length.max(1)) {
            let (MATRIX, array) = self.element(&mut data)? else { return Err(Fault::Damaged) };
            self.array(array, &format!("{parent}.{}", name(field)), depth + 1)?;
        }
        Ok(())
    }

    /// MATLAB stores doubles in the smallest type that holds them all, so any type may come.
    fn numbers(&self, kind: u32, bytes: &[u8], count: usize) -> Result<Vec<f64>, Fault> {
        match kind {
            1 => self.each(bytes, count, |n| i8::from_le_bytes(n).into()),
            2 => self.each(bytes, count, |n| u8::from_le_bytes(n).into()),
            3 => self.each(bytes, count, |n| i16::from_le_bytes(n).into()),
            4 => self.each(bytes, count, |n| u16::from_le_bytes(n).into()),
            5 => self.each(bytes, count, |n| i32::from_le_bytes(n).into()),
            6 => self.each(bytes, count, |n| u32::from_le_bytes(n).into()),
            7 => self.each(bytes, count, |n| f32::from_le_bytes(n).into()),
            9 => self.each(bytes, count, f64::from_le_bytes),
            12 => self.each(bytes, count, |n| i64::from_le_bytes(n) as f64),
            13 => self.each(bytes, count, |n| u64::from_le_bytes(n) as f64),
            _ => Err(Fault::Damaged),
        }
    }

    fn each<const N: usize>(
        &self,
        bytes: &[u8],
        count: usize,
        number: fn([u8; N]) -> f64,
    ) -> Result<Vec<f64>, Fault> {
        if bytes.len() != count * N {
            return Err(Fault::Damaged);
        }
        let read = |&(mut chunk): &[u8; N]| {
            if self.is_big_endian {
                chunk.reverse();
            }
            number(chunk)
        };
        Ok(bytes.as_chunks().0.iter().map(read).collect())
    }
}

/// MATLAB allows 63 characters, and pads the names of fields with zeros.
fn name(bytes: &[u8]) -> String {
    printable(&String::from_utf8_lossy(&bytes[..bytes.len().min(64)]))
}
