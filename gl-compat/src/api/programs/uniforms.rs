//! The uniforms of GLSL programs (section 2.15.3).

use super::glsl::NOT_LINKED;
use crate::api::state_requests::value::Value;
use crate::error::require;
use crate::objects::program::{Executable, Uniforms};
use crate::shaders::glsl::{Scalar, Shape, Uniform, UniformType};
use crate::state::Changed;
use crate::{Context, Error, Program, Result};
use glam::{IVec2, IVec3, IVec4, Mat2, Mat3, Mat4, Vec2, Vec3, Vec4};
use std::ops::Range;

/// A uniform of one program, or an element of one that is an array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UniformLocation(#[doc(hidden)] pub i32);

mod sealed {
    pub trait Uniform {
        const SHAPE: crate::shaders::glsl::Shape;
    }
}

/// What a uniform can be set to. A sampler takes the `i32` of its unit, and a `bool` takes 0 or 1. An array of `C` arrays
/// of `R` floats is a `matCxR`.
pub trait UniformValue: bytemuck::Pod + sealed::Uniform {}

macro_rules! uniform_values {
    ($($scalar:ident $columns:literal $rows:literal: $($type:ty),*;)*) => {$($(
        impl sealed::Uniform for $type {
            const SHAPE: Shape = Shape { scalar: Scalar::$scalar, columns: $columns, rows: $rows };
        }
        impl UniformValue for $type {}
    )*)*};
}

uniform_values! {
    Float 1 1: f32;
    Float 1 2: Vec2, [f32; 2];
    Float 1 3: Vec3, [f32; 3];
    Float 1 4: Vec4, [f32; 4];
    Int 1 1: i32;
    Int 1 2: IVec2, [i32; 2];
    Int 1 3: IVec3, [i32; 3];
    Int 1 4: IVec4, [i32; 4];
    Uint 1 1: u32;
    Uint 1 2: glam::UVec2, [u32; 2];
    Uint 1 3: glam::UVec3, [u32; 3];
    Uint 1 4: glam::UVec4, [u32; 4];
    Float 2 2: Mat2, [[f32; 2]; 2];
    Float 2 3: [[f32; 3]; 2];
    Float 2 4: [[f32; 4]; 2];
    Float 3 2: [[f32; 2]; 3];
    Float 3 3: Mat3, [[f32; 3]; 3];
    Float 3 4: [[f32; 4]; 3];
    Float 4 2: [[f32; 2]; 4];
    Float 4 3: [[f32; 3]; 4];
    Float 4 4: Mat4, [[f32; 4]; 4];
}

const NO_SUCH_LOCATION: Error = Error::InvalidOperation("the program has no uniform at this location");
const NO_PROGRAM: Error = Error::InvalidOperation("no program is in use");

/// An array's name and the element, if `name` ends in a plain subscript.
pub(super) fn split_subscript(name: &str) -> (&str, Option<u32>) {
    let split = || {
        let (array, subscript) = name.strip_suffix(']')?.rsplit_once('[')?;
        Some((array, Some(subscript.parse::<u32>().ok().filter(|element| element.to_string() == subscript)?)))
    };
    split().unwrap_or((name, None))
}

impl Executable {
    /// The uniform at `location`, and its values from that element on.
    fn locate(&self, location: UniformLocation) -> Result<(&Uniform, &Uniforms, Range<usize>)> {
        let find = || {
            let ((linked, uniforms), location) = (self.glsl()?, usize::try_from(location.0).ok()?);
            let index = uniforms.places.partition_point(|(_, first)| *first <= location).checked_sub(1)?;
            let (uniform, (range, first)) = (&linked.uniforms[index], &uniforms.places[index]);
            let element = Some(location - first).filter(|&element| element < uniform.active_length as usize)?;
            Some((uniform, uniforms, range.start + element * uniform.ty.shape().components()..range.end))
        };
        find().ok_or(NO_SUCH_LOCATION)
    }

    fn location_of(&self, name: &str) -> Option<UniformLocation> {
        let (linked, uniforms) = self.glsl()?;
        let named = |name: &str| linked.uniforms.iter().zip(&uniforms.places).find(|(uniform, _)| uniform.name == name);
        if let Some((_, (_, first))) = named(name) {
            return Some(UniformLocation(*first as i32));
        }
        let (array, Some(element)) = split_subscript(name) else { return None };
        let (uniform, (_, first)) = named(array)?;
        let is_active = uniform.array_length.is_some() && element < uniform.active_length;
        is_active.then(|| UniformLocation(*first as i32 + element as i32))
    }
}

