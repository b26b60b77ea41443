//! `--explain` on faulty programs and their mended twins, and the other options of `gl-compat run`.

use gl_compat_tests::driver::{Driver, Side, shim};
use gl_compat_tests::{Result, c, process, repository, scratch_folder, xvfb::Displays};
use std::fs;
use std::path::Path;

/// A case of `mistakes.c`, and the parts of the one line that it must cause.
const MISTAKES: [(&str, &[&str]); 26] = [
    (
        "bad_enum",
        &[
            "glTexParameteri(target = GL_TEXTURE_2D, pname = GL_TEXTURE_MAG_FILTER, param = GL_LINEAR_MIPMAP_LINEAR): GL_INVALID_ENUM",
        ],
    ),
    ("inside_begin", &["glPointSize(size = 2.5): GL_INVALID_OPERATION", "between glBegin and glEnd"]),
    ("no_image", &["glBegin(mode = GL_QUADS): texture 7 is incomplete", "has no image"]),
    ("default_filter", &["texture 7 is incomplete", "GL_TEXTURE_MIN_FILTER to GL_LINEAR"]),
    ("missing_level", &["mipmap level 2 is missing"]),
    ("wrong_size", &["mipmap level 1 is 3x3, not 2x2"]),
    ("wrong_format", &["mipmap level 1 has another internal format"]),
    ("missing_face", &["GL_TEXTURE_CUBE_MAP_NEGATIVE_Z has no image"]),
    ("texturing_off", &["texture 7 is bound and given coordinates", "glEnable(GL_TEXTURE_2D)"]),
    ("alignment", &["glTexImage2D(", "internalformat = GL_RGB, width = 5", "15 bytes", "GL_UNPACK_ALIGNMENT, 1"]),
    ("alignment_in_glu", &["15 bytes", "GL_UNPACK_ALIGNMENT, 1"]),
    ("texturing_by_key", &["texturing is off"]),
    ("texturing_with_colours", &["texturing is off"]),
    ("junk_in_padding", &["6 bytes", "slanted"]),
    ("mild_scale", &["glEnable(GL_NORMALIZE)"]),
    ("past_the_end", &["glDrawArrays(", "past the end of a buffer"]),
    ("left_mapped", &["buffer 1 is drawn from while it is mapped"]),
    ("version_probe", &["glGetIntegerv(pname = GL_VERSION", "GL_INVALID_ENUM"]),
    ("no_light", &["glEnable(GL_LIGHT0)"]),
    ("scaled_normals", &["glEnable(GL_NORMALIZE)"]),
    ("no_depth_buffer", &["the window has no depth buffer", "GLUT_DEPTH"]),
    ("near_plane", &["near plane", "gluPerspective"]),
    ("near_plane_in_frustum", &["glFrustum(left = -1,", "zNear = -1", "must be beyond 0"]),
    ("growing_stack", &["the modelview matrix stack grows every frame"]),
    ("bad_shader", &["glCompileShader(shader = 1)", "colour", "Line 2 is: gl_FragColor = colour;"]),
    ("bad_link", &["glLinkProgram(", "did not link", "main"]),
];

/// Gives `check` a folder, and a way to run `mistakes.c` through the launcher that returns what the layer said.
fn with_program(
    name: &str,
    check: impl FnOnce(&Path, &dyn Fn(&[&str], &[&str]) -> Result<String>) -> Result,
) -> Result {
    let folder = scratch_folder(&format!("diagnostics/{name}"))?;
    let program = c::build(&repository("tests/support/mistakes.c"), &folder)?;
    Displays::default().with(|display| {
        check(&folder, &|options, arguments| {
            let mut command = Side::Shim.command(&shim()?.launcher, display)?;
            command.current_dir(&folder).arg("run").args(options).arg(&program).args(arguments);
            Ok(process::run(&mut command)?.successful()?.stderr)
        })
    })
}

