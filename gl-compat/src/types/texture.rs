//! Settings for textures, their coordinates and their environment.

gl_enum! {
    /// A kind of texture, and the place on a unit where one is bound. When several are enabled, the last one wins.
    /// Those after the cube map cannot be enabled: only shaders sample them.
    pub enum TextureTarget {
        Texture1D = TEXTURE_1D,
        Texture2D = TEXTURE_2D,
        Rectangle = TEXTURE_RECTANGLE,
        Texture3D = TEXTURE_3D,
        CubeMap = TEXTURE_CUBE_MAP,
        Texture1DArray = TEXTURE_1D_ARRAY,
        Texture2DArray = TEXTURE_2D_ARRAY,
        Buffer = TEXTURE_BUFFER,
        Texture2DMultisample = TEXTURE_2D_MULTISAMPLE,
        Texture2DMultisampleArray = TEXTURE_2D_MULTISAMPLE_ARRAY,
    }

    /// Where an image goes: a bound texture, or a face of the bound cube map.
    pub enum ImageTarget {
        Texture2D = TEXTURE_2D,
        Texture1D = TEXTURE_1D,
        Rectangle = TEXTURE_RECTANGLE,
        Texture3D = TEXTURE_3D,
        CubePositiveX = TEXTURE_CUBE_MAP_POSITIVE_X,
        CubeNegativeX = TEXTURE_CUBE_MAP_NEGATIVE_X,
        CubePositiveY = TEXTURE_CUBE_MAP_POSITIVE_Y,
        CubeNegativeY = TEXTURE_CUBE_MAP_NEGATIVE_Y,
        CubePositiveZ = TEXTURE_CUBE_MAP_POSITIVE_Z,
        CubeNegativeZ = TEXTURE_CUBE_MAP_NEGATIVE_Z,
        /// Each row is a layer.
        Texture1DArray = TEXTURE_1D_ARRAY,
        Texture2DArray = TEXTURE_2D_ARRAY,
        #[doc(hidden)]
        Buffer = TEXTURE_BUFFER,
        #[doc(hidden)]
        Texture2DMultisample = TEXTURE_2D_MULTISAMPLE,
        #[doc(hidden)]
        Texture2DMultisampleArray = TEXTURE_2D_MULTISAMPLE_ARRAY,
    }

    /// How texels are chosen and mixed. Magnification takes only the first two.
    pub enum Filter {
        Nearest = NEAREST,
        Linear = LINEAR,
        NearestMipmapNearest = NEAREST_MIPMAP_NEAREST,
        LinearMipmapNearest = LINEAR_MIPMAP_NEAREST,
        NearestMipmapLinear = NEAREST_MIPMAP_LINEAR,
        LinearMipmapLinear = LINEAR_MIPMAP_LINEAR,
    }

    /// What coordinates outside the texture give.
    pub enum Wrap {
        Repeat = REPEAT,
        MirroredRepeat = MIRRORED_REPEAT,
        Clamp = CLAMP,
        ClampToEdge = CLAMP_TO_EDGE,
        ClampToBorder = CLAMP_TO_BORDER,
    }

    /// The colour that a depth texture's value becomes.
    pub enum DepthMode {
        Luminance = LUMINANCE,
        Intensity = INTENSITY,
        Alpha = ALPHA,
        Red = RED,
    }

    /// What a channel of a sampled colour is taken from.
    pub enum Swizzle {
        Red = RED,
        Green = GREEN,
        Blue = BLUE,
        Alpha = ALPHA,
        Zero = ZERO,
        One = ONE,
    }

    /// Whether a depth texture is compared with the `r` coordinate.
    pub enum CompareMode {
        None = NONE,
        RToTexture = COMPARE_R_TO_TEXTURE,
    }

    /// A texture coordinate.
    pub enum Coord {
        S = S,
        T = T,
        R = R,
        Q = Q,
    }

    /// How a texture coordinate is generated.
    pub enum TexGenMode {
        EyeLinear = EYE_LINEAR,
        ObjectLinear = OBJECT_LINEAR,
        SphereMap = SPHERE_MAP,
        ReflectionMap = REFLECTION_MAP,
        NormalMap = NORMAL_MAP,
    }

    /// How a unit mixes its texture with the colour so far.
    pub enum TexEnvMode {
        Modulate = MODULATE,
        Replace = REPLACE,
        Decal = DECAL,
        Blend = BLEND,
        Add = ADD,
        Combine = COMBINE,
        /// As `Combine`, but the two sums are of two products, of four arguments.
        Combine4 = COMBINE4_NV,
    }

    /// The function of [`TexEnvMode::Combine`]. The dot products are for RGB only.
    pub enum Combine {
        Modulate = MODULATE,
        Replace = REPLACE,
        Add = ADD,
        AddSigned = ADD_SIGNED,
        Interpolate = INTERPOLATE,
        Subtract = SUBTRACT,
        Dot3Rgb = DOT3_RGB,
        Dot3Rgba = DOT3_RGBA,
        Dot3RgbUnscaled = DOT3_RGB_EXT,
        Dot3RgbaUnscaled = DOT3_RGBA_EXT,
        ModulateAdd = MODULATE_ADD_ATI,
        ModulateSignedAdd = MODULATE_SIGNED_ADD_ATI,
        ModulateSubtract = MODULATE_SUBTRACT_ATI,
    }

    /// Where an argument of a [`Combine`] function comes from.
    pub enum CombineSource {
        Texture = TEXTURE,
        Constant = CONSTANT,
        PrimaryColor = PRIMARY_COLOR,
        Previous = PREVIOUS,
        Texture0 = TEXTURE0,
        Texture1 = TEXTURE1,
        Texture2 = TEXTURE2,
        Texture3 = TEXTURE3,
        Texture4 = TEXTURE4,
        Texture5 = TEXTURE5,
        Texture6 = TEXTURE6,
        Texture7 = TEXTURE7,
        Zero = ZERO,
        One = ONE,
    }

    /// The part of its source that an argument takes. Alpha arguments take only the alpha forms.
    pub enum CombineOperand {
        SrcColor = SRC_COLOR,
        OneMinusSrcColor = ONE_MINUS_SRC_COLOR,
        SrcAlpha = SRC_ALPHA,
        OneMinusSrcAlpha = ONE_MINUS_SRC_ALPHA,
    }
}

