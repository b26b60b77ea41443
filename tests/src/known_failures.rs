//! Holds a run against its file of known failures. Any difference fails, so the file cannot go stale.

use crate::{Result, driver::Driver, list, repository};
use std::collections::{BTreeMap, BTreeSet};

pub struct KnownFailures {
    file: &'static str,
    /// Whether each fails every time.
    failures: BTreeMap<(String, Driver), bool>,
}

impl KnownFailures {
    /// Reads the file. A line has a name from `names`, drivers between commas or `all`, and the cause, with tabs between.
    /// A `?` after a driver allows a pass too.
    pub fn read<'a>(file: &'static str, names: impl Iterator<Item = &'a str>) -> Result<Self> {
        Self::parse(file, list::read(&repository(file))?, &names.collect())
    }

    fn parse(file: &'static str, lines: Vec<(String, String)>, names: &BTreeSet<&str>) -> Result<Self> {
        let mut failures = BTreeMap::new();
        for (name, rest) in lines {
            if !names.contains(&*name) {
                return Err(format!("{file} names {name}, which is no test").into());
            }
            let (drivers, _) = (rest.split_once('\t').filter(|(_, cause)| !cause.trim().is_empty()))
                .ok_or_else(|| format!("{file}: {name} needs its drivers, a tab and the cause"))?;
            for word in drivers.split(',') {
                let named = Driver::named(word.trim_end_matches('?'))?;
                failures.extend(named.into_iter().map(|driver| ((name.clone(), driver), !word.ends_with('?'))));
            }
        }
        Ok(Self { file, failures })
    }

    /// An error if the result is not the expected one.
    pub fn judge(&self, name: &str, driver: Driver, result: &Result) -> Result {
        match (result, self.failures.get(&(name.into(), driver))) {
            (Ok(()), Some(true)) => Err(format!("{name} passes on {driver} now: take it out of {}", self.file).into()),
            (Err(error), None) => Err(format!("{name} fails on {driver}: {error}").into()),
            _ => Ok(()),
        }
    }

    /// Prints each surprise and the score, and gives the number of surprises.
    pub fn report<'a>(
        &self,
        title: &str,
        driver: Driver,
        names: impl Iterator<Item = &'a str>,
        results: &[Result],
    ) -> usize {
        let surprises = names.zip(results).filter_map(|(name, result)| self.judge(name, driver, result).err());
        let count = surprises.inspect(|surprise| println!("{}", surprise.to_string().replace('\n', "\n    "))).count();
        if !results.is_empty() {
            let passed = results.iter().filter(|result| result.is_ok()).count();
            println!("{driver}, {title}: {passed} of {} pass", results.len());
        }
        count
    }

    pub fn verdict(&self, ran: usize, surprises: usize) -> Result {
        match (ran, surprises) {
            (0, _) => Err("no name contains the filter".into()),
            (_, 0) => Ok(()),
            _ => Err(format!("{surprises} results differ from {}", self.file).into()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn known(name: &str, rest: &str) -> Result<KnownFailures> {
        KnownFailures::parse("file", vec![(name.into(), rest.into())], &["fog"].into())
    }

    #[test]
    fn a_failure_is_expected_only_on_its_drivers() -> Result {
        let (known, failure) = (known("fog", "es,angle,zink?\tcause")?, Err("wrong".into()));
        assert!(known.judge("fog", Driver::Angle, &failure).is_ok());
        assert!(known.judge("fog", Driver::Core, &Ok(())).is_ok());
        assert!(known.judge("fog", Driver::Core, &failure).is_err());
        assert!(known.judge("fog", Driver::Es, &Ok(())).is_err());
        assert!([Ok(()), failure].iter().all(|result| known.judge("fog", Driver::Zink, result).is_ok()));
        Ok(())
    }

    #[test]
    fn a_line_needs_a_test_drivers_and_a_cause() {
        assert!(known("fog", "all\tcause").is_ok());
        for (name, rest) in [("smog", "all\tcause"), ("fog", "metal\tcause"), ("fog", "all"), ("fog", "all\t ")] {
            assert!(known(name, rest).is_err(), "{name} {rest}");
        }
    }
}
