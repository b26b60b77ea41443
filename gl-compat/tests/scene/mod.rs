//! Seeded random call sequences that cover the fixed pipeline, every way to send geometry, and user programs.

use gl_compat::glam::Vec3;
use gl_compat::*;

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % limit
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn unit(&mut self) -> f32 {
        self.below(1 << 20) as f32 / (1 << 20) as f32
    }

    pub fn color(&mut self) -> [f32; 4] {
        [(); 4].map(|()| self.unit())
    }

    pub fn vector(&mut self) -> Vec3 {
        Vec3::from_array([(); 3].map(|()| 2.0 * self.unit() - 1.0))
    }
}

const PRIMITIVES: [Primitive; 10] = {
    use Primitive::*;
    [Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan, Quads, QuadStrip, Polygon]
};

const CAPS: [Cap; 21] = {
    use Cap::*;
    [
        Lighting,
        Light0,
        Light1,
        ColorMaterial,
        Normalize,
        RescaleNormal,
        Fog,
        AlphaTest,
        Blend,
        DepthTest,
        CullFace,
        ClipPlane0,
        Texture2D,
        Texture1D,
        TextureCubeMap,
        TextureGenS,
        TextureGenT,
        PolygonStipple,
        LineSmooth,
        PointSmooth,
        ColorSum,
    ]
};

pub struct Scene {
    pub random: Random,
    programs: [Program; 4],
}

impl Scene {
    pub fn new(gl: &mut Context, seed: u64) -> Result<Self> {
        let mut random = Random(seed);
        for (unit, format) in [InternalFormat::Rgba8, InternalFormat::Intensity8, InternalFormat::DepthComponent]
            .into_iter()
            .enumerate()
            .rev()
        {
            gl.active_texture(unit);
            let source = if unit == 2 { PixelFormat::DepthComponent } else { PixelFormat::Luminance };
            for target in [ImageTarget::Texture1D, ImageTarget::Texture2D].into_iter().chain(ImageTarget::CUBE_FACES) {
                let (kind, height) = (target.texture_target(), if target == ImageTarget::Texture1D { 1 } else { 2 });
                gl.bind_texture(kind, Texture::from_name(1 + 8 * unit as u32 + kind as u32));
                gl.tex_image(
                    target,
                    0,
                    format,
                    Pixels::new(2, height, source, &random.color()[..2 * height as usize])?,
                )?;
                gl.tex_parameter(kind, TexParameter::MinFilter(random.pick(&[Filter::Nearest, Filter::Linear])));
                gl.tex_parameter(kind, TexParameter::WrapS(random.pick(&[Wrap::Repeat, Wrap::Clamp])));
                gl.tex_parameter(
                    kind,
                    TexParameter::CompareMode(random.pick(&[CompareMode::None, CompareMode::RToTexture])),
                );
            }
        }
        gl.polygon_stipple([0x3333_f0f0; 32]);
        gl.blend_func(BlendFactor::SrcAlpha, BlendFactor::OneMinusSrcAlpha);
        let vertex = "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color * gl_FrontMaterial.diffuse; gl_TexCoord[0] = gl_Vertex; }";
        let fragment = "uniform sampler2D image; void main() { gl_FragColor = gl_Color + 0.3 * texture2D(image, gl_TexCoord[0].st); }";
        let shaders =
            [gl.compile_shader(ShaderKind::Vertex, vertex)?, gl.compile_shader(ShaderKind::Fragment, fragment)?];
        let programs = [
            Program::NONE,
            gl.link_program(&shaders[..1], &[])?,
            gl.link_program(&shaders[1..], &[])?,
            gl.link_program(&shaders, &[])?,
        ];
        Ok(Self { random, programs })
    }

    /// A change that needs another shader, or other operations.
    pub fn change_state(&mut self, gl: &mut Context) {
        use TexEnvMode::*;
        let random = &mut self.random;
        match random.below(20) {
            0 => gl.active_texture(random.below(3)),
            1 => gl.tex_env(TexEnv::Mode(random.pick(&[Modulate, Replace, Decal, Blend, Add, Combine]))),
            2 => gl.tex_env(TexEnv::CombineRgb(random.pick(&[
                gl_compat::Combine::Interpolate,
                gl_compat::Combine::Dot3Rgba,
                gl_compat::Combine::AddSigned,
            ]))),
            3 => {
                let modes = [
                    TexGen::ObjectLinear(random.color()),
                    TexGen::EyeLinear(random.color()),
                    TexGen::SphereMap,
                    TexGen::ReflectionMap,
                    TexGen::NormalMap,
                ];
                gl.tex_gen(random.pick(&[Coord::S, Coord::T]), random.pick(&modes));
            }
            4 => {
                let settings =
                    [Light::Position(random.color()), Light::SpotCutoff(60.0), Light::Diffuse(random.color())];
                gl.light(random.below(2), random.pick(&settings));
            }
            5 => gl.light_model(random.pick(&[
                LightModel::TwoSide(true),
                LightModel::LocalViewer(true),
                LightModel::ColorControl(ColorControl::SeparateSpecularColor),
            ])),
            6 => gl.fog(Fog::Mode(random.pick(&[FogMode::Linear, FogMode::Exp, FogMode::Exp2]))),
            7 => gl.alpha_func(random.pick(&[CompareFunc::Greater, CompareFunc::NotEqual]), 0.2 * random.unit()),
            8 => gl.shade_model(random.pick(&[ShadeModel::Flat, ShadeModel::Smooth])),
            9 => gl.polygon_mode(
                random.pick(&[Face::Front, Face::Back]),
                random.pick(&[PolygonMode::Fill, PolygonMode::Fill, PolygonMode::Line]),
            ),
            10 => gl.line_width(random.pick(&[1.0, 3.0])),
            11 => gl.clip_plane(0, random.vector().extend(0.6)),
            12 => gl.use_program(self.programs[random.below(8).saturating_sub(4)]),
            _ => gl.set_enabled(random.pick(&CAPS), random.below(4) > 0),
        }
    }

    /// A small object with its own matrix, colour and material, sent in one of four ways.
    pub fn draw_object(&mut self, gl: &mut Context) -> Result {
        let random = &mut self.random;
        gl.load_identity();
        gl.translate(0.7 * random.vector());
        gl.rotate(360.0 * random.unit(), random.vector());
        gl.scale(Vec3::splat(0.2 + 0.2 * random.unit()));
        gl.color(random.color());
        gl.material(Face::FrontAndBack, Material::Diffuse(random.color()));
        let (primitive, way) = (random.pick(&PRIMITIVES), random.below(4));
        let points: Vec<Vec3> = (0..random.below(9)).map(|_| random.vector()).collect();
        let immediate = |gl: &mut Context| {
            gl.draw(primitive, |shape| {
                points.iter().for_each(|&point| _ = shape.normal(point).tex_coord(point).vertex(point))
            })
        };
        match way {
            0 => immediate(gl),
            1 => gl.compile_list(immediate).map(|list| gl.call_list(list))?,
            2 => gl.draw_arrays(
                primitive,
                &Arrays::new(&points).normals(&points).tex_coords(1, &points),
                0..points.len(),
            ),
            _ => {
                gl.raster_pos(Vec3::ZERO);
                gl.bitmap(&Pixels::bitmap(8, 2, &[random.below(256) as u8, 0x5a])?, [0.0, 0.0], [0.0, 0.0]);
            }
        }
        Ok(())
    }
}
