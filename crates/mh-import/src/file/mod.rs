//! Finds the files, and turns each into sheets by what its first bytes are, whatever its name says.

#[cfg(feature = "zip")]
mod archive;
mod limits;
#[cfg(feature = "matlab")]
mod matlab;
mod signature;
mod text;
mod walk;
#[cfg(feature = "excel")]
mod workbook;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mh_io::words::printable;

use limits::LARGEST_FILE;
#[cfg(any(feature = "zip", feature = "matlab"))]
use limits::LARGEST_UNPACKED;
use signature::{COMPOUND_FILE, ZIP};
pub(crate) use walk::{find, no_results};

use crate::ReadOptions;
use crate::draft::Source;
use crate::error::Refusal;
use crate::grid::Sheet;
use crate::notes::Notes;

#[derive(Debug, Clone)]
pub(crate) struct File {
    /// A member of an archive has the archive as its folder.
    pub path: PathBuf,
    /// The names of the folders that may say what it holds, the nearest first.
    pub folders: Vec<String>,
    /// Whether the user named it, rather than its folder.
    pub is_named: bool,
    pub is_packed: bool,
    /// Kept for what cannot be read again from its path: a member of an archive, or a pipe.
    content: Option<Arc<[u8]>>,
}

impl File {
    pub(crate) fn place(&self) -> String {
        shown(&self.path)
    }

    pub(crate) fn name(&self) -> String {
        shown(Path::new(self.path.file_name().unwrap_or_default()))
    }

    pub(crate) fn extension(&self) -> String {
        extension(&self.path)
    }

    /// The name without its extension. The `.5` of `DE_F0.5` is none.
    pub(crate) fn stem(&self) -> String {
        match self.extension().starts_with(char::is_alphabetic) {
            true => shown(Path::new(self.path.file_stem().unwrap_or_default())),
            false => self.name(),
        }
    }

    pub(crate) fn source(&self) -> Source {
        let (file, folders) = (self.path.clone(), self.folders.clone());
        Source { file, place: self.place(), stem: self.stem(), folders, ..Source::default() }
    }

    /// A file on the disk that this one refers to.
    pub(crate) fn referred(&self, path: PathBuf) -> Option<Self> {
        (!self.is_packed && path.is_file()).then(|| Self { path, content: None, ..self.clone() })
    }

    pub(crate) fn bytes(&self) -> Result<Arc<[u8]>, Refusal> {
        match &self.content {
            Some(content) => Ok(content.clone()),
            None => Ok(mh_io::files::read_bytes(&self.path, LARGEST_FILE)?.into()),
        }
    }

    pub(crate) fn text(&self, options: &ReadOptions, notes: &mut Notes) -> Result<String, Refusal> {
        text::decode(&self.place(), &self.bytes()?, options, notes)
    }

    /// Its sheets, and the bytes that were unpacked for them.
    pub(crate) fn sheets(
        &self,
        source: Source,
        options: &ReadOptions,
        notes: &mut Notes,
    ) -> Result<(Vec<Sheet>, u64), Refusal> {
        let bytes = self.bytes()?;
        if bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE) {
            #[cfg(feature = "excel")]
            return workbook::sheets(&source, &bytes, notes);
            #[cfg(not(feature = "excel"))]
            return Err(not_built(&source.place, "workbooks or archives"));
        }
        if bytes.starts_with(b"MATLAB ") && matches!(bytes.get(126..128), Some(b"IM" | b"MI")) {
            #[cfg(feature = "matlab")]
            return matlab::sheets(&source, &bytes, options, notes);
            #[cfg(not(feature = "matlab"))]
            return Err(not_built(&source.place, "MATLAB files"));
        }
        if [&b"Rar!\x1a"[..], b"7z\xbc\xaf", b"\x1f\x8b"]
            .iter()
            .any(|magic| bytes.starts_with(magic))
        {
            let problem = "only zip archives are read; unpack this one, and give its folder";
            return Err(Refusal::at(&source.place, problem));
        }
        Ok((vec![text::sheet(source, &bytes, options, notes)?], 0))
    }
}

#[cfg(not(all(feature = "excel", feature = "matlab")))]
fn not_built(place: &str, kind: &str) -> Refusal {
    let problem =
        format!("this build reads no {kind}; save it as CSV, or turn on the features of mh-import");
    Refusal::at(place, problem)
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
