//! Something to cast light and shadows on.

use super::*;

/// A few objects on a round table at y = 0, of radius 4.
pub fn still_life(gl: &mut Context) -> Result<List> {
    let (ball, cube) = (Mesh::sphere(40), Mesh::cube());
    gl.compile_list(|gl| {
        gl.color(rgb(0xe8e2d6));
        Mesh::surface(64, 12, |uv| direction(uv.with_y(0.5)) * 4.0 * (1.0 - uv.y)).draw(gl);
        gl.color(rgb(0xff7a59));
        ball.place(gl, [-1.5, 0.6, 1.0], [0.6; 3]);
        gl.color(rgb(0x4fc6c0));
        Mesh::torus(0.25).place(gl, [0.0, 1.1, -0.4], [1.1; 3]);
        gl.color(rgb(0xffc857));
        cube.place(gl, [1.3, 0.4, 1.3], [0.4; 3]);
        gl.color(rgb(0xa794f5));
        Mesh::vase().place(gl, [2.0, 0.8, -1.2], [0.7, 0.8, 0.7]);
    })
}
