//! The options of `run` and `info`. Each stands for an environment variable, which is how the library hears of it.

use gl_compat::{Enhancements, raw};
use std::ffi::OsString;
use std::os::unix::ffi::OsStrExt;

pub type Variables = Vec<(&'static str, OsString)>;

/// Splits the arguments of `run` into the variables to set and the command.
pub fn parse(mut arguments: &[OsString]) -> Result<(Variables, &[OsString]), String> {
    let mut variables = Variables::new();
    while let Some((option, rest)) = arguments.split_first().filter(|(option, _)| option.as_bytes().starts_with(b"-")) {
        arguments = rest;
        let mut value = || arguments.split_off_first().ok_or_else(|| format!("{} needs a value", option.display()));
        // The program may change its working directory.
        let path = |path: &OsString| {
            std::path::absolute(path).map(OsString::from).map_err(|error| format!("{}: {error}", option.display()))
        };
        variables.push(match option.as_bytes() {
            b"--" => break,
            b"--explain" => ("GL_COMPAT_EXPLAIN", "1".into()),
            b"--stats" => ("GL_COMPAT_STATS", "1".into()),
            b"--screenshot" => ("GL_COMPAT_SCREENSHOT", path(value()?)?),
            b"--renderdoc" => ("GL_COMPAT_RENDERDOC", path(value()?)?),
            b"--dump-shaders" => ("GL_COMPAT_DUMP_SHADERS", path(value()?)?),
            b"--hide" => ("GL_COMPAT_HIDE", value()?.clone()),
            b"--backend" => {
                let backend = Some(value()?).filter(|backend| *backend == "core" || *backend == "es");
                ("GL_COMPAT_BACKEND", backend.ok_or("--backend is core or es")?.clone())
            }
            b"--enhance" => ("GL_COMPAT_ENHANCE", "all".into()),
            text if let Some(list) = text.strip_prefix(b"--enhance=") => {
                let list = str::from_utf8(list).ok().filter(|list| Enhancements::named(list).is_some());
                ("GL_COMPAT_ENHANCE", list.ok_or_else(|| format!("--enhance= takes {}", Enhancements::CHOICES))?.into())
            }
            b"--always-emulate" => ("GL_COMPAT_ALWAYS_EMULATE", "1".into()),
            b"--max-version" => {
                let version = Some(value()?).filter(|text| text.to_str().and_then(raw::parse_version).is_some());
                (
                    "GL_COMPAT_MAX_VERSION",
                    version.ok_or("--max-version needs a version of OpenGL, such as 2.1")?.clone(),
                )
            }
            b"--max-extension-year" => {
                let year = Some(value()?).filter(|text| text.to_str().and_then(raw::parse_year).is_some());
                ("GL_COMPAT_MAX_EXTENSION_YEAR", year.ok_or("--max-extension-year needs a year from 1992 on")?.clone())
            }
            b"--frame" => {
                let frame = value()?.to_str().and_then(|frame| frame.parse::<u64>().ok()).filter(|&frame| frame > 0);
                ("GL_COMPAT_FRAME", frame.ok_or("--frame needs a number from 1 up")?.to_string().into())
            }
            _ => return Err(format!("there is no option {}", option.display())),
        });
    }
    let has = |name: &str| variables.iter().any(|(own, _)| *own == name);
    if has("GL_COMPAT_FRAME") && !has("GL_COMPAT_SCREENSHOT") && !has("GL_COMPAT_RENDERDOC") {
        return Err("--frame needs --screenshot or --renderdoc".into());
    }
    Ok((variables, arguments))
}
