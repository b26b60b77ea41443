//! What can be switched on and off, saved and restored, or hinted at.

gl_enum! {
    /// What [`enable`](crate::Context::enable) switches. The targets and `TextureGen*` belong to the active texture unit.
    pub enum Cap {
        Texture1D = TEXTURE_1D,
        Texture2D = TEXTURE_2D,
        TextureRectangle = TEXTURE_RECTANGLE,
        Texture3D = TEXTURE_3D,
        TextureCubeMap = TEXTURE_CUBE_MAP,
        TextureGenS = TEXTURE_GEN_S,
        TextureGenT = TEXTURE_GEN_T,
        TextureGenR = TEXTURE_GEN_R,
        TextureGenQ = TEXTURE_GEN_Q,
        Light0 = LIGHT0,
        Light1 = LIGHT1,
        Light2 = LIGHT2,
        Light3 = LIGHT3,
        Light4 = LIGHT4,
        Light5 = LIGHT5,
        Light6 = LIGHT6,
        Light7 = LIGHT7,
        ClipPlane0 = CLIP_PLANE0,
        ClipPlane1 = CLIP_PLANE1,
        ClipPlane2 = CLIP_PLANE2,
        ClipPlane3 = CLIP_PLANE3,
        ClipPlane4 = CLIP_PLANE4,
        ClipPlane5 = CLIP_PLANE5,
        ClipPlane6 = CLIP_DISTANCE6,
        ClipPlane7 = CLIP_DISTANCE7,
        Map1Color4 = MAP1_COLOR_4,
        Map1Index = MAP1_INDEX,
        Map1Normal = MAP1_NORMAL,
        Map1TextureCoord1 = MAP1_TEXTURE_COORD_1,
        Map1TextureCoord2 = MAP1_TEXTURE_COORD_2,
        Map1TextureCoord3 = MAP1_TEXTURE_COORD_3,
        Map1TextureCoord4 = MAP1_TEXTURE_COORD_4,
        Map1Vertex3 = MAP1_VERTEX_3,
        Map1Vertex4 = MAP1_VERTEX_4,
        Map2Color4 = MAP2_COLOR_4,
        Map2Index = MAP2_INDEX,
        Map2Normal = MAP2_NORMAL,
        Map2TextureCoord1 = MAP2_TEXTURE_COORD_1,
        Map2TextureCoord2 = MAP2_TEXTURE_COORD_2,
        Map2TextureCoord3 = MAP2_TEXTURE_COORD_3,
        Map2TextureCoord4 = MAP2_TEXTURE_COORD_4,
        Map2Vertex3 = MAP2_VERTEX_3,
        Map2Vertex4 = MAP2_VERTEX_4,
        AlphaTest = ALPHA_TEST,
        AutoNormal = AUTO_NORMAL,
        Blend = BLEND,
        ColorLogicOp = COLOR_LOGIC_OP,
        ColorMaterial = COLOR_MATERIAL,
        ColorSum = COLOR_SUM,
        CullFace = CULL_FACE,
        DepthTest = DEPTH_TEST,
        Dither = DITHER,
        Fog = FOG,
        FragmentProgram = FRAGMENT_PROGRAM_ARB,
        IndexLogicOp = INDEX_LOGIC_OP,
        Lighting = LIGHTING,
        LineSmooth = LINE_SMOOTH,
        LineStipple = LINE_STIPPLE,
        Multisample = MULTISAMPLE,
        Normalize = NORMALIZE,
        PointSmooth = POINT_SMOOTH,
        PointSprite = POINT_SPRITE,
        PolygonOffsetFill = POLYGON_OFFSET_FILL,
        PolygonOffsetLine = POLYGON_OFFSET_LINE,
        PolygonOffsetPoint = POLYGON_OFFSET_POINT,
        PolygonSmooth = POLYGON_SMOOTH,
        PolygonStipple = POLYGON_STIPPLE,
        RescaleNormal = RESCALE_NORMAL,
        SampleAlphaToCoverage = SAMPLE_ALPHA_TO_COVERAGE,
        SampleAlphaToOne = SAMPLE_ALPHA_TO_ONE,
        SampleCoverage = SAMPLE_COVERAGE,
        ScissorTest = SCISSOR_TEST,
        SharedTexturePalette = SHARED_TEXTURE_PALETTE_EXT,
        StencilTest = STENCIL_TEST,
        StencilTestTwoSide = STENCIL_TEST_TWO_SIDE_EXT,
        VertexProgram = VERTEX_PROGRAM_ARB,
        VertexProgramPointSize = VERTEX_PROGRAM_POINT_SIZE,
        VertexProgramTwoSide = VERTEX_PROGRAM_TWO_SIDE,
        /// Colours are blended in linear light, and encoded as they are written to an sRGB image.
        FramebufferSrgb = FRAMEBUFFER_SRGB,
        /// Filters reach across the edges of every cube map's faces.
        TextureCubeMapSeamless = TEXTURE_CUBE_MAP_SEAMLESS,
        #[doc(hidden)]
        SampleMask = SAMPLE_MASK,
        /// A raster position beside the viewport stays valid.
        RasterPositionUnclipped = RASTER_POSITION_UNCLIPPED_IBM,
        /// The near and the far plane cut nothing off, and depths beyond them are clamped.
        DepthClamp = DEPTH_CLAMP,
        #[doc(hidden)]
        RasterizerDiscard = RASTERIZER_DISCARD,
        #[doc(hidden)]
        PrimitiveRestart = PRIMITIVE_RESTART,
        #[doc(hidden)]
        DebugOutput = DEBUG_OUTPUT,
        #[doc(hidden)]
        DebugOutputSynchronous = DEBUG_OUTPUT_SYNCHRONOUS,
    }

    /// What a [`hint`](crate::Context::hint) is about.
    pub enum Hint {
        PerspectiveCorrection = PERSPECTIVE_CORRECTION_HINT,
        PointSmooth = POINT_SMOOTH_HINT,
        LineSmooth = LINE_SMOOTH_HINT,
        PolygonSmooth = POLYGON_SMOOTH_HINT,
        Fog = FOG_HINT,
        GenerateMipmap = GENERATE_MIPMAP_HINT,
        TextureCompression = TEXTURE_COMPRESSION_HINT,
        FragmentShaderDerivative = FRAGMENT_SHADER_DERIVATIVE_HINT,
    }

    /// What a [`hint`](crate::Context::hint) asks for.
    pub enum HintMode {
        DontCare = DONT_CARE,
        Fastest = FASTEST,
        Nicest = NICEST,
    }
}

