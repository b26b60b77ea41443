//! What a driver may lack. Each feature has one fallback, in one place, which `GL_COMPAT_HIDE` makes any driver take.

use std::collections::HashSet;

type Version = (u32, u32);

/// No version of this API has it.
pub(super) const NEVER: Version = (u32::MAX, 0);

/// In a browser there is no other driver, so this is known when the crate is compiled.
pub(super) const IS_WEBGL: bool = cfg!(target_family = "wasm");

/// WebGL's extensions that work as those of OpenGL ES do, and bring no function.
pub(super) const WEBGL_EXTENSIONS: [&str; 6] = [
    "GL_EXT_color_buffer_float",
    "GL_EXT_color_buffer_half_float",
    "GL_EXT_float_blend",
    "GL_EXT_texture_filter_anisotropic",
    "GL_EXT_texture_norm16",
    "GL_OES_texture_float_linear",
];

/// The features that this target's drivers can have. The code for the others is left out of a page.
pub(super) const POSSIBLE: Features = if IS_WEBGL {
    Features::HALF_FLOAT_TARGETS
        .union(Features::FLOAT_TARGETS)
        .union(Features::FLOAT_BLENDING)
        .union(Features::ANISOTROPY)
        .union(Features::NORM16)
        .union(Features::RGB565)
        .union(Features::FLOAT_FILTERING)
} else {
    Features::all()
};

/// The driver's API, its version and its extensions.
pub(super) struct Offer<'a> {
    pub is_es: bool,
    pub version: Version,
    pub extensions: &'a HashSet<String>,
}

/// Where something comes from: a version of desktop GL, one of OpenGL ES, or any of some extensions.
pub(super) struct Origin {
    pub core: Version,
    pub es: Version,
    pub extensions: &'static [&'static str],
}

impl Offer<'_> {
    /// The suffix of its functions' names, if the driver has it.
    pub fn suffix(&self, origin: &Origin) -> Option<&'static str> {
        if self.version >= if self.is_es { origin.es } else { origin.core } {
            return Some("");
        }
        if IS_WEBGL {
            // A browser gives the names without their prefix.
            let is_listed =
                |name: &str| self.extensions.contains(name) || self.extensions.contains(&name["GL_".len()..]);
            return origin
                .extensions
                .iter()
                .any(|name| WEBGL_EXTENSIONS.contains(name) && is_listed(name))
                .then_some("");
        }
        let extension = origin.extensions.iter().find(|name| self.extensions.contains(**name))?;
        extension.split('_').nth(1).map(|vendor| if vendor == "ARB" { "" } else { vendor })
    }
}

struct Row {
    feature: Features,
    name: &'static str,
    origin: Origin,
    /// Those that take the suffix of the extension which brings them.
    functions: &'static [&'static str],
}

