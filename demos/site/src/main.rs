//! Writes the gallery's site. The words and the pictures are those of `docs/gallery.md`.

use std::path::{Path, PathBuf};
use std::{env, fs, process::ExitCode};
use wasm_bindgen_cli_support::Bindgen;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

struct Demo {
    name: String,
    /// Its file, under `demos/src`.
    source: String,
    /// HTML.
    description: String,
}

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let result = match &arguments[..] {
        [command, module, folder] if command == "bindings" => write_bindings(module, folder),
        [command, folder] if command == "pages" => write_pages(folder),
        _ => Err("usage: site bindings MODULE.wasm FOLDER, or site pages FOLDER".into()),
    };
    result.inspect_err(|error| eprintln!("site: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// What `wasm-bindgen --target web` does.
fn write_bindings(module: &Path, folder: &Path) -> Result {
    let mut bindgen = Bindgen::new();
    Ok(bindgen
        .input_path(module)
        .web(true)?
        .omit_default_module_path(false)
        .remove_name_section(true)
        .generate(folder)?)
}

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn write_pages(site: &Path) -> Result {
    fs::create_dir_all(site.join("images"))?;
    for file in ["demo.js", "style.css"] {
        fs::copy(repository("demos/site/assets").join(file), site.join(file))?;
    }

    let demos: Vec<Demo> =
        fs::read_to_string(repository("docs/gallery.md"))?.split("\n## ").filter_map(parse).collect();
    let mut cards = String::new();
    for (index, demo @ Demo { name, description, .. }) in demos.iter().enumerate() {
        let picture = format!("images/{name}.png");
        fs::copy(repository("docs").join(&picture), site.join(&picture))?;
        cards += &format!(
            "<a href=\"{name}.html\"><img src=\"{picture}\" alt=\"\" width=\"960\" height=\"600\" loading=\"lazy\">\
             <h2>{name}</h2><p>{description}</p></a>\n"
        );
        let neighbours = [demos.len() - 1, 1].map(|step| &demos[(index + step) % demos.len()]);
        fs::write(site.join(format!("{name}.html")), demo_page(demo, neighbours))?;
    }
    let introduction =
        "Texturing techniques in the style of OpenGL 1.x and 2.1, written in Rust and drawn live on WebGL 2.";
    let body = format!("<h1>The gl-compat gallery</h1>\n<p>{introduction}</p>\n<main class=\"cards\">\n{cards}</main>");
    fs::write(site.join("index.html"), page("Gallery", "", &body))?;
    write_sources(&site.join("source"))
}

/// A section that starts `[name](../demos/src/file)`, and has a paragraph and then a picture.
fn parse(section: &str) -> Option<Demo> {
    let (name, rest) = section.strip_prefix('[')?.split_once("](../demos/src/")?;
    let (source, rest) = rest.split_once(')')?;
    let paragraph = rest.split_once("![")?.0.trim().replace("-\n", "-").replace('\n', " ");
    // A page has no command line.
    let text: String = paragraph.split_inclusive(". ").filter(|sentence| !sentence.contains("`--")).collect();
    let mark = |(index, part): (usize, &str)| if index % 2 == 0 { part.into() } else { format!("<code>{part}</code>") };
    let description = escape(text.trim()).split('`').enumerate().map(mark).collect();
    Some(Demo { name: name.into(), source: source.into(), description })
}

fn demo_page(Demo { name, source, description }: &Demo, neighbours: [&Demo; 2]) -> String {
    let ([previous, next], file) = (neighbours.map(|demo| &demo.name), source_page(source));
    let body = format!(
        r#"<nav><a href="index.html">Gallery</a> <a href="{previous}.html">← {previous}</a> <a href="{next}.html">{next} →</a></nav>
<main>
<h1>{name}</h1>
<p role="status">Loading…</p>
<canvas width="960" height="600" data-demo="{name}"></canvas>
<div class="keys"></div>
<p>{description}</p>
<p>Read its source: <a class="source" href="source/{file}">{source}</a></p>
</main>
<script type="module" src="demo.js"></script>"#
    );
    page(name, "", &body)
}

/// A page for every file of the demos, each with links to all the others.
fn write_sources(folder: &Path) -> Result {
    fs::create_dir_all(folder)?;
    let (root, mut files) = (repository("demos/src"), Vec::new());
    list_files(&root, "", &mut files)?;
    files.sort();
    let links: String = files.iter().map(|file| format!("<a href=\"{}\">{file}</a>\n", source_page(file))).collect();
    for file in &files {
        let text = escape(&fs::read_to_string(root.join(file))?);
        let body = format!(
            "<nav><a href=\"../index.html\">Gallery</a></nav>\n<h1>{file}</h1>\n<pre>{text}</pre>\n\
             <h2>All the files</h2>\n<nav class=\"files\">\n{links}</nav>"
        );
        fs::write(folder.join(source_page(file)), page(file, "../", &body))?;
    }
    Ok(())
}

fn list_files(root: &Path, prefix: &str, files: &mut Vec<String>) -> Result {
    for entry in fs::read_dir(root.join(prefix))? {
        let path = format!("{prefix}{}", entry?.file_name().display());
        if root.join(&path).is_dir() { list_files(root, &(path + "/"), files)? } else { files.push(path) }
    }
    Ok(())
}

fn source_page(file: &str) -> String {
    file.replace(['/', '.'], "-") + ".html"
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

/// `root` leads from the page to the top of the site.
fn page(title: &str, root: &str, body: &str) -> String {
    format!(
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · gl-compat</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="{root}style.css">
{body}
</html>
"#
    )
}
