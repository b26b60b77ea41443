//! Holds a run against its file of known failures. Any difference fails, so the file cannot go stale.

use gl_compat_tests::{Result, list, repository};
use std::collections::BTreeMap;

pub struct KnownFailures {
    file: &'static str,
    causes: BTreeMap<String, String>,
}

impl KnownFailures {
    /// Reads the file, each of whose names must be among `names`.
    pub fn read<'a>(file: &'static str, names: impl Iterator<Item = &'a str> + Clone) -> Result<Self> {
        let causes: BTreeMap<_, _> = list::read(&repository(file))?.into_iter().collect();
        match causes.keys().find(|known| !names.clone().any(|name| name == *known)) {
            Some(unknown) => Err(format!("{file} names {unknown}, which is in no list").into()),
            None => Ok(Self { file, causes }),
        }
    }

    /// Prints each surprise and the score, and gives the number of surprises.
    pub fn report<'a>(&self, title: &str, names: impl Iterator<Item = &'a str>, results: &[Result]) -> usize {
        let mut surprises = 0;
        for (name, result) in names.zip(results) {
            match (result, self.causes.contains_key(name)) {
                (Ok(()), true) => println!("{name} passes now: take it out of {}", self.file),
                (Err(error), false) => println!("{name} fails: {}", error.to_string().replace('\n', "\n    ")),
                _ => continue,
            }
            surprises += 1;
        }
        if !results.is_empty() {
            println!("{title}: {} of {} pass", results.iter().filter(|result| result.is_ok()).count(), results.len());
        }
        surprises
    }

    pub fn verdict(&self, ran: usize, surprises: usize) -> Result {
        match (ran, surprises) {
            (0, _) => Err("no name contains the filter".into()),
            (_, 0) => Ok(()),
            _ => Err(format!("{surprises} results differ from {}", self.file).into()),
        }
    }
}
