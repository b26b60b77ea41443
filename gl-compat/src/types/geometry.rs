//! Names for primitives, their transformation and their sources.

gl_enum! {
    /// How a run of vertices is joined up.
    pub enum Primitive {
        Points = POINTS,
        Lines = LINES,
        LineLoop = LINE_LOOP,
        LineStrip = LINE_STRIP,
        Triangles = TRIANGLES,
        TriangleStrip = TRIANGLE_STRIP,
        TriangleFan = TRIANGLE_FAN,
        Quads = QUADS,
        QuadStrip = QUAD_STRIP,
        Polygon = POLYGON,
        /// The four kinds with adjacency carry their neighbours' vertices for a geometry shader.
        LinesAdjacency = LINES_ADJACENCY,
        LineStripAdjacency = LINE_STRIP_ADJACENCY,
        TrianglesAdjacency = TRIANGLES_ADJACENCY,
        TriangleStripAdjacency = TRIANGLE_STRIP_ADJACENCY,
    }

    /// The vertex of a line or a triangle that gives it its flat values. That of a quad is always the last.
    #[doc(hidden)]
    pub enum ProvokingVertex {
        Last = LAST_VERTEX_CONVENTION,
        First = FIRST_VERTEX_CONVENTION,
    }

    /// A side of a polygon, or both.
    pub enum Face {
        Front = FRONT,
        Back = BACK,
        FrontAndBack = FRONT_AND_BACK,
    }

    /// The order of a polygon's vertices on the screen.
    pub enum Winding {
        CounterClockwise = CCW,
        Clockwise = CW,
    }

    /// How a polygon is drawn.
    pub enum PolygonMode {
        Fill = FILL,
        Line = LINE,
        Point = POINT,
    }

    /// Whether colours are interpolated across a primitive.
    pub enum ShadeModel {
        Smooth = SMOOTH,
        Flat = FLAT,
    }

    /// The corner of a point sprite where its coordinates are zero.
    pub enum SpriteOrigin {
        UpperLeft = UPPER_LEFT,
        LowerLeft = LOWER_LEFT,
    }

    /// The matrix stack that matrix calls act on.
    pub enum MatrixMode {
        Modelview = MODELVIEW,
        Projection = PROJECTION,
        Texture = TEXTURE,
        Program0 = MATRIX0_ARB,
        Program1 = MATRIX1_ARB,
        Program2 = MATRIX2_ARB,
        Program3 = MATRIX3_ARB,
        Program4 = MATRIX4_ARB,
        Program5 = MATRIX5_ARB,
        Program6 = MATRIX6_ARB,
        Program7 = MATRIX7_ARB,
    }

    /// Whether a display list also runs while it is recorded.
    pub enum ListMode {
        Compile = COMPILE,
        CompileAndExecute = COMPILE_AND_EXECUTE,
    }

    /// What becomes of primitives.
    pub enum RenderMode {
        Render = RENDER,
        Select = SELECT,
        Feedback = FEEDBACK,
    }

    /// What feedback reports of each vertex.
    pub enum FeedbackType {
        Xy = GL_2D,
        Xyz = GL_3D,
        XyzColor = GL_3D_COLOR,
        XyzColorTexture = GL_3D_COLOR_TEXTURE,
        XyzwColorTexture = GL_4D_COLOR_TEXTURE,
    }

    /// The stage that a shader is for.
    pub enum ShaderKind {
        Vertex = VERTEX_SHADER,
        Fragment = FRAGMENT_SHADER,
        /// Needs OpenGL 3.2.
        Geometry = GEOMETRY_SHADER,
    }

    /// What a buffer is bound for.
    #[doc(hidden)]
    pub enum BufferTarget {
        Array = ARRAY_BUFFER,
        ElementArray = ELEMENT_ARRAY_BUFFER,
        PixelPack = PIXEL_PACK_BUFFER,
        PixelUnpack = PIXEL_UNPACK_BUFFER,
        CopyRead = COPY_READ_BUFFER,
        CopyWrite = COPY_WRITE_BUFFER,
        Texture = TEXTURE_BUFFER,
        Uniform = UNIFORM_BUFFER,
        TransformFeedback = TRANSFORM_FEEDBACK_BUFFER,
    }

    /// What a query counts.
    #[doc(hidden)]
    pub enum QueryTarget {
        Samples = SAMPLES_PASSED,
        AnySamples = ANY_SAMPLES_PASSED,
        PrimitivesGenerated = PRIMITIVES_GENERATED,
        PrimitivesRecorded = TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN,
        TimeElapsed = TIME_ELAPSED,
        Timestamp = TIMESTAMP,
    }

    /// How a buffer is expected to be used.
    pub enum BufferUsage {
        StaticDraw = STATIC_DRAW,
        StaticRead = STATIC_READ,
        StaticCopy = STATIC_COPY,
        DynamicDraw = DYNAMIC_DRAW,
        DynamicRead = DYNAMIC_READ,
        DynamicCopy = DYNAMIC_COPY,
        StreamDraw = STREAM_DRAW,
        StreamRead = STREAM_READ,
        StreamCopy = STREAM_COPY,
    }

    /// The type of the numbers in an array.
    pub enum DataType {
        F32 = FLOAT,
        F64 = DOUBLE,
        I8 = BYTE,
        U8 = UNSIGNED_BYTE,
        I16 = SHORT,
        U16 = UNSIGNED_SHORT,
        I32 = INT,
        U32 = UNSIGNED_INT,
        #[doc(hidden)]
        F16 = HALF_FLOAT,
        #[doc(hidden)]
        Fixed = FIXED,
        #[doc(hidden)]
        I2101010 = INT_2_10_10_10_REV,
        #[doc(hidden)]
        U2101010 = UNSIGNED_INT_2_10_10_10_REV,
    }

    /// What an evaluator map produces. The constants shown are those of curves; surfaces use their `GL_MAP2_*` twins.
    pub enum MapTarget {
        Color4 = MAP1_COLOR_4,
        Index = MAP1_INDEX,
        Normal = MAP1_NORMAL,
        TextureCoord1 = MAP1_TEXTURE_COORD_1,
        TextureCoord2 = MAP1_TEXTURE_COORD_2,
        TextureCoord3 = MAP1_TEXTURE_COORD_3,
        TextureCoord4 = MAP1_TEXTURE_COORD_4,
        Vertex3 = MAP1_VERTEX_3,
        Vertex4 = MAP1_VERTEX_4,
    }
}

