//! Linking GLSL: the interface that it reports, its errors, and the validity of the text that it writes.

mod glsl_support;

use gl_compat::consts;
use gl_compat::shaders::glsl::StageKind::{Fragment, Vertex};
use gl_compat::shaders::glsl::{LinkOptions, Linked, Log, Shader, Value, compile, link};
use gl_compat::shaders::sampling::Emulation;
use gl_compat::shaders::stage::{Attrib, ColorOutput, Varyings};
use gl_compat::shaders::state_ref::{LightProperty, StateRef};
use glsl_support::{assert_valid, assert_valid_with};

const PLAIN_VERTEX: &str = "void main() { gl_Position = gl_Vertex; }";

fn link_with(vertex: &[&str], fragment: &[&str], options: &LinkOptions) -> Result<Linked, Log> {
    let sources = vertex.iter().map(|text| (Vertex, text)).chain(fragment.iter().map(|text| (Fragment, text)));
    let shaders: Vec<Shader> = sources.map(|(kind, text)| compile(kind, text.as_bytes()).unwrap()).collect();
    link(&shaders.iter().collect::<Vec<_>>(), options)
}

/// Links, and has each variant of the text validated.
fn valid(vertex: &[&str], fragment: &[&str]) -> Linked {
    let linked = link_with(vertex, fragment, &LinkOptions::default()).unwrap();
    assert_valid(|companions| linked.stages(companions).clone());
    linked
}

#[test]
fn the_fuzzing_seeds_translate_to_valid_text() {
    let vertex = include_str!("../fuzz/seeds/glsl/lighting.vert");
    let linked = valid(&[vertex], &[include_str!("../fuzz/seeds/glsl/layers.frag")]);
    let stage = linked.stages(false).vertex.as_ref().unwrap();
    assert!(stage.writes_clip_vertex && stage.writes_back_color && !stage.writes_point_size);
}

#[test]
fn every_built_in_uniform_and_look_up_is_valid() {
    let mut body = String::new();
    for form in ["", "Inverse", "Transpose", "InverseTranspose"] {
        body += &format!("gl_ModelViewMatrix{form} * gl_ProjectionMatrix{form} * gl_ModelViewProjectionMatrix{form};");
        body += &format!("gl_TextureMatrix{form}[7];");
    }
    body += "gl_NormalMatrix; gl_NormalScale; gl_DepthRange; gl_ClipPlane; gl_Point; gl_FrontMaterial; gl_BackMaterial;
             gl_LightSource; gl_LightModel; gl_FrontLightModelProduct; gl_BackLightModelProduct; gl_FrontLightProduct;
             gl_BackLightProduct; gl_TextureEnvColor; gl_EyePlaneS; gl_ObjectPlaneQ; gl_Fog; noise3(1.0);";
    let mut head = "#extension GL_ARB_shader_texture_lod : require\nuniform vec4 p;".to_owned();
    for (function, sampler, coordinates, gradient) in [
        ("texture1D", "1D", "x", "x"),
        ("texture2D", "2D", "xy", "xy"),
        ("texture3D", "3D", "xyz", "xyz"),
        ("textureCube", "Cube", "xyz", "xyz"),
        ("texture2DRect", "2DRect", "xy", "xy"),
        ("shadow1D", "1DShadow", "xyz", "x"),
        ("shadow2D", "2DShadow", "xyz", "xy"),
        ("shadow2DRect", "2DRectShadow", "xyz", "xy"),
    ] {
        head += &format!("uniform sampler{sampler} s{sampler};");
        let forms = [("", coordinates), ("Proj", "xyzw")];
        for (proj, coordinates) in &forms[..if sampler == "Cube" { 1 } else { 2 }] {
            let (name, arguments) = (format!("{function}{proj}"), format!("s{sampler}, p.{coordinates}"));
            body += &format!("{name}({arguments}).a; {name}GradARB({arguments}, p.{gradient}, p.{gradient});");
            if !sampler.contains("Rect") {
                body += &format!("{name}Lod({arguments}, 1.0);\n#ifdef BIAS\n{name}({arguments}, 1.0);\n#endif\n");
            }
        }
    }
    let vertex = format!("{head} void main() {{ {body} gl_Position = p; }}");
    let linked = valid(&[&vertex], &[&format!("#define BIAS\n{head} void main() {{ {body} }}")]);
    for alone in Emulation::all().iter().filter(|fallback| fallback.needs_companions()) {
        for emulation in [alone, alone | Emulation::FLAT_1D | Emulation::FLAT_RECTANGLE] {
            assert_valid_with(emulation, |companions| linked.stages(companions).clone());
        }
    }
}

