//! The fragment stage.

use super::Unit;
use super::declarations::Length;
use super::link::{Objects, Result, entry_function};
use super::text::Style;
use crate::limits::DRAW_BUFFERS;
use crate::shaders::glsl::interface::{LinkOptions, Output};
use crate::shaders::glsl::types::{Scalar, Shape};
use crate::shaders::stage::{ColorOutput, FragmentStage, Varyings};

/// The user's outputs, with their locations.
pub fn outputs(shaders: &Objects, options: &LinkOptions) -> Result<Vec<Output>> {
    let mut declared = Vec::new();
    for (declaration, variable) in shaders.variables(Unit::is_output) {
        let (name, Some(shape)) = (&*variable.name, declaration.shape()) else { continue };
        if variable.length == Length::Unknown {
            return Err(format!("the length of output `{name}' must be made of integer constants"));
        }
        let is_named = |binding: &&(String, u32, u32)| binding.0.strip_suffix("[0]").unwrap_or(&binding.0) == name;
        let bound = options.output_bindings.iter().rfind(is_named).map(|&(_, location, index)| (location, index));
        let index = shaders.layout_of(name, "index")?.unwrap_or(0);
        let place = shaders.layout_of(name, "location")?.map(|location| (location, index)).or(bound);
        let output = Output { name: name.into(), shape, array_length: variable.length.known(), location: 0, index: 0 };
        declared.extend((place.is_some() || shaders.mentions(name)).then_some((place, output)));
    }
    // Those with a place go first, and then arrays, while there are still runs of free locations.
    declared.sort_by_key(|(place, output)| (place.is_none(), std::cmp::Reverse(output.array_length)));
    let (mut taken, mut outputs) = ([0u32; 2], Vec::new());
    for (place, mut output) in declared {
        let length = output.array_length.unwrap_or(1);
        let mask = |(location, index): (u32, u32)| {
            let room = if index == 0 { DRAW_BUFFERS as u32 } else { 1 };
            let mask = (location.checked_add(length)? <= room).then(|| ((1 << length) - 1) << location)?;
            (taken.get(index as usize)? & mask == 0).then_some(mask)
        };
        let free = || (0..DRAW_BUFFERS as u32).map(|location| (location, 0)).find(|&place| mask(place).is_some());
        let Some((place, mask)) = place.or_else(free).and_then(|place| Some((place, mask(place)?))) else {
            return Err(format!("output `{}' has no room, or overlaps another", output.name));
        };
        (output.location, output.index) = place;
        taken[output.index as usize] |= mask;
        outputs.push(output);
    }
    if !outputs.is_empty() && (shaders.mentions("gl_FragColor") || shaders.mentions("gl_FragData")) {
        outputs.retain(|output| shaders.mentions(&output.name));
        if let Some(output) = outputs.first() {
            return Err(format!("the fragment shader writes both `{}' and a built-in colour", output.name));
        }
    }
    Ok(outputs)
}

/// The statements that hand the outputs on, and a bit for each that goes to the wrapper. It takes only floats.
fn stores(main: &Unit, outputs: &[Output], text: &mut String) -> (String, u8) {
    let (mut stores, mut wrapped) = (String::new(), 0);
    for Output { name: given, shape, array_length, location, index } in outputs {
        let name = main.name_in_core(given, false);
        if !main.variables().any(|(_, variable)| *variable.name == **given) {
            *text +=
                &format!("{shape} {name}{};\n", array_length.map(|length| format!("[{length}]")).unwrap_or_default());
        }
        for element in 0..array_length.unwrap_or(1) {
            let subscript = array_length.map(|_| format!("[{element}]")).unwrap_or_default();
            let (location, ty) = (location + element, Shape::vector(shape.scalar, 4));
            let mut target = format!("glc_FragData[{location}]");
            if shape.scalar == Scalar::Float && *index == 0 {
                wrapped |= 1 << location;
            } else {
                target = format!("glc_v_own{location}_{index}");
                *text += &format!("layout(location = {location}, index = {index}) out {ty} {target};\n");
            }
            let padding = ["", ", 0, 0, 1", ", 0, 1", ", 1", ""][usize::from(shape.rows)];
            stores += &format!("{target} = {ty}({name}{subscript}{padding});\n");
        }
    }
    (stores, wrapped)
}

/// Without `is_fed`, no shader of the user's comes before it, so its own inputs have no values.
pub fn stage(shaders: &Objects, outputs: &[Output], is_fed: bool) -> Result<FragmentStage> {
    if shaders.mentions("gl_FragColor") && shaders.mentions("gl_FragData") {
        return Err("the fragment shader writes both `gl_FragColor' and `gl_FragData'".into());
    }
    let style = Style { keeps_inputs: is_fed, ..Style::STAGE };
    let mut source = shaders.main.text(Style { follows_wrapper: true, ..style }, &[]);
    let (stores, wrapped) = stores(shaders.main, outputs, &mut source);
    source += &entry_function(shaders.main, "glc_fragment", style, "", &stores);
    Ok(FragmentStage {
        source,
        varyings: Varyings {
            color: shaders.mentions("gl_Color"),
            secondary_color: shaders.mentions("gl_SecondaryColor"),
            fog_coord: shaders.mentions("gl_FogFragCoord"),
            tex_coords: shaders.elements("gl_TexCoord"),
        },
        output: match outputs {
            [] if !shaders.mentions("gl_FragData") => ColorOutput::Broadcast,
            _ => ColorOutput::Each(wrapped | shaders.elements("gl_FragData")),
        },
        color_qualifiers: ["gl_Color", "gl_SecondaryColor"].map(|name| shaders.interpolation(name)),
        others: shaders.others(style, &[]),
        unfed: is_fed.then(|| stage(shaders, outputs, false).map(Box::new)).transpose()?,
        user_varyings: Vec::new(),
    })
}
