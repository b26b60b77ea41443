//! One driver context, shared between the layer and modern code that calls glow.

#![cfg(all(feature = "glutin", target_os = "linux"))]

use gl_compat::*;
use glow::HasContext;
use glutin::api::egl::{context::PossiblyCurrentContext, device::Device, display::Display};
use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
use glutin::context::{ContextApi, ContextAttributesBuilder, GlProfile, Version};
use glutin::prelude::*;

const RED: [u8; 4] = [255, 0, 0, 255];
const GREEN: [u8; 4] = [0, 255, 0, 255];
const BLUE: [u8; 4] = [0, 0, 255, 255];

/// A toolkit that owns the context, and shows a framebuffer object of four pixels in a row.
struct Host {
    glow: glow::Context,
    framebuffer: glow::Framebuffer,
    program: glow::Program,
    vertex_array: glow::VertexArray,
    display: Display,
    _context: PossiblyCurrentContext,
}

impl Host {
    fn new() -> Self {
        let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::PBUFFER).build();
        let attributes = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(3, 3))))
            .with_profile(GlProfile::Core);
        // SAFETY: no native object is involved, and the context is current before glow is loaded.
        unsafe {
            let display = Device::query_devices().unwrap().find_map(|device| Display::with_device(&device, None).ok());
            let display = display.expect("an EGL device");
            let config = display.find_configs(template).unwrap().next().unwrap();
            let context = display.create_context(&config, &attributes.build(None)).unwrap();
            let context = context.make_current_surfaceless().unwrap();
            let glow = glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            let (framebuffer, program) = (bound_framebuffer(&glow), green_program(&glow));
            let vertex_array = glow.create_vertex_array().unwrap();
            Self { glow, framebuffer, program, vertex_array, display, _context: context }
        }
    }

    fn layer(&self) -> Context {
        // SAFETY: each test drops the layer before the host, whose context and framebuffer last until then.
        let mut gl = unsafe {
            let mut gl = Context::from_loader(|name| self.display.get_proc_address(name)).unwrap();
            gl.set_default_framebuffer(self.framebuffer.0.get(), 4, 1);
            gl
        };
        gl.viewport(0, 0, 4, 1);
        gl.clear(Buffers::COLOR);
        gl
    }

    /// Paints pixels green, relying on OpenGL's defaults for all that it does not set.
    fn draw(&self, first: i32, count: i32) {
        // SAFETY: the objects are this context's, and the shader reads no array.
        unsafe {
            self.glow.viewport(first, 0, count, 1);
            self.glow.use_program(Some(self.program));
            self.glow.bind_vertex_array(Some(self.vertex_array));
            self.glow.draw_arrays(glow::TRIANGLES, 0, 3);
        }
    }

    /// Leaves state behind that would spoil any drawing or upload that trusted it.
    fn make_a_mess(&self) {
        let glow = &self.glow;
        // SAFETY: these take plain values and new objects.
        unsafe {
            for switch in [glow::BLEND, glow::CULL_FACE, glow::SCISSOR_TEST, glow::RASTERIZER_DISCARD] {
                glow.enable(switch);
            }
            glow.blend_func(glow::ZERO, glow::ZERO);
            glow.cull_face(glow::FRONT_AND_BACK);
            glow.scissor(0, 0, 0, 0);
            glow.color_mask(false, false, false, false);
            glow.polygon_mode(glow::FRONT_AND_BACK, glow::POINT);
            let has = |name: &str| glow.supported_extensions().contains(name);
            if has("GL_ARB_clip_control") {
                let clip_control: unsafe extern "system" fn(u32, u32) =
                    std::mem::transmute(self.display.get_proc_address(c"glClipControl"));
                clip_control(glow::UPPER_LEFT, glow::ZERO_TO_ONE);
            }
            let later = [
                ("GL_ARB_sample_shading", glow::SAMPLE_SHADING),
                ("GL_ARB_ES3_compatibility", glow::PRIMITIVE_RESTART_FIXED_INDEX),
            ];
            later.into_iter().filter(|(name, _)| has(name)).for_each(|(_, switch)| glow.enable(switch));
            glow.pixel_store_i32(glow::UNPACK_SKIP_PIXELS, 1);
            glow.bind_texture(glow::TEXTURE_2D, glow.create_texture().ok());
            glow.bind_sampler(0, glow.create_sampler().ok());
            glow.active_texture(glow::TEXTURE3);
            glow.bind_buffer(glow::ARRAY_BUFFER, glow.create_buffer().ok());
            glow.bind_buffer(glow::PIXEL_UNPACK_BUFFER, glow.create_buffer().ok());
            (0..8).for_each(|index| glow.bind_buffer_base(glow::UNIFORM_BUFFER, index, None));
            glow.bind_framebuffer(glow::FRAMEBUFFER, glow.create_framebuffer().ok());
        }
    }

    /// What the toolkit would show.
    fn shown(&self) -> [[u8; 4]; 4] {
        let mut pixels = [[0; 4]; 4];
        // SAFETY: four pixels fit.
        unsafe {
            self.glow.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.framebuffer));
            let into = glow::PixelPackData::Slice(Some(pixels.as_flattened_mut()));
            self.glow.read_pixels(0, 0, 4, 1, glow::RGBA, glow::UNSIGNED_BYTE, into);
            assert_eq!(self.glow.get_error(), glow::NO_ERROR);
        }
        pixels
    }
}

