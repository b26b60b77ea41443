//! The rules. Each gives a line for every place that breaks it.

use crate::sources::{Crate, Mention, Module, Path, Target};
use std::collections::{BTreeMap, BTreeSet};

/// Layers from the top down, each a list of modules that may use one another.
pub type Layers<'a> = &'a [&'a [&'a str]];

fn mentions(sources: &Crate) -> impl Iterator<Item = (&Path, &Mention)> {
    sources.modules.iter().flat_map(|(path, module)| module.mentions.iter().map(move |mention| (path, mention)))
}

fn modules_outside<'a>(sources: &'a Crate, owners: &'a [&str]) -> impl Iterator<Item = (&'a Path, &'a Module)> {
    sources.modules.iter().filter(|(path, _)| path.first().is_none_or(|top| !owners.contains(&top.as_str())))
}

pub fn upward_imports(sources: &Crate, layers: Layers) -> Vec<String> {
    let depth = |name: &str| layers.iter().position(|layer| layer.contains(&name));
    let tops: BTreeSet<&str> = sources.modules.keys().filter_map(|path| Some(path.first()?.as_str())).collect();
    let mut faults: Vec<_> =
        tops.iter().filter(|top| depth(top).is_none()).map(|top| format!("`{top}` is in no layer")).collect();
    let stale = layers.concat().into_iter().filter(|name| !tops.contains(name));
    faults.extend(stale.map(|name| format!("the layers name `{name}`, which is no module")));
    for (user, Mention { path, place }) in mentions(sources) {
        if let Target::Module(used) = sources.resolve(user, path, false)
            && let (Some(from), Some(to)) = (user.first(), used.first())
            && depth(to).zip(depth(from)).is_some_and(|(to, from)| to < from)
        {
            faults.push(format!("{place}: `{}` is of `{to}`, which is above `{from}`", path.join("::")));
        }
    }
    faults
}

pub fn implementations(sources: &Crate, name: &str, owners: &[&str]) -> Vec<String> {
    let mut faults = Vec::new();
    for (_, module) in modules_outside(sources, owners) {
        for Mention { path, place } in &module.implemented {
            if module.imported.get(&path[0]).unwrap_or(path).last().is_some_and(|last| last == name) {
                faults.push(format!("{place}: implements `{name}`"));
            }
        }
    }
    faults
}

pub fn uses_of(sources: &Crate, dependency: &str, owners: &[&str]) -> Vec<String> {
    let mut faults = Vec::new();
    for (user, module) in modules_outside(sources, owners) {
        for Mention { path, place } in &module.mentions {
            if sources.resolve(user, path, true) == Target::Outside(dependency.into()) {
                faults.push(format!("{place}: uses `{dependency}`"));
            }
        }
    }
    faults
}

/// Circles among the modules of one parent, each counted with all that it contains.
pub fn circles(sources: &Crate) -> Vec<String> {
    let mut edges = Edges::new();
    for (user, Mention { path, place }) in mentions(sources) {
        if let Target::Module(used) = sources.resolve(user, path, false)
            && let Some(fork) = user.iter().zip(&used).position(|(one, other)| one != other)
        {
            edges.entry(user[..=fork].join("::")).or_default().entry(used[..=fork].join("::")).or_insert(place);
        }
    }
    edges
        .keys()
        .filter_map(|start| Some(format!("{start}{}", way_back(&edges, start, start, &mut BTreeSet::new())?)))
        .collect()
}

/// For each module, those that it uses, with one place where it does.
type Edges<'a> = BTreeMap<String, BTreeMap<String, &'a String>>;

/// Goes only through names after `start`, so that a circle is found from just one of its members.
fn way_back(edges: &Edges, start: &str, from: &str, seen: &mut BTreeSet<String>) -> Option<String> {
    edges.get(from)?.iter().find_map(|(to, place)| {
        let rest = match to.as_str() {
            to if to == start => String::new(),
            to if to > start && seen.insert(to.into()) => way_back(edges, start, to, seen)?,
            _ => return None,
        };
        Some(format!(" -> {to} ({place}){rest}"))
    })
}
