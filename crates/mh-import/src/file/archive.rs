//! The members of a zip archive. They are read in memory, and nothing is written.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::io::{Cursor, Read, Seek};
use std::path::PathBuf;

use mh_io::words::{count, printable};
use zip::ZipArchive;

use super::walk::{MOST_FILES, Walk, choose, is_litter};
use super::{File, LARGEST_FILE, LARGEST_UNPACKED, shown};
use crate::error::Refusal;

/// Organisers pack the entrants' archives into one of their own.
const DEEPEST_NESTING: usize = 3;
const LARGEST_ARCHIVE: u64 = LARGEST_UNPACKED;

impl Walk<'_> {
    pub(super) fn archive(&mut self, file: &File, nesting: usize) -> Result<(), Refusal> {
        if nesting == DEEPEST_NESTING {
            let problem = format!(
                "archives lie more than {DEEPEST_NESTING} deep in one another; unpack them"
            );
            return Err(Refusal::at(file.place(), problem));
        }
        let bytes = match &file.content {
            Some(content) => content.clone(),
            None => mh_io::files::read_bytes(&file.path, LARGEST_ARCHIVE)?.into(),
        };
        let mut archive =
            ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(file, cause))?;
        self.unpacked.1 += archive.len();
        if self.unpacked.1 > MOST_FILES {
            let problem = format!(
                "more than {} in archives; compare fewer at a time",
                count(MOST_FILES, "file")
            );
            return Err(Refusal::at(file.place(), problem));
        }

        let mut places = HashMap::new();
        let mut folders: BTreeMap<PathBuf, Vec<File>> = BTreeMap::new();
        for index in 0..archive.len() {
            let name = archive.name_for_index(index).and_then(Result::ok).unwrap_or_default();
            let Some(member) = member(file, &name) else { continue };
            if places.insert(member.path.clone(), index).is_some() {
                return Err(Refusal::at(
                    member.place(),
                    "the archive has this file twice; pack it again",
                ));
            }
            folders
                .entry(member.path.parent().unwrap_or(&file.path).into())
                .or_default()
                .push(member);
        }
        let mut members = Vec::new();
        for (folder, files) in folders {
            members.append(&mut choose(files, Vec::new(), &shown(&folder), self.notes));
        }
        members.sort_by(|a, b| a.path.cmp(&b.path));

        // The declared sizes make most refusals quick. They may be false, so reading is bounded too.
        let mut declared = self.unpacked.0;
        for member in &members {
            let entry = archive
                .by_index_raw(places[&member.path])
                .map_err(|cause| damaged(member, cause))?;
            declared = declared.saturating_add(entry.size());
            check_size(member, entry.size(), declared)?;
        }
        for mut member in members {
            let content = unpack(&mut archive, places[&member.path], &member)?;
            self.unpacked.0 += content.len() as u64;
            check_size(&member, content.len() as u64, self.unpacked.0)?;
            member.content = Some(content.into());
            self.add(member, nesting + 1)?;
        }
        Ok(())
    }
}

/// The file that a member stands for; `None` for a folder, and for litter.
fn member(archive: &File, name: &str) -> Option<File> {
    let parts = name.split(['/', '\\']).map(printable);
    let parts: Vec<String> =
        parts.filter(|part| !["", ".", ".."].contains(&part.as_str())).collect();
    let (_, inner) = parts.split_last()?;
    if name.ends_with(['/', '\\']) || parts.iter().any(|part| is_litter(part)) {
        return None;
    }
    // As deep as a search of folders goes, so that a long path costs little.
    let folders = inner.iter().rev().take(6).cloned().chain([archive.stem()]);
    Some(File {
        path: archive.path.join(parts.join("/")),
        folders: folders.chain(archive.folders.iter().cloned()).collect(),
        is_named: false,
        is_packed: true,
        content: None,
    })
}

fn unpack(
    archive: &mut ZipArchive<impl Read + Seek>,
    index: usize,
    member: &File,
) -> Result<Vec<u8>, Refusal> {
    let entry = archive.by_index(index).map_err(|cause| damaged(member, cause))?;
    let mut content = Vec::new();
    entry
        .take(LARGEST_FILE + 1)
        .read_to_end(&mut content)
        .map_err(|cause| damaged(member, cause))?;
    Ok(content)
}

fn check_size(member: &File, size: u64, total: u64) -> Result<(), Refusal> {
    let problem = if size > LARGEST_FILE {
        format!("this unpacks to more than {} MiB; split it", LARGEST_FILE >> 20)
    } else if total > LARGEST_UNPACKED {
        format!(
            "the archives unpack to more than {} MiB; unpack them, and give the folders",
            LARGEST_UNPACKED >> 20
        )
    } else {
        return Ok(());
    };
    Err(Refusal::at(member.place(), problem))
}

fn damaged(file: &File, cause: impl Display) -> Refusal {
    Refusal::at(
        file.place(),
        format!("cannot be unpacked ({cause}); unpack the archive, and give the folder"),
    )
}
