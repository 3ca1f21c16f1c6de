//! One process's file in the record.

use std::{
    fs::{self, File},
    io::Write,
    path::{Path, PathBuf},
    time::{Duration, Instant, SystemTime},
};

use super::folder::{RECORD_EXTENSION, RECORDS};
use crate::Error;

/// What a power cut can lose. A killed process loses nothing that it has appended.
const SYNC_INTERVAL: Duration = Duration::from_secs(2);

/// Appends to a new file that no other writer ever opens, so a torn line is always a last line.
pub(crate) struct Writer {
    file: File,
    path: PathBuf,
    unsynced_since: Option<Instant>,
}

impl Writer {
    pub(crate) fn create(folder: &Path) -> Result<Self, Error> {
        let records = folder.join(RECORDS);
        fs::create_dir_all(&records).map_err(Error::io("create", &records))?;
        // The time comes first so that, of two records of a run, the older one keeps counting.
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
        let (file, path) = tempfile::Builder::new()
            .prefix(&format!("{now:013}-"))
            .suffix(&format!(".{RECORD_EXTENSION}"))
            .make_in(&records, |path| File::create_new(path))
            .and_then(|file| file.keep().map_err(|refusal| refusal.error))
            .map_err(Error::io("write in", &records))?;
        Ok(Self { file, path, unsynced_since: None })
    }

    /// Appends a line that ends in `\n`. After an error, append no more.
    pub(crate) fn append(&mut self, line: &[u8]) -> Result<(), Error> {
        self.unsynced_since.get_or_insert_with(Instant::now);
        self.file.write_all(line).map_err(Error::io("write", &self.path))
    }

    pub(crate) fn sync_if_due(&mut self) -> Result<(), Error> {
        match self.unsynced_since {
            Some(since) if since.elapsed() >= SYNC_INTERVAL => self.sync(),
            _ => Ok(()),
        }
    }

    /// NFS reports a full disk only here.
    pub(crate) fn sync(&mut self) -> Result<(), Error> {
        self.unsynced_since = None;
        self.file.sync_data().map_err(Error::io("write", &self.path))
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        if self.file.metadata().is_ok_and(|file| file.len() == 0) {
            // An empty file that stays does no harm.
            let _ = fs::remove_file(&self.path);
        }
    }
}
