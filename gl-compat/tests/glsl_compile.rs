//! What the GLSL compiler accepts and refuses, what its log says, and how it stands up to hostile input.

use gl_compat::shaders::glsl::StageKind::{Fragment, Vertex};
use gl_compat::shaders::glsl::{LinkOptions, Linked, Log, Value, bounds, compile, link};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn build(source: impl AsRef<[u8]>) -> Result<Linked, Log> {
    link(&[&compile(Fragment, source.as_ref())?], &LinkOptions::default())
}

fn text_of(source: impl AsRef<[u8]>) -> String {
    build(source).unwrap().stages(false).fragment.clone().unwrap().source
}

#[track_caller]
fn assert_refused(source: &str, message: &str) {
    let log = build(source).expect_err(&source[..source.len().min(200)]);
    assert!(log.as_str().contains(message), "expected `{message}' in: {log}");
}

/// The components of a constant expression, read back as a uniform's initial value.
fn evaluate(declarations: &str, ty: &str, expression: &str) -> Vec<f32> {
    let source = format!("#version 120\n{declarations}\nuniform {ty} u = {expression};\nvoid main() {{ u; }}");
    build(source).unwrap().uniforms[0].initial.iter().copied().map(Value::as_float).collect()
}

#[test]
fn text_as_people_save_it_compiles_like_clean_text() {
    let clean = "#version 120\n#define HALF \\\n 0.5\n// note\nvoid main() { gl_FragColor = vec4(HALF); }\n";
    let (before, after) = clean.split_once("note").unwrap();
    for variant in [
        format!("\u{feff}{clean}").into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.replace("note", "größe ☃").into_bytes(),
        [before.as_bytes(), b"gr\xf6\xdfe", after.as_bytes()].concat(),
        clean.trim_end().into(),
        format!("{clean}\0").into_bytes(),
    ] {
        assert_eq!(text_of(variant), text_of(clean));
    }
}

#[test]
fn wide_encodings_are_refused_by_name() {
    const TEXT: &str = "\u{feff}void main() {}";
    let little: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_be_bytes).collect();
    let wider: Vec<u8> = TEXT.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect();
    // A C string ends at the first zero byte.
    let cut = &little[..3];
    for source in [&little, &big, &little[2..], &big[2..], cut] {
        assert_eq!(
            build(source).unwrap_err().as_str(),
            "0:1(1): error: the source is saved as UTF-16; save it as UTF-8 or ASCII\n"
        );
    }
    for source in [&wider, &wider[4..]] {
        assert!(build(source).unwrap_err().as_str().contains("saved as UTF-32"));
    }
}

#[test]
fn the_log_has_the_users_lines_and_names() {
    let source = "/* one\r\ntwo */\r\n#define USE(x) x\r\nvoid main() {\r\n  USE(first);\r\n#line 99 2\r\nsecond;\r\n}";
    let log = build(source).unwrap_err();
    assert_eq!(log.as_str(), "0:5(7): error: `first' undeclared\n2:100(1): error: `second' undeclared\n");
}

#[test]
fn warnings_are_kept() {
    let shader = compile(Vertex, b"#extension GL_XYZ_nothing : enable\nvoid main() {}").unwrap();
    assert_eq!(shader.warnings().as_str(), "0:1(2): warning: extension `GL_XYZ_nothing' is not supported\n");
}

#[test]
fn macros_expand_as_in_c() {
    let macros = "const int self = 4, ab = 6;\n#define self (self + 1)\n#define TWICE(x) (2 * (x))\n\
                  #define APPLY(f, x) f(x)\n#define JOIN(x, y) x ## y\n\
                  #if defined(TWICE) && !defined NONE && (1 || 1 / 0) && __VERSION__ == 120\n#define PICK 7\n\
                  #elif 1 / 0\n#else\n#error no\n#endif";
    let values = evaluate(macros, "int[5]", "int[](self, TWICE(TWICE(\n3)), APPLY(TWICE, self), JOIN(a, b), PICK)");
    assert_eq!(values, [5.0, 12.0, 10.0, 6.0, 7.0]);
}