macro_rules! features {
    ($($(#[doc = $doc:literal])* $flag:ident $name:literal: $core:expr, $es:expr, $extensions:expr $(, $functions:expr)?;)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit { $($flag,)* }

        bitflags::bitflags! {
            /// A set of features.
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct Features: u64 {
                $($(#[doc = $doc])* const $flag = 1 << Bit::$flag as u32;)*
            }
        }

        const ROWS: &[Row] = &[$(Row {
            feature: Features::$flag,
            name: $name,
            origin: Origin { core: $core, es: $es, extensions: &$extensions },
            functions: [$(&$functions as &[&str],)? &[] as &[&str]][0],
        },)*];
    };
}

// Each row has the flag, its name for `GL_COMPAT_HIDE`, the versions of desktop GL and of ES that have it, the
// extensions that give it, and their functions. Those that ES 3.0 has are here because WebGL 2 does not.
features! {
    // Drawing.
    /// Without it, the arrays are pointed at each draw's first vertex.
    BASE_VERTEX "base-vertex": (3, 2), (3, 2),
        ["GL_OES_draw_elements_base_vertex", "GL_EXT_draw_elements_base_vertex"], ["glDrawElementsBaseVertex"];
    /// Without it, the fragment shader discards what is outside a clip plane.
    CLIP_DISTANCES "clip-distances": (3, 0), NEVER, ["GL_EXT_clip_cull_distance"];
    /// Without it, large wireframes are outlined by the vertex shader, as all others are.
    POLYGON_MODE "polygon-mode": (1, 0), NEVER, [];
    /// Without it, `GL_POLYGON_SMOOTH` has no effect.
    SMOOTH_POLYGONS "smooth-polygons": (1, 0), NEVER, [];
    /// Without it, smooth lines one pixel wide are drawn as the wider ones are.
    SMOOTH_LINES "smooth-lines": (1, 0), NEVER, [];
    /// Without it, the fragment shader turns a sprite's coordinates over.
    SPRITE_ORIGIN "sprite-origin": (2, 0), NEVER, [];
    /// Without it, the stream is a copy that is uploaded before each draw.
    BUFFER_STORAGE "buffer-storage": (4, 4), NEVER, ["GL_ARB_buffer_storage", "GL_EXT_buffer_storage"], ["glBufferStorage"];
    /// Without it, that upload is `glBufferSubData`.
    BUFFER_MAPPING "buffer-mapping": (3, 0), (3, 0), [];
    /// One buffer may hold both indices and other data. Without it, indices have buffers of their own.
    MIXED_BUFFERS "mixed-buffers": (1, 5), (3, 0), [];
    /// The greatest index can name a vertex. Without it, indices that include it are widened.
    GREATEST_INDEX "greatest-index": (1, 1), (3, 0), [];
    /// Strides may be above 255. Without it, such arrays are converted.
    WIDE_STRIDES "wide-strides": (1, 1), (3, 0), [];
    /// The driver compiles desktop GLSL, geometry shaders too. Without it, a context has OpenGL 2.1 and GLSL 1.20.
    DESKTOP_GLSL "desktop-glsl": (3, 3), NEVER, [];
    /// Without it, the extension is not advertised.
    DEPTH_CLAMP "depth-clamp": (3, 2), NEVER, ["GL_EXT_depth_clamp"];
    /// The first vertex can be the provoking one. Without it, the extension is not advertised.
    PROVOKING_VERTEX "provoking-vertex": (3, 2), NEVER, [];
    /// Without it, the extension is not advertised.
    TIMER_QUERIES "timer-queries": (3, 3), NEVER, [];
    /// The near depth may be the greater. Without it, the range is turned round and the vertex shader negates depths.
    REVERSED_DEPTH_RANGE "reversed-depth-range": (1, 0), (3, 0), [];
    /// Any index can restart a primitive. Without it, the layer makes separate primitives of such a draw.
    PRIMITIVE_RESTART "primitive-restart": (3, 1), NEVER, [];
    /// A program can wait for a fence. Without it, the extension is not advertised.
    FENCES "fences": (3, 2), (3, 0), [];
    /// Without it, programs are compiled in every run.
    PROGRAM_BINARIES "program-binaries": (4, 1), (3, 0), ["GL_ARB_get_program_binary"];

    // Textures.
    /// Without it, a 1D texture is a 2D texture with one row.
    TEXTURE_1D "texture-1d": (1, 1), NEVER, [];
    /// Without it, a rectangle texture is a 2D texture, and the shader scales its coordinates.
    TEXTURE_RECTANGLE "texture-rectangle": (3, 1), NEVER, [];
    /// Without it, there are no such textures.
    BUFFER_TEXTURES "buffer-textures": (3, 1), NEVER, [];
    /// Without it, there are no such textures, no sample mask and no sample positions.
    MULTISAMPLE_TEXTURES "multisample-textures": (3, 2), NEVER, [];
    /// Without it, the texture is clamped to its edge and the shader mixes the border colour in.
    BORDER_CLAMP "border-clamp": (1, 3), (3, 2), ["GL_OES_texture_border_clamp", "GL_EXT_texture_border_clamp"],
        ["glTexParameterIiv", "glTexParameterIuiv", "glSamplerParameterIiv", "glSamplerParameterIuiv"];
    /// Without it, the shader adds the bias.
    LOD_BIAS "lod-bias": (1, 4), NEVER, [];
    /// Without it, the shader spreads luminance, intensity, alpha and depth over the channels.
    SWIZZLE "swizzle": (3, 3), (3, 0), [];
    /// Depths can be filtered when they are not compared. Without it, the shader filters them.
    DEPTH_FILTERING "depth-filtering": (1, 4), NEVER, [];
    /// 32-bit floats can be filtered. Without it, the shader filters them.
    FLOAT_FILTERING "float-filtering": (3, 0), NEVER, ["GL_OES_texture_float_linear"];
    /// A cube map's faces are filtered each by itself. Without it, filters reach into the next face.
    CUBE_SEAMS "cube-seams": (1, 3), NEVER, [];
    /// Without it, 16-bit normalised formats are stored in fewer bits.
    NORM16 "norm16": (1, 1), NEVER, ["GL_EXT_texture_norm16"];
    /// Without it, that format is stored in eight bits a channel.
    RGB565 "rgb565": (4, 1), (3, 0), ["GL_ARB_ES2_compatibility"];
    /// Without it, images of 16-bit floats cannot be drawn to.
    HALF_FLOAT_TARGETS "half-float-targets": (3, 0), (3, 2),
        ["GL_EXT_color_buffer_float", "GL_EXT_color_buffer_half_float"];
    /// Without it, images of 32-bit floats cannot be drawn to.
    FLOAT_TARGETS "float-targets": (3, 0), (3, 2), ["GL_EXT_color_buffer_float"];
    /// There are 32-bit depths, and every RGB format can be drawn to. Without it, they are 24 bits and RGBA.
    ALL_FORMATS "all-formats": (3, 0), NEVER, [];
    /// An upload, a copy or a new mipmap may be of any format, compressed ones too. Without it, the layer converts.
    IMAGE_CONVERSION "image-conversion": (1, 1), NEVER, [];
    /// Without it, an image is read through a framebuffer.
    GET_TEX_IMAGE "get-tex-image": (1, 1), NEVER, [];
    /// An image of an incomplete texture can be attached. Without it, the driver is given the images that are missing.
    INCOMPLETE_ATTACHMENTS "incomplete-attachments": (3, 0), NEVER, [];
    /// A texture may be sampled while it is attached to the draw framebuffer. Without it, a copy is sampled.
    FEEDBACK_LOOPS "feedback-loops": (1, 1), (3, 0), [];
    /// Without it, S3TC images are decoded.
    S3TC "s3tc": NEVER, NEVER, ["GL_EXT_texture_compression_s3tc"];
    /// Without it, the extension is not advertised.
    ANISOTROPY "anisotropy": (4, 6), NEVER, ["GL_EXT_texture_filter_anisotropic", "GL_ARB_texture_filter_anisotropic"];

    // Framebuffers.
    /// Without it, the fragment shader does them.
    LOGIC_OP "logic-op": (1, 1), NEVER, [];
    /// Multisampling can be switched off, and alpha-to-one on.
    MULTISAMPLE_CONTROL "multisample-control": (1, 3), NEVER, ["GL_EXT_multisample_compatibility"];
    /// A fragment shader can read the stored colour. Without it, that is copied for a logic operation that needs it.
    FRAMEBUFFER_FETCH "framebuffer-fetch": NEVER, NEVER, ["GL_EXT_shader_framebuffer_fetch"];
    /// Colours can be written to an sRGB image as they are. Without it, the shader undoes the encoding beforehand.
    SRGB_CONTROL "srgb-control": (3, 0), NEVER, ["GL_EXT_sRGB_write_control"];
    /// Each draw buffer has its own blend switch and colour mask. Without it, the extension is not advertised.
    INDEXED_BLENDING "indexed-blending": (3, 0), NEVER, [];
    /// A blend factor may be a shader's second colour. Without it, the extension is not advertised.
    DUAL_SOURCE_BLENDING "dual-source-blending": (3, 3), NEVER, [];
    /// All the layers of an image can be attached at once. Without it, `glFramebufferTexture` refuses them.
    LAYERED_ATTACHMENTS "layered-attachments": (3, 2), NEVER, [];
    /// Without it, 32-bit floats are not blended, and the accumulation buffer is two images of integers.
    FLOAT_BLENDING "float-blending": (3, 0), (3, 2), ["GL_EXT_float_blend"];
    /// One blend factor may be the constant colour and the other its alpha. Without it, the shader applies the source's.
    MIXED_BLEND_CONSTANTS "mixed-blend-constants": (1, 4), (3, 0), [];
    /// Without it, a program that uses the front buffer draws to images of the layer's.
    FRONT_BUFFER "front-buffer": (1, 0), NEVER, [];
    /// Any attachment can be any draw buffer. Without it, images are attached in the order of the draw buffers.
    ANY_DRAW_BUFFER "any-draw-buffer": (3, 0), NEVER, [];
    /// A blit may stay in one image, write samples, or change what it resolves. Without it, those are drawn.
    ALL_BLITS "all-blits": (3, 0), NEVER, [];
    /// Pixels can be read in any type. Without it, the layer converts them.
    READ_CONVERSION "read-conversion": (1, 0), NEVER, [];
    /// Without it, depths are copied to a texture and drawn as colours.
    READ_DEPTH "read-depth": (1, 0), NEVER, ["GL_NV_read_depth"];
    /// Without it, each stencil bit is drawn as a colour.
    READ_STENCIL "read-stencil": (1, 0), NEVER, ["GL_NV_read_stencil"];
    /// A query counts samples. Without it, its draws are repeated into an image that counts them.
    SAMPLE_COUNTS "sample-counts": (1, 5), NEVER, [];
    /// Front and back faces may have different stencil masks and references. Without it, each side is drawn by itself.
    SEPARATE_STENCIL_MASKS "separate-stencil-masks": (2, 0), (3, 0), [];
}

impl Features {
    fn of_rows(keep: impl Fn(&Row) -> bool) -> Self {
        ROWS.iter().filter(|row| keep(row)).map(|row| row.feature).collect()
    }

    pub(super) fn offered(offer: &Offer) -> Self {
        Self::of_rows(|row| offer.suffix(&row.origin).is_some()) & POSSIBLE
    }

    /// Each function that the driver has only under an extension's name, with that suffix.
    #[cfg_attr(web_sys, allow(dead_code))]
    pub(super) fn suffixed_functions(offer: &Offer) -> Vec<(&'static str, &'static str)> {
        let suffixed =
            ROWS.iter().filter_map(|row| Some((row, offer.suffix(&row.origin).filter(|text| !text.is_empty())?)));
        suffixed.flat_map(|(row, suffix)| row.functions.iter().map(move |&name| (name, suffix))).collect()
    }

    /// Those in a list of names with commas between. `all` is all that ES 3.0 lacks, and `webgl` all that WebGL 2 does.
    /// An unknown name is the error.
    pub fn named(list: &str) -> Result<Self, &str> {
        let one = |name| match name {
            "all" => Ok(Self::of_rows(|row| row.origin.es > (3, 0))),
            "webgl" => Ok(Self::all() - Self::RGB565),
            _ => Some(Self::of_rows(|row| row.name == name)).filter(|found| !found.is_empty()).ok_or(name),
        };
        list.split(',').map(str::trim).filter(|name| !name.is_empty()).map(one).collect()
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        ROWS.iter().filter(move |row| self.contains(row.feature)).map(|row| row.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extension_gives_its_feature_and_the_suffix_of_its_functions() {
        let extensions = HashSet::from(["GL_OES_draw_elements_base_vertex".to_owned()]);
        let offer = |version| Offer { is_es: true, version, extensions: &extensions };
        assert!(Features::offered(&offer((3, 0))).contains(Features::BASE_VERTEX));
        assert_eq!(Features::suffixed_functions(&offer((3, 0))), [("glDrawElementsBaseVertex", "OES")]);
        assert!(!Features::suffixed_functions(&offer((3, 2))).contains(&("glDrawElementsBaseVertex", "OES")));
    }

    #[test]
    fn hiding_all_leaves_what_bare_es_has() {
        let bare = Features::offered(&Offer { is_es: true, version: (3, 0), extensions: &HashSet::new() });
        assert_eq!(Features::named("all"), Ok(!bare));
        assert_eq!(Features::named("s3tc, base-vertex"), Ok(Features::S3TC | Features::BASE_VERTEX));
        assert_eq!(Features::named("s3tc,nothing"), Err("nothing"));
    }
}
