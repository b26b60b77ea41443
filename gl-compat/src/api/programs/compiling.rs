//! Compiling and linking: by the layer for GLSL 1.20 and earlier, and with the driver's help for all else.

use crate::api::vertices::transform_feedback::RECORDING;
use crate::backend::Features;
use crate::error::require;
use crate::objects::program::{Compiled, Executable};
use crate::shaders::glsl::later::{self, Unit};
use crate::shaders::glsl::{self, LinkOptions, Linked, Offer, Read};
use crate::state::Changed;
use crate::{Context, Error, Program, Result, Shader, ShaderKind};
use std::sync::Arc;

fn failure(log: impl ToString) -> Error {
    Error::Shader(log.to_string())
}

fn link_failure(message: String) -> Error {
    Error::Shader(format!("error: {message}\n"))
}

/// Parts a shader's fault, which is its log, from a GL error.
fn verdict<T>(result: Result<T>) -> Result<Result<T, String>> {
    match result {
        Err(Error::Shader(log)) => Ok(Err(log)),
        other => other.map(Ok),
    }
}

#[doc(hidden)]
impl Context {
    /// Says whether it compiled. Other threads may go on meanwhile.
    pub fn compile(&mut self, shader: Shader) -> Result<bool> {
        let (kind, source) = self.with_shader(shader, |object| (object.kind, object.source.clone()))?;
        let result = source.as_ref().map(|source| verdict(self.compile_source(kind, source))).transpose()?;
        if let (Some(explainer), Some(source), Some(Err(log))) = (&mut self.diagnostics.explainer, &source, &result) {
            explainer.failed_shader(shader.0, log, source);
        }
        if let Some(Err(log)) = &result {
            self.note_shader_failure(log);
        }
        self.with_shader(shader, |object| {
            (object.log, object.compiled) = match result {
                Some(Ok((compiled, warnings))) => (warnings, Some(compiled)),
                Some(Err(log)) => (log, None),
                None => ("error: the shader has no source\n".into(), None),
            };
            object.compiled.is_some()
        })
    }

    /// Says whether it linked. If not, a context that uses the program keeps what it had.
    pub fn link(&mut self, program: Program) -> Result<bool> {
        let (names, mut options) =
            self.with_program_object(program, |object| (object.shaders.clone(), object.options.clone()))?;
        let is_in_use = self.bindings.programs.glsl.as_ref().is_some_and(|(name, _)| *name == program.0);
        require(!is_in_use || self.pipeline.recording.is_none(), RECORDING)?;
        [options.vertex_uniform_components, options.fragment_uniform_components] =
            self.backend.capabilities.max_uniform_components.map(|limit| limit as usize);
        let compiled = |&name: &u32| {
            self.with_shader(Shader(name), |object| Some((object.kind, object.compiled.clone()?))).ok()?
        };
        let result = verdict(match names.iter().map(compiled).collect::<Option<Vec<_>>>() {
            Some(shaders) => self.link_shaders(&shaders, &options).map(Executable::from_glsl),
            None => Err(link_failure("an attached shader has not been compiled successfully".into())),
        })?;
        match (&result, &mut self.bindings.programs.glsl) {
            (Ok(executable), Some((_, in_use))) if is_in_use => {
                *in_use = executable.clone();
                self.state.changed |= Changed::PROGRAM;
            }
            (Ok(_), _) => {}
            (Err(log), _) => {
                self.diagnostics.explainer.iter_mut().for_each(|explainer| explainer.failed_program(program.0, log));
                self.note_shader_failure(log);
            }
        }
        self.with_program_object(program, |object| {
            (object.executable, object.validated) = (result.clone().ok(), false);
            object.log = result.err().unwrap_or_default();
            object.executable.is_some()
        })
    }
}

impl Context {
    fn glsl_offer(&self) -> Offer {
        Offer {
            version: self.backend.strings.glsl_version,
            image_units: self.backend.capabilities.image_units,
            has_later: self.backend.capabilities.has(Features::DESKTOP_GLSL),
        }
    }

    /// Gives the log of a success too.
    fn compile_source(&mut self, kind: ShaderKind, source: &[u8]) -> Result<(Compiled, String)> {
        match glsl::read(kind, source, self.glsl_offer(), false).map_err(failure)? {
            Read::Compiled(shader) => Ok((Compiled::Old(shader.clone(), source.into()), shader.warnings().to_string())),
            Read::Later(unit, warnings) if self.glsl_offer().has_later => {
                let (is_valid, log) = self.backend.judge(kind, &unit.in_core_version())?;
                let log = format!("{warnings}{}", later::as_written(&log));
                if is_valid { Ok((Compiled::Later(Arc::new(unit)), log)) } else { Err(Error::Shader(log)) }
            }
            Read::Later(..) => Err(link_failure("this driver does not compile desktop GLSL".into())),
        }
    }

    fn link_shaders(&mut self, shaders: &[(ShaderKind, Compiled)], options: &LinkOptions) -> Result<Linked> {
        let old = shaders
            .iter()
            .filter_map(|(_, shader)| if let Compiled::Old(shader, _) = shader { Some(shader) } else { None });
        let old: Vec<_> = old.collect();
        if old.len() == shaders.len() && options.recorded_varyings.is_empty() || !self.glsl_offer().has_later {
            return glsl::link(&old, options).map_err(failure);
        }
        let unit = |(kind, shader): &(ShaderKind, Compiled)| match shader {
            Compiled::Later(unit) => Ok(unit.clone()),
            Compiled::Old(_, source) => match glsl::read(*kind, source, self.glsl_offer(), true).map_err(failure)? {
                Read::Later(unit, _) => Ok(Arc::new(unit)),
                Read::Compiled(_) => Err(link_failure("this driver does not compile desktop GLSL".into())),
            },
        };
        let units: Vec<Arc<Unit>> = shaders.iter().map(unit).collect::<Result<_>>()?;
        let draft = later::join(&units.iter().map(Arc::as_ref).collect::<Vec<_>>(), options).map_err(link_failure)?;
        let reflection = verdict(self.backend.reflect(&draft.probe(), draft.has_initialisers))?;
        let linked =
            draft.completed(reflection.map_err(|log| failure(later::as_written(&log)))?).map_err(link_failure)?;
        let has_room =
            linked.later.blocks.is_empty() || linked.later.blocks.len() <= self.backend.most_user_blocks() as usize;
        if has_room { Ok(linked) } else { Err(link_failure("the shaders have too many uniform blocks".into())) }
    }
}