fn bound_framebuffer(glow: &glow::Context) -> glow::Framebuffer {
    // SAFETY: these take plain values and new objects.
    unsafe {
        let (framebuffer, image) = (glow.create_framebuffer().unwrap(), glow.create_renderbuffer().ok());
        glow.bind_renderbuffer(glow::RENDERBUFFER, image);
        glow.renderbuffer_storage(glow::RENDERBUFFER, glow::RGBA8, 4, 1);
        glow.bind_framebuffer(glow::FRAMEBUFFER, Some(framebuffer));
        glow.framebuffer_renderbuffer(glow::FRAMEBUFFER, glow::COLOR_ATTACHMENT0, glow::RENDERBUFFER, image);
        framebuffer
    }
}

fn green_program(glow: &glow::Context) -> glow::Program {
    let vertex = "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); }";
    let fragment = "out vec4 color; void main() { color = vec4(0, 1, 0, 1); }";
    // SAFETY: these take plain values and new objects.
    unsafe {
        let program = glow.create_program().unwrap();
        for (kind, source) in [(glow::VERTEX_SHADER, vertex), (glow::FRAGMENT_SHADER, fragment)] {
            let shader = glow.create_shader(kind).unwrap();
            glow.shader_source(shader, &format!("#version 330 core\n{source}"));
            glow.compile_shader(shader);
            glow.attach_shader(program, shader);
        }
        glow.link_program(program);
        assert!(glow.get_program_link_status(program), "{}", glow.get_program_info_log(program));
        program
    }
}

/// Fills the row from the pixel `first` to its end.
fn fill_from(gl: &mut Context, first: u8) {
    gl.rect([f32::from(first) / 2.0 - 1.0, -1.0], [1.0, 1.0]);
}

#[test]
fn both_sides_draw_in_order_into_the_hosts_framebuffer() -> Result {
    let host = Host::new();
    let mut gl = host.layer();
    gl.color(RED);
    fill_from(&mut gl, 0);
    gl.with_host(|| host.draw(1, 3));
    fill_from(&mut gl, 2);
    gl.hand_over();
    host.draw(3, 1);
    assert_eq!(host.shown(), [RED, GREEN, RED, GREEN]);
    gl.take_back();
    assert_eq!(gl.read_pixels::<[u8; 4]>(0, 0, 4, 1, PixelFormat::Rgba)?, [RED, GREEN, RED, GREEN]);
    gl.take_error()
}

