//! Writes a program in the language that `shaders::stage` describes. Each instruction is one line.

use super::ir::{Code, Destination, Fog, FogMode, Input, Instruction, Output, Register, Selector, Source};
use super::{Program, StageKind, Stages};
use crate::shaders::sampling::{Level, Lookups};
use crate::shaders::stage::{Attrib, AttribSet, ColorOutput, FragmentStage, Varyings, VertexStage};
use crate::shaders::state_ref::Side;
use crate::shaders::translate::float_literal;

const COMPONENTS: [&str; 4] = ["x", "y", "z", "w"];

pub fn stages(program: &Program, companions: bool) -> Stages {
    let printer = Printer { program, parameters: program.parameter_uniform(), companions };
    let source = printer.declarations() + &printer.entry();
    let (code, mut stages) = (&program.code, Stages::default());
    match code.kind {
        StageKind::Vertex => stages.vertex = Some(vertex_stage(code, source)),
        StageKind::Fragment => stages.fragment = Some(fragment_stage(code, source)),
    }
    let lookup = |each: &Instruction| if let Instruction::Sample { lookup, .. } = each { Some(*lookup) } else { None };
    stages.lookups[code.kind as usize] = Lookups(code.instructions.iter().filter_map(lookup).collect());
    stages
}

fn vertex_stage(code: &Code, source: String) -> VertexStage {
    let mut attribs = AttribSet::default();
    for input in &code.inputs {
        if let Input::Vertex(attrib) = input {
            attribs.insert(*attrib);
        }
    }
    VertexStage {
        source,
        attribs,
        writes_point_size: code.outputs.contains(&Output::PointSize),
        writes_back_color: code.outputs.contains(&Output::Color { side: Side::Back, secondary: false }),
        writes_back_secondary_color: code.outputs.contains(&Output::Color { side: Side::Back, secondary: true }),
        ..VertexStage::default()
    }
}

fn fragment_stage(code: &Code, source: String) -> FragmentStage {
    let mask = |has: &dyn Fn(usize) -> bool| (0..u8::BITS as usize).filter(|&bit| has(bit)).map(|bit| 1u8 << bit).sum();
    let varyings = Varyings {
        color: code.inputs.contains(&Input::Color),
        secondary_color: code.inputs.contains(&Input::SecondaryColor),
        fog_coord: code.inputs.contains(&Input::FogCoord),
        tex_coords: mask(&|unit| code.inputs.contains(&Input::TexCoord(unit))),
    };
    let output = match mask(&|buffer| code.outputs.contains(&Output::FragmentColor(Some(buffer)))) {
        0 => ColorOutput::Broadcast,
        buffers => ColorOutput::Each(buffers),
    };
    FragmentStage { source, varyings, output, ..FragmentStage::default() }
}

struct Printer<'a> {
    program: &'a Program,
    parameters: &'static str,
    companions: bool,
}

