//! Settings for lights, materials and fog.

gl_enum! {
    /// The material property that follows the current colour.
    pub enum ColorMaterial {
        AmbientAndDiffuse = AMBIENT_AND_DIFFUSE,
        Emission = EMISSION,
        Ambient = AMBIENT,
        Diffuse = DIFFUSE,
        Specular = SPECULAR,
    }

    /// Whether highlights are added before or after texturing.
    pub enum ColorControl {
        SingleColor = SINGLE_COLOR,
        SeparateSpecularColor = SEPARATE_SPECULAR_COLOR,
    }

    /// How fog thickens with distance.
    pub enum FogMode {
        Exp = EXP,
        Exp2 = EXP2,
        Linear = LINEAR,
    }

    /// How the distance of [`FogSource::FragmentDepth`] is measured.
    pub enum FogDistance {
        /// From the plane of the eye, on either side.
        PlaneAbsolute = EYE_PLANE_ABSOLUTE_NV,
        /// The eye-space `z` with its sign.
        Plane = EYE_PLANE,
        /// From the eye itself.
        Radial = EYE_RADIAL_NV,
    }

    /// Where fog takes its distance from.
    pub enum FogSource {
        FragmentDepth = FRAGMENT_DEPTH,
        FogCoord = FOG_COORD,
    }
}

/// A setting for [`light`](crate::Context::light).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Light {
    /// The colour that reaches every surface.
    Ambient([f32; 4]),
    /// The colour scattered by surfaces that face the light.
    Diffuse([f32; 4]),
    /// The colour of highlights.
    Specular([f32; 4]),
    /// A point (`w` = 1) or a direction (`w` = 0), transformed by the modelview matrix at the call.
    Position([f32; 4]),
    /// The axis of the cone, transformed by the modelview matrix at the call.
    SpotDirection([f32; 3]),
    /// How sharply the cone dims from its axis, 0 to 128.
    SpotExponent(f32),
    /// Half the cone's angle in degrees, 0 to 90, or 180 for no cone.
    SpotCutoff(f32),
    /// The constant term by which the light falls with distance.
    ConstantAttenuation(f32),
    /// The linear term.
    LinearAttenuation(f32),
    /// The quadratic term.
    QuadraticAttenuation(f32),
}

/// A setting for [`light_model`](crate::Context::light_model).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum LightModel {
    /// Light that comes from no source.
    Ambient([f32; 4]),
    /// Work out highlights from the eye's position, not from its direction.
    LocalViewer(bool),
    /// Light back faces with the back material and reversed normals.
    TwoSide(bool),
    /// When highlights are added.
    ColorControl(ColorControl),
}

/// A setting for [`material`](crate::Context::material).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Material {
    /// The share of ambient light reflected.
    Ambient([f32; 4]),
    /// The share of diffuse light reflected. Its alpha is the lit colour's.
    Diffuse([f32; 4]),
    /// Both of those.
    AmbientAndDiffuse([f32; 4]),
    /// The colour of highlights.
    Specular([f32; 4]),
    /// Light given off.
    Emission([f32; 4]),
    /// How tight highlights are, 0 to 128.
    Shininess(f32),
    /// Kept for queries only: colour-index windows are not supported.
    ColorIndexes([f32; 3]),
}

/// A setting for [`fog`](crate::Context::fog).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Fog {
    /// The formula.
    Mode(FogMode),
    /// For the exponential modes; not negative.
    Density(f32),
    /// Where linear fog begins.
    Start(f32),
    /// Where linear fog hides everything.
    End(f32),
    /// What distant things fade to.
    Color([f32; 4]),
    /// Kept for queries only: colour-index windows are not supported.
    Index(f32),
    /// Where the distance comes from.
    CoordSource(FogSource),
    /// How it is measured.
    Distance(FogDistance),
}
