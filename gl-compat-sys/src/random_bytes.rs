//! Rust seeds its hash maps from `ProcessPrng`, whose DLL Wine 8 lacks, so that no program could load the layer there.
//! The import is satisfied here, by the older function that does the same.

#[link(name = "advapi32")]
unsafe extern "system" {
    #[link_name = "SystemFunction036"]
    fn RtlGenRandom(bytes: *mut u8, length: u32) -> u8;
}

unsafe extern "system" fn fill(bytes: *mut u8, length: usize) -> i32 {
    // SAFETY: the caller has that much room.
    unsafe { RtlGenRandom(bytes, length as u32) }.into()
}

std::arch::global_asm!(
    ".section .rdata",
    ".balign {word}",
    ".globl __imp_ProcessPrng",
    "__imp_ProcessPrng: .{word}byte {fill}",
    ".text",
    ".globl ProcessPrng",
    "ProcessPrng: jmp {fill}",
    word = const size_of::<usize>(),
    fill = sym fill,
);
