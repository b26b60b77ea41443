//! Assembly programs: bindings, counts, error positions, and the validity of the text written for them.

mod glsl_support;

use gl_compat::shaders::arb::StageKind::{self, Fragment, Vertex};
use gl_compat::shaders::arb::{Counts, Parameter, Program, compile};
use gl_compat::shaders::sampling::{SamplerTarget, SamplerType};
use gl_compat::shaders::stage::{Attrib, ColorOutput};
use gl_compat::shaders::state_ref::{LightColor, MatrixForm, MatrixName, Side, StateRef};
use glsl_support::assert_valid;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

/// Between them, these have every instruction.
const SEEDS: [(StageKind, &str); 2] =
    [(Vertex, include_str!("../fuzz/seeds/arb/skinning.vp")), (Fragment, include_str!("../fuzz/seeds/arb/shadows.fp"))];

fn source(kind: StageKind, body: &str) -> String {
    format!("{}\n{body}\nEND", if kind == Vertex { "!!ARBvp1.0" } else { "!!ARBfp1.0" })
}

fn program(kind: StageKind, body: &str) -> Program {
    compile(kind, source(kind, body).as_bytes()).unwrap()
}

#[test]
fn every_instruction_translates_to_valid_text() {
    for (kind, text) in SEEDS {
        let program = compile(kind, text.as_bytes()).unwrap();
        assert_valid(|companions| program.stages(companions));
    }
}

#[test]
fn only_parameters_in_use_are_bound_and_relative_arrays_stay_whole() {
    let program = program(
        Vertex,
        "PARAM unused = program.env[9];
         PARAM table[] = { program.local[1..2], {1, -2}, state.matrix.texture[3].invtrans.row[2] };
         ADDRESS a; TEMP t;
         MAD t, state.lightprod[1].back.diffuse, 0.5, state.lightprod[1].back.diffuse.x;
         ARL a.x, vertex.attrib[1].y;
         MOV result.color.back, table[a.x - 1];",
    );
    let expected = [
        Parameter::State(StateRef::LightProduct(1, Side::Back, LightColor::Diffuse)),
        Parameter::Local(1),
        Parameter::Local(2),
        Parameter::Constant([1.0, -2.0, 0.0, 1.0]),
        Parameter::State(StateRef::MatrixRow(MatrixName::Texture(3), MatrixForm::InverseTranspose, 2)),
    ];
    assert_eq!(program.parameters, expected);
    let counts = Counts {
        instructions: 3,
        temporaries: 1,
        parameters: 6,
        attribs: 1,
        address_registers: 1,
        ..Counts::default()
    };
    assert_eq!(program.counts, counts);
    let stage = program.stages(false).vertex.unwrap();
    assert!(stage.writes_back_color && stage.attribs.iter().eq([Attrib::generic(1)]));
    assert!(stage.source.contains("glc_relative(1, 4, address + -1)"));
}

#[test]
fn a_fragment_program_reports_samplers_indirections_and_outputs() {
    let program = program(
        Fragment,
        "OPTION ARB_fragment_program_shadow; OPTION ARB_draw_buffers; OPTION ARB_fog_exp; TEMP t;
         TEX t, fragment.texcoord[2], texture[5], SHADOWRECT;
         TXP t, t, texture, 2D;
         MOV_SAT result.color[1], t;",
    );
    let samplers: Vec<_> = program.samplers.iter().map(|sampler| (sampler.unit, sampler.ty)).collect();
    let ty = |target, shadow| SamplerType { target, shadow };
    assert_eq!(samplers, [(5, ty(SamplerTarget::Rectangle, true)), (0, ty(SamplerTarget::D2, false))]);
    let Counts { alu_instructions, tex_instructions, tex_indirections, .. } = program.counts;
    assert_eq!([alu_instructions, tex_instructions, tex_indirections], [1, 2, 2]);
    let stage = program.stages(false).fragment.unwrap();
    assert_eq!(
        (stage.varyings.tex_coords, stage.varyings.fog_coord, stage.output),
        (0b100, true, ColorOutput::Each(0b10))
    );
}

