//! Names for what happens to fragments and to whole buffers.

gl_enum! {
    /// A comparison of an incoming value with a stored or reference one.
    pub enum CompareFunc {
        Always = ALWAYS,
        Never = NEVER,
        Less = LESS,
        Equal = EQUAL,
        LessEqual = LEQUAL,
        Greater = GREATER,
        NotEqual = NOTEQUAL,
        GreaterEqual = GEQUAL,
    }

    /// What blending multiplies the source or the destination by.
    pub enum BlendFactor {
        Zero = ZERO,
        One = ONE,
        SrcColor = SRC_COLOR,
        OneMinusSrcColor = ONE_MINUS_SRC_COLOR,
        DstColor = DST_COLOR,
        OneMinusDstColor = ONE_MINUS_DST_COLOR,
        SrcAlpha = SRC_ALPHA,
        OneMinusSrcAlpha = ONE_MINUS_SRC_ALPHA,
        DstAlpha = DST_ALPHA,
        OneMinusDstAlpha = ONE_MINUS_DST_ALPHA,
        ConstantColor = CONSTANT_COLOR,
        OneMinusConstantColor = ONE_MINUS_CONSTANT_COLOR,
        ConstantAlpha = CONSTANT_ALPHA,
        OneMinusConstantAlpha = ONE_MINUS_CONSTANT_ALPHA,
        SrcAlphaSaturate = SRC_ALPHA_SATURATE,
        Src1Color = SRC1_COLOR,
        OneMinusSrc1Color = ONE_MINUS_SRC1_COLOR,
        Src1Alpha = SRC1_ALPHA,
        OneMinusSrc1Alpha = ONE_MINUS_SRC1_ALPHA,
    }

    /// Colours that [`clamp_color`](crate::Context::clamp_color) can let out of the range from 0 to 1.
    pub enum ClampedColor {
        Vertex = CLAMP_VERTEX_COLOR,
        Fragment = CLAMP_FRAGMENT_COLOR,
        Read = CLAMP_READ_COLOR,
    }

    /// When colours are clamped.
    pub enum Clamping {
        /// Unless the framebuffer holds floats.
        FixedOnly = FIXED_ONLY,
        Always = TRUE,
        Never = FALSE,
    }

    /// How blending joins the source and the destination.
    pub enum BlendEquation {
        Add = FUNC_ADD,
        Subtract = FUNC_SUBTRACT,
        ReverseSubtract = FUNC_REVERSE_SUBTRACT,
        Min = MIN,
        Max = MAX,
    }

    /// What happens to a stored stencil value.
    pub enum StencilOp {
        Keep = KEEP,
        Zero = ZERO,
        Replace = REPLACE,
        Incr = INCR,
        Decr = DECR,
        Invert = INVERT,
        IncrWrap = INCR_WRAP,
        DecrWrap = DECR_WRAP,
    }

    /// A bitwise operation between the incoming and the stored colour.
    pub enum LogicOp {
        Copy = COPY,
        Clear = CLEAR,
        And = AND,
        AndReverse = AND_REVERSE,
        AndInverted = AND_INVERTED,
        Noop = NOOP,
        Xor = XOR,
        Or = OR,
        Nor = NOR,
        Equiv = EQUIV,
        Invert = INVERT,
        OrReverse = OR_REVERSE,
        CopyInverted = COPY_INVERTED,
        OrInverted = OR_INVERTED,
        Nand = NAND,
        Set = SET,
    }

    /// A colour buffer, or several, to draw to or read from.
    pub enum ColorBuffer {
        None = NONE,
        FrontLeft = FRONT_LEFT,
        FrontRight = FRONT_RIGHT,
        BackLeft = BACK_LEFT,
        BackRight = BACK_RIGHT,
        Front = FRONT,
        Back = BACK,
        Left = LEFT,
        Right = RIGHT,
        FrontAndBack = FRONT_AND_BACK,
        Aux0 = AUX0,
        Aux1 = AUX1,
        Aux2 = AUX2,
        Aux3 = AUX3,
        Attachment0 = COLOR_ATTACHMENT0,
        Attachment1 = COLOR_ATTACHMENT1,
        Attachment2 = COLOR_ATTACHMENT2,
        Attachment3 = COLOR_ATTACHMENT3,
        Attachment4 = COLOR_ATTACHMENT4,
        Attachment5 = COLOR_ATTACHMENT5,
        Attachment6 = COLOR_ATTACHMENT6,
        Attachment7 = COLOR_ATTACHMENT7,
        Attachment8 = COLOR_ATTACHMENT8,
        Attachment9 = COLOR_ATTACHMENT9,
        Attachment10 = COLOR_ATTACHMENT10,
        Attachment11 = COLOR_ATTACHMENT11,
        Attachment12 = COLOR_ATTACHMENT12,
        Attachment13 = COLOR_ATTACHMENT13,
        Attachment14 = COLOR_ATTACHMENT14,
        Attachment15 = COLOR_ATTACHMENT15,
    }

    /// An operation on the accumulation buffer.
    pub enum AccumOp {
        Accum = ACCUM,
        Load = LOAD,
        Return = RETURN,
        Mult = MULT,
        Add = ADD,
    }

    /// Which values [`copy_pixels`](crate::Context::copy_pixels) copies.
    pub enum PixelKind {
        Color = COLOR,
        Depth = DEPTH,
        Stencil = STENCIL,
        DepthStencil = DEPTH_STENCIL,
    }

    /// Where an image is attached to a framebuffer.
    pub enum Attachment {
        Color0 = COLOR_ATTACHMENT0,
        Color1 = COLOR_ATTACHMENT1,
        Color2 = COLOR_ATTACHMENT2,
        Color3 = COLOR_ATTACHMENT3,
        Color4 = COLOR_ATTACHMENT4,
        Color5 = COLOR_ATTACHMENT5,
        Color6 = COLOR_ATTACHMENT6,
        Color7 = COLOR_ATTACHMENT7,
        Depth = DEPTH_ATTACHMENT,
        Stencil = STENCIL_ATTACHMENT,
        DepthStencil = DEPTH_STENCIL_ATTACHMENT,
    }

    /// What a framebuffer is bound for.
    pub enum FramebufferTarget {
        Both = FRAMEBUFFER,
        Draw = DRAW_FRAMEBUFFER,
        Read = READ_FRAMEBUFFER,
    }
}

