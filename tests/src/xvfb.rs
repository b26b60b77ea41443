//! Private X servers. Each job has one to itself, so that no window covers another.

use crate::{Result, process::Server};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

/// Starts servers as they are needed, and stops them when dropped.
#[derive(Default)]
pub struct Displays {
    idle: Mutex<Vec<(String, Server)>>,
}

impl Displays {
    /// Calls `work` with the name of a display that nothing else is using.
    pub fn with<T>(&self, work: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        let idle = self.idle().pop();
        let (name, mut server) = idle.map_or_else(start, Ok)?;
        let result = work(&name);
        if matches!(server.0.try_wait(), Ok(None)) {
            self.idle().push((name, server));
        } else {
            // It has crashed and been waited for, so there is nothing left to stop.
            std::mem::forget(server);
        }
        result
    }

    /// Calls `work` for each item, on every core, and gives the results in order.
    pub fn map<I: Sync, T: Send>(&self, items: &[I], work: impl Fn(&I, &str) -> Result<T> + Sync) -> Vec<Result<T>> {
        let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
        thread::scope(|scope| {
            for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
                scope.spawn(|| {
                    let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                    for index in indices.take_while(|&index| index < items.len()) {
                        let result = self.with(|display| work(&items[index], display));
                        results.lock().unwrap_or_else(PoisonError::into_inner).push((index, result));
                    }
                });
            }
        });
        let mut results = results.into_inner().unwrap_or_else(PoisonError::into_inner);
        results.sort_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(String, Server)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn start() -> Result<(String, Server)> {
    let child = Command::new("Xvfb")
        .args(["-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp", "-noreset"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .map_err(|error| format!("cannot run Xvfb, from the package xvfb: {error}"))?;
    let (mut server, mut number) = (Server(child), String::new());
    BufReader::new(server.0.stdout.as_mut().ok_or("Xvfb has no output")?).read_line(&mut number)?;
    if number.trim().is_empty() {
        return Err("Xvfb did not start".into());
    }
    Ok((format!(":{}", number.trim()), server))
}