#[test]
fn errors_point_at_their_cause() {
    // `@` marks where the error must be.
    for (kind, body, message) in [
        (Vertex, "MOV result.color, @missing;", "line 2: `missing' undeclared"),
        (Vertex, "TEMP t, @t;", "redeclared"),
        (Vertex, "TEMP @MOV;", "reserved word"),
        (Vertex, "TEMP t; MOV t.@yx, t;", "write mask"),
        (Vertex, "TEMP t; MOV t, t.@rgba;", "swizzle"),
        (Vertex, "TEMP t; RCP t, t@;", "scalar operand"),
        (Vertex, "TEMP t; @SIN t, t.x;", "an instruction"),
        (Vertex, "PARAM p = program.env[@256];", "out of range"),
        (Vertex, "PARAM @p[2] = { 1 };", "is given 1 elements"),
        (Vertex, "ATTRIB n = vertex.normal; ATTRIB g = vertex@.attrib[2];", "alias"),
        (Vertex, "OPTION ARB_position_invariant; MOV @result.position, 1;", "position-invariant"),
        (Vertex, "ADDRESS a; PARAM p[] = { state.fog.color, state.fog.color }; ARL a.x, p[@a.x].x;", "twice"),
        (Fragment, "OPTION ARB_fog_exp; OPTION @ARB_fog_linear;", "conflicts"),
        (Fragment, "OUTPUT o = result.color; MOV o, @o;", "cannot be read"),
        (Fragment, "TEMP t; TEX t, t, texture, @SHADOW2D;", "texture target"),
        (Fragment, "TEMP t; TEX t, t, texture, 2D; TEX t, t, texture[0], @3D;", "two different targets"),
    ] {
        let marked = source(kind, body);
        let error = compile(kind, marked.replace('@', "").as_bytes()).expect_err(body);
        assert_eq!(Some(error.position), marked.find('@'), "{body}: {error}");
        assert!(error.message.contains(message), "{body}: {error}");
    }
    assert_eq!(compile(Vertex, b"!!ARBfp1.0 END").unwrap_err().position, 0);
    assert_eq!(compile(Vertex, b"!!ARBvp1.0 ").unwrap_err().position, 11);
}

#[test]
fn the_instruction_limit_is_exact() {
    let with = |count| source(Vertex, &format!("TEMP t; {}", "MOV t, t;".repeat(count)));
    let limit = Counts::limits(Vertex).instructions;
    assert!(compile(Vertex, with(limit).as_bytes()).is_ok());
    assert_eq!(compile(Vertex, with(limit + 1).as_bytes()).unwrap_err().position, with(limit + 1).len());
}

#[test]
fn text_as_people_save_it_is_accepted() {
    let text = b"\xef\xbb\xbf!!ARBfp1.0\r# gr\xf6\xdfe\rMOV result.color, 1.e0;\r\nEND\0 \xff anything";
    assert_eq!(compile(Fragment, text).unwrap().counts.instructions, 1);
}

#[test]
fn utf_16_is_refused_by_name() {
    let text: Vec<u8> = "\u{feff}!!ARBfp1.0 END".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for source in [&text, &text[2..]] {
        let error = compile(Fragment, source).unwrap_err();
        assert_eq!(
            (error.position, &*error.message),
            (0, "line 1: the source is saved as UTF-16; save it as UTF-8 or ASCII")
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(10), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]

    #[test]
    fn no_damage_to_a_program_panics(seed: Index, edits in prop::collection::vec(any::<(Index, u8)>(), 1..4)) {
        let (kind, text) = *seed.get(&SEEDS);
        let mut bytes = text.as_bytes().to_vec();
        for (at, byte) in edits {
            *at.get_mut(&mut bytes) = byte;
        }
        match compile(kind, &bytes) {
            Ok(program) => drop(program.stages(true)),
            Err(error) => prop_assert!(error.position <= bytes.len()),
        }
    }
}
