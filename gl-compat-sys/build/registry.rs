//! Reads one of the Khronos XML files into Rust signatures.

use crate::Result;
use roxmltree::{Document, Node};
use std::collections::BTreeMap;

pub struct Registry {
    pub commands: BTreeMap<String, Command>,
    /// The desktop versions, oldest first.
    pub versions: Vec<Feature>,
    /// Those of OpenGL ES from 2.0, oldest first.
    pub es_versions: Vec<Feature>,
    pub extensions: Vec<Feature>,
}

/// A version or an extension, with the commands that it brings.
pub struct Feature {
    pub name: String,
    pub commands: Vec<String>,
}

pub struct Command {
    pub parameters: Vec<Parameter>,
    /// A Rust type; `()` for `void`.
    pub returns: String,
    pub c_returns: String,
    /// The command of which this one is another name.
    pub alias: Option<String>,
}

pub struct Parameter {
    /// The registry's name, with an underscore after a Rust keyword.
    pub name: String,
    pub rust_type: String,
    pub c_type: String,
    pub is_enum: bool,
    /// How many values a pointer points to, when that is a constant.
    pub length: Option<usize>,
}

impl Parameter {
    pub fn is_pointer(&self) -> bool {
        self.rust_type.starts_with('*')
    }
}

impl Command {
    pub fn has_signature_of(&self, other: &Self) -> bool {
        self.returns == other.returns && self.types() == other.types()
    }

    /// `x: f32, y: f32`
    pub fn declarations(&self) -> String {
        self.list(|parameter| format!("{}: {}", parameter.name, parameter.rust_type))
    }

    /// `x, y`
    pub fn names(&self) -> String {
        self.list(|parameter| parameter.name.clone())
    }

    /// `f32, f32`
    pub fn types(&self) -> String {
        self.list(|parameter| parameter.rust_type.clone())
    }

    pub fn list(&self, item: impl Fn(&Parameter) -> String) -> String {
        self.parameters.iter().map(item).collect::<Vec<_>>().join(", ")
    }
}

impl Registry {
    pub fn parse(xml: &[u8]) -> Result<Self> {
        let document = Document::parse(std::str::from_utf8(xml)?.trim_start_matches('\u{feff}'))?;
        let root = document.root_element();
        let commands = children(root, "commands").flat_map(|group| children(group, "command"));
        let is_desktop =
            |apis: Option<&str>| apis.unwrap_or("").split('|').any(|api| ["gl", "glx", "egl"].contains(&api));
        let versions = children(root, "feature").filter(|node| is_desktop(node.attribute("api")));
        let extensions = children(root, "extensions").flat_map(|group| children(group, "extension"));
        Ok(Self {
            commands: commands.map(command).collect::<Result<_>>()?,
            versions: versions.map(feature).collect(),
            es_versions: children(root, "feature")
                .filter(|node| node.attribute("api") == Some("gles2"))
                .map(feature)
                .collect(),
            extensions: extensions.filter(|node| is_desktop(node.attribute("supported"))).map(feature).collect(),
        })
    }
}

