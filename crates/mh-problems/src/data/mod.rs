//! The organisers' numbers, from the built-in pack or from a user's folder.

mod pack;
mod text;

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use self::text::Shape;

/// A file that is missing, short or malformed; see [`Error::Data`](crate::Error::Data).
pub(crate) struct BadFile {
    pub(crate) path: PathBuf,
    pub(crate) fault: String,
    pub(crate) expected: String,
}

/// Where a suite gets the contents of the organisers' files.
pub(crate) enum Source {
    BuiltIn(&'static [u8]),
    /// What is read is kept, by file name, since that is exactly what a pack must hold.
    Folder {
        path: PathBuf,
        read: BTreeMap<String, Vec<f64>>,
    },
}

impl Source {
    pub(crate) fn folder(path: &Path) -> Self {
        Self::Folder { path: path.to_owned(), read: BTreeMap::new() }
    }

    pub(crate) fn into_pack(self) -> Vec<u8> {
        match self {
            Self::BuiltIn(pack) => pack.to_vec(),
            Self::Folder { read, .. } => pack::encode(&read),
        }
    }

    /// The first `rows` lines of a file, each of exactly `columns` numbers, one after another.
    pub(crate) fn table(
        &mut self,
        file: &str,
        rows: usize,
        columns: usize,
    ) -> Result<Vec<f64>, BadFile> {
        let shape = Shape::Table { rows, columns };
        self.numbers(file, shape).map_err(|fault| self.error(file, fault, shape.to_string()))
    }

    /// The first `count` permutations of 1 to `len` in a file, counted from 0, one after another.
    pub(crate) fn permutations(
        &mut self,
        file: &str,
        count: usize,
        len: usize,
    ) -> Result<Vec<usize>, BadFile> {
        let numbers = self.numbers(file, Shape::List(count * len));
        numbers.and_then(|numbers| as_permutations(&numbers, len)).map_err(|fault| {
            let what = if count == 1 {
                "a permutation".to_owned()
            } else {
                format!("{count} permutations")
            };
            self.error(file, fault, format!("{what} of 1 to {len}"))
        })
    }

    pub(crate) fn error(&self, file: &str, fault: String, expected: String) -> BadFile {
        let path = match self {
            Self::BuiltIn(_) => file.into(),
            Self::Folder { path, .. } => path.join(file),
        };
        BadFile { path, fault, expected }
    }

    fn numbers(&mut self, file: &str, shape: Shape) -> Result<Vec<f64>, String> {
        match self {
            Self::BuiltIn(pack) => pack::find(pack, file)
                .filter(|numbers| numbers.len() == shape.len())
                .ok_or_else(|| "not built in: run `cargo xtask pack-data`".to_owned()),
            Self::Folder { path, read } => {
                let numbers = text::read(&path.join(file), shape)?;
                read.insert(file.to_owned(), numbers.clone());
                Ok(numbers)
            }
        }
    }
}

fn as_permutations(numbers: &[f64], len: usize) -> Result<Vec<usize>, String> {
    let mut indices = Vec::with_capacity(numbers.len());
    for permutation in numbers.chunks(len) {
        let mut seen = vec![false; len];
        for &number in permutation {
            let position = indices.len() + 1;
            if number.fract() != 0.0 || !(1.0..=len as f64).contains(&number) {
                return Err(format!("entry {position} is {number:?}"));
            }
            let index = number as usize - 1;
            if std::mem::replace(&mut seen[index], true) {
                return Err(format!("entry {position} repeats {number}"));
            }
            indices.push(index);
        }
    }
    Ok(indices)
}