impl TextureTarget {
    pub(crate) const COUNT: usize = 10;
    pub(crate) const ALL: [Self; Self::COUNT] = [
        Self::Texture1D,
        Self::Texture2D,
        Self::Rectangle,
        Self::Texture3D,
        Self::CubeMap,
        Self::Texture1DArray,
        Self::Texture2DArray,
        Self::Buffer,
        Self::Texture2DMultisample,
        Self::Texture2DMultisampleArray,
    ];

    pub(crate) const fn is_multisampled(self) -> bool {
        matches!(self, Self::Texture2DMultisample | Self::Texture2DMultisampleArray)
    }

    /// Whether it has filters and wrap modes, and its images are made of pixels that a program gives.
    #[doc(hidden)]
    pub const fn is_filtered(self) -> bool {
        (self as usize) < Self::Buffer as usize
    }

    pub(crate) const fn has_mipmaps(self) -> bool {
        self.is_filtered() && !matches!(self, Self::Rectangle)
    }

    /// The axes that have borders and shrink from level to level. The next, if there is one, counts layers.
    pub(crate) const fn spatial_axes(self) -> usize {
        match self {
            Self::Texture1D | Self::Texture1DArray | Self::Buffer => 1,
            Self::Texture3D => 3,
            _ => 2,
        }
    }

    /// Whether a framebuffer can have one layer of a level attached, or all of them.
    pub(crate) const fn has_layers(self) -> bool {
        matches!(self, Self::Texture3D | Self::Texture1DArray | Self::Texture2DArray | Self::Texture2DMultisampleArray)
    }

    /// The images that make up one level.
    #[doc(hidden)]
    pub fn faces(self) -> &'static [ImageTarget] {
        match self {
            Self::Texture1D => &[ImageTarget::Texture1D],
            Self::Texture2D => &[ImageTarget::Texture2D],
            Self::Rectangle => &[ImageTarget::Rectangle],
            Self::Texture3D => &[ImageTarget::Texture3D],
            Self::CubeMap => &ImageTarget::CUBE_FACES,
            Self::Texture1DArray => &[ImageTarget::Texture1DArray],
            Self::Texture2DArray => &[ImageTarget::Texture2DArray],
            Self::Buffer => &[ImageTarget::Buffer],
            Self::Texture2DMultisample => &[ImageTarget::Texture2DMultisample],
            Self::Texture2DMultisampleArray => &[ImageTarget::Texture2DMultisampleArray],
        }
    }
}

impl ImageTarget {
    /// The faces of a cube map, in OpenGL's order.
    pub const CUBE_FACES: [Self; 6] = [
        Self::CubePositiveX,
        Self::CubeNegativeX,
        Self::CubePositiveY,
        Self::CubeNegativeY,
        Self::CubePositiveZ,
        Self::CubeNegativeZ,
    ];

    /// The kind of texture that holds this image.
    pub const fn texture_target(self) -> TextureTarget {
        match self {
            Self::Texture1D => TextureTarget::Texture1D,
            Self::Texture2D => TextureTarget::Texture2D,
            Self::Rectangle => TextureTarget::Rectangle,
            Self::Texture3D => TextureTarget::Texture3D,
            Self::Texture1DArray => TextureTarget::Texture1DArray,
            Self::Texture2DArray => TextureTarget::Texture2DArray,
            Self::Buffer => TextureTarget::Buffer,
            Self::Texture2DMultisample => TextureTarget::Texture2DMultisample,
            Self::Texture2DMultisampleArray => TextureTarget::Texture2DMultisampleArray,
            _ => TextureTarget::CubeMap,
        }
    }

