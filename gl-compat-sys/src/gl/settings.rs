//! The `pname`s of calls like `glLight`, paired once with the typed settings for both setting and getting.

use super::Params;
use gl_compat::raw::{ArrayName, UNKNOWN_NAME, Value};
use gl_compat::*;

pub trait Setting: Sized {
    /// `then` is inlined for each name, so the setting need not pass through memory.
    fn parse_then<T>(name: u32, params: Params, then: impl FnOnce(Self) -> T) -> Result<T>;

    #[inline]
    fn parse(name: u32, params: Params) -> Result<Self> {
        Self::parse_then(name, params, |setting| setting)
    }

    /// The value of this setting, if `name` is its name.
    fn value_if_named(&self, name: u32) -> Option<Value>;

    /// The value that has this name among `settings`.
    fn find(name: u32, settings: Vec<Self>) -> Result<Value> {
        settings.iter().find_map(|setting| setting.value_if_named(name)).ok_or(UNKNOWN_NAME)
    }
}

macro_rules! read {
    ($params:ident color) => {
        $params.colors()
    };
    ($params:ident vector) => {
        $params.floats()
    };
    ($params:ident name) => {
        $params.enumerant()?
    };
    ($params:ident names) => {
        $params.enumerants()?
    };
    ($params:ident env_mode) => {
        // `GL_EXT_texture` had a number of its own for this mode.
        if $params.int() == consts::REPLACE_EXT as i32 { TexEnvMode::Replace } else { $params.enumerant()? }
    };
    ($params:ident level) => {
        u32::try_from($params.int()).map_err(|_| Error::InvalidValue("a level cannot be negative"))?
    };
    ($params:ident fraction) => {
        $params.float()
    };
    ($params:ident $method:ident) => {
        $params.$method()
    };
}

macro_rules! written {
    ($value:ident color) => {
        Value::from($value).normalized()
    };
    ($value:ident fraction) => {
        Value::from($value).normalized()
    };
    ($value:ident $other:ident) => {
        Value::from($value)
    };
}

macro_rules! settings {
    ($($type:ident { $($name:ident => $variant:ident $([$index:literal])? $kind:ident,)* })*) => {$(
        impl Setting for $type {
            #[inline(always)]
            fn parse_then<T>(name: u32, params: Params, then: impl FnOnce(Self) -> T) -> Result<T> {
                Ok(match name {
                    $(consts::$name => then(Self::$variant($($index,)? read!(params $kind))),)*
                    _ => return Err(UNKNOWN_NAME),
                })
            }

            fn value_if_named(&self, name: u32) -> Option<Value> {
                match (name, *self) {
                    $((consts::$name, Self::$variant($($index,)? value)) => Some(written!(value $kind)),)*
                    _ => None,
                }
            }
        }
    )*};
}

