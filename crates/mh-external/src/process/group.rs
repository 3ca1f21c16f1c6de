//! A child with all its descendants, which end when their `Group` is dropped or when we die.

use std::{
    io,
    process::{Child, Command},
};

/// A process group whose leader is a shell that waits on a pipe from us. Even after `kill -9` the
/// kernel closes that pipe, and the shell takes the child and all its descendants with it.
#[cfg(unix)]
pub(super) struct Group(Child);

#[cfg(unix)]
impl Group {
    pub(super) fn prepare(command: &mut Command) -> io::Result<Self> {
        use std::{os::unix::process::CommandExt, process::Stdio};

        let leader = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP INT TERM; read line; kill -s KILL 0"])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()?;
        command.process_group(leader.id() as i32);
        Ok(Self(leader))
    }

    /// The child started in the group.
    pub(super) fn adopt(&self, _: &Child) {}
}

#[cfg(unix)]
impl Drop for Group {
    fn drop(&mut self) {
        // `wait` closes the pipe first.
        let _ = self.0.wait();
    }
}

/// A job object. Windows ends its processes when its last handle closes, as it does when we die.
#[cfg(windows)]
pub(super) struct Group(win32job::Job);

#[cfg(windows)]
impl Group {
    pub(super) fn prepare(command: &mut Command) -> io::Result<Self> {
        use std::os::windows::process::CommandExt;

        /// Keeps Ctrl-C from the child, whose death would look like a failed evaluation.
        const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
        command.creation_flags(CREATE_NEW_PROCESS_GROUP);
        let mut limits = win32job::ExtendedLimitInfo::new();
        limits.limit_kill_on_job_close();
        win32job::Job::create_with_limit_info(&limits).map(Self).map_err(io::Error::other)
    }

    /// It fails for a child that has ended already, which needs no job.
    pub(super) fn adopt(&self, child: &Child) {
        use std::os::windows::io::AsRawHandle;

        let _ = self.0.assign_process(child.as_raw_handle() as isize);
    }
}

/// Elsewhere, only the child itself is ended.
#[cfg(not(any(unix, windows)))]
pub(super) struct Group;

#[cfg(not(any(unix, windows)))]
impl Group {
    pub(super) fn prepare(_: &mut Command) -> io::Result<Self> {
        Ok(Self)
    }

    pub(super) fn adopt(&self, _: &Child) {}
}
