//! The launcher: runs a program with the shim in place of the system's GL libraries.

mod folder;
mod lookout;
#[path = "../../names.rs"]
mod names;
mod options;
mod program;
#[path = "../../renderdoc/library.rs"]
mod renderdoc_library;
#[path = "../../shared_object.rs"]
mod shared_object;
mod stub;

use program::Program;
use std::ffi::OsString;
use std::io::{self, Write};
use std::os::unix::{ffi::OsStrExt, process::CommandExt};
use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fmt::Display};

const USAGE: &str = "\
Runs programs that use legacy OpenGL on a driver that has only the core profile, or only OpenGL ES.

Usage:
  gl-compat run [OPTIONS] [--] PROGRAM [ARGS...]   Run a program through the layer
  gl-compat libdir                                 Print the folder to put in LD_LIBRARY_PATH
  gl-compat info [--backend API] [--hide LIST]     Show the driver, and the version and extensions offered
  gl-compat --help | --version

Options of run:
  --enhance[=LIST]     Draw better than OpenGL asks: lighting, textures, gamma, edges; the default is all four
  --explain            Say once what each GL error and common mistake is, and how to mend it
  --stats              Print counts of calls, draws, flushes and shaders at exit
  --screenshot FILE    Save a frame as a PNG
  --renderdoc FILE     Save a frame as a RenderDoc capture
  --frame N            Which frame to save; the default is 1, or for a capture the one after F12 is pressed
  --dump-shaders DIR   Save the GLSL that the driver is given
  --backend core|es    Run on OpenGL 3.3 core or on OpenGL ES 3.0; the default is the first that works
  --hide LIST          Do without these optional features of the driver: all, webgl, or names with commas between
  --max-version X.Y    Report no higher version of OpenGL than this
  --max-extension-year YEAR
                       List no extension that is newer than this
  --always-emulate     Use the layer for OpenGL 3.0 to 3.3 even where the driver has a compatibility profile
";

/// A message for the user, and the exit status that goes with it.
struct Failure(String, u8);

impl Failure {
    fn usage(problem: impl Display) -> Self {
        Self(format!("{problem}\n\n{}", USAGE.trim_end()), 2)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self(error.to_string(), 1)
    }
}

fn main() -> ExitCode {
    match dispatch(&env::args_os().skip(1).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure(message, status)) => {
            let _ = writeln!(io::stderr(), "gl-compat: {message}");
            ExitCode::from(status)
        }
    }
}

fn dispatch(arguments: &[OsString]) -> Result<(), Failure> {
    let (command, rest) = arguments.split_first().ok_or_else(|| Failure::usage("no command was given"))?;
    match (&*command.to_string_lossy(), rest) {
        ("run", _) => run(rest),
        ("libdir", []) => print(&[folder::find()?.as_os_str().as_bytes(), b"\n"].concat()),
        ("info", _) => info(rest),
        ("help" | "--help" | "-h", _) => print(USAGE.as_bytes()),
        ("--version" | "-V", _) => print(concat!("gl-compat ", env!("CARGO_PKG_VERSION"), "\n").as_bytes()),
        ("libdir", _) => Err(Failure::usage("libdir takes no arguments")),
        (command, _) => Err(Failure::usage(format!("there is no command {command}"))),
    }
}

fn print(text: &[u8]) -> Result<(), Failure> {
    Ok(io::stdout().write_all(text)?)
}