impl ColorBuffer {
    pub(crate) fn attachment(index: usize) -> Self {
        <Self as crate::GlEnum>::from_gl(crate::consts::COLOR_ATTACHMENT0 + index as u32).unwrap_or_default()
    }

    pub(crate) fn attachment_index(self) -> Option<usize> {
        (self as usize).checked_sub(Self::Attachment0 as usize)
    }
}

bitflags::bitflags! {
    /// The buffers that [`clear`](crate::Context::clear) and a blit act on.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Buffers: u32 {
        /// `GL_COLOR_BUFFER_BIT`.
        const COLOR = crate::consts::COLOR_BUFFER_BIT;
        /// `GL_DEPTH_BUFFER_BIT`.
        const DEPTH = crate::consts::DEPTH_BUFFER_BIT;
        /// `GL_STENCIL_BUFFER_BIT`.
        const STENCIL = crate::consts::STENCIL_BUFFER_BIT;
        /// `GL_ACCUM_BUFFER_BIT`.
        const ACCUM = crate::consts::ACCUM_BUFFER_BIT;
    }
}

/// A rectangle of pixels, counted from the lower left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rect {
    /// The left edge.
    pub x: i32,
    /// The bottom edge.
    pub y: i32,
    /// Pixels across.
    pub width: u32,
    /// Pixels up.
    pub height: u32,
}

impl Rect {
    /// The rectangle with this corner and size.
    pub const fn new(x: i32, y: i32, width: u32, height: u32) -> Self {
        Self { x, y, width, height }
    }

    /// The rectangle of this size at the origin.
    pub const fn sized(width: u32, height: u32) -> Self {
        Self::new(0, 0, width, height)
    }

    pub(crate) fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        let end = |start: i32, length: u32| i64::from(start) + i64::from(length);
        let width = end(self.x, self.width).min(end(other.x, other.width)) - i64::from(x);
        let height = end(self.y, self.height).min(end(other.y, other.height)) - i64::from(y);
        Self::new(x, y, width.max(0) as u32, height.max(0) as u32)
    }

    /// As the driver takes it.
    pub(crate) fn to_array(self) -> [i32; 4] {
        let signed = |length: u32| i32::try_from(length).unwrap_or(i32::MAX);
        [self.x, self.y, signed(self.width), signed(self.height)]
    }
}

impl From<Rect> for [i32; 4] {
    /// `[x, y, width, height]`.
    fn from(rect: Rect) -> Self {
        rect.to_array()
    }
}

impl BlendFactor {
    /// Whether it is a fragment shader's second colour.
    pub(crate) const fn is_second_source(self) -> bool {
        self as u32 >= Self::Src1Color as u32
    }
}
