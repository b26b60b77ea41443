//! Writes look-up functions.

use super::{Emulation, Level, Lookup, SamplerTarget, SamplerType};
use crate::shaders::translate::StageKind;
use std::collections::BTreeSet;

/// The functions with these names, after whatever they call.
pub(in crate::shaders) fn definitions(
    stage: StageKind,
    lookups: impl IntoIterator<Item = (String, Lookup, Emulation)>,
) -> String {
    let (mut functions, mut filtered, mut needs_helpers) = (String::new(), BTreeSet::new(), false);
    for (name, lookup, emulation) in lookups {
        let writer = Writer::new(stage, lookup, emulation);
        functions += &writer.function(&name, lookup.sampler.has_companion(emulation.needs_companions()));
        filtered.extend(writer.has(Emulation::FILTER).then_some(writer.driver.target));
        needs_helpers |= writer.has(Emulation::OWN_LEVEL | Emulation::SWIZZLE);
    }
    let helpers = if needs_helpers { include_str!("helpers.glsl") } else { "" };
    [helpers.to_owned()].into_iter().chain(filtered.into_iter().map(filter_function)).chain([functions]).collect()
}

/// Samples one level of a texture that the driver does not filter. It still wraps each texel's coordinates.
fn filter_function(target: SamplerTarget) -> String {
    let (sampler, axes) = (SamplerType { target, shadow: false }.glsl_name(), axes(target));
    let texel = |at: &str| match target {
        SamplerTarget::Rectangle => format!("texture(image, (({at}) * size).xy)"),
        _ => format!("textureLod(image, ({at}).{axes}, level)"),
    };
    let (corners, nearest, corner) = (1 << axes.len(), texel("at"), texel("(floor(place) + side + 0.5) / size"));
    format!(
        "vec4 glc_filtered({sampler} image, vec3 at, vec3 size, float level, float mixes) {{
    if (mixes == 0.0) return {nearest};
    size = glc_level_size(size, level);
    vec3 place = at * size - 0.5;
    vec4 sum = vec4(0.0);
    for (int corner = 0; corner < {corners}; corner++) {{
        vec3 side = vec3(ivec3(corner, corner >> 1, corner >> 2) & 1), shares = mix(1.0 - fract(place), fract(place), side);
        sum += shares.x * shares.y * shares.z * {corner};
    }}
    return sum;
}}\n"
    )
}

fn axes(target: SamplerTarget) -> &'static str {
    &"xyz"[..target.dimensions().into()]
}

fn float_type(components: u8) -> String {
    if components == 1 { "float".to_owned() } else { format!("vec{components}") }
}

/// `value`, which has `from` components, with `filler` added until it has `to`.
fn widened(value: &str, from: u8, to: u8, filler: &str) -> String {
    if from == to {
        value.to_owned()
    } else {
        format!("vec{to}({value}{})", format!(", {filler}").repeat((to - from).into()))
    }
}

/// In the function that this writes, `st`, `dx` and `dy` are in the terms of the driver's sampler.
struct Writer {
    stage: StageKind,
    lookup: Lookup,
    driver: SamplerType,
    /// Only what applies to this kind of sampler.
    emulation: Emulation,
}

impl Writer {
    fn new(stage: StageKind, lookup: Lookup, mut emulation: Emulation) -> Self {
        let driver = lookup.sampler.in_driver(emulation);
        match lookup.sampler.target {
            // A direction has no edge to clamp to, and no texels beside it.
            SamplerTarget::Cube => emulation -= Emulation::CLAMP | Emulation::OWN_LEVEL,
            SamplerTarget::Rectangle => emulation -= Emulation::BIAS,
            _ => {}
        }
        if driver.shadow {
            emulation = emulation.difference(Emulation::FILTER).union(Emulation::SWIZZLE);
        }
        Self { stage, lookup, driver, emulation }
    }

    fn has(&self, any: Emulation) -> bool {
        self.emulation.intersects(any)
    }

    fn function(&self, name: &str, has_companion: bool) -> String {
        let Lookup { sampler, coordinates, level, .. } = self.lookup;
        let gradient = float_type(sampler.target.dimensions());
        let level = match level {
            Level::Implicit => String::new(),
            Level::Bias | Level::Explicit => ", float level".to_owned(),
            Level::Gradients => format!(", {gradient} given_dx, {gradient} given_dy"),
        };
        let (image, companion) = (self.driver.glsl_name(), if has_companion { ", mat4 how" } else { "" });
        let lines = [self.coordinates(), self.sampling(), self.result()].concat().join("\n    ");
        format!("vec4 {name}({image} image{companion}, {} p{level}) {{\n    {lines}\n}}\n", float_type(coordinates))
    }