#[test]
fn each_mistake_is_explained_once_and_its_twin_is_not() -> Result {
    with_program("explain", |_, run| {
        for (name, parts) in MISTAKES {
            // Only there is asking for the major version an error.
            let options = &["--explain", "--max-version", "2.1"][..if name == "version_probe" { 3 } else { 1 }];
            let said = run(options, &[name])?;
            assert!(said.lines().count() == 1 && parts.iter().all(|part| said.contains(part)), "{name} gave:\n{said}");
            assert_eq!(run(options, &[name, "mended"])?, "", "{name}, mended");
        }
        Ok(())
    })
}

#[test]
fn nothing_is_said_unasked() -> Result {
    with_program("silence", |_, run| {
        for name in ["bad_enum", "default_filter", "bad_shader"] {
            assert_eq!(run(&[], &[name])?, "");
        }
        Ok(())
    })
}

#[test]
fn stats_count_calls_draws_and_flushes() -> Result {
    with_program("stats", |_, run| {
        let said = run(&["--stats"], &["growing_stack", "mended"])?;
        // One clear to start with; then in each frame a push, a pop, two calls to clear and fourteen for the quad.
        for line in ["calls: 109", "frames: 6", "draws: 6", "batched vertices: 24", "flushes for Requested: 6"] {
            assert!(said.contains(&format!("gl-compat: {line}\n")), "{line} is not in:\n{said}");
        }
        Ok(())
    })
}

#[test]
fn a_screenshot_is_the_chosen_frame_upright() -> Result {
    with_program("screenshot", |folder, run| {
        run(&["--screenshot", "shot.png", "--frame", "4"], &["growing_stack", "mended"])?;
        let mut reader =
            png::Decoder::new(std::io::BufReader::new(fs::File::open(folder.join("shot.png"))?)).read_info()?;
        let mut pixels = vec![0; 128 * 128 * 3];
        reader.next_frame(&mut pixels)?;
        let pixel = |x: usize, y: usize| &pixels[(y * 128 + x) * 3..][..3];
        assert_eq!((pixel(100, 10), pixel(100, 120)), (&[255; 3][..], &[4, 0, 0][..]));

        let said = run(&["--screenshot", "no/such/folder.png"], &["growing_stack", "mended"])?;
        assert!(said.contains("cannot save frame 1"), "{said}");
        Ok(())
    })
}

#[test]
fn dumped_shaders_are_core_glsl() -> Result {
    with_program("dump", |folder, run| {
        run(&["--dump-shaders", "shaders"], &["no_light", "mended"])?;
        let [vertex, fragment] =
            ["vert", "frag"].map(|stage| fs::read_to_string(folder.join(format!("shaders/0000.{stage}"))));
        assert!(vertex?.contains("#define LIGHTING 1") && fragment?.starts_with("#version 330 core"));
        Ok(())
    })
}

#[test]
fn what_a_framebuffer_cannot_give_exactly_is_named() -> Result {
    let checks: [(&str, &[&str]); 3] = [
        (
            "fragment_operations",
            &["no logic operations", "one set of stencil masks", "cannot switch multisampling off"],
        ),
        ("front_buffer", &["no front buffer"]),
        ("occlusion_counts", &["cannot count samples"]),
    ];
    let (folder, displays) = (scratch_folder("diagnostics/framebuffers")?, Displays::default());
    for (name, parts) in checks {
        let program = c::build(&repository(&format!("tests/c/checks/{name}.c")), &folder)?;
        for (driver, count) in [(Driver::EsWebgl, 1), (Driver::Core, 0)] {
            let said = displays.with(|display| {
                let mut command = Side::Shim.command_on(driver, &program, display)?;
                Ok(process::run(command.env("GL_COMPAT_EXPLAIN", "1"))?.successful()?.stderr)
            })?;
            assert!(parts.iter().all(|part| said.matches(part).count() == count), "{name} on {driver} gave:\n{said}");
        }
    }
    Ok(())
}
