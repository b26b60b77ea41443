//! Running a program with a time limit.

use crate::Result;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::os::fd::FromRawFd;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{mem, thread};

const TIME_LIMIT: Duration = Duration::from_secs(120);

pub struct Finished {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
    pub time: Duration,
    pub peak_kilobytes: u64,
}

impl Finished {
    /// An error, with the end of what the program printed, unless it succeeded.
    pub fn successful(self) -> Result<Self> {
        if self.status.success() {
            Ok(self)
        } else {
            Err(format!("ended with {}\n{}", self.status, self.tail()).into())
        }
    }

    pub fn tail(&self) -> String {
        let last =
            |text: &'_ str| text.lines().skip(text.lines().count().saturating_sub(15)).collect::<Vec<_>>().join("\n");
        format!("{}\n{}", last(&self.stdout), last(&self.stderr)).trim().into()
    }
}

pub fn run(command: &mut Command) -> Result<Finished> {
    // Unlike pipes, files need no reader while the program runs, and do not wait for its children.
    let (mut stdout, mut stderr) = (memory_file()?, memory_file()?);
    command.stdin(Stdio::null()).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    let start = Instant::now();
    let mut child =
        command.spawn().map_err(|error| format!("cannot run {}: {error}", command.get_program().display()))?;
    // SAFETY: all zeros is a valid `rusage`.
    let (mut status, mut usage) = (0, unsafe { mem::zeroed::<libc::rusage>() });
    loop {
        // SAFETY: both pointers are to locals. `Child::try_wait` would not give the memory use.
        match unsafe { libc::wait4(child.id() as i32, &mut status, libc::WNOHANG, &mut usage) } {
            -1 => return Err(io::Error::last_os_error().into()),
            0 if start.elapsed() < TIME_LIMIT => thread::sleep(Duration::from_millis(2).max(start.elapsed() / 50)),
            0 => {
                child.kill()?;
                child.wait()?;
                return Err(format!("still running after {} seconds", TIME_LIMIT.as_secs()).into());
            }
            _ => break,
        }
    }
    Ok(Finished {
        status: ExitStatus::from_raw(status),
        time: start.elapsed(),
        stdout: contents(&mut stdout)?,
        stderr: contents(&mut stderr)?,
        peak_kilobytes: usage.ru_maxrss as u64,
    })
}

fn memory_file() -> io::Result<File> {
    // SAFETY: the name is a C string, and a descriptor that was just made has no other owner.
    unsafe {
        match libc::memfd_create(c"output".as_ptr(), libc::MFD_CLOEXEC) {
            -1 => Err(io::Error::last_os_error()),
            descriptor => Ok(File::from_raw_fd(descriptor)),
        }
    }
}

fn contents(file: &mut File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// A server that is asked to stop when this is dropped, so that it removes its sockets.
pub struct Server(pub std::process::Child);

impl Drop for Server {
    fn drop(&mut self) {
        // SAFETY: the child has not been waited for, so the identifier is still its own.
        unsafe { libc::kill(self.0.id() as i32, libc::SIGTERM) };
        let _ = self.0.wait();
    }
}
