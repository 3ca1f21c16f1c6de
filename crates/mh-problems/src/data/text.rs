//! The organisers' text files, also as editors and spreadsheets save them.

use std::{
    fmt,
    fs::File,
    io::{ErrorKind, Read},
    path::Path,
};

/// The organisers' largest file has 2.5 MB.
const MOST_MEGABYTES: u64 = 16;
const LONGEST_SHOWN: usize = 40;

/// What a file must begin with. The organisers' files often go on with spare numbers.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    /// Checking each line keeps a lost number, or a decimal comma, from displacing all that follow.
    Table { rows: usize, columns: usize },
    /// So many numbers, on any lines.
    List(usize),
}

impl Shape {
    pub(super) fn len(self) -> usize {
        match self {
            Self::Table { rows, columns } => rows * columns,
            Self::List(len) => len,
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Table { rows, columns } => {
                write!(f, "{} of {}", counted(rows, "line"), counted(columns, "number"))
            }
            Self::List(len) => f.write_str(&counted(len, "number")),
        }
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The numbers that the file begins with, or what is wrong with it.
pub(super) fn read(path: &Path, shape: Shape) -> Result<Vec<f64>, String> {
    let limit = MOST_MEGABYTES << 20;
    let mut bytes = Vec::new();
    match File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)) {
        Ok(size) if size as u64 > limit => Err(format!("larger than {MOST_MEGABYTES} MB")),
        Ok(_) => parse(&decode(&bytes), shape),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            Err("no such file (give the folder that holds the organisers' .txt files)".to_owned())
        }
        Err(error) => Err(error.to_string()),
    }
}

/// Numbers are ASCII, so only a byte-order mark matters. Any other oddity fails as a number.
fn decode(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => String::from_utf8_lossy(rest).into_owned(),
    }
}

fn parse(text: &str, shape: Shape) -> Result<Vec<f64>, String> {
    let mut numbers = Vec::with_capacity(shape.len());
    for (line, text) in (1..).zip(text.lines().flat_map(|line| line.split('\r'))) {
        let before = numbers.len();
        let words = text.split(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '"'));
        for word in words.filter(|word| !word.is_empty()) {
            let number = word.parse::<f64>().ok().filter(|number| number.is_finite());
            numbers.push(number.ok_or_else(|| {
                let shown: String = word.chars().take(LONGEST_SHOWN).collect();
                format!("`{}` on line {line} is not a finite number", shown.escape_debug())
            })?);
        }
        let found = numbers.len() - before;
        if matches!(shape, Shape::Table { columns, .. } if found != 0 && found != columns) {
            return Err(format!("line {line} has {}", counted(found, "number")));
        }
        if numbers.len() >= shape.len() {
            numbers.truncate(shape.len());
            return Ok(numbers);
        }
    }
    Err(format!("it ends after {}", counted(numbers.len(), "number")))
}
