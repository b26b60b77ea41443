//! Where one way of drawing starts to cost less than another. None of these figures changes a picture.

/// The figures for one kind of driver.
#[derive(Clone, Copy)]
pub struct Tuning {
    /// A draw of no more indices takes a variant that looks up more than it needs, if that saves linking or binding one.
    pub few_indices: usize,
    /// An object whose vertex stage runs this often gets a draw of its own, which looks no constants up.
    pub many_vertices: usize,
    pub draws_between_flushes: u64,
}

impl Tuning {
    /// A draw costs a GPU's driver more than many thousands of look-ups cost the GPU.
    const GPU: Self = Self { few_indices: 4096, many_vertices: usize::MAX, draws_between_flushes: u64::MAX };
    /// It looks each number up by itself for each vertex. It also keeps kilobytes for each change of state, and leaves
    /// its threads idle, until it is flushed.
    const LLVMPIPE: Self = Self { few_indices: 48, many_vertices: 40, draws_between_flushes: 64 };

    pub(super) fn for_renderer(name: &str) -> Self {
        if !name.starts_with("llvmpipe") {
            return Self::GPU;
        }
        keep_heap_between_frames();
        Self::LLVMPIPE
    }
}

/// llvmpipe frees each frame's memory, and glibc would hand it back to the kernel, to be cleared again page by page. But
/// glibc keeps twice as much as the largest block that it has seen freed, unless the program has set its limits.
fn keep_heap_between_frames() {
    // Just over half of the most that llvmpipe gathers before it draws.
    const BLOCK_BYTES: usize = 20 << 20;
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        let mut block = Vec::<u8>::new();
        _ = block.try_reserve_exact(BLOCK_BYTES);
        drop(std::hint::black_box(block));
    }
}
