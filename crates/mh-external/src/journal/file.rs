//! A file that one process appends whole lines to.

use std::{
    fs::{self, File, TryLockError},
    io::{self, BufReader, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use mh_io::{Error, command, files, limits::LINE_BYTES, refuse, setting};

/// At most this much work is lost to a power cut. A killed process loses none.
const SYNC_INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct LineFile {
    path: PathBuf,
    file: File,
    synced: Instant,
}

impl LineFile {
    /// Opens and locks the file. A new one gets `first_line`.
    pub(super) fn open(folder: &Path, name: &str, first_line: &str) -> Result<Self, Error> {
        let path = folder.join(name);
        fs::create_dir_all(folder).map_err(Error::io("create", folder))?;
        if !path.exists() {
            files::create_atomically(&path, first_line)?;
        }
        // Not for appending: Windows refuses to cut a file through such a handle.
        let file = File::options().read(true).write(true).open(&path);
        let file = file.map_err(Error::io("write", &path))?;
        // Where the file system has no locks, nothing stops a second process.
        if let Err(TryLockError::WouldBlock) = file.try_lock() {
            let (search, out) = (command("minimize"), setting("out"));
            refuse!("another {search} is using {}: wait for it, or change {out}", folder.display());
        }
        Ok(Self { path, file, synced: Instant::now() })
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    /// Shows each whole line with its number, then cuts off a torn last one. A file without a whole
    /// line is not ours, and stays as it is.
    pub(super) fn read(
        &mut self,
        mut take: impl FnMut(usize, &[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (mut reader, mut line, mut whole) = (BufReader::new(&self.file), Vec::new(), 0);
        for number in 1.. {
            let size = files::read_line(&mut reader, &mut line, LINE_BYTES)
                .map_err(Error::io("read", &self.path))?;
            if !line.ends_with(b"\n") && size <= LINE_BYTES {
                break;
            }
            // An editor may have added a byte-order mark.
            take(number, line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&line))?;
            whole += size as u64;
        }
        if whole == 0 { Ok(()) } else { self.write(|file| file.set_len(whole)) }
    }

    pub(super) fn append(&mut self, line: &str) -> Result<(), Error> {
        let must_sync = self.synced.elapsed() > SYNC_INTERVAL;
        self.write(|file| {
            let end = file.seek(SeekFrom::End(0))?;
            // On a full disk, half a line must not stay where the next one would join it.
            file.write_all(line.as_bytes()).inspect_err(|_| drop(file.set_len(end)))?;
            if must_sync { file.sync_data() } else { Ok(()) }
        })?;
        if must_sync {
            self.synced = Instant::now();
        }
        Ok(())
    }

    /// Leaves only `first_line`.
    pub(super) fn restart(&mut self, first_line: &str) -> Result<(), Error> {
        // Never empty on the way, or a kill could leave a file that is no journal.
        self.write(|file| {
            file.rewind()?;
            file.write_all(first_line.as_bytes())?;
            file.set_len(first_line.len() as u64)
        })
    }

    /// Overwrites `old` with `new`, which is as long, if the file starts with it.
    pub(super) fn replace_start(&mut self, old: &str, new: &str) -> Result<(), Error> {
        self.write(|file| {
            let mut start = vec![0; old.len()];
            file.rewind()?;
            file.read_exact(&mut start)?;
            file.rewind()?;
            if start == old.as_bytes() { file.write_all(new.as_bytes()) } else { Ok(()) }
        })
    }

    fn write(&mut self, change: impl FnOnce(&mut File) -> io::Result<()>) -> Result<(), Error> {
        change(&mut self.file).map_err(Error::io("write", &self.path))
    }
}

impl Drop for LineFile {
    /// Closing is not enough: a forked worker has the same descriptor, and would keep the lock.
    fn drop(&mut self) {
        let _ = self.file.unlock();
    }
}
