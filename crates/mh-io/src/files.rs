//! Reading text as people save it, and replacing files without tearing them.

use std::{
    fs::File,
    io::{self, BufRead, BufWriter, Read, Write},
    path::Path,
};

use tempfile::NamedTempFile;

use crate::{Error, refuse};

/// Bytes that are neither UTF-8 nor UTF-16, such as text in a legacy code page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} is not UTF-8 or UTF-16 text: save the file as UTF-8")]
#[non_exhaustive]
pub struct NotText {
    /// The first line at fault, counted from 1.
    pub line: usize,
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and ends each line with `\n`.
///
/// ```
/// assert_eq!(mh_io::files::decode(b"\xff\xfea\0\r\0\n\0")?, "a\n");
/// # Ok::<(), mh_io::files::NotText>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, NotText> {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => decode_utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => decode_utf16(bytes, u16::from_be_bytes)?,
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(error) => return Err(NotText::after(&bytes[..error.valid_up_to()])),
        },
    };
    match text.find('\0') {
        Some(at) => Err(NotText::after(&text.as_bytes()[..at])),
        None => Ok(tidy(&text)),
    }
}

/// Drops byte-order marks from the start, and makes line ends plain.
pub(crate) fn tidy(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| NotText::after(text.as_bytes()))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(NotText::after(text.as_bytes())) }
}

impl NotText {
    fn after(valid: &[u8]) -> Self {
        Self { line: 1 + valid.iter().filter(|&&byte| byte == b'\n').count() }
    }
}

/// Reads a file of at most `limit` bytes. A larger one is refused without being read.
pub fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>, Error> {
    let file = File::open(path).map_err(Error::io("read", path))?;
    let size = file.metadata().map_err(Error::io("read", path))?.len();
    let mut bytes = Vec::new();
    if size <= limit {
        // A pipe or a device states no size.
        let mut bounded = file.take(limit.saturating_add(1));
        bounded.read_to_end(&mut bytes).map_err(Error::io("read", path))?;
    }
    if size.max(bytes.len() as u64) > limit {
        refuse!(
            "{} is over the limit of {} MiB: check that it is the file you meant",
            path.display(),
            limit >> 20
        );
    }
    Ok(bytes)
}

/// Replaces `line` with the next line and its `\n`, but stops one byte past `limit`, so that an
/// endless line costs bounded memory. It returns the bytes read: 0 at the end of the input.
pub fn read_line(input: &mut impl BufRead, line: &mut Vec<u8>, limit: usize) -> io::Result<usize> {
    line.clear();
    input.take((limit as u64).saturating_add(1)).read_until(b'\n', line)
}

/// Writes a file under another name, then renames it: a reader sees the old content or the new,
/// whatever happens on the way.
pub fn write_atomically(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let replace = |draft: NamedTempFile| draft.persist(path).map(drop).map_err(|error| error.error);
    draft(path, content).and_then(replace).map_err(Error::io("write", path))
}

/// Writes a whole file unless it exists, and says whether it did. It needs no lock, even on NFS.
pub fn create_atomically(path: &Path, text: &str) -> Result<bool, Error> {
    let draft =
        draft(path, |file| file.write_all(text.as_bytes())).map_err(Error::io("write", path))?;
    match draft.persist_noclobber(path) {
        Ok(_) => Ok(true),
        Err(refusal) if refusal.error.kind() == io::ErrorKind::AlreadyExists || path.exists() => {
            Ok(false)
        }
        // Some file systems have neither hard links nor an exclusive rename.
        Err(refusal) => match refusal.file.persist(path) {
            Ok(_) => Ok(true),
            Err(refusal) => Err(Error::io("write", path)(refusal.error)),
        },
    }
}

/// A hidden file beside `path`, safely on disk. It is deleted unless it is persisted.
fn draft(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    // Made by `File`, it gets the user's usual permissions, not a temporary file's private ones.
    let draft = tempfile::Builder::new()
        .prefix(".mh-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))?;
    let mut writer = BufWriter::with_capacity(1 << 16, draft.as_file());
    content(&mut writer)?;
    writer.into_inner().map_err(io::IntoInnerError::into_error)?.sync_data()?;
    Ok(draft)
}