impl DataType {
    pub(crate) const fn bytes(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 | Self::F16 => 2,
            Self::F32 | Self::I32 | Self::U32 | Self::Fixed | Self::I2101010 | Self::U2101010 => 4,
            Self::F64 => 8,
        }
    }

    /// Whether one number holds all the components.
    pub(crate) const fn is_packed(self) -> bool {
        matches!(self, Self::I2101010 | Self::U2101010)
    }
}

impl Face {
    /// The indices of the sides meant, the front being 0.
    pub(crate) const fn sides(self) -> std::ops::Range<usize> {
        match self {
            Self::Front => 0..1,
            Self::Back => 1..2,
            Self::FrontAndBack => 0..2,
        }
    }
}

impl MapTarget {
    /// The numbers in each control point.
    pub const fn components(self) -> usize {
        match self {
            Self::Index | Self::TextureCoord1 => 1,
            Self::TextureCoord2 => 2,
            Self::Normal | Self::TextureCoord3 | Self::Vertex3 => 3,
            Self::Color4 | Self::TextureCoord4 | Self::Vertex4 => 4,
        }
    }
}

/// A setting for [`point_parameter`](crate::Context::point_parameter).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum PointParameter {
    /// The least size after attenuation.
    SizeMin(f32),
    /// The greatest size after attenuation.
    SizeMax(f32),
    /// Multisampled points below this size fade instead of shrinking.
    FadeThresholdSize(f32),
    /// The constant, linear and quadratic terms by which size falls with distance.
    DistanceAttenuation([f32; 3]),
    /// Where a sprite's coordinates start.
    SpriteCoordOrigin(SpriteOrigin),
}