#[test]
fn constants_fold() {
    let structure = "struct S { int i; vec2 v[2]; }; const S s = S(3, vec2[](vec2(1, 2), vec2(3, 4)));";
    for (ty, expression, expected) in [
        ("vec2", "s.v[1].yx * s.i", &[12.0, 9.0][..]),
        ("vec3", "mat2x3(1, 2, 3, 4, 5, 6) * vec2(1, 10)", &[41.0, 52.0, 63.0]),
        ("vec2", "vec3(1, 10, 100) * mat2x3(1, 2, 3, 4, 5, 6)", &[321.0, 654.0]),
        ("mat3x2", "transpose(mat2x3(1, 2, 3, 4, 5, 6))", &[1.0, 4.0, 2.0, 5.0, 3.0, 6.0]),
        ("mat3", "mat3(mat2(5))", &[5.0, 0.0, 0.0, 0.0, 5.0, 0.0, 0.0, 0.0, 1.0]),
        ("ivec4", "ivec4(7 / 2, -2.9, 010 + 0x10, s.v.length())", &[3.0, -2.0, 24.0, 2.0]),
        ("vec3", "vec3(mod(-1.0, 3.0), clamp(0.5, 2.0, 1.0), max(3, 2) / 2)", &[2.0, 1.0, 1.0]),
        ("bvec2", "bvec2(s == s, any(lessThan(s.v[1], s.v[0])))", &[1.0, 0.0]),
    ] {
        assert_eq!(evaluate(structure, ty, expression), expected, "{expression}");
    }
}

#[test]
fn glsl_110_refuses_what_120_added() {
    for body in [
        "float x = 1;",
        "float a[2]; float b[2]; a = b;",
        "float a[2]; int n = a.length();",
        "mat2 m = mat2(mat3(1.0));",
        "mat2x3 m;",
        "const float x = sqrt(4.0);",
    ] {
        assert!(build(format!("void main() {{ {body} }}")).is_err(), "{body}");
        assert!(build(format!("#version 120\nvoid main() {{ {body} }}")).is_ok(), "{body}");
    }
}

#[test]
fn what_the_language_forbids_is_refused() {
    for (source, message) in [
        ("#version 130\nvoid main() {}", "version 130 is not supported"),
        ("int a;\n#version 110", "must come before"),
        ("#if 1\nvoid main() {}", "without #endif"),
        ("#define A 1\n#define A 2", "`A' redefined"),
        ("void main() {\n#pragma debug(on)\n}", "outside functions"),
        ("void main() { 5 % 2; }", "`%' is reserved"),
        ("float half;", "`half' is a reserved word"),
        ("float gl_Mine;", "reserved prefix"),
        ("attribute vec4 a;", "outside a vertex shader"),
        ("varying int count;", "cannot have type `int'"),
        ("sampler2D image;", "must be a uniform"),
        ("float a[(1, 2)];", "constant integer"),
        ("varying vec4 v; void main() { v.x = 1.0; }", "read-only variable `v'"),
        ("void main() { vec2 v; v.xx = v; }", "repeats a component"),
        ("void main() { vec2 v; v[2]; }", "out of range"),
        ("void main() { vec3(1.0, 2.0); }", "too few components"),
        ("void main() { if (1) {} }", "must have type `bool'"),
        ("void main() { break; }", "only appear in a loop"),
        ("uniform int i; void main() { gl_TexCoord[i]; }", "indexed by a constant"),
        ("void main() { gl_FragColor = gl_FragData[0] = vec4(0.0); }", "cannot write both"),
        ("uniform sampler2D s; void main() { texture2DLod(s, vec2(0.0), 0.0); }", "no function"),
        ("float sin(int i) { return 0.0; } void main() { sin(1.0); }", "no matching function"),
        ("float f() {} void main() {}", "no return statement"),
        ("void a(); void b() { a(); } void a() { b(); }", "static recursion"),
    ] {
        assert_refused(source, message);
    }
}

/// A shader for each way to nest, `depth` levels deep.
fn nested_shaders(depth: usize) -> Vec<String> {
    let wrap = |open: &str, core: &str, close: &str| format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
    let main = |body: String| format!("uniform bool b; int i, a[2]; void main() {{ {body} }}");
    let structures: String = (0..depth).map(|level| format!("struct S{} {{ S{level} m; }};", level + 1)).collect();
    vec![
        main(wrap("(", "i", ")") + ";"),
        main(wrap("- ", "i;", "")),
        main(wrap("i + ", "i;", "")),
        main(wrap("i = ", "i;", "")),
        main(wrap("b ? i : ", "i;", "")),
        main(wrap("a[", "i", "]") + ";"),
        main(wrap("int(", "i", ")") + ";"),
        main(wrap("{", "", "}")),
        main(wrap("if (b) i++; else ", ";", "")),
        main(wrap("while (b) ", ";", "")),
        format!("#if {}\n#endif\nvoid main() {{}}", wrap("1 || 1 && 1 | 1 ^ 1 & 1 == 1 < 1 << 1 + 1 * (", "1", ")")),
        format!("struct S0 {{ int m; }}; {structures} uniform S{depth} u; void main() {{ u == u; }}"),
        format!("struct S {{ {} }}; void main() {{}}", wrap("struct { ", "int m;", "} m;")),
    ]
}