#[test]
fn awkward_names_and_values_are_valid() {
    let long = "n".repeat(2000);
    let source = format!(
        "uniform float flat, sample, texture, _a, a__b, glc_Color, {long};
         struct layout {{ float smooth; }};
         float round(float round) {{ return round; }}
         void nothing() {{}}
         void main() {{
             layout uint = layout(round(flat + sample + texture + _a + a__b + glc_Color + {long}));
             {{ struct layout {{ int i; }} uint; uint.i = -2147483647 - 1; }}
             while (bool more = uint.smooth < 1.0 / 0.0) more ? nothing() : nothing();
             gl_FragColor = vec4(- -uint.smooth - -1.0);
         }}"
    );
    assert_eq!(valid(&[], &[&source]).uniforms.len(), 7);
}

#[test]
fn what_glsl_es_lacks_is_written_another_way() {
    let shared = "#version 120\ninvariant centroid varying vec4 v; invariant varying float w[2];";
    let vertex = format!("{shared} void main() {{ v = gl_Position = gl_Vertex * 2; w = float[](1, 2); }}");
    let fragment = format!(
        "{shared} uniform sampler2DShadow maps[2]; uniform int i;
         struct Pair {{ float parts[2]; }};
         void count(out int n, sampler2DShadow map) {{ n = int(shadow2D(map, v.xyz).r); }}
         Pair split(out ivec2 n, sampler2DShadow map) {{ n = ivec2(1); return Pair(w); }}
         float never() {{ if (false) return 1.0; }}
         void main() {{
             float f; vec2 g;
             count(f, maps[i]), i > 0 ? count(f, maps[0]) : count(g.x, maps[1]);
             Pair pair = i > 0 ? split(g, maps[i]) : (w, Pair(i > 1 ? w : float[](f, never())));
             gl_FragColor = vec4(pair.parts[i], f, g);
         }}"
    );
    let linked = valid(&[&vertex], &[&fragment]);
    let declared = &linked.stages(false).vertex.as_ref().unwrap().user_varyings;
    assert_eq!(declared.iter().map(|varying| &*varying.name).collect::<Vec<_>>(), ["v_v", "v_w"]);
}

#[test]
fn a_vertex_stage_starts_afresh_at_each_call() {
    let source = "struct Sum { vec2 parts[2]; bool any; } sum; float start = 2.0; varying float total;
                  void main() { sum.parts[1].x += start++; total += 1.0; gl_Position = vec4(sum.parts[1], total, 1.0); }";
    let linked = valid(&[source], &[]);
    let (_, entry) = linked.stages(false).vertex.as_ref().unwrap().source.split_once("glc_vertex()").unwrap();
    for reset in ["] = vec2(0);", "g_sum.m_any = bool(0);", "g_start = 2.0;", "v_total = float(0);"] {
        assert!(entry.contains(reset), "no `{reset}' in {entry}");
    }
}

#[test]
fn computed_indices_are_clamped() {
    let source = "#version 120\nuniform int i; uniform mat2x3 m[5];
                  void main() { gl_FragData[i] = vec4(m[i][i][i] + m[4][1][2]); }";
    let text = valid(&[], &[source]).stages(false).fragment.clone().unwrap().source;
    let expected = "glc_FragData[clamp(u_i, 0, 7)] = vec4(u_m[clamp(u_i, 0, 4)][clamp(u_i, 0, 1)][clamp(u_i, 0, 2)] + u_m[4][1][2]);";
    assert!(text.contains(expected), "{text}");
}

