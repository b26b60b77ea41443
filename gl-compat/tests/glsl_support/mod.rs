//! Puts a stage in the least frame that `shaders::stage` allows, and has `glslangValidator` judge it.

use std::io::Write;
use std::process::{Command, Stdio};

use gl_compat::shaders::glsl::Stages;
use gl_compat::shaders::sampling::Emulation;
use gl_compat::shaders::stage::{FragmentStage, VertexStage};

fn wrapped_vertex(stage: &VertexStage) -> String {
    let attribs: String =
        stage.attribs.iter().map(|attrib| format!("in vec4 glc_attrib{};\n", attrib.index())).collect();
    format!(
        "invariant gl_Position;\n{attribs}\
         vec4 glc_FrontColor, glc_BackColor, glc_FrontSecondaryColor, glc_BackSecondaryColor;\n\
         vec4 glc_TexCoord[8], glc_ClipVertex;\nfloat glc_FogFragCoord, glc_PointSize;\n\
         vec4 glc_transform(mat4 mvp, vec4 position) {{ return mvp * position; }}\n\
         {}void main() {{ glc_vertex(); }}\n",
        stage.source
    )
}

fn wrapped_fragment(stage: &FragmentStage) -> String {
    format!(
        "vec4 glc_Color, glc_SecondaryColor, glc_TexCoord[8], glc_FragData[8];\n\
         float glc_FogFragCoord;\n{}void main() {{ glc_fragment(); }}\n",
        stage.source
    )
}

const CORE: &str = "#version 330 core\n";
const ES: &str = "#version 300 es\nprecision highp float; precision highp int; precision highp sampler2D;
    precision highp sampler3D; precision highp samplerCube; precision highp sampler2DShadow;\n";

/// As GLSL 330 core and as GLSL ES 3.00, with no fallback in the look-ups and with all of them.
pub fn assert_valid(stages: impl Fn(bool) -> Stages) {
    let flat = Emulation::FLAT_1D | Emulation::FLAT_RECTANGLE;
    for emulation in [Emulation::empty(), flat, Emulation::all() - flat, Emulation::all()] {
        assert_valid_with(emulation, &stages);
    }
}

/// As GLSL ES where the look-ups do without the targets that it lacks.
pub fn assert_valid_with(emulation: Emulation, stages: impl Fn(bool) -> Stages) {
    let stages = stages(emulation.needs_companions()).completed(emulation);
    let preamble = if emulation.contains(Emulation::FLAT_1D) { ES } else { CORE };
    stages.vertex.iter().for_each(|stage| validate("vert", &(preamble.to_owned() + &wrapped_vertex(stage))));
    stages.fragment.iter().for_each(|stage| validate("frag", &(preamble.to_owned() + &wrapped_fragment(stage))));
}

fn validate(stage: &str, text: &str) {
    let mut validator = Command::new("glslangValidator")
        .args(["--stdin", "-S", stage])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("these tests need glslangValidator (Debian: glslang-tools)");
    validator.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
    let output = validator.wait_with_output().unwrap();
    assert!(output.status.success(), "{}\n{text}", String::from_utf8_lossy(&output.stdout));
}