    fn coordinates(&self) -> Vec<String> {
        let Lookup { sampler, projective, coordinates, level } = self.lookup;
        let (given, taken) = (sampler.target.dimensions(), self.driver.target.dimensions());
        let (ty, is_rectangle) = (float_type(taken), self.driver.target == SamplerTarget::Rectangle);
        let scales = sampler.target == SamplerTarget::Rectangle && !is_rectangle;
        let mut lines = Vec::new();
        if self.has(Emulation::OWN_LEVEL) || scales || is_rectangle && self.has(Emulation::CLAMP) {
            let size = format!("{ty}(textureSize(image{}))", if is_rectangle { "" } else { ", 0" });
            lines.push(format!("vec3 size = max({}, 1.0);", widened(&size, taken, 3, "1.0")));
        }
        let converted =
            |value: &str, filler| widened(value, given, taken, filler) + if scales { " / size.xy" } else { "" };
        let divide = if projective { format!(" / p[{}]", coordinates - 1) } else { String::new() };
        lines.push(format!("{ty} st = {};", converted(&format!("{}(p){divide}", float_type(given)), "0.5")));
        if sampler.shadow {
            // A driver that keeps depths as floats may not clamp.
            lines.push(format!("float reference = clamp(p[{}]{divide}, 0.0, 1.0);", given.max(2)));
        }
        if level == Level::Gradients {
            lines.push(format!("{ty} dx = {}, dy = {};", converted("given_dx", "0.0"), converted("given_dy", "0.0")));
        } else if self.takes_derivatives() && self.has(Emulation::OWN_LEVEL | Emulation::GRADIENTS) {
            lines.push(format!("{ty} dx = dFdx(st), dy = dFdy(st);"));
        }
        if self.has(Emulation::OWN_LEVEL) {
            let detail = self.detail(if is_rectangle { "" } else { " * size" });
            lines.push(format!("vec3 levels = glc_levels({detail}, how);"));
        }
        if self.has(Emulation::CLAMP) {
            let (end, axes) = (if is_rectangle { "size.xy" } else { "1.0" }, axes(self.driver.target));
            lines.push(format!("st = mix(st, clamp(st, {ty}(0.0), {ty}({end})), equal(how[0], vec4(1.0)).{axes});"));
        }
        if self.has(Emulation::OWN_LEVEL) {
            let at = widened("st", taken, 3, "0.5");
            lines.push(format!("vec3 at = {at}{};", if is_rectangle { " / size" } else { "" }));
        }
        lines
    }

    fn takes_derivatives(&self) -> bool {
        self.stage == StageKind::Fragment && matches!(self.lookup.level, Level::Implicit | Level::Bias)
    }

    /// The level of detail before the texture's bias. `to_texels` scales a gradient.
    fn detail(&self, to_texels: &str) -> String {
        let [dx, dy] = ["dx", "dy"].map(|name| widened(name, self.driver.target.dimensions(), 3, "0.0") + to_texels);
        match (self.lookup.level, self.stage) {
            (Level::Explicit, _) => "level".to_owned(),
            (Level::Implicit, StageKind::Vertex) => "0.0".to_owned(),
            (Level::Bias, _) => format!("glc_detail({dx}, {dy}) + level"),
            _ => format!("glc_detail({dx}, {dy})"),
        }
    }

    /// Statements that set `value`.
    fn sampling(&self) -> Vec<String> {
        let mut lines = vec![format!("{} value;", if self.driver.shadow { "float" } else { "vec4" })];
        if self.has(Emulation::FILTER) {
            lines.extend(
                [
                    "if (how[1].w != 0.0) {",
                    "    value = glc_filtered(image, at, size, levels.x, levels.z);",
                    "    if (levels.y > 0.0) value = mix(value, glc_filtered(image, at, size, levels.x + 1.0, levels.z), levels.y);",
                    "} else",
                ]
                .map(String::from),
            );
        }
        if self.has(Emulation::CLAMP) && self.has(Emulation::GRADIENTS) && self.takes_derivatives() {
            lines.push(format!("if (any(equal(how[0].xyz, vec3(1.0)))) value = {}; else", self.sample(true)));
        }
        lines.push(format!("value = {};", self.sample(self.lookup.level == Level::Gradients)));
        lines
    }

    /// The call of the driver's sampler.
    fn sample(&self, by_gradients: bool) -> String {
        let at = match (self.driver.shadow, self.driver.target.dimensions()) {
            (false, _) => "st",
            (true, 1) => "vec3(st, 0.0, reference)",
            (true, 2) => "vec3(st, reference)",
            (true, _) => "vec4(st, reference)",
        };
        let own = matches!(self.lookup.level, Level::Bias | Level::Explicit).then_some("level");
        let terms: Vec<&str> = own.into_iter().chain(self.has(Emulation::BIAS).then_some("how[3].x")).collect();
        match terms.join(" + ").as_str() {
            "" if by_gradients => format!("textureGrad(image, {at}, dx, dy)"),
            "" => format!("texture(image, {at})"),
            sum if by_gradients => format!("textureGrad(image, {at}, dx * exp2({sum}), dy * exp2({sum}))"),
            sum if self.takes_derivatives() => format!("texture(image, {at}, {sum})"),
            sum => format!("textureLod(image, {at}, {sum})"),
        }
    }

    fn result(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let with_border = |border: &str| format!("value = mix({border}, value, glc_inside(at, size, levels, how));");
        if self.driver.shadow {
            lines.extend(self.has(Emulation::BORDER).then(|| with_border("glc_compared_with_border(reference, how)")));
            lines.push("return glc_swizzled(vec4(vec3(mix(how[3].w, 1.0, value)), 1.0), how);".to_owned());
        } else {
            lines.extend(self.has(Emulation::SWIZZLE).then(|| "value = glc_swizzled(value, how);".to_owned()));
            lines.extend(self.has(Emulation::BORDER).then(|| with_border("how[2]")));
            lines.push("return value;".to_owned());
        }
        lines
    }
}