    /// 1, 2 or 3.
    pub const fn dimensions(self) -> usize {
        match self {
            Self::Texture1D | Self::Buffer => 1,
            Self::Texture3D | Self::Texture2DArray | Self::Texture2DMultisampleArray => 3,
            _ => 2,
        }
    }

    /// The index among its texture's faces.
    pub(crate) const fn face(self) -> usize {
        match (self as usize).checked_sub(Self::CubePositiveX as usize) {
            Some(face @ ..6) => face,
            _ => 0,
        }
    }
}

impl Filter {
    pub(crate) const fn uses_mipmaps(self) -> bool {
        !matches!(self, Self::Nearest | Self::Linear)
    }

    /// Whether neighbouring texels of one level are mixed.
    pub(crate) const fn mixes_texels(self) -> bool {
        matches!(self, Self::Linear | Self::LinearMipmapNearest | Self::LinearMipmapLinear)
    }
}

impl CombineSource {
    /// The unit whose texture this names, seen from unit `own`.
    pub(crate) const fn texture_unit(self, own: usize) -> Option<usize> {
        match self {
            Self::Texture => Some(own),
            Self::Zero | Self::One => None,
            _ => (self as usize).checked_sub(Self::Texture0 as usize),
        }
    }
}

/// A setting for [`tex_parameter`](crate::Context::tex_parameter).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TexParameter {
    /// The filter where texels are smaller than pixels. The default needs mipmaps.
    MinFilter(Filter),
    /// The filter where texels are larger than pixels.
    MagFilter(Filter),
    /// What `s` gives outside 0 to 1.
    WrapS(Wrap),
    /// What `t` gives outside 0 to 1.
    WrapT(Wrap),
    /// What `r` gives outside 0 to 1.
    WrapR(Wrap),
    /// The colour around the texture.
    BorderColor([f32; 4]),
    /// Kept for queries only: every texture is resident.
    Priority(f32),
    /// The least level of detail.
    MinLod(f32),
    /// The greatest level of detail.
    MaxLod(f32),
    /// Added to the level of detail.
    LodBias(f32),
    /// The first mipmap level used.
    BaseLevel(u32),
    /// The last mipmap level used.
    MaxLevel(u32),
    /// How many samples a slanted footprint may take; at least 1.
    MaxAnisotropy(f32),
    /// Rebuild the mipmaps whenever the base level changes.
    GenerateMipmap(bool),
    /// The colour that a depth becomes.
    DepthMode(DepthMode),
    /// Whether to compare depths, as shadow maps do.
    CompareMode(CompareMode),
    /// The comparison.
    CompareFunc(super::CompareFunc),
    /// What a failed comparison gives in place of 0 (`ARB_shadow_ambient`).
    CompareFailValue(f32),
    /// Where the red, green, blue and alpha of a sampled colour come from.
    Swizzle([Swizzle; 4]),
    #[doc(hidden)]
    SwizzleOf(usize, Swizzle),
    /// The border of a texture of integers. Unsigned ones keep their bits.
    #[doc(hidden)]
    IntegerBorderColor([i32; 4]),
}

/// A setting for [`tex_gen`](crate::Context::tex_gen).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TexGen {
    /// The distance from this plane in object space.
    ObjectLinear([f32; 4]),
    /// The distance from this plane, which is fixed in eye space by the modelview matrix at the call.
    EyeLinear([f32; 4]),
    /// Look-up in a picture of a mirror ball. For `s` and `t` only.
    SphereMap,
    /// The reflected view direction, for cube maps. Not for `q`.
    ReflectionMap,
    /// The normal in eye space, for cube maps. Not for `q`.
    NormalMap,
    /// The mode alone, as `GL_TEXTURE_GEN_MODE` sets it.
    Mode(TexGenMode),
    /// The object plane alone.
    ObjectPlane([f32; 4]),
    /// The eye plane alone.
    EyePlane([f32; 4]),
}

/// A setting for [`tex_env`](crate::Context::tex_env). Arguments of a [`Combine`] function count from 0 to 3.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum TexEnv {
    /// How the texture is mixed in.
    Mode(TexEnvMode),
    /// The constant colour.
    Color([f32; 4]),
    /// The function for colour.
    CombineRgb(Combine),
    /// The function for alpha.
    CombineAlpha(Combine),
    /// The source of a colour argument.
    SourceRgb(usize, CombineSource),
    /// The source of an alpha argument.
    SourceAlpha(usize, CombineSource),
    /// The part of its source that a colour argument takes.
    OperandRgb(usize, CombineOperand),
    /// The part of its source that an alpha argument takes.
    OperandAlpha(usize, CombineOperand),
    /// 1, 2 or 4.
    RgbScale(f32),
    /// 1, 2 or 4.
    AlphaScale(f32),
    /// Added to the level of detail of whichever texture is bound.
    LodBias(f32),
    /// Give point sprites their own coordinates on this unit.
    CoordReplace(bool),
}