settings! {
    Light {
        AMBIENT => Ambient color,
        DIFFUSE => Diffuse color,
        SPECULAR => Specular color,
        POSITION => Position vector,
        SPOT_DIRECTION => SpotDirection vector,
        SPOT_EXPONENT => SpotExponent float,
        SPOT_CUTOFF => SpotCutoff float,
        CONSTANT_ATTENUATION => ConstantAttenuation float,
        LINEAR_ATTENUATION => LinearAttenuation float,
        QUADRATIC_ATTENUATION => QuadraticAttenuation float,
    }
    LightModel {
        LIGHT_MODEL_AMBIENT => Ambient color,
        LIGHT_MODEL_LOCAL_VIEWER => LocalViewer boolean,
        LIGHT_MODEL_TWO_SIDE => TwoSide boolean,
        LIGHT_MODEL_COLOR_CONTROL => ColorControl name,
    }
    Material {
        AMBIENT => Ambient color,
        DIFFUSE => Diffuse color,
        AMBIENT_AND_DIFFUSE => AmbientAndDiffuse color,
        SPECULAR => Specular color,
        EMISSION => Emission color,
        SHININESS => Shininess float,
        COLOR_INDEXES => ColorIndexes vector,
    }
    Fog {
        FOG_MODE => Mode name,
        FOG_DENSITY => Density float,
        FOG_START => Start float,
        FOG_END => End float,
        FOG_COLOR => Color color,
        FOG_INDEX => Index float,
        FOG_COORD_SRC => CoordSource name,
        FOG_DISTANCE_MODE_NV => Distance name,
    }
    PointParameter {
        POINT_SIZE_MIN => SizeMin float,
        POINT_SIZE_MAX => SizeMax float,
        POINT_FADE_THRESHOLD_SIZE => FadeThresholdSize float,
        POINT_DISTANCE_ATTENUATION => DistanceAttenuation vector,
        POINT_SPRITE_COORD_ORIGIN => SpriteCoordOrigin name,
    }
    PixelTransfer {
        MAP_COLOR => MapColor boolean,
        MAP_STENCIL => MapStencil boolean,
        INDEX_SHIFT => IndexShift int,
        INDEX_OFFSET => IndexOffset int,
        RED_SCALE => Scale[0] float,
        GREEN_SCALE => Scale[1] float,
        BLUE_SCALE => Scale[2] float,
        ALPHA_SCALE => Scale[3] float,
        RED_BIAS => Bias[0] float,
        GREEN_BIAS => Bias[1] float,
        BLUE_BIAS => Bias[2] float,
        ALPHA_BIAS => Bias[3] float,
        DEPTH_SCALE => DepthScale float,
        DEPTH_BIAS => DepthBias float,
    }
    TexGen {
        TEXTURE_GEN_MODE => Mode name,
        OBJECT_PLANE => ObjectPlane vector,
        EYE_PLANE => EyePlane vector,
    }
    TexEnv {
        TEXTURE_ENV_MODE => Mode env_mode,
        TEXTURE_ENV_COLOR => Color color,
        COMBINE_RGB => CombineRgb name,
        COMBINE_ALPHA => CombineAlpha name,
        SRC0_RGB => SourceRgb[0] name,
        SRC1_RGB => SourceRgb[1] name,
        SRC2_RGB => SourceRgb[2] name,
        SRC0_ALPHA => SourceAlpha[0] name,
        SRC1_ALPHA => SourceAlpha[1] name,
        SRC2_ALPHA => SourceAlpha[2] name,
        OPERAND0_RGB => OperandRgb[0] name,
        OPERAND1_RGB => OperandRgb[1] name,
        OPERAND2_RGB => OperandRgb[2] name,
        OPERAND0_ALPHA => OperandAlpha[0] name,
        OPERAND1_ALPHA => OperandAlpha[1] name,
        OPERAND2_ALPHA => OperandAlpha[2] name,
        SOURCE3_RGB_NV => SourceRgb[3] name,
        SOURCE3_ALPHA_NV => SourceAlpha[3] name,
        OPERAND3_RGB_NV => OperandRgb[3] name,
        OPERAND3_ALPHA_NV => OperandAlpha[3] name,
        RGB_SCALE => RgbScale float,
        ALPHA_SCALE => AlphaScale float,
        TEXTURE_LOD_BIAS => LodBias float,
        COORD_REPLACE => CoordReplace boolean,
    }
    TexParameter {
        TEXTURE_MIN_FILTER => MinFilter name,
        TEXTURE_MAG_FILTER => MagFilter name,
        TEXTURE_WRAP_S => WrapS name,
        TEXTURE_WRAP_T => WrapT name,
        TEXTURE_WRAP_R => WrapR name,
        TEXTURE_BORDER_COLOR => BorderColor color,
        TEXTURE_PRIORITY => Priority fraction,
        TEXTURE_MIN_LOD => MinLod float,
        TEXTURE_MAX_LOD => MaxLod float,
        TEXTURE_LOD_BIAS => LodBias float,
        TEXTURE_BASE_LEVEL => BaseLevel level,
        TEXTURE_MAX_LEVEL => MaxLevel level,
        TEXTURE_MAX_ANISOTROPY_EXT => MaxAnisotropy float,
        GENERATE_MIPMAP => GenerateMipmap boolean,
        DEPTH_TEXTURE_MODE => DepthMode name,
        TEXTURE_COMPARE_MODE => CompareMode name,
        TEXTURE_COMPARE_FUNC => CompareFunc name,
        TEXTURE_COMPARE_FAIL_VALUE_ARB => CompareFailValue float,
        TEXTURE_SWIZZLE_R => SwizzleOf[0] name,
        TEXTURE_SWIZZLE_G => SwizzleOf[1] name,
        TEXTURE_SWIZZLE_B => SwizzleOf[2] name,
        TEXTURE_SWIZZLE_A => SwizzleOf[3] name,
        TEXTURE_SWIZZLE_RGBA => Swizzle names,
    }
}

/// Each `pname` of `glTexEnv` belongs to one of its three targets.
#[inline]
pub fn check_tex_env(target: u32, name: u32) -> Result {
    let own = match name {
        consts::TEXTURE_LOD_BIAS => consts::TEXTURE_FILTER_CONTROL,
        consts::COORD_REPLACE => consts::POINT_SPRITE,
        _ => consts::TEXTURE_ENV,
    };
    if target == own { Ok(()) } else { Err(Error::InvalidEnum("the parameter does not belong to this target")) }
}

/// `glMaterial`, whose errors are its own even between `glBegin` and `glEnd`.
#[inline(always)]
pub fn material(gl: &mut Context, face: u32, name: u32, params: Params) {
    let parsed = match Face::from_gl(face) {
        Ok(face) => Material::parse_then(
            name,
            params,
            #[inline(always)]
            |setting| gl.material(face, setting),
        ),
        Err(error) => Err(error),
    };
    if let Err(error) = parsed {
        gl.fail_anywhere(error);
    }
}

/// `glEnable` and `glDisable`. They also switch arrays, as `EXT_vertex_array` had it and Mesa still does.
#[inline]
pub fn set_enabled(gl: &mut Context, name: u32, on: bool) -> Result {
    match Cap::from_gl(name) {
        Ok(cap) => gl.set_enabled(cap, on),
        Err(error) => {
            gl.check_outside_begin().and_then(|()| gl.enable_array(ArrayName::Conventional(name), on).or(Err(error)))?
        }
    }
    Ok(())
}

/// `glIsEnabled`.
pub fn is_enabled(gl: &mut Context, name: u32) -> Result<bool> {
    match Cap::from_gl(name) {
        Ok(cap) => Ok(gl.is_enabled(cap)),
        Err(_) => gl.is_array_enabled(name),
    }
}