impl Printer<'_> {
    fn declarations(&self) -> String {
        let Program { parameters, samplers, counts, .. } = self.program;
        let mut text = String::new();
        if !parameters.is_empty() {
            text += &format!("uniform vec4 {}[{}];\n", self.parameters, parameters.len());
        }
        if !parameters.is_empty() && counts.address_registers > 0 {
            // Reading outside the array gives zero, and never touches memory that is not the array's.
            text += &format!(
                "vec4 glc_relative(int first, int count, int index) {{\n    \
                 return index >= 0 && index < count ? {}[first + clamp(index, 0, count - 1)] : vec4(0.0);\n}}\n",
                self.parameters
            );
        }
        for sampler in samplers {
            text += &format!("uniform {} {};\n", sampler.ty.portable_name(), sampler.generated_name);
            if sampler.ty.has_companion(self.companions) {
                text += &format!("uniform mat4 {};\n", sampler.companion);
            }
        }
        text
    }

    fn entry(&self) -> String {
        let Program { counts, code, .. } = self.program;
        let mut lines = vec!["vec4 a, b, c;".to_owned()];
        lines.extend((counts.address_registers > 0).then(|| "int address = 0;".to_owned()));
        lines.extend((0..counts.temporaries).map(|index| format!("vec4 t{index} = vec4(0.0);")));
        lines.extend((0..code.outputs.len()).map(|index| format!("vec4 o{index} = vec4(0.0, 0.0, 0.0, 1.0);")));
        lines.extend(code.instructions.iter().map(|instruction| self.instruction(instruction)));
        lines.extend(code.outputs.iter().enumerate().map(|(index, &output)| self.store(output, &format!("o{index}"))));
        if let Some(rows) = code.invariant_rows {
            let rows = rows.map(|row| self.register(Register::Parameter(row))).join(", ");
            lines.push(format!("gl_Position = glc_transform(transpose(mat4({rows})), glc_attrib0);"));
        }
        format!("void glc_{}() {{\n    {}\n}}\n", code.kind, lines.join("\n    "))
    }

    fn instruction(&self, instruction: &Instruction) -> String {
        let (sources, action) = match instruction {
            Instruction::Compute(opcode, destination, sources) => (&sources[..], self.assign(destination, opcode.glsl)),
            Instruction::LoadAddress(source) => (std::slice::from_ref(source), "address = int(floor(a.x));".to_owned()),
            Instruction::Kill(source) => {
                (std::slice::from_ref(source), "if (any(lessThan(a, vec4(0.0)))) discard;".to_owned())
            }
            Instruction::Sample { lookup, sampler, destination, coordinates } => {
                let sampler = &self.program.samplers[*sampler];
                let mut arguments = vec![sampler.generated_name.clone()];
                arguments.extend(sampler.ty.has_companion(self.companions).then(|| sampler.companion.clone()));
                arguments.push(format!("a.{}", COMPONENTS[..lookup.coordinates.into()].concat()));
                arguments.extend((lookup.level == Level::Bias).then(|| "a.w".to_owned()));
                let call = format!("{}({})", lookup.function(self.companions), arguments.join(", "));
                (std::slice::from_ref(coordinates), self.assign(destination, &call))
            }
        };
        let loads =
            ["a", "b", "c"].iter().zip(sources).map(|(name, source)| format!("{name} = {}; ", self.source(source)));
        loads.chain([action]).collect()
    }

    fn assign(&self, destination: &Destination, value: &str) -> String {
        let register = self.register(destination.register);
        let value = if destination.saturate { format!("clamp({value}, 0.0, 1.0)") } else { value.to_owned() };
        let mask: String = COMPONENTS.iter().zip(destination.mask).filter(|pair| pair.1).map(|pair| *pair.0).collect();
        if mask.len() == 4 {
            format!("{register} = {value};")
        } else {
            format!("{register}.{mask} = ({value}).{mask};")
        }
    }

    fn source(&self, source: &Source) -> String {
        let register = self.register(source.register);
        let sign = |component: usize| if source.negated[component] { "-" } else { "" };
        let letter =
            |selector: &Selector| if let Selector::Component(pick) = selector { Some(COMPONENTS[*pick]) } else { None };
        let swizzle: Option<String> = source.selectors.iter().map(letter).collect();
        match swizzle.filter(|_| source.negated == [source.negated[0]; 4]).as_deref() {
            Some("xyzw") => format!("{}{register}", sign(0)),
            Some(swizzle) => format!("{}{register}.{swizzle}", sign(0)),
            None => {
                let component = |index: usize| match source.selectors[index] {
                    Selector::Component(pick) => format!("{}{register}.{}", sign(index), COMPONENTS[pick]),
                    Selector::Zero => format!("{}0.0", sign(index)),
                    Selector::One => format!("{}1.0", sign(index)),
                };
                format!("vec4({})", [0, 1, 2, 3].map(component).join(", "))
            }
        }
    }

    fn register(&self, register: Register) -> String {
        match register {
            Register::Temporary(index) => format!("t{index}"),
            Register::Output(index) => format!("o{index}"),
            Register::Parameter(index) => format!("{}[{index}]", self.parameters),
            Register::Relative { first, length, offset } => {
                format!("glc_relative({first}, {length}, address + {offset})")
            }
            Register::Constant(value) => format!("vec4({})", value.map(float_literal).join(", ")),
            Register::Input(Input::Vertex(attrib)) => {
                let name = format!("glc_attrib{}", attrib.index());
                match attrib {
                    Attrib::NORMAL => format!("vec4({name}.xyz, 1.0)"),
                    Attrib::FOG_COORD => format!("vec4({name}.x, 0.0, 0.0, 1.0)"),
                    _ => name,
                }
            }
            Register::Input(Input::Color) => "glc_Color".to_owned(),
            Register::Input(Input::SecondaryColor) => "glc_SecondaryColor".to_owned(),
            Register::Input(Input::TexCoord(unit)) => format!("glc_TexCoord[{unit}]"),
            Register::Input(Input::FogCoord) => "vec4(glc_FogFragCoord, 0.0, 0.0, 1.0)".to_owned(),
            Register::Input(Input::Position) => "gl_FragCoord".to_owned(),
        }
    }

    /// Hands a result to the wrapper.
    fn store(&self, output: Output, value: &str) -> String {
        match output {
            Output::Position => format!("gl_Position = {value};"),
            Output::Color { side, secondary } => {
                let side = if side == Side::Front { "Front" } else { "Back" };
                format!("glc_{side}{}Color = {value};", if secondary { "Secondary" } else { "" })
            }
            Output::FogCoord => format!("glc_FogFragCoord = {value}.x;"),
            Output::PointSize => format!("glc_PointSize = {value}.x;"),
            Output::TexCoord(unit) => format!("glc_TexCoord[{unit}] = {value};"),
            Output::Depth => format!("gl_FragDepth = {value}.z;"),
            Output::FragmentColor(buffer) => {
                let color = self.program.code.fog.map_or(value.to_owned(), |fog| self.fogged(fog, value));
                format!("glc_FragData[{}] = {color};", buffer.unwrap_or(0))
            }
        }
    }

    fn fogged(&self, fog: Fog, color: &str) -> String {
        let [fog_color, numbers] = [fog.color, fog.numbers].map(|index| self.register(Register::Parameter(index)));
        let thickness = format!("({numbers}.x * glc_FogFragCoord)");
        let factor = match fog.mode {
            FogMode::Linear => format!("({numbers}.z - glc_FogFragCoord) * {numbers}.w"),
            FogMode::Exp => format!("exp(-{thickness})"),
            FogMode::Exp2 => format!("exp(-{thickness} * {thickness})"),
        };
        format!("vec4(mix({fog_color}.rgb, clamp({color}.rgb, 0.0, 1.0), clamp({factor}, 0.0, 1.0)), {color}.a)")
    }
}
