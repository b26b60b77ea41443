//! Reads a crate's modules as tokens, so that paths inside macros count too. Test modules are left out.

use gl_compat_tests::{Result, files_below, repository};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;

/// The segments of a path. A module's start at the crate's root.
pub type Path = Vec<String>;

/// A path as it is written, and its `file:line`.
pub struct Mention {
    pub path: Path,
    pub place: String,
}

#[derive(Default)]
pub struct Module {
    pub mentions: Vec<Mention>,
    /// The type of each `impl`.
    pub implemented: Vec<Mention>,
    /// What each name that a `use` brings in stands for.
    pub imported: BTreeMap<String, Path>,
    globs: Vec<Path>,
    defined: BTreeSet<String>,
    is_inline: bool,
}

#[derive(Default)]
pub struct Crate {
    pub modules: BTreeMap<Path, Module>,
}

/// Where a path leads.
#[derive(PartialEq)]
pub enum Target {
    Module(Path),
    /// Another crate, or a local name.
    Outside(String),
}

const DEFINING_WORDS: [&str; 8] = ["struct", "enum", "union", "trait", "type", "fn", "const", "static"];
/// Imports may name one another in a ring, which the search must not follow for ever.
const LONGEST_CHAIN: u32 = 8;

impl Crate {
    pub fn read(package: &str) -> Result<Self> {
        let folder = repository(package).join("src");
        let mut files = Vec::new();
        for path in files_below(&folder, "rs")? {
            files.push((path.strip_prefix(&folder)?.to_string_lossy().into_owned(), fs::read_to_string(&path)?));
        }
        // A binary is a crate of its own.
        Self::parse(files.into_iter().filter(|(path, _)| !path.starts_with("bin/")))
    }

    pub fn parse(files: impl Iterator<Item = (String, String)>) -> Result<Self> {
        let mut parsed = Self::default();
        for (file, text) in files {
            let segments = file.trim_end_matches(".rs").split('/');
            let module: Path = segments.filter(|name| !["lib", "mod"].contains(name)).map(Into::into).collect();
            let tokens = text.parse().map_err(|error| format!("{file}: {error}"))?;
            parsed.scan(tokens, &module, &file, true);
        }
        Ok(parsed)
    }

