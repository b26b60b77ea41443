//! Texture coordinates for an object that has none, by way of a simpler surface.

use super::{Demo, Entry, Start};
use crate::kit::*;
use crate::techniques::two_pass::{ObjectMapping, Surface};

pub const ENTRY: Entry = Entry {
    name: "parameterization",
    summary: "The picture goes onto a simple surface (rows), and from there to the object (columns)",
    keys: &[("O", "object")],
    start: Start::WithPicture(|gl, picture| Ok(Box::new(Parameterization::new(gl, picture)?))),
};

const SURFACES: [Surface; 4] = [Surface::Plane, Surface::Cylinder, Surface::Sphere, Surface::Box];
const MAPPINGS: [(ObjectMapping, &str); 4] = [
    (ObjectMapping::SurfaceNormal, "Its normal"),
    (ObjectMapping::Centroid, "Centroid"),
    (ObjectMapping::ObjectNormal, "Object normal"),
    (ObjectMapping::ReflectedRay, "Reflected ray"),
];

struct Parameterization {
    /// The first pass, baked. Each surface surrounds the origin, so a cube map can hold it, and has no seam.
    wrapped: Vec<Texture>,
    shapes: [Mesh; 4],
    objects: [Mesh; 3],
}

impl Parameterization {
    fn new(gl: &mut Context, picture: Option<&RgbaImage>) -> Result<Self> {
        let picture = pictures::given_or(picture, pictures::chart);
        let wrap = |surface: &Surface| {
            let texture = cube_map(gl, 192, |towards| {
                pictures::sample(&picture, surface.uv(surface.hit(Vec3::ZERO, towards)).fract_gl())
            })?;
            gl.generate_mipmap(TextureTarget::CubeMap)?;
            gl.tex_parameter(TextureTarget::CubeMap, TexParameter::MinFilter(Filter::LinearMipmapLinear));
            Ok(texture)
        };
        let plane = Mesh::surface(1, 1, |uv| (uv * 2.0 - 1.0).extend(1.0));
        let tube = Mesh::surface(48, 1, |uv| direction(uv.with_y(0.5)).with_y(uv.y * 2.0 - 1.0));
        Ok(Self {
            wrapped: SURFACES.iter().map(wrap).collect::<Result<_>>()?,
            shapes: [plane, tube, Mesh::sphere(48), Mesh::cube()],
            objects: [Mesh::vase(), Mesh::knot(160, 24), Mesh::torus(0.35)],
        })
    }
}

/// Draws `mesh`, each vertex coloured from its own point on the surface that `wrapped` holds.
fn draw_mapped(gl: &mut Context, mesh: &Mesh, wrapped: Texture, points: &[Vec3]) {
    studio_lights(gl);
    gl.bind_texture(TextureTarget::CubeMap, wrapped);
    gl.enable(Cap::TextureCubeMap);
    gl.draw_elements(Primitive::Triangles, &mesh.arrays().tex_coords(0, points), &mesh.indices[..]);
}

impl Demo for Parameterization {
    fn draw(&mut self, gl: &mut Context, frame: Panel) -> Result {
        for (index, row) in frame.grid::<4>(1).into_iter().enumerate() {
            let (surface, wrapped, object) = (SURFACES[index], self.wrapped[index], &self.objects[0]);
            let [first, others @ ..] = row.grid::<5>(5);
            let mut camera = first.camera([1.5, 1.2, 3.4], [0.0, -0.1, 0.0]);
            camera.view *= Mat4::from_rotation_y(frame.time * 0.3);
            first.show(gl, &format!("{surface:?}"), |gl| {
                camera.load(gl);
                gl.scale([if matches!(surface, Surface::Sphere) { 0.95 } else { 0.66 }; 3]);
                draw_mapped(gl, &self.shapes[index], wrapped, &self.shapes[index].positions);
            });
            for (panel, (mapping, caption)) in others.into_iter().zip(MAPPINGS) {
                let (eye, vertices) = (camera.eye(), object.positions.iter().zip(&object.normals));
                let points: Vec<_> =
                    vertices.map(|(&point, &normal)| mapping.onto(surface, point, normal, eye)).collect();
                panel.show(gl, &caption.replace("Its", &format!("{surface:?}")), |gl| {
                    camera.load(gl);
                    draw_mapped(gl, object, wrapped, &points);
                });
            }
        }
        Ok(())
    }

    fn key(&mut self, key: char) {
        self.objects.rotate_left(usize::from(key == 'o'));
    }
}
