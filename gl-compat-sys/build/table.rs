//! Parses the tables in `entry_points/`, whose README gives the format, and finds each function's line.

use crate::Result;
use crate::registry::{Command, Registry};
use std::{collections::BTreeMap, fs, path::Path};

pub struct Line {
    /// `file.txt:12`, for messages.
    pub place: String,
    patterns: Vec<String>,
    /// Display lists do not record the call.
    pub now: bool,
    /// The call is legal between `glBegin` and `glEnd`.
    pub anywhere: bool,
    /// The call leaves floating-point traps as they are.
    pub unmasked: bool,
    pub error_value: Option<String>,
    pub expression: String,
}

/// How one C function is implemented.
#[derive(Clone)]
pub struct Binding<'a> {
    pub line: &'a Line,
    /// The function that the line names. An alias borrows its parameter names.
    pub command: &'a Command,
    /// What each brace group of the pattern gave.
    pub choices: Vec<String>,
}

pub type Bindings<'a> = BTreeMap<&'a str, Binding<'a>>;

pub fn read_folder(folder: &Path) -> Result<Vec<Line>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "txt"));
    paths.sort();
    let mut lines = Vec::new();
    for path in paths {
        lines.extend(read_file(&path)?);
    }
    Ok(lines)
}

pub fn read_file(path: &Path) -> Result<Vec<Line>> {
    let parse = |(number, text): (usize, String)| {
        let place = format!("{}:{number}", path.display());
        Ok(parse(&place, &text).map_err(|error| format!("{place}: {error}"))?)
    };
    logical_lines(&fs::read_to_string(path)?).into_iter().map(parse).collect()
}

/// Drops comments, and joins each indented line to the one before.
fn logical_lines(text: &str) -> Vec<(usize, String)> {
    let mut lines: Vec<(usize, String)> = Vec::new();
    for (index, text) in text.lines().enumerate() {
        if text.trim().is_empty() || text.trim_start().starts_with('#') {
            continue;
        }
        match lines.last_mut() {
            Some((_, last)) if text.starts_with(char::is_whitespace) => last.extend(["\n", text]),
            _ => lines.push((index + 1, text.into())),
        }
    }
    lines
}

fn parse(place: &str, text: &str) -> Result<Line> {
    let (head, expression) = text.split_once("=>").ok_or("the line has no `=>`")?;
    let mut line = Line {
        place: place.into(),
        patterns: Vec::new(),
        now: false,
        anywhere: false,
        unmasked: false,
        error_value: None,
        expression: expression.trim().into(),
    };
    let mut words = head.split_whitespace();
    while let Some(word) = words.next() {
        match word {
            "now" => line.now = true,
            "anywhere" => line.anywhere = true,
            "unmasked" => line.unmasked = true,
            "or" => line.error_value = Some(words.next().ok_or("`or` needs a value")?.into()),
            pattern => line.patterns.push(pattern.into()),
        }
    }
    if line.patterns.is_empty() { Err("the line names no function".into()) } else { Ok(line) }
}

/// Every name that the brace groups give, with the choices that gave it.
fn expand(pattern: &str) -> Vec<(String, Vec<String>)> {
    let group = pattern.split_once('{').and_then(|(start, rest)| Some((start, rest.split_once('}')?)));
    let Some((start, (choices, rest))) = group else { return vec![(pattern.into(), Vec::new())] };
    let mut names = Vec::new();
    for choice in choices.split(',') {
        for (end, mut chosen) in expand(rest) {
            chosen.insert(0, choice.into());
            names.push((format!("{start}{choice}{end}"), chosen));
        }
    }
    names
}

/// The functions that the lines name.
pub fn bind_named<'a>(lines: &'a [Line], registry: &'a Registry) -> Result<Bindings<'a>> {
    let mut bindings = Bindings::new();
    for line in lines {
        for (name, choices) in line.patterns.iter().flat_map(|pattern| expand(pattern)) {
            let (name, command) = registry
                .commands
                .get_key_value(&name)
                .ok_or(format!("{}: {name} is not in the registry", line.place))?;
            if let Some(earlier) = bindings.insert(name, Binding { line, command, choices }) {
                return Err(format!("{}: {name} already has a line at {}", line.place, earlier.line.place).into());
            }
        }
    }
    Ok(bindings)
}

/// The functions that the lines name, and their aliases.
pub fn bind<'a>(lines: &'a [Line], registry: &'a Registry) -> Result<Bindings<'a>> {
    let mut bindings = bind_named(lines, registry)?;
    for (name, command) in &registry.commands {
        let mut canonical =
            std::iter::successors(command.alias.as_ref(), |name| registry.commands.get(*name)?.alias.as_ref());
        let binding = canonical.find_map(|name| bindings.get(name.as_str())).cloned();
        if let Some(binding) = binding.filter(|binding| binding.command.has_signature_of(command)) {
            bindings.entry(name).or_insert(binding);
        }
    }
    Ok(bindings)
}
