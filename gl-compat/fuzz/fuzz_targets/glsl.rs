//! Compiles each piece between form feeds for both stages, and links whatever compiled, together and alone.

#![no_main]

use gl_compat::shaders::glsl::{LinkOptions, StageKind, compile, link};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let pieces = bytes.split(|&byte| byte == 0x0c).take(3);
    let shaders: Vec<_> = pieces
        .flat_map(|piece| [StageKind::Vertex, StageKind::Fragment].map(|kind| compile(kind, piece)))
        .flatten()
        .collect();
    let all: Vec<_> = shaders.iter().collect();
    for group in all.chunks(1).chain((all.len() > 1).then_some(&all[..])) {
        _ = link(group, &LinkOptions::default());
    }
});
