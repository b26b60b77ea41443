//! Comparing what two programs printed.

use crate::Result;

/// How far a colour channel that is printed as `~128` may differ.
const CHANNEL_TOLERANCE: f64 = 3.0;

/// Words must be the same, and so must whole numbers. A number with a point or an exponent may differ by `tolerance`,
/// which is relative above 1.
pub fn compare(expected: &str, actual: &str, tolerance: f64) -> Result {
    let (expected, actual): (Vec<_>, Vec<_>) = (expected.lines().collect(), actual.lines().collect());
    let line = |lines: &[&str], index: usize| lines.get(index).copied().unwrap_or("(nothing)").to_owned();
    let differences: Vec<String> = (0..expected.len().max(actual.len()))
        .map(|index| (index + 1, line(&expected, index), line(&actual, index)))
        .filter(|(_, expected, actual)| !lines_agree(expected, actual, tolerance))
        .map(|(number, expected, actual)| format!("line {number}\n  mesa: {expected}\n  shim: {actual}"))
        .collect();
    match differences.len() {
        0 => Ok(()),
        count => Err(format!("{count} lines differ\n{}", differences[..count.min(30)].join("\n")).into()),
    }
}

fn lines_agree(expected: &str, actual: &str, tolerance: f64) -> bool {
    let (expected, actual) = (expected.split_whitespace(), actual.split_whitespace());
    expected.clone().count() == actual.clone().count()
        && expected.zip(actual).all(|(a, b)| words_agree(a, b, tolerance))
}

fn words_agree(expected: &str, actual: &str, tolerance: f64) -> bool {
    let number = |word: &str| word.trim_start_matches('~').trim_end_matches([',', ';', ')']).parse::<f64>().ok();
    match (number(expected), number(actual)) {
        _ if expected == actual => true,
        (Some(a), Some(b)) if expected.starts_with('~') => (a - b).abs() <= CHANNEL_TOLERANCE,
        (Some(a), Some(b)) if a.is_finite() && [expected, actual].iter().any(|word| word.contains(['.', 'e'])) => {
            (a - b).abs() <= tolerance * a.abs().max(1.0)
        }
        (Some(a), Some(b)) => a == b,
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_fractions_and_channels_have_a_tolerance() {
        let agree = |a, b| compare(a, b, 1e-3).is_ok();
        assert!(agree("x 1.0 ~128 0", "x 1.0005 ~130 -0"));
        assert!(!agree("1.0", "1.01"));
        assert!(!agree("100000", "100001"));
        assert!(!agree("~128", "~133"));
        assert!(!agree("1.0", "nan"));
        assert!(!agree("x 1", "x 1 2"));
        assert!(!agree("x\ny", "x"));
    }
}