impl Context {
    /// Finds a uniform, such as `lights[1].color`; `None` if the program does not use it.
    #[doc(alias = "glGetUniformLocation")]
    pub fn uniform_location(&self, program: Program, name: &str) -> Result<Option<UniformLocation>> {
        Ok(self.executable(program)?.ok_or(NOT_LINKED)?.location_of(name))
    }

    /// Sets a uniform of the program in use, by name.
    ///
    /// # Errors
    /// If the program does not use a uniform of this name and type.
    pub fn set_uniform<T: UniformValue>(&mut self, name: &str, value: T) -> Result {
        let location = self.bindings.programs.glsl.as_ref().ok_or(NO_PROGRAM)?.1.location_of(name);
        let location = location.ok_or_else(|| Error::Shader(format!("the program uses no uniform named `{name}`")))?;
        self.uniform_bits(location, T::SHAPE, false, bytemuck::cast_slice(&[value]))
    }

    /// Sets a uniform of the program in use.
    #[doc(
        alias = "glUniform",
        alias = "glUniform1f",
        alias = "glUniform1i",
        alias = "glUniform4f",
        alias = "glUniformMatrix4fv"
    )]
    pub fn uniform<T: UniformValue>(&mut self, location: UniformLocation, value: T) {
        self.uniform_array(location, &[value]);
    }

    /// Sets the elements of an array uniform from `location` on.
    #[doc(alias = "glUniform1fv", alias = "glUniform4fv")]
    pub fn uniform_array<T: UniformValue>(&mut self, location: UniformLocation, values: &[T]) {
        let result = self.uniform_bits(location, T::SHAPE, false, bytemuck::cast_slice(values));
        self.latch(result);
    }

    /// The components of a uniform, column by column.
    #[doc(alias = "glGetUniformfv", alias = "glGetUniformiv")]
    pub fn get_uniform(&self, program: Program, location: UniformLocation) -> Result<Vec<f64>> {
        Ok(self.uniform_value(program, location)?.doubles().to_vec())
    }

    #[doc(hidden)]
    pub fn uniform_value(&self, program: Program, location: UniformLocation) -> Result<Value> {
        let executable = self.executable(program)?.ok_or(NOT_LINKED)?;
        let (uniform, uniforms, range) = executable.locate(location)?;
        let (shape, values) = (uniform.ty.shape(), uniforms.values.lock());
        let bits = values[range][..shape.components()].iter();
        Ok(match shape.scalar {
            Scalar::Float => bits.map(|&bits| f32::from_bits(bits)).collect(),
            Scalar::Uint => bits.copied().collect(),
            _ => bits.map(|&bits| bits as i32).collect(),
        })
    }

    /// Every `glUniform*`. `bits` holds whole values of shape `given`.
    #[doc(hidden)]
    pub fn uniform_bits(&mut self, location: UniformLocation, given: Shape, transpose: bool, bits: &[u32]) -> Result {
        self.command_with::<[u32]>(bits, move |gl, bits| {
            let (_, executable) = gl.bindings.programs.glsl.as_ref().ok_or(NO_PROGRAM)?;
            if location.0 == -1 {
                return Ok(());
            }
            let (uniform, uniforms, range) = executable.locate(location)?;
            let own = uniform.ty.shape();
            let fits =
                own == given || own.scalar == Scalar::Bool && (own.columns, own.rows) == (given.columns, given.rows);
            require(
                uniform.array_length.is_some() || bits.len() <= own.components(),
                Error::InvalidOperation("the uniform is not an array"),
            )?;
            require(fits, Error::InvalidOperation("the uniform has another type"))?;
            let (bits, is_sampler) =
                (&bits[..bits.len().min(range.len())], !matches!(uniform.ty, UniformType::Basic(_)));
            require(
                !is_sampler || bits.iter().all(|&unit| (unit as usize) < gl.backend.capabilities.image_units),
                Error::InvalidValue("there is no such texture unit"),
            )?;

            let (columns, rows) = (usize::from(own.columns), usize::from(own.rows));
            let mut values = uniforms.values.lock();
            for (value, given_bits) in
                values[range].chunks_exact_mut(own.components()).zip(bits.chunks_exact(own.components()))
            {
                for (index, component) in value.iter_mut().enumerate() {
                    let bits = given_bits[if transpose { index % rows * columns + index / rows } else { index }];
                    *component = match (own.scalar, given.scalar) {
                        (Scalar::Bool, Scalar::Float) => u32::from(f32::from_bits(bits) != 0.0),
                        (Scalar::Bool, _) => u32::from(bits != 0),
                        _ => bits,
                    };
                }
            }
            gl.state.changed |= if is_sampler { Changed::UNIFORMS | Changed::TEXTURES } else { Changed::UNIFORMS };
            Ok(())
        })
    }
}