#[test]
fn uniforms_are_flattened_with_their_values_and_companions() {
    let source = "#version 120
        struct Layer { sampler2DShadow maps[2]; vec2 scale; };
        uniform Layer layers[2];
        uniform ivec2 steps[] = ivec2[](ivec2(1, 2), ivec2(3, 4));
        uniform float unused;
        void main() { gl_FragColor = shadow2D(layers[1].maps[steps[1].x], gl_Color.xyz); if (false) unused; }";
    let linked = valid(&[], &[source]);
    let names: Vec<&str> = linked.uniforms.iter().map(|uniform| &*uniform.name).collect();
    assert_eq!(names, ["layers[0].maps", "layers[0].scale", "layers[1].maps", "layers[1].scale", "steps"]);
    let (maps, steps) = (&linked.uniforms[2], &linked.uniforms[4]);
    assert_eq!((maps.ty.gl_type(), maps.array_length), (consts::SAMPLER_2D_SHADOW, Some(2)));
    assert_eq!(maps.generated_name, "u_layers[1].m_maps");
    assert_eq!(maps.companion.as_deref(), Some("u_layers[1].cm_maps"));
    assert_eq!((steps.ty.gl_type(), &steps.initial[..]), (consts::INT_VEC2, &[1, 2, 3, 4].map(Value::Int)[..]));
    assert!(linked.stages(false).fragment.as_ref().unwrap().source.contains("u_layers[1].cm_maps[1]"));
}

#[test]
fn an_initialiser_keeps_an_unread_uniform_active() {
    let linked = valid(&[], &["#version 120\nuniform float kept = 2.0, dropped; void main() {}"]);
    let uniforms: Vec<_> = linked.uniforms.iter().map(|uniform| (&*uniform.name, &uniform.initial[..])).collect();
    assert_eq!(uniforms, [("kept", &[Value::Float(2.0)][..])]);
}

#[test]
fn ordinary_samplers_have_companions_only_when_asked() {
    let linked = valid(&[], &["uniform sampler2D s; void main() { gl_FragColor = texture2D(s, gl_Color.xy); }"]);
    let companion = linked.uniforms[0].companion.as_ref().unwrap();
    let has_companion = |clamp| linked.stages(clamp).fragment.as_ref().unwrap().source.contains(companion);
    assert_eq!([has_companion(false), has_companion(true)], [false, true]);
}

#[test]
fn only_the_built_in_leaves_in_use_are_listed() {
    let linked = valid(&[], &["void main() { gl_FragColor = vec4(gl_LightSource[2].spotCosCutoff); }"]);
    let [leaf] = &linked.built_in_uniforms[..] else { panic!("{:?}", linked.built_in_uniforms) };
    assert_eq!(
        (&*leaf.name, &*leaf.generated_name),
        ("gl_LightSource[2].spotCosCutoff", "glc_LightSource[2].spotCosCutoff")
    );
    assert_eq!((leaf.state, leaf.first_component), (StateRef::Light(2, LightProperty::SpotDirection), 3));
}

#[test]
fn the_fixed_transform_is_the_frames() {
    for position in ["ftransform()", "gl_ModelViewProjectionMatrix * gl_Vertex"] {
        let linked = valid(&[&format!("void main() {{ gl_Position = {position}; }}")], &[]);
        let stage = linked.stages(false).vertex.as_ref().unwrap();
        assert!(stage.source.contains("glc_transform(glc_ModelViewProjectionMatrix, glc_attrib0)"));
        assert!(stage.attribs.contains(Attrib::POSITION) && linked.stages(false).fragment.is_none());
        assert_eq!(linked.built_in_uniforms[0].name, "gl_ModelViewProjectionMatrix");
    }
}

#[test]
fn attributes_avoid_bindings_and_the_position() {
    let source = "attribute float a, unused; attribute mat3 m; attribute vec4 bound;
                  void main() { gl_Position = gl_Vertex * a * m[0].x * bound; }";
    let bind = |name: &str, location| LinkOptions {
        attribute_bindings: vec![(name.into(), location)],
        ..LinkOptions::default()
    };
    let linked = link_with(&[source], &[], &bind("bound", 2)).unwrap();
    let locations: Vec<_> = linked.attributes.iter().map(|each| (&*each.name, each.location)).collect();
    assert_eq!(locations, [("a", 1), ("m", 3), ("bound", 2)]);
    assert_eq!(linked.stages(false).vertex.as_ref().unwrap().attribs.count(), 6);
    assert!(link_with(&[source], &[], &bind("m", 14)).unwrap_err().as_str().contains("`m' does not fit"));
}