#[test]
fn nesting_is_limited_and_needs_no_stack_of_the_callers() {
    let on_small_stack = std::thread::Builder::new().stack_size(64 << 10).spawn(|| {
        for source in nested_shaders(bounds::NESTING_DEPTH - 8) {
            build(source).unwrap();
        }
        for source in nested_shaders(bounds::NESTING_DEPTH * 4) {
            assert_refused(&source, "nesting depth limit");
        }
        let climbing = "b || b ^^ b && b == b < b + b * f(".repeat(bounds::NESTING_DEPTH + 1);
        assert_refused(&format!("void main() {{ {climbing}"), "nesting depth limit");
    });
    on_small_stack.unwrap().join().unwrap();
}

#[test]
fn long_chains_of_macros_and_calls_are_not_nesting() {
    let macros: String = (0..5000).map(|link| format!("#define M{} M{link}\n", link + 1)).collect();
    assert_eq!(evaluate(&format!("#define M0 3\n{macros}"), "int", "M5000"), [3.0]);
    let functions: String = (0..5000).map(|link| format!("void f{}() {{ f{link}(); }}", link + 1)).collect();
    build(format!("void f0() {{}} {functions} void main() {{ f5000(); }}")).unwrap();
}

#[test]
fn runaway_growth_names_its_limit() {
    assert_refused(&" ".repeat(bounds::SOURCE_BYTES + 1), "source size limit");
    let doubling: String = (0..60).map(|level| format!("#define M{} M{level} M{level}\n", level + 1)).collect();
    assert_refused(&format!("#define M0\n{doubling}M60"), "macro expansion limit");
    let calls = format!("{}x{}", "D(".repeat(60), ")".repeat(60));
    assert_refused(&format!("#define P(a) a ## a\n#define D(a) P(a)\n{calls}"), "macro expansion limit");
    let structures: String = (0..60).map(|level| format!("struct S{} {{ S{level} a, b; }};", level + 1)).collect();
    assert_refused(&format!("struct S0 {{ int a; }}; {structures}"), "type size limit");
    assert_refused("float a[]; void main() { a[2147483647]; }", "type size limit");
    let lookups = format!("{}p{}", "texture2DProj(s[i], ".repeat(20), ")".repeat(20));
    assert_refused(
        &format!("uniform sampler2D s[8]; int i; vec4 p; void main() {{ {lookups}; }}"),
        "output size limit",
    );
}

const SAMPLE: &str = "#version 120 \n #define F( x ) x ## 2 \n #if 1 + 2 \n struct S { F ( vec ) v [ 2 ] ; sampler2D t ; } ; \n \
    #endif \n uniform S s [ 2 ] ; const mat2 m = mat2 ( 1 , 2 , 3 , 4 ) * 2.0 ; varying vec4 c ; \
    float f ( inout int i , S p ) { return texture2D ( p . t , p . v [ i ++ ] ) . x ; } \
    void main ( ) { for ( int i = 0 ; i < 2 ; ) gl_FragColor = c * ( m [ 1 ] . y > 0 ? f ( i , s [ i ] ) : - 1 ) ; }";

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(110), failure_persistence: None, ..ProptestConfig::with_cases(1000) })]

    #[test]
    fn no_bytes_panic(bytes in prop::collection::vec(any::<u8>(), 0..64)) {
        prop_assert!(!build(bytes).unwrap_err().as_str().is_empty());
    }

    #[test]
    fn no_damage_to_a_shader_panics(edits in prop::collection::vec(any::<(prop::sample::Index, prop::sample::Index)>(), 0..3)) {
        let mut words: Vec<&str> = SAMPLE.split(' ').collect();
        for (to, from) in &edits {
            *to.get_mut(&mut words) = *from.get(&words);
        }
        if let Err(log) = build(words.join(" ")) {
            prop_assert!(!edits.is_empty() && log.as_str().contains("error: "), "{}", log);
        }
    }
}
