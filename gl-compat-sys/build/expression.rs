//! Replaces the `$` forms in a line's expression with Rust, for one function.

use crate::Result;
use crate::registry::Parameter;
use crate::table::{Binding, Bindings};

pub fn expand(binding: &Binding, all: &Bindings) -> Result<String> {
    let mut rust = String::new();
    let mut rest = binding.line.expression.as_str();
    while let Some((before, after)) = rest.split_once('$') {
        let (replacement, after) = if let Some(after) = after.strip_prefix('[') {
            let (range, after) = after.split_once(']').ok_or("`$[` has no `]`")?;
            (gather(range, &binding.command.parameters)?, after)
        } else if let Some(after) = after.strip_prefix('<') {
            let (call, after) = after.split_once('>').ok_or("`$<` has no `>`")?;
            (inline(call, binding, all)?, after)
        } else if let Some(after) = after.strip_prefix('{') {
            let (group, after) = after.split_once('}').ok_or("`${` has no `}`")?;
            (binding.choices.get(group.parse::<usize>()?).ok_or("there is no such brace group")?.clone(), after)
        } else {
            let end = after.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(after.len());
            (convert(&after[..end], &binding.command.parameters)?, &after[end..])
        };
        rust.extend([before, &replacement]);
        rest = after;
    }
    Ok(rust + rest)
}

/// `$<glName first, arguments>`: a closure that does what that function's line does.
fn inline(call: &str, binding: &Binding, all: &Bindings) -> Result<String> {
    let (name, given) = call.split_once(' ').unwrap_or((call, ""));
    let choices = binding.choices.iter().enumerate();
    let name = choices.fold(name.to_owned(), |name, (group, choice)| name.replace(&format!("{{{group}}}"), choice));
    let other = all.get(name.as_str()).ok_or_else(|| format!("{name} has no line"))?;
    let (given, own): (Vec<_>, _) = (given.split_terminator(", ").collect(), &binding.command.parameters);
    let skipped = (own.len() + given.len()).checked_sub(other.command.parameters.len()).ok_or("too few arguments")?;
    let arguments = given.into_iter().chain(own.iter().skip(skipped).map(|parameter| &*parameter.name));
    let values: String = arguments.map(|argument| format!("{argument} as _,")).collect();
    let names: String = other.command.parameters.iter().map(|parameter| format!("{},", parameter.name)).collect();
    let types: String = other.command.parameters.iter().map(|parameter| format!("{},", parameter.rust_type)).collect();
    let (returns, body) = (&other.command.returns, expand(other, all)?);
    let bind = if names.is_empty() { String::new() } else { format!("let ({names}): ({types}) = ({values});") };
    Ok(format!("|gl: &mut Context| -> Result<{returns}> {{ {bind} let value = {{ {body} }}; to_c(value) }}"))
}

/// `$name`, `$0` and `$params`.
fn convert(word: &str, parameters: &[Parameter]) -> Result<String> {
    if word == "params" {
        let last = parameters.last().ok_or("`$params` needs a parameter")?;
        let name = &last.name;
        return Ok(if last.is_pointer() {
            format!("or_return!(Params::behind({name}))")
        } else {
            format!("Params::scalar({name})")
        });
    }
    let parameter = match word.parse::<usize>() {
        Ok(position) => parameters.get(position),
        Err(_) => {
            parameters.iter().find(|parameter| parameter.name.trim_end_matches('_') == word.trim_end_matches('_'))
        }
    };
    let known = || parameters.iter().map(|parameter| &*parameter.name).collect::<Vec<_>>().join(", ");
    Ok(format!("from_c({})?", parameter.ok_or_else(|| format!("`${word}` is not one of ({})", known()))?.name))
}

/// `$[start..end]`.
fn gather(range: &str, parameters: &[Parameter]) -> Result<String> {
    let (start, end) = range.split_once("..").ok_or("`$[` needs a range")?;
    let bound = |text: &str, default| if text.is_empty() { Ok(default) } else { text.parse() };
    match parameters.get(bound(start, 0)?..bound(end, parameters.len())?).ok_or("the range is past the parameters")? {
        [pointer] if pointer.is_pointer() => {
            let length = pointer.length.ok_or("gl.xml gives the pointer no fixed length")?;
            Ok(format!("or_return!(read_array::<_, {length}>({}))", pointer.name))
        }
        scalars => Ok(format!("[{}]", scalars.iter().map(|scalar| &*scalar.name).collect::<Vec<_>>().join(", "))),
    }
}
