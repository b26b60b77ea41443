//! Compiles the input as both kinds of assembly program, and prints whichever is valid.

#![no_main]

use gl_compat::shaders::arb::{StageKind, compile};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for kind in [StageKind::Vertex, StageKind::Fragment] {
        match compile(kind, bytes) {
            Ok(program) => drop([false, true].map(|companions| program.stages(companions))),
            Err(error) => assert!(error.position <= bytes.len()),
        }
    }
});
