//! The command line of the gallery.

#![forbid(unsafe_code)]

mod window;

use clap::{Arg, ArgAction, ArgMatches, Command, builder::PossibleValuesParser, value_parser};
use gallery::demos::{self, Entry};
use gallery::stage::{SIZE, Stage};
use gl_compat::Headless;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, ImageReader, ImageResult, RgbaImage};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::{fs, process::ExitCode};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// No panel could show more, and every driver takes a texture of this size.
const LARGEST_SIDE: u32 = 1024;

fn main() -> ExitCode {
    match run(&command().get_matches()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("demos: {error}");
            ExitCode::FAILURE
        }
    }
}

fn command() -> Command {
    let names = PossibleValuesParser::new(demos::ALL.iter().map(|entry| entry.name));
    let file = |name| Arg::new(name).long(name).value_name("FILE").value_parser(value_parser!(PathBuf));
    Command::new("demos").about("A gallery of texturing techniques on gl-compat").arg_required_else_help(true).args([
        Arg::new("NAME").value_parser(names).required_unless_present("list").help("The demo to show"),
        Arg::new("list").long("list").action(ArgAction::SetTrue).exclusive(true).help("Print the names, one a line"),
        file("screenshot").help("Write a PNG instead of opening a window; needs no display"),
        file("image").help("Use this PNG or JPEG instead of the generated picture"),
    ])
}

fn run(arguments: &ArgMatches) -> Outcome {
    let Some(entry) = arguments.get_one::<String>("NAME").and_then(|name| demos::find(name)) else {
        let names: String = demos::ALL.iter().flat_map(|entry| [entry.name, "\n"]).collect();
        return Ok(io::stdout().write_all(names.as_bytes())?);
    };
    let open = |path: &PathBuf| load(path).map_err(|error| format!("cannot use {}: {error}", path.display()));
    let picture = arguments.get_one("image").map(open).transpose()?;
    if picture.is_some() && !entry.takes_picture() {
        eprintln!("demos: {} has no use for a picture, so --image changes nothing", entry.name);
    }
    match arguments.get_one::<PathBuf>("screenshot") {
        Some(path) => screenshot(entry, picture.as_ref(), path),
        None => window::show(entry, picture),
    }
}

fn load(path: &Path) -> ImageResult<RgbaImage> {
    let picture = ImageReader::open(path)?.with_guessed_format()?.decode()?;
    let is_large = picture.width().max(picture.height()) > LARGEST_SIDE;
    Ok(if is_large { picture.thumbnail(LARGEST_SIDE, LARGEST_SIDE) } else { picture }.into_rgba8())
}

fn screenshot(entry: &'static Entry, picture: Option<&RgbaImage>, path: &Path) -> Outcome {
    let mut gl = Headless::new(SIZE.x, SIZE.y)?;
    let mut stage = Stage::new(&mut gl, entry, picture, SIZE)?;
    while let Some(done) = stage.demo.work() {
        if io::stderr().is_terminal() {
            eprint!("{:3.0}%\r", done * 100.0);
        }
    }
    stage.draw(&mut gl, 0.0)?;
    let mut png = Vec::new();
    let encoder = PngEncoder::new_with_quality(&mut png, CompressionType::Best, FilterType::Adaptive);
    DynamicImage::from(gl.read_image()?).into_rgb8().write_with_encoder(encoder)?;
    Ok(fs::write(path, png).map_err(|error| format!("cannot write {}: {error}", path.display()))?)
}