    /// `at_top` says that the tokens are items of the module, not the inside of one.
    fn scan(&mut self, tokens: TokenStream, path: &Path, file: &str, at_top: bool) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        self.modules.entry(path.clone()).or_default();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let (rest, place) = (&tokens[at + 1..], format!("{file}:{}", token.span().start().line));
            let previous = at.checked_sub(1).map(|before| &tokens[before]);
            let module = self.modules.entry(path.clone()).or_default();
            at += 1;
            match (token, rest) {
                (TokenTree::Group(group), _) if group.stream().to_string() == "cfg (test)" => {
                    at += rest.iter().position(ends_item).map_or(rest.len(), |end| end + 1);
                }
                (TokenTree::Group(group), _) => {
                    // A macro at the top may define items.
                    let at_top = at_top && previous.is_some_and(|previous| is(previous, "!"));
                    self.scan(group.stream(), path, file, at_top);
                }
                (word, [name, TokenTree::Group(body), ..]) if is(word, "mod") => {
                    let inner = [&path[..], &[name.to_string()]].concat();
                    self.scan(body.stream(), &inner, file, true);
                    self.modules.entry(inner).or_default().is_inline = true;
                    at += 2;
                }
                (word, [_, ..]) if is(word, "use") && !is(&rest[0], "<") => {
                    let length = rest.iter().position(|token| is(token, ";")).unwrap_or(rest.len());
                    module.import(&rest[..length], &[], &place);
                    at += length;
                }
                (word, _) if is(word, "impl") && previous.is_none_or(comes_before_item) => {
                    module.implemented.extend(implemented_type(rest).map(|name| Mention { path: vec![name], place }));
                }
                (word, [TokenTree::Ident(name), ..]) if DEFINING_WORDS.iter().any(|keyword| is(word, keyword)) => {
                    module.defined.extend(at_top.then(|| name.to_string()));
                }
                (TokenTree::Ident(first), _) if previous.is_none_or(|previous| !is(previous, ".")) => {
                    let mut path = vec![first.to_string()];
                    while let [one, two, TokenTree::Ident(next), ..] = &tokens[at..]
                        && is(one, ":")
                        && is(two, ":")
                    {
                        path.push(next.to_string());
                        at += 3;
                    }
                    // A name alone is either local, or imported by a `use` that counts by itself, or from a glob.
                    if path.len() > 1 || !module.globs.is_empty() && first.to_string().starts_with(char::is_uppercase) {
                        module.mentions.push(Mention { path, place });
                    }
                }
                _ => {}
            }
        }
    }

    /// The module that `path` names or takes an item from, seen from the module `user`.
    ///
    /// Re-exports are followed through the user's ancestors, which only pass a name along, and through inline modules.
    /// With `to_the_end`, they are followed everywhere.
    pub fn resolve(&self, user: &[String], path: &[String], to_the_end: bool) -> Target {
        let follows = |module: &[String]| to_the_end || user.starts_with(module) || self.modules[module].is_inline;
        self.start(user, path, &follows, LONGEST_CHAIN)
    }

    fn start(&self, module: &[String], path: &[String], follows: &dyn Fn(&[String]) -> bool, links: u32) -> Target {
        self.walk(module, path, follows, links).unwrap_or_else(|| Target::Outside(path[0].clone()))
    }

    /// `None` if the module has nothing by the path's first name.
    fn walk(&self, at: &[String], path: &[String], follows: &dyn Fn(&[String]) -> bool, links: u32) -> Option<Target> {
        let here = Target::Module(at.into());
        let Some((name, rest)) = path.split_first() else { return Some(here) };
        let child = [at, std::slice::from_ref(name)].concat();
        let next = match name.as_str() {
            "crate" => Some(&at[..0]),
            "super" => Some(at.split_last()?.1),
            "self" => Some(at),
            _ => self.modules.contains_key(&child).then_some(&child[..]),
        };
        if let Some(next) = next {
            return self.walk(next, rest, follows, links).or(Some(Target::Module(next.into())));
        }
        let module = self.modules.get(at).filter(|_| links > 0)?;
        if module.defined.contains(name) {
            return Some(here);
        }
        let further = match module.imported.get(name) {
            Some(source) if source.len() == 1 && source[0] == *name => Some(Target::Outside(name.clone())),
            Some(source) => Some(self.start(at, &[source, rest].concat(), follows, links - 1)),
            None => module.globs.iter().filter(|glob| glob[0] != *name).find_map(|glob| {
                let Target::Module(source) = self.start(at, glob, follows, links - 1) else { return None };
                self.walk(&source, path, follows, links - 1)
            }),
        };
        further.map(|target| if follows(at) { target } else { here })
    }
}

impl Module {
    /// Takes in the tree of a `use`.
    fn import(&mut self, tree: &[TokenTree], prefix: &[String], place: &str) {
        for branch in tree.split(|token| is(token, ",")).filter(|branch| !branch.is_empty()) {
            let named = branch.iter().take_while(|token| !is(token, "as"));
            let names = named.filter(|token| matches!(token, TokenTree::Ident(_))).map(ToString::to_string);
            let mut path: Path = prefix.iter().cloned().chain(names).collect();
            if path.len() > 1 {
                path.pop_if(|last| last == "self");
            }
            match &branch[branch.len() - 1] {
                TokenTree::Group(group) => {
                    self.import(&group.stream().into_iter().collect::<Vec<_>>(), &path, place);
                    continue;
                }
                _ if path.is_empty() => continue,
                last if is(last, "*") => self.globs.push(path.clone()),
                last => {
                    let name = if is(last, "self") { path[path.len() - 1].clone() } else { last.to_string() };
                    self.imported.insert(name, path.clone());
                }
            }
            self.mentions.push(Mention { path, place: place.into() });
        }
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(word) => word == text,
        TokenTree::Punct(mark) => text.chars().eq([mark.as_char()]),
        _ => false,
    }
}

fn ends_item(token: &TokenTree) -> bool {
    is(token, ";") || matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Tells an `impl` block from `impl Trait` as a type.
fn comes_before_item(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(_)) || is(token, ";") || is(token, "unsafe")
}

/// The last name outside angle brackets in the head of an `impl`.
fn implemented_type(head: &[TokenTree]) -> Option<String> {
    let (mut depth, mut name, mut after_dash) = (0, None, false);
    for token in head.iter().take_while(|token| !ends_item(token) && !is(token, "where")) {
        depth += i32::from(is(token, "<")) - i32::from(is(token, ">") && !after_dash);
        after_dash = is(token, "-");
        if depth == 0 && matches!(token, TokenTree::Ident(_)) {
            name = Some(token.to_string());
        }
    }
    name
}
