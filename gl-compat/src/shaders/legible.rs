//! A generated shader as a person would have written it: with its switches resolved, and its macros put in their places.

use rustc_hash::FxHashMap;

type Macros = FxHashMap<String, String>;

/// One `#if` that is open.
struct Branch {
    is_kept: bool,
    /// Whether this or an earlier branch is the one, or none can be.
    is_settled: bool,
}

/// `None` if `source` uses more of the preprocessor than the layer's own text does.
pub fn rewritten(source: &str) -> Option<String> {
    let (mut macros, mut open, mut lines) = (Macros::default(), Vec::<Branch>::new(), Vec::new());
    for line in source.lines() {
        let is_kept = open.last().is_none_or(|branch| branch.is_kept);
        let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
        match word {
            "#if" | "#ifdef" => {
                let holds = is_kept && if word == "#if" { holds(rest, &macros)? } else { macros.contains_key(rest) };
                open.push(Branch { is_kept: holds, is_settled: holds || !is_kept });
            }
            "#elif" | "#else" => {
                let branch = open.last_mut()?;
                branch.is_kept = !branch.is_settled && (word == "#else" || holds(rest, &macros)?);
                branch.is_settled |= branch.is_kept;
            }
            "#endif" => _ = open.pop()?,
            _ if !is_kept => {}
            "#define" => match rest.split_once(' ').unwrap_or((rest, "")) {
                (name, _) if name.contains('(') => lines.push(expanded(line, &macros)),
                (name, body) => drop(macros.insert(name.into(), body.into())),
            },
            "#version" | "#extension" => lines.push(line.into()),
            _ if line.trim_start().starts_with('#') => return None,
            _ if macros.contains_key(line.trim()) => {
                lines.extend(statements(&expanded(line.trim(), &macros), line.len() - line.trim_start().len()));
            }
            _ => lines.push(expanded(line, &macros)),
        }
    }
    let paragraphs = lines.split(String::is_empty).filter(|paragraph| !paragraph.is_empty());
    Some(paragraphs.map(|paragraph| paragraph.join("\n") + "\n").collect::<Vec<_>>().join("\n"))
}

fn is_in_word(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_'
}

fn holds(condition: &str, macros: &Macros) -> Option<bool> {
    let number = |term: &str| expanded(term.trim(), macros).parse::<i64>().ok();
    let term = |term: &str| match term.trim() {
        term if let Some(negated) = term.strip_prefix('!') => Some(number(negated)? == 0),
        term if let Some(name) = term.strip_prefix("defined(") => Some(macros.contains_key(name.strip_suffix(')')?)),
        term if let Some((left, right)) = term.split_once("==") => Some(number(left)? == number(right)?),
        term => Some(number(term)? != 0),
    };
    let all = |terms: &str| terms.split("&&").try_fold(true, |all, one| Some(all & term(one)?));
    condition.split("||").try_fold(false, |any, terms| Some(any | all(terms)?))
}

fn expanded(line: &str, macros: &Macros) -> String {
    let (code, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
    let expand = |piece: &str| {
        let (word, end) = piece.split_at(piece.find(|letter| !is_in_word(letter)).unwrap_or(piece.len()));
        let Some(body) = macros.get(word) else { return piece.to_owned() };
        // A macro does not expand inside itself.
        let mut others = macros.clone();
        others.remove(word);
        expanded(body, &others) + end
    };
    code.split_inclusive(|letter| !is_in_word(letter)).map(expand).collect::<String>() + comment
}

/// Each on a line of its own.
fn statements(text: &str, mut indent: usize) -> Vec<String> {
    let mut place = |statement: &str| {
        indent = indent.saturating_sub(if statement.ends_with('}') { 4 } else { 0 });
        let line = format!("{:indent$}{statement}", "");
        indent += if statement.ends_with('{') { 4 } else { 0 };
        line
    };
    text.split_inclusive([';', '{', '}'])
        .map(str::trim)
        .filter(|statement| !statement.is_empty())
        .map(&mut place)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_is_compiled_is_left() {
        let source = "#define A 0\n#define B 2\n#define STEPS x = B;if (x) {y = Used();}\n\n\n\
            float Used() { return 2.0; }\n#if A\n#if UNKNOWN\none\n#endif\n#elif !A && B == 2\n  STEPS\n#else\nthree\n#endif\n";
        let expected = "float Used() { return 2.0; }\n  x = 2;\n  if (x) {\n      y = Used();\n  }\n";
        assert_eq!(rewritten(source).as_deref(), Some(expected));
    }

    #[test]
    fn what_is_not_understood_is_refused() {
        for source in ["#if 1 + 1\n#endif", "#endif", "#undef A", "#if __VERSION__\n#endif"] {
            assert_eq!(rewritten(source), None, "{source}");
        }
    }
}
