//! Keeps the uniforms of a driver program equal to the user's values and to the state that they stand for.

use super::Drawing;
use crate::backend::{Backend, UniformLocation, driver_unit};
use crate::objects::program::{Code, Executable};
use crate::objects::texture::Sampled;
use crate::shaders::arb::Parameter;
use crate::shaders::glsl::{Scalar, Shape, UniformType};
use crate::shaders::state_ref::StateRef;
use crate::state::Changed;
use glam::Vec4;
use std::ops::Range;

const MAT4: Shape = Shape::matrix(4, 4);
const VEC4: Shape = Shape::vector(Scalar::Float, 4);

enum Source {
    /// A part of the GLSL program's values.
    Values(Range<usize>),
    /// The units of samplers, which are that part.
    Units(Range<usize>),
    /// The companions (see `shaders::sampling`) of the samplers whose units are that part.
    Companions(Range<usize>),
    /// The companion of a later shader's shadow sampler, whose unit is this value.
    Spread(usize),
    BuiltIn {
        state: StateRef,
        first_component: usize,
    },
    /// The parameter array of the assembly program for this stage.
    Parameters(usize),
    Unit(usize),
    UnitCompanion(usize),
}

struct Binding {
    location: UniformLocation,
    shape: Shape,
    source: Source,
    depends_on: Changed,
    /// What the driver has.
    uploaded: Vec<u32>,
}

#[derive(Default)]
pub struct Bindings {
    list: Vec<Binding>,
    scratch: Vec<u32>,
}

impl Bindings {
    /// Finds the uniforms of `executable` in the back end's program.
    pub fn add(&mut self, backend: &mut Backend, executable: &Executable) {
        let texture_changes = Changed::TEXTURES | Changed::TEX_ENV | Changed::UNIFORMS | Changed::PROGRAM;
        let mut bind = |name: &str, shape: Shape, source: Source, depends_on: Changed| {
            let binding =
                |location: UniformLocation| Binding { location, shape, source, depends_on, uploaded: Vec::new() };
            self.list.extend(backend.uniform_location(name).map(binding));
        };
        match &executable.code {
            Code::Glsl(linked, uniforms) => {
                for (uniform, (range, _)) in linked.uniforms.iter().zip(&uniforms.places) {
                    let is_basic = matches!(uniform.ty, UniformType::Basic(_));
                    let source = if is_basic { Source::Values(range.clone()) } else { Source::Units(range.clone()) };
                    bind(&uniform.generated_name, uniform.ty.shape(), source, Changed::UNIFORMS | Changed::PROGRAM);
                    match (&uniform.companion, uniform.ty) {
                        (Some(name), UniformType::Sampler(_)) => {
                            bind(name, MAT4, Source::Companions(range.clone()), texture_changes)
                        }
                        (Some(name), _) => {
                            bind(name, Shape::matrix(2, 4), Source::Spread(range.start), texture_changes)
                        }
                        (None, _) => {}
                    }
                }
                for uniform in &linked.built_in_uniforms {
                    let source =
                        Source::BuiltIn { state: uniform.state, first_component: uniform.first_component.into() };
                    bind(&uniform.generated_name, uniform.shape, source, uniform.state.depends_on());
                }
            }
            Code::Assembly(program, stages) => {
                let stage = usize::from(stages[0].fragment.is_some());
                let of_state = |parameter: &Parameter| {
                    if let Parameter::State(state) = parameter { Some(state.depends_on()) } else { None }
                };
                let depends_on = program
                    .parameters
                    .iter()
                    .filter_map(of_state)
                    .fold(Changed::UNIFORMS | Changed::PROGRAM, Changed::union);
                bind(program.parameter_uniform(), VEC4, Source::Parameters(stage), depends_on);
                for sampler in &program.samplers {
                    bind(
                        &sampler.generated_name,
                        Shape::vector(Scalar::Int, 1),
                        Source::Unit(sampler.unit),
                        Changed::PROGRAM,
                    );
                    bind(&sampler.companion, MAT4, Source::UnitCompanion(sampler.unit), texture_changes);
                }
            }
        }
    }
}

fn bits(vector: Vec4) -> [u32; 4] {
    bytemuck::cast(vector)
}

impl Drawing<'_> {
    pub(super) fn upload_uniforms(&mut self, Bindings { list, scratch }: &mut Bindings, changed: Changed) {
        if list.is_empty() {
            return;
        }
        let values = self
            .programs
            .glsl
            .as_ref()
            .and_then(|(_, executable)| executable.glsl())
            .map(|(_, uniforms)| uniforms.values.lock());
        let values = values.as_deref().map_or(&[][..], Vec::as_slice);
        for binding in list.iter_mut().filter(|binding| binding.depends_on.intersects(changed)) {
            scratch.clear();
            self.evaluate(binding, values, scratch);
            if binding.uploaded != *scratch {
                self.backend.set_uniform(&binding.location, binding.shape, scratch);
                binding.uploaded.clone_from(scratch);
            }
        }
    }

    fn evaluate(&self, binding: &Binding, values: &[u32], out: &mut Vec<u32>) {
        let color = self.builder.current()[crate::attrib::Attrib::COLOR.index()];
        match binding.source {
            Source::Values(ref range) => out.extend_from_slice(&values[range.clone()]),
            Source::Units(ref range) => {
                out.extend(values[range.clone()].iter().map(|&unit| driver_unit(unit as usize) as u32))
            }
            Source::Companions(ref range) => {
                out.extend(values[range.clone()].iter().flat_map(|&unit| self.companion(unit as usize)))
            }
            Source::Spread(place) => {
                let spread = |sampled: Sampled| sampled.lookup.companion.spread(sampled.numbers[1].w);
                out.extend(
                    self.pipeline.sampled[values[place] as usize]
                        .map_or([Vec4::ZERO, Vec4::W], spread)
                        .into_iter()
                        .flat_map(bits),
                );
            }
            Source::Unit(unit) => out.push(unit as u32),
            Source::UnitCompanion(unit) => out.extend(self.companion(unit)),
            Source::BuiltIn { state, first_component } => {
                for column in &state.value(self.state, color)[..binding.shape.columns.into()] {
                    out.extend_from_slice(&bits(*column)[first_component..][..binding.shape.rows.into()]);
                }
            }
            Source::Parameters(stage) => {
                let Some(Code::Assembly(program, _)) = self.pipeline.user[stage].as_ref().map(|user| &user.code) else {
                    return;
                };
                let object = self.programs.assembly[stage].data.lock();
                out.extend(program.parameters.iter().flat_map(|parameter| {
                    bits(match *parameter {
                        Parameter::Env(index) => self.programs.env[stage][index],
                        Parameter::Local(index) => object.locals.get(index).copied().unwrap_or_default(),
                        Parameter::State(state) => state.value(self.state, color)[0],
                        Parameter::Constant(value) => value.into(),
                    })
                }));
            }
        }
    }

    fn companion(&self, unit: usize) -> [u32; 16] {
        self.pipeline.sampled[unit].map_or([0; 16], |sampled| bytemuck::cast(sampled.companion()))
    }
}
