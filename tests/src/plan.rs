//! Which drivers a run uses, and how much of it each one gets.

use crate::{Result, driver::Driver};
use std::env;

/// A driver, and the share of the tests that run on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Share {
    pub driver: Driver,
    one_in: u32,
}

impl Share {
    /// Goes by the name alone, so that a new test does not change which of the others run.
    pub fn includes(self, test: &str) -> bool {
        let hash = test.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        ((hash >> 8) + self.driver as u32).is_multiple_of(self.one_in)
    }
}

/// The plan in the variable `DRIVERS`, or else `default`. `core zink/10` is every test on core and a tenth on zink.
pub fn chosen(default: &str) -> Result<Vec<Share>> {
    parse(env::var("DRIVERS").ok().as_deref().filter(|plan| !plan.trim().is_empty()).unwrap_or(default))
}

/// The driver of a run that can use only one.
pub fn one_driver() -> Result<Driver> {
    match chosen("core")?[..] {
        [share] => Ok(share.driver),
        _ => Err("this run takes one driver in DRIVERS".into()),
    }
}

fn parse(plan: &str) -> Result<Vec<Share>> {
    let mut shares = Vec::new();
    for word in plan.split([' ', ',']).filter(|word| !word.is_empty()) {
        let (name, one_in) = word.split_once('/').unwrap_or((word, "1"));
        let one_in = one_in.parse().ok().filter(|&one_in| one_in > 0);
        let one_in = one_in.ok_or_else(|| format!("`{word}` needs a number above zero after its slash"))?;
        shares.extend(Driver::named(name)?.into_iter().map(|driver| Share { driver, one_in }));
    }
    if !cfg!(target_arch = "x86_64") && shares.iter().any(|share| share.driver == Driver::Angle) {
        eprintln!("angle is left out: there is a build of it only for x86-64");
        shares.retain(|share| share.driver != Driver::Angle);
    }
    Ok(shares)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_is_about_its_fraction() -> Result {
        let count = |share: &Share| (0..1000).filter(|number| share.includes(&format!("test {number}"))).count();
        let counts: Vec<_> = parse("core, zink/10")?.iter().map(count).collect();
        assert!(counts[0] == 1000 && (70..130).contains(&counts[1]), "{counts:?}");
        assert!(["metal", "es/0", "es/"].iter().all(|plan| parse(plan).is_err()));
        Ok(())
    }
}
