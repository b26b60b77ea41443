//! Watches a script or an interpreter until it starts to use OpenGL, in case it does so without the shim.
//!
//! A script can clear the launcher's variables, and then nothing of the layer is in the process to say so. The lookout
//! is a process of its own that is nobody's child. It ends with the program, or as soon as it has seen a driver.

use crate::names::{BYPASSED, STUB_PREFIX};
use std::io::{self, Write};
use std::time::{Duration, Instant};
use std::{fs, process};

/// By then a program that has not loaded a driver is not the one that the user is waiting for.
const PATIENCE: Duration = Duration::from_secs(120);
/// How the files of drivers begin.
const DRIVERS: [&str; 2] = ["/libGLX_", "/libEGL_"];

/// Call while the process has only one thread.
pub fn post() {
    let program = process::id();
    // SAFETY: with one thread the children may do anything, and each leaves by `_exit`.
    unsafe {
        match libc::fork() {
            0 => {
                // Opened while the program is still waiting, so it cannot stand for a later process.
                let ended = libc::syscall(libc::SYS_pidfd_open, program, 0) as i32;
                if ended > libc::STDERR_FILENO && libc::fork() == 0 {
                    close_all_but(&[libc::STDERR_FILENO, ended]);
                    watch(program, ended);
                }
                libc::_exit(0)
            }
            -1 => {}
            child => _ = libc::waitpid(child, &mut 0, 0),
        }
    }
}

/// The program's pipes must close when it closes them.
fn close_all_but(kept: &[i32]) {
    let open: Vec<i32> = names_in("/proc/self/fd").iter().filter_map(|name| name.parse().ok()).collect();
    for descriptor in open.into_iter().filter(|descriptor| !kept.contains(descriptor)) {
        // SAFETY: the lookout uses none of these again.
        unsafe { libc::close(descriptor) };
    }
}

fn names_in(folder: &str) -> Vec<String> {
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .filter_map(|entry| entry.file_name().into_string().ok())
        .collect()
}

fn watch(program: u32, ended: i32) {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        let pause = (start.elapsed().as_millis() / 20).clamp(10, 1000) as i32;
        // SAFETY: there is one entry.
        if unsafe { libc::poll(&mut libc::pollfd { fd: ended, events: libc::POLLIN, revents: 0 }, 1, pause) } != 0 {
            return;
        }
        for process in family(program.to_string()) {
            let libraries = read(&process, "maps");
            if DRIVERS.iter().any(|driver| libraries.contains(driver)) {
                if !libraries.contains(crate::names::LIBRARY) {
                    _ = io::stderr().write_all(format!("gl-compat: {BYPASSED} {}.\n", reason(&process)).as_bytes());
                }
                return;
            }
        }
    }
}

fn read(process: &str, file: &str) -> String {
    String::from_utf8_lossy(&fs::read(format!("/proc/{process}/{file}")).unwrap_or_default()).into_owned()
}

/// A process and its descendants.
fn family(process: String) -> Vec<String> {
    let threads = names_in(&format!("/proc/{process}/task"));
    let children: String = threads.iter().map(|thread| read(&process, &format!("task/{thread}/children"))).collect();
    [process].into_iter().chain(children.split_whitespace().flat_map(|child| family(child.into()))).collect()
}

fn reason(process: &str) -> String {
    let (name, variables) = (read(process, "comm"), read(process, "environ"));
    let name = name.trim_end();
    if variables.split('\0').any(|variable| variable.starts_with("LD_PRELOAD=") && variable.contains(STUB_PREFIX)) {
        format!("the loader would not preload the shim into {name}, which may be built for another word size")
    } else {
        format!(
            "LD_PRELOAD and LD_LIBRARY_PATH were changed before {name} started. Put gl-compat run after that change"
        )
    }
}