#[test]
fn the_fragment_stage_reports_what_it_reads_and_writes() {
    let source = "#version 120\ncentroid varying mat2x3 m[2]; varying float unread;
                  void main() { gl_FragData[0] = gl_Color * m[1][0].x; gl_FragData[2] = gl_TexCoord[3]; }";
    let stage = valid(&[], &[source]).stages(false).fragment.clone().unwrap();
    assert_eq!(stage.varyings, Varyings { color: true, tex_coords: 0b1000, ..Varyings::default() });
    assert_eq!(stage.output, ColorOutput::Each(0b101));
    let [varying] = &stage.user_varyings[..] else { panic!("{:?}", stage.user_varyings) };
    assert_eq!(
        (varying.columns, varying.rows, varying.array_length, &*varying.qualifiers),
        (2, 3, Some(2), "centroid")
    );
}

#[test]
fn objects_share_globals_and_functions() {
    let main = "uniform float w[]; float f(); float g = f(); void gone(); void main() { gl_Position = vec4(w[1] + g); if (false) gone(); }";
    let library = "uniform float w[]; float f() { return w[4]; }";
    let linked = valid(&[main, library], &["uniform float w[]; void main() { gl_FragDepth = w[6]; }"]);
    assert_eq!(linked.uniforms[0].array_length, Some(7));
}

#[test]
fn a_sized_tex_coord_array_can_be_used_whole() {
    let head = "#version 120\nvarying vec4 gl_TexCoord[2];";
    let vertex =
        format!("{head} void main() {{ gl_Position = gl_Vertex; gl_TexCoord = vec4[](gl_Color, gl_Vertex); }}");
    let fragment = format!(
        "{head} vec4 last(vec4 all[2]) {{ return all[1]; }} void main() {{ gl_FragColor = last(gl_TexCoord); }}"
    );
    assert_eq!(valid(&[&vertex], &[&fragment]).stages(false).fragment.as_ref().unwrap().varyings.tex_coords, 0b11);
}

#[test]
fn mismatches_and_excesses_fail_to_link() {
    let declaring = |declaration: &str| format!("#version 120\n{declaration} {PLAIN_VERTEX}");
    let reads = "varying vec4 v; void main() { gl_FragColor = v; }";
    let cases: [(&[&str], &[&str], &str); 14] = [
        (&["void helper() {}"], &[], "no `main'"),
        (&[PLAIN_VERTEX, PLAIN_VERTEX], &[], "defined more than once"),
        (&["void main() {}"], &[], "does not write `gl_Position'"),
        (&[], &["void f(); void main() { f(); }"], "unresolved reference to function `f'"),
        (&[], &["void f(); void g() { f(); } void main() { g(); }", "void g(); void f() { g(); }"], "static recursion"),
        (&[&declaring("uniform int u;")], &["uniform float u; void main() {}"], "two different types"),
        (&[&declaring("float g = 1.0;"), "float g = 2.0;"], &[], "initializers of `g'"),
        (&[&declaring("float a[2];"), "float a[]; void f() { a[2]; }"], &[], "indexed with 2"),
        (&[PLAIN_VERTEX], &[reads], "does not declare"),
        (&[&declaring("varying vec4 v;")], &[reads], "does not write"),
        (&[&declaring("invariant varying vec4 v;")], &["varying vec4 v; void main() {}"], "invariant in only one"),
        (&[], &["varying vec4 v[16]; void main() { v[0]; }"], "varying floats"),
        (&[], &["uniform vec4 u[1025]; void main() { u[0]; }"], "uniform components"),
        (&[], &["uniform sampler2D s[17]; void main() { texture2D(s[0], vec2(0.0)); }"], "16 samplers"),
    ];
    for (vertex, fragment, message) in cases {
        let log = link_with(vertex, fragment, &LinkOptions::default()).expect_err(message);
        assert!(log.as_str().contains(message), "expected `{message}' in: {log}");
    }
}
