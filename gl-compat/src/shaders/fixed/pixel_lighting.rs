//! Moves the lighting equation from the fixed vertex stage to the fixed fragment stage.

use super::defines;
use super::vertex::{VertexKey, with_lighting};
use crate::shaders::stage::{FragmentStage, UserVarying, Varyings, VertexStage};

/// The vectors that every driver can pass from one stage to the next.
const VARYING_VECTORS: u32 = 15;

impl VertexKey {
    /// Changes this key's `vertex` stage and a fixed `fragment` stage, unless there is no lighting or no room for it
    /// beside `others` varyings of the wrapper's. Says whether it did; the fragment stage then reads the lights.
    pub fn light_pixels(
        &self,
        vertex: &mut VertexStage,
        fragment: &mut FragmentStage,
        clamps: bool,
        others: u32,
    ) -> bool {
        let Some(lighting) = self.lighting() else { return false };
        let sides = &["front", "back"][..1 + usize::from(self.is_two_sided())];
        let Varyings { fog_coord, tex_coords, .. } = fragment.varyings;
        if 2 + 4 * sides.len() as u32 + u32::from(fog_coord) + tex_coords.count_ones() + others > VARYING_VECTORS {
            return false;
        }
        let (mut declarations, mut writes, mut choice) = (String::new(), String::new(), String::new());
        let mut pass = |name: String, rows: u8, value: &str| {
            declarations += &format!("out vec{rows} {name};\n");
            writes += &format!("{name} = {value};");
            let qualifiers = String::new();
            vertex.user_varyings.push(UserVarying { name, columns: 1, rows, array_length: None, qualifiers });
        };
        pass("glc_v_normal".into(), 4, "vec4(direction(normal), length(normal))");
        pass("glc_v_eye".into(), 3, if self.uses_eye() { "eye.xyz" } else { "vec3(0.0)" });
        for (side, opening) in sides.iter().zip(["{", "if (!gl_FrontFacing) {normal = -normal;"]) {
            choice += opening;
            for part in ["emission", "ambient", "diffuse", "specular"] {
                pass(format!("glc_v_{side}_{part}"), 4, &format!("{side}.{part}"));
                choice += &format!("front.{part} = glc_v_{side}_{part};");
            }
            choice += "}";
        }
        let each_light = lighting.add_each_light();
        let in_vertex = format!("#define ADD_EACH_LIGHT {each_light}\n");
        vertex.source =
            declarations.clone() + &vertex.source.replace(&in_vertex, &format!("#define ADD_EACH_LIGHT {writes}\n"));
        fragment.source = format!(
            "{}{}{}#define CHOOSE_SIDE {choice}\n{in_vertex}{}\n{}",
            declarations.replace("out ", "in "),
            defines(&lighting.switches(false)),
            defines(&[("LIGHTING", true), ("CLAMPS", clamps)]),
            fragment.source.replace("glc_fragment", "glc_ff_after_lighting"),
            with_lighting(include_str!("pixel_lighting.glsl")),
        );
        (fragment.varyings.color, fragment.varyings.secondary_color) = (false, false);
        true
    }
}
