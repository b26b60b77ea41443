//! The `state.*` bindings.

use super::{Parser, Result};
use crate::limits::{CLIP_PLANES, LIGHTS, PROGRAM_MATRICES};
use crate::shaders::arb::StageKind;
use crate::shaders::state_ref::{LightColor, LightProperty, MaterialProperty, MatrixForm, MatrixName, Side, StateRef};

const COLORS: [(&str, LightColor); 3] =
    [("ambient", LightColor::Ambient), ("diffuse", LightColor::Diffuse), ("specular", LightColor::Specular)];

impl Parser<'_> {
    /// What follows `state`. Only a matrix gives more than one vector, and only where `many` allows it.
    pub(super) fn state(&mut self, many: bool) -> Result<Vec<StateRef>> {
        if self.eat_member("matrix") { self.matrix_rows(many) } else { Ok(vec![self.state_vector()?]) }
    }

    pub(super) fn side(&mut self) -> Side {
        self.optional_member(&[("front", Side::Front), ("back", Side::Back)]).unwrap_or(Side::Front)
    }

    fn state_vector(&mut self) -> Result<StateRef> {
        let is_vertex = self.kind == StageKind::Vertex;
        if self.eat_member("material") {
            Ok(StateRef::Material(self.side(), self.material_property()?))
        } else if self.eat_member("light") {
            Ok(StateRef::Light(self.subscript(LIGHTS, "light")? as u8, self.light_property()?))
        } else if self.eat_member("lightmodel") {
            if self.eat_member("ambient") {
                return Ok(StateRef::LightModelAmbient);
            }
            let side = self.side();
            self.member(&[("scenecolor", StateRef::SceneColor(side))], "a light model property")
        } else if self.eat_member("lightprod") {
            Ok(StateRef::LightProduct(
                self.subscript(LIGHTS, "light")? as u8,
                self.side(),
                self.member(&COLORS, "a color")?,
            ))
        } else if self.eat_member("fog") {
            self.member(&[("color", StateRef::FogColor), ("params", StateRef::FogParams)], "a fog property")
        } else if self.eat_member("depth") {
            self.member(&[("range", StateRef::DepthRange)], "`range'")
        } else if is_vertex && self.eat_member("texgen") {
            let unit = self.tex_coord_set()? as u8;
            let is_eye = self.member(&[("eye", true), ("object", false)], "`eye' or `object'")?;
            let coord = self.member(&[("s", 0), ("t", 1), ("r", 2), ("q", 3)], "a texture coordinate")?;
            Ok(if is_eye { StateRef::EyePlane { unit, coord } } else { StateRef::ObjectPlane { unit, coord } })
        } else if is_vertex && self.eat_member("clip") {
            let plane = self.subscript(CLIP_PLANES, "clip plane")? as u8;
            self.member(&[("plane", StateRef::ClipPlane(plane))], "`plane'")
        } else if is_vertex && self.eat_member("point") {
            self.member(
                &[("size", StateRef::PointSize), ("attenuation", StateRef::PointAttenuation)],
                "a point property",
            )
        } else if !is_vertex && self.eat_member("texenv") {
            let unit = self.tex_coord_set()? as u8;
            self.member(&[("color", StateRef::TexEnvColor(unit))], "`color'")
        } else {
            self.unknown_member("a kind of state")
        }
    }

    fn material_property(&mut self) -> Result<MaterialProperty> {
        if let Some(color) = self.optional_member(&COLORS) {
            return Ok(MaterialProperty::Color(color));
        }
        let others = [("emission", MaterialProperty::Emission), ("shininess", MaterialProperty::Shininess)];
        self.member(&others, "a material property")
    }

    fn light_property(&mut self) -> Result<LightProperty> {
        if let Some(color) = self.optional_member(&COLORS) {
            return Ok(LightProperty::Color(color));
        }
        if self.eat_member("spot") {
            return self.member(&[("direction", LightProperty::SpotDirection)], "`direction'");
        }
        let others = [
            ("position", LightProperty::Position),
            ("attenuation", LightProperty::Attenuation),
            ("half", LightProperty::HalfVector),
        ];
        self.member(&others, "a light property")
    }

    fn matrix_rows(&mut self, many: bool) -> Result<Vec<StateRef>> {
        let matrix = if self.eat_member("modelview") {
            self.optional_subscript(1, "modelview matrix")?;
            MatrixName::Modelview
        } else if self.eat_member("texture") {
            MatrixName::Texture(self.tex_coord_set()? as u8)
        } else if self.eat_member("program") {
            MatrixName::Program(self.subscript(PROGRAM_MATRICES, "program matrix")? as u8)
        } else {
            self.member(
                &[("projection", MatrixName::Projection), ("mvp", MatrixName::ModelviewProjection)],
                "a matrix",
            )?
        };
        let forms = [
            ("inverse", MatrixForm::Inverse),
            ("transpose", MatrixForm::Transpose),
            ("invtrans", MatrixForm::InverseTranspose),
        ];
        let form = self.optional_member(&forms).unwrap_or(MatrixForm::Plain);
        let rows = if self.eat_member("row") {
            self.range(4, many, "matrix row")?
        } else if many {
            0..=3
        } else {
            return self.unknown_member("`row'");
        };
        Ok(rows.map(|row| StateRef::MatrixRow(matrix, form, row as u8)).collect())
    }
}