fn children<'a, 'input>(node: Node<'a, 'input>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn feature(node: Node) -> Feature {
    let groups = children(node, "require").filter(|group| matches!(group.attribute("api"), None | Some("gl")));
    let commands = groups.flat_map(|group| children(group, "command")).filter_map(|command| command.attribute("name"));
    Feature { name: node.attribute("name").unwrap_or("").into(), commands: commands.map(Into::into).collect() }
}

fn command(node: Node) -> Result<(String, Command)> {
    let (name, returns) = declaration(children(node, "proto").next().ok_or("a command has no prototype")?);
    let parameters = children(node, "param").map(|node| {
        let (name, c_type) = declaration(node);
        let is_keyword = ["type", "ref", "in", "box"].contains(&&*name);
        Ok(Parameter {
            name: if is_keyword { name + "_" } else { name },
            rust_type: rust_type(&c_type)?,
            is_enum: c_type.trim() == "GLenum",
            c_type,
            length: node.attribute("len").and_then(|length| length.parse().ok()),
        })
    });
    let alias = children(node, "alias").find_map(|alias| alias.attribute("name")).map(Into::into);
    let parameters = parameters.collect::<Result<_>>()?;
    Ok((name, Command { parameters, returns: rust_type(&returns)?, c_returns: returns, alias }))
}

/// Splits `const <ptype>GLfloat</ptype> *<name>v</name>` into the name and the C type.
fn declaration(node: Node) -> (String, String) {
    let (mut name, mut c_type) = (String::new(), String::new());
    for child in node.children() {
        let part = if child.has_tag_name("name") { &mut name } else { &mut c_type };
        part.push_str(child.text().unwrap_or(""));
    }
    (name, c_type)
}

fn rust_type(c_type: &str) -> Result<String> {
    let depth = c_type.matches(['*', '[']).count();
    let base = c_type.split(['*', '[']).next().unwrap_or("");
    let base = base.split_whitespace().filter(|word| !["const", "struct"].contains(word)).collect::<Vec<_>>().join(" ");
    if depth == 0 {
        return Ok(if base == "void" { "()" } else { scalar(&base).ok_or(format!("unknown C type {base}"))? }.into());
    }
    let pointer = if c_type.starts_with("const") { "*const " } else { "*mut " };
    Ok(pointer.repeat(depth) + scalar(&base).unwrap_or("c_void"))
}

fn scalar(c_type: &str) -> Option<&'static str> {
    Some(match c_type {
        "GLbyte" => "i8",
        "GLubyte" | "GLboolean" => "u8",
        "GLshort" => "i16",
        "GLushort" | "GLhalfNV" => "u16",
        "GLint" | "GLsizei" | "GLfixed" | "GLclampx" | "EGLint" | "int" | "int32_t" | "Bool" | "Status" => "i32",
        "EGLNativeFileDescriptorKHR" => "i32",
        "GLuint" | "GLenum" | "GLbitfield" | "GLhandleARB" | "EGLBoolean" | "EGLenum" | "unsigned int" => "u32",
        "GLXVideoDeviceNV" => "u32",
        "VLPath" | "VLNode" => "i32",
        "VLServer" | "DMbuffer" => "*mut c_void",
        "GLint64" | "GLint64EXT" | "int64_t" | "EGLnsecsANDROID" => "i64",
        "GLuint64" | "GLuint64EXT" | "EGLuint64KHR" | "EGLuint64NV" | "EGLTime" | "EGLTimeKHR" | "EGLTimeNV" => "u64",
        "GLfloat" | "GLclampf" | "float" => "f32",
        "GLdouble" | "GLclampd" => "f64",
        "GLchar" | "GLcharARB" | "char" => "c_char",
        "GLintptr" | "GLsizeiptr" | "GLintptrARB" | "GLsizeiptrARB" | "GLvdpauSurfaceNV" | "EGLAttrib" | "long" => {
            "isize"
        }
        // X resource identifiers are `unsigned long`.
        "unsigned long" | "Window" | "Pixmap" | "Font" | "Colormap" | "GLXDrawable" | "GLXPixmap" | "GLXWindow" => {
            "usize"
        }
        "GLXPbuffer" | "GLXPbufferSGIX" | "GLXContextID" | "GLXVideoCaptureDeviceNV" | "GLXVideoSourceSGIX" => "usize",
        "GLsync" | "GLeglImageOES" | "GLeglClientBufferEXT" | "GLVULKANPROCNV" => "*mut c_void",
        "GLXContext" | "GLXFBConfig" | "GLXFBConfigSGIX" | "__GLXextFuncPtr" => "*mut c_void",
        "__eglMustCastToProperFunctionPointerType" => "*mut c_void",
        // What remains of EGL's types is handles and callbacks.
        _ if c_type.starts_with("GLDEBUGPROC") || c_type.starts_with("EGL") => "*mut c_void",
        _ => return None,
    })
}