impl Cap {
    /// The lights, by index.
    pub const LIGHTS: [Self; 8] = [
        Self::Light0,
        Self::Light1,
        Self::Light2,
        Self::Light3,
        Self::Light4,
        Self::Light5,
        Self::Light6,
        Self::Light7,
    ];
    /// The clip planes, by index.
    pub const CLIP_PLANES: [Self; 8] = [
        Self::ClipPlane0,
        Self::ClipPlane1,
        Self::ClipPlane2,
        Self::ClipPlane3,
        Self::ClipPlane4,
        Self::ClipPlane5,
        Self::ClipPlane6,
        Self::ClipPlane7,
    ];

    /// The switch that has `coord` generated.
    pub const fn texture_gen(coord: super::Coord) -> Self {
        [Self::TextureGenS, Self::TextureGenT, Self::TextureGenR, Self::TextureGenQ][coord as usize]
    }
}

bitflags::bitflags! {
    /// The groups of state that [`push_attrib`](crate::Context::push_attrib) saves.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Attribs: u32 {
        /// `GL_CURRENT_BIT`.
        const CURRENT = crate::consts::CURRENT_BIT;
        /// `GL_POINT_BIT`.
        const POINT = crate::consts::POINT_BIT;
        /// `GL_LINE_BIT`.
        const LINE = crate::consts::LINE_BIT;
        /// `GL_POLYGON_BIT`.
        const POLYGON = crate::consts::POLYGON_BIT;
        /// `GL_POLYGON_STIPPLE_BIT`.
        const POLYGON_STIPPLE = crate::consts::POLYGON_STIPPLE_BIT;
        /// `GL_PIXEL_MODE_BIT`.
        const PIXEL_MODE = crate::consts::PIXEL_MODE_BIT;
        /// `GL_LIGHTING_BIT`.
        const LIGHTING = crate::consts::LIGHTING_BIT;
        /// `GL_FOG_BIT`.
        const FOG = crate::consts::FOG_BIT;
        /// `GL_DEPTH_BUFFER_BIT`.
        const DEPTH_BUFFER = crate::consts::DEPTH_BUFFER_BIT;
        /// `GL_ACCUM_BUFFER_BIT`.
        const ACCUM_BUFFER = crate::consts::ACCUM_BUFFER_BIT;
        /// `GL_STENCIL_BUFFER_BIT`.
        const STENCIL_BUFFER = crate::consts::STENCIL_BUFFER_BIT;
        /// `GL_VIEWPORT_BIT`.
        const VIEWPORT = crate::consts::VIEWPORT_BIT;
        /// `GL_TRANSFORM_BIT`.
        const TRANSFORM = crate::consts::TRANSFORM_BIT;
        /// `GL_ENABLE_BIT`.
        const ENABLE = crate::consts::ENABLE_BIT;
        /// `GL_COLOR_BUFFER_BIT`.
        const COLOR_BUFFER = crate::consts::COLOR_BUFFER_BIT;
        /// `GL_HINT_BIT`.
        const HINT = crate::consts::HINT_BIT;
        /// `GL_EVAL_BIT`.
        const EVAL = crate::consts::EVAL_BIT;
        /// `GL_LIST_BIT`.
        const LIST = crate::consts::LIST_BIT;
        /// `GL_TEXTURE_BIT`.
        const TEXTURE = crate::consts::TEXTURE_BIT;
        /// `GL_SCISSOR_BIT`.
        const SCISSOR = crate::consts::SCISSOR_BIT;
        /// `GL_MULTISAMPLE_BIT`.
        const MULTISAMPLE = crate::consts::MULTISAMPLE_BIT;
    }
}