#[test]
fn the_layers_state_does_not_reach_the_host() -> Result {
    let host = Host::new();
    let mut gl = host.layer();
    for cap in [Cap::Blend, Cap::CullFace, Cap::ScissorTest, Cap::ColorLogicOp, Cap::ClipPlane0] {
        gl.enable(cap);
    }
    gl.blend_func(BlendFactor::Zero, BlendFactor::Zero);
    gl.logic_op(LogicOp::Clear);
    gl.front_face(Winding::Clockwise);
    gl.scissor(0, 0, 1, 1);
    gl.color_mask(true, false, true, true);
    gl.rect([1.0, -1.0], [-1.0, 1.0]);
    gl.with_host(|| host.draw(0, 4));
    gl.rect([1.0, -1.0], [-1.0, 1.0]);
    assert_eq!(gl.with_host(|| host.shown()), [[0, 255, 0, 0], GREEN, GREEN, GREEN], "and it is back afterwards");
    gl.take_error()
}

#[test]
fn the_hosts_state_does_not_reach_the_layer() -> Result {
    let host = Host::new();
    let mut gl = host.layer();
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MinFilter(Filter::Nearest));
    gl.tex_parameter(TextureTarget::Texture2D, TexParameter::MagFilter(Filter::Nearest));
    gl.tex_image_2d(0, InternalFormat::Rgba8, Pixels::new(2, 1, PixelFormat::Rgba, &[RED, GREEN])?)?;
    gl.enable(Cap::Texture2D);
    fill_from(&mut gl, 0);
    gl.with_host(|| {
        host.draw(1, 3);
        host.make_a_mess();
    });
    fill_from(&mut gl, 2);
    gl.tex_image_2d(0, InternalFormat::Rgba8, Pixels::new(2, 1, PixelFormat::Rgba, &[BLUE, GREEN])?)?;
    fill_from(&mut gl, 3);
    assert_eq!(gl.with_host(|| host.shown()), [RED, GREEN, RED, BLUE]);
    gl.take_error()
}

#[test]
fn leaving_a_framebuffer_returns_to_the_hosts() -> Result {
    let host = Host::new();
    let mut gl = host.layer();
    let (own, image) = (gl.gen_framebuffer()?, gl.create_renderbuffer(InternalFormat::Rgba8, 4, 1, 0)?);
    gl.with_framebuffer(own, |gl| {
        let attached = gl.framebuffer_renderbuffer(FramebufferTarget::Both, Attachment::Color0, image);
        fill_from(gl, 0);
        attached
    })?;
    assert_eq!(gl.get(query::DRAW_FRAMEBUFFER_BINDING), Framebuffer::NONE);
    gl.color(BLUE);
    fill_from(&mut gl, 2);
    gl.end_frame();
    assert_eq!(gl.with_host(|| host.shown()), [[0; 4], [0; 4], BLUE, BLUE]);
    gl.take_error()
}

#[test]
fn taking_back_resets_what_later_versions_added() {
    let host = Host::new();
    let mut gl = host.layer();
    gl.with_host(|| host.make_a_mess());
    // SAFETY: these are queries of plain state, which Mesa's software driver has.
    let found = unsafe {
        let switches =
            [glow::SAMPLE_SHADING, glow::PRIMITIVE_RESTART_FIXED_INDEX].map(|switch| host.glow.is_enabled(switch));
        (switches, [glow::CLIP_ORIGIN, glow::CLIP_DEPTH_MODE].map(|name| host.glow.get_parameter_i32(name) as u32))
    };
    assert_eq!(found, ([false; 2], [glow::LOWER_LEFT, glow::NEGATIVE_ONE_TO_ONE]));
}

#[test]
fn an_error_that_the_host_left_is_not_blamed_on_a_blit() -> Result {
    let host = Host::new();
    let mut gl = host.layer();
    gl.color(BLUE);
    fill_from(&mut gl, 3);
    // SAFETY: takes a plain value, which the driver refuses.
    gl.with_host(|| unsafe { host.glow.enable(glow::RGBA) });
    gl.blit_framebuffer([3, 0, 4, 1], [0, 0, 1, 1], Buffers::COLOR, Filter::Nearest);
    // SAFETY: takes no arguments.
    assert_eq!(gl.with_host(|| unsafe { host.glow.get_error() }), glow::INVALID_ENUM);
    assert_eq!(gl.with_host(|| host.shown()), [BLUE, [0; 4], [0; 4], BLUE]);
    gl.take_error()
}
