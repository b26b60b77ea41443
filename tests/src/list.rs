//! The lists of piglit tests, programs and known failures: a name, a tab and a text on each line.

use crate::Result;
use std::{fs, path::Path};

pub fn read(path: &Path) -> Result<Vec<(String, String)>> {
    let text = fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let entry = |line: &str| match line.split_once('\t') {
        Some((name, text)) if !text.trim().is_empty() => Ok((name.into(), text.into())),
        _ => Err(format!("{}: `{line}` needs a tab and a text after the name", path.display()).into()),
    };
    text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(entry).collect()
}

/// Splits a command at its spaces, except inside quotes.
pub fn words(command: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for letter in command.chars() {
        match (quote, letter) {
            (None, ' ') => words.extend(word.take()),
            (None, '\'' | '"') => {
                quote = Some(letter);
                word.get_or_insert_default();
            }
            _ if quote == Some(letter) => quote = None,
            _ => word.get_or_insert_default().push(letter),
        }
    }
    words.extend(word);
    words
}

#[cfg(test)]
mod tests {
    #[test]
    fn quotes_keep_a_word_together() {
        assert_eq!(super::words("a  'b c' '' d\"'\"e"), ["a", "b c", "", "d'e"]);
    }
}
