//! Vector instructions beyond the baseline, chosen at run time.

/// Runs `work`, compiled for the widest vectors that this processor has. Only what is inlined into it gains. Multiplying
/// and adding are never fused, so the results are the same on every processor.
#[inline(always)]
pub fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // Kept out of line, so that the caller does not pay for its registers.
        #[cold]
        #[inline(never)]
        fn without<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has AVX2.
        if std::arch::is_x86_feature_detected!("avx2") { unsafe { with_avx2(work) } } else { without(work) }
    }
    // Every AArch64 processor has NEON, so the compiler uses it unasked.
    #[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
    work()
}