/// Becomes the program, so that its exit status and signals are the caller's to see. Returns only on failure.
fn run(arguments: &[OsString]) -> Result<(), Failure> {
    if arguments.first().is_some_and(|first| first == "--help" || first == "-h") {
        return print(USAGE.as_bytes());
    }
    let (variables, command) = options::parse(arguments).map_err(Failure::usage)?;
    let (program, arguments) = command.split_first().ok_or_else(|| Failure::usage("run needs a program"))?;

    let capture = variables.iter().rfind(|(name, _)| *name == "GL_COMPAT_RENDERDOC");
    capture.map_or(Ok(()), |(_, file)| check_capture(Path::new(file)))?;

    let folder = folder::find()?;
    if folder.as_os_str().as_bytes().iter().any(|byte| b":;".contains(byte)) {
        let folder = folder.display();
        return Err(Failure(format!("LD_LIBRARY_PATH cannot hold {folder}, which has a colon or semicolon"), 1));
    }
    let i386 = folder::find_i386(&folder);
    let shims: Vec<_> = [&folder].into_iter().chain(&i386).map(|folder| folder.join(names::ALIASES[0])).collect();
    let examined = Program::examine(program, &shims);
    match examined.obstacle {
        Some(obstacle) => {
            _ = writeln!(io::stderr(), "gl-compat: {} {} {obstacle}.", names::BYPASSED, program.display())
        }
        None if !examined.links_to_gl() => lookout::post(),
        None => {}
    }
    let error = Command::new(program)
        .args(arguments)
        .envs(variables)
        .envs(loader_variables(&folder, i386.as_deref(), &examined))
        .exec();
    // The statuses that a shell gives.
    let status = if error.kind() == io::ErrorKind::NotFound { 127 } else { 126 };
    Err(Failure(format!("cannot run {}: {error}", program.display()), status))
}

/// Fails before the program starts if no capture could come of it.
fn check_capture(file: &Path) -> Result<(), Failure> {
    if file.is_dir() || !file.parent().is_some_and(Path::is_dir) {
        return Err(Failure(
            format!("cannot save a capture as {}: name a file in a folder that exists", file.display()),
            1,
        ));
    }
    renderdoc_library::find().map(drop).map_err(|problem| Failure(problem, 1))
}

/// The variables that lead the loader to the shim, each with what the user had in it.
fn loader_variables(folder: &Path, i386: Option<&Path>, program: &Program) -> options::Variables {
    let inherited = |name| env::var_os(name).unwrap_or_default();
    // An empty entry of a search path would stand for the working directory.
    let joined = |entries: Vec<OsString>| {
        entries.into_iter().filter(|entry| !entry.is_empty()).collect::<Vec<_>>().join(":".as_ref())
    };
    // The loader passes over a library of the other word size.
    let search_path = vec![folder.into(), i386.unwrap_or(Path::new("")).into(), inherited("LD_LIBRARY_PATH")];
    let mut variables = vec![("LD_LIBRARY_PATH", joined(search_path))];
    if program.is_foreign {
        return variables;
    }
    // A space ends an entry of `LD_PRELOAD`, so in such a folder the files are left to be searched for.
    let home = i386.map_or_else(|| folder.into(), folder::by_word_size);
    let home = if home.as_os_str().as_bytes().contains(&b' ') { Path::new("") } else { &home };
    let stubs = names::ALIASES.map(|alias| format!("{}{alias}", names::STUB_PREFIX));
    let files = stubs.into_iter().chain(program.links_to_a_rival().then(|| "libGL.so".into()));
    let preloads = [inherited("LD_PRELOAD")].into_iter().chain(files.map(|file| home.join(file).into()));
    variables.push(("LD_PRELOAD", joined(preloads.collect())));
    // AddressSanitizer refuses to start behind any preloaded library, though these replace nothing of its own.
    variables.push(("ASAN_OPTIONS", joined(vec!["verify_asan_link_order=0".into(), inherited("ASAN_OPTIONS")])));
    variables
}

fn info(arguments: &[OsString]) -> Result<(), Failure> {
    let (variables, rest) = options::parse(arguments).map_err(Failure::usage)?;
    if !rest.is_empty() || variables.iter().any(|(name, _)| !["GL_COMPAT_BACKEND", "GL_COMPAT_HIDE"].contains(name)) {
        return Err(Failure::usage("info takes no arguments but --backend and --hide"));
    }
    for (name, value) in variables {
        // SAFETY: there is no other thread yet.
        unsafe { env::set_var(name, value) };
    }
    let path = folder::find()?.join(names::ALIASES[0]);
    print(format!("Library: {}\n", path.display()).as_bytes())?;
    let unloadable = |error| Failure(format!("cannot load {}: {error}", path.display()), 1);
    // SAFETY: it is this package's library, and that is the signature of its function.
    let works = unsafe {
        let library = libloading::Library::new(&path).map_err(unloadable)?;
        library.get::<extern "C" fn() -> i32>(c"gl_compat_describe").map_err(unloadable)?() != 0
    };
    if works { Ok(()) } else { Err(Failure("there is no usable driver".into(), 1)) }
}
