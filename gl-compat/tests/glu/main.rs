//! GLU's algorithms against the system's libGLU, which runs on a recorder in place of OpenGL.

#![cfg(target_os = "linux")]

#[macro_use]
mod system;

mod matrices;
mod mipmaps;
mod nurbs;
mod quadrics;
mod tessellation;

/// Repeatable pseudo-random numbers.
struct Random(u64);

impl Random {
    /// A number from 0 up to, but not including, 1.
    fn unit(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    fn below(&mut self, limit: u32) -> u32 {
        (self.unit() * f64::from(limit)) as u32
    }
}
