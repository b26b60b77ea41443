//! Names for the pieces of GL state that shaders can read: GLSL's built-in uniforms and assembly's `state.*`.
//!
//! Apart from whole matrices, every piece is one `vec4`, packed as `ARB_vertex_program` packs it. A GLSL uniform that
//! is smaller takes a run of its components.

/// A piece of state. Indices are always within [`crate::limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StateRef {
    /// A `mat4`. GLSL only.
    Matrix(MatrixName, MatrixForm),
    /// One row of that matrix. Assembly only.
    MatrixRow(MatrixName, MatrixForm, u8),
    /// A `mat3`: the inverse transpose of the modelview's upper left. GLSL only.
    NormalMatrix,
    /// The factor of `GL_RESCALE_NORMAL`, in `x`.
    NormalScale,
    /// Near, far, far - near, 1.
    DepthRange,
    /// In eye coordinates.
    ClipPlane(u8),
    /// Size, minimum, maximum, fade threshold.
    PointSize,
    /// Constant, linear, quadratic, 1.
    PointAttenuation,
    Material(Side, MaterialProperty),
    Light(u8, LightProperty),
    LightModelAmbient,
    /// Emission + material ambient * light model ambient, with the material's diffuse alpha.
    SceneColor(Side),
    /// The light's colour times the material's, with the alpha of that material colour.
    LightProduct(u8, Side, LightColor),
    TexEnvColor(u8),
    /// `coord` is 0 for `s`, up to 3 for `q`.
    EyePlane {
        unit: u8,
        coord: u8,
    },
    ObjectPlane {
        unit: u8,
        coord: u8,
    },
    FogColor,
    /// Density, start, end, 1 / (end - start).
    FogParams,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MatrixName {
    Modelview,
    Projection,
    ModelviewProjection,
    Texture(u8),
    Program(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MatrixForm {
    Plain,
    Inverse,
    Transpose,
    InverseTranspose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Front,
    Back,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LightColor {
    Ambient,
    Diffuse,
    Specular,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MaterialProperty {
    Color(LightColor),
    Emission,
    /// Shininess, 0, 0, 1.
    Shininess,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LightProperty {
    Color(LightColor),
    /// In eye coordinates.
    Position,
    /// `normalize(normalize(position.xyz) + (0, 0, 1))`, then 1.
    HalfVector,
    /// Constant, linear, quadratic, spot exponent.
    Attenuation,
    /// The direction in eye coordinates, then the cosine of the cutoff.
    SpotDirection,
    /// In degrees, in `x`.
    SpotCutoff,
}
