//! Immediate mode and the current vertex (sections 2.6 and 2.7).

use crate::attrib::Attrib;
use crate::limits::{TEXTURE_UNITS, VERTEX_ATTRIBS};
use crate::lists::Op;
use crate::{Context, Error, IntoColor, IntoCoords, Primitive};
use glam::{Vec2, Vec3, Vec4};

impl Context {
    /// Draws a primitive from the vertices that `build` gives.
    ///
    /// ```
    /// # let mut gl = gl_compat::Headless::new(8, 8)?;
    /// # use gl_compat::Primitive;
    /// gl.draw(Primitive::Triangles, |triangle| {
    ///     triangle.color([1.0, 0.0, 0.0]).vertex([-1.0, -1.0]);
    ///     triangle.color([0.0, 1.0, 0.0]).vertex([1.0, -1.0]);
    ///     triangle.color([0.0, 0.0, 1.0]).vertex([0.0, 1.0]);
    /// });
    /// # gl.take_error()?;
    /// # Ok::<(), gl_compat::Error>(())
    /// ```
    #[inline]
    pub fn draw(&mut self, primitive: Primitive, build: impl FnOnce(&mut Vertices)) {
        self.begin(primitive);
        build(&mut Vertices(self));
        self.end();
    }

    /// Starts a primitive. [`draw`](Self::draw) pairs this with [`end`](Self::end).
    #[doc(alias = "glBegin")]
    #[inline]
    pub fn begin(&mut self, primitive: Primitive) {
        if self.lists.recorder.is_some() {
            return self.record(Op::Begin(primitive));
        }
        self.open_primitive(primitive);
    }

    /// Ends a primitive and draws it.
    #[doc(alias = "glEnd")]
    #[inline]
    pub fn end(&mut self) {
        if self.lists.recorder.is_some() {
            return self.record(Op::End);
        }
        match self.builder.end() {
            Some(primitive) => self.draw_built(primitive),
            None => self.report(Error::InvalidOperation("glEnd without glBegin")),
        }
    }

    /// Adds a vertex here, with the current colour, normal and other attributes.
    #[doc(alias = "glVertex", alias = "glVertex2f", alias = "glVertex3f", alias = "glVertex3fv")]
    #[inline(always)]
    pub fn vertex(&mut self, position: impl IntoCoords) {
        let position = position.into_coords();
        if !self.builder.try_push(position) {
            self.unusual_vertex(position.x, position.y, position.z, position.w);
        }
    }

    /// Takes scalars, which travel in registers, so that the usual path needs no stack frame.
    #[inline(never)]
    fn unusual_vertex(&mut self, x: f32, y: f32, z: f32, w: f32) {
        let position = Vec4::new(x, y, z, w);
        if self.lists.recorder.is_some() {
            self.record(Op::Vertex(position));
        } else {
            let result = self.builder.push(position);
            self.latch(result);
        }
    }

    #[inline(always)]
    pub(crate) fn set_current(&mut self, attrib: Attrib, value: Vec4) {
        if self.lists.recorder.is_some() {
            self.record_current(attrib, value.x, value.y, value.z, value.w);
        } else {
            self.builder.set(attrib, value);
        }
    }

    #[cold]
    #[inline(never)]
    fn record_current(&mut self, attrib: Attrib, x: f32, y: f32, z: f32, w: f32) {
        self.record(Op::Set(attrib, Vec4::new(x, y, z, w)));
    }

    pub(crate) fn current(&self, attrib: Attrib) -> Vec4 {
        self.builder.current()[attrib.index()]
    }

    /// Sets the current colour.
    #[doc(alias = "glColor", alias = "glColor3f", alias = "glColor4f", alias = "glColor3ub", alias = "glColor4ub")]
    #[inline(always)]
    pub fn color(&mut self, color: impl IntoColor) {
        self.set_current(Attrib::COLOR, color.into_color());
    }

    /// Sets the colour that [`Cap::ColorSum`](crate::Cap::ColorSum) adds after texturing. Its alpha is ignored.
    #[doc(alias = "glSecondaryColor", alias = "glSecondaryColor3f")]
    #[inline(always)]
    pub fn secondary_color(&mut self, color: impl IntoColor) {
        self.set_current(Attrib::SECONDARY_COLOR, color.into_color().with_w(1.0));
    }

    /// Sets the current normal.
    #[doc(alias = "glNormal", alias = "glNormal3f", alias = "glNormal3fv")]
    #[inline(always)]
    pub fn normal(&mut self, normal: impl Into<Vec3>) {
        self.set_current(Attrib::NORMAL, normal.into().extend(1.0));
    }

    /// Sets the current texture coordinates of unit 0.
    #[doc(alias = "glTexCoord", alias = "glTexCoord2f")]
    #[inline(always)]
    pub fn tex_coord(&mut self, coords: impl IntoCoords) {
        self.set_current(Attrib::tex_coord(0), coords.into_coords());
    }

    /// Sets the current texture coordinates of `unit`, counted from 0.
    #[doc(alias = "glMultiTexCoord", alias = "glMultiTexCoord2f")]
    #[inline(always)]
    pub fn multi_tex_coord(&mut self, unit: usize, coords: impl IntoCoords) {
        match unit {
            ..TEXTURE_UNITS => self.set_current(Attrib::tex_coord(unit), coords.into_coords()),
            _ => self.fail_anywhere(Error::InvalidEnum("there is no such texture coordinate set")),
        }
    }

    /// Sets the distance that fog uses with [`FogSource::FogCoord`](crate::FogSource::FogCoord).
    #[doc(alias = "glFogCoord", alias = "glFogCoordf")]
    #[inline(always)]
    pub fn fog_coord(&mut self, distance: f32) {
        self.set_current(Attrib::FOG_COORD, distance.into_coords());
    }

    /// Says whether the edges that start at the next vertices show in a polygon's outline.
    #[doc(alias = "glEdgeFlag")]
    #[inline(always)]
    pub fn edge_flag(&mut self, shows: bool) {
        self.set_current(Attrib::EDGE_FLAG, f32::from(shows).into_coords());
    }

    /// Sets a generic attribute for shaders. Attribute 0 is the position, so it adds a vertex.
    #[doc(alias = "glVertexAttrib", alias = "glVertexAttrib4f")]
    #[inline]
    pub fn vertex_attrib(&mut self, index: usize, value: impl IntoCoords) {
        match index {
            0 => self.generic_zero(value.into_coords()),
            1..VERTEX_ATTRIBS => self.set_current(Attrib::generic(index), value.into_coords()),
            _ => self.fail_anywhere(Error::InvalidValue("there is no such vertex attribute")),
        }
    }

    fn generic_zero(&mut self, value: Vec4) {
        // As in Mesa, outside a primitive it is what a draw with no position array gets.
        if self.lists.recorder.is_none() && !self.builder.is_open() {
            self.set_current(Attrib::POSITION, value);
        }
        self.vertex(value);
    }

    /// Draws the rectangle with these opposite corners, at `z` = 0.
    #[doc(alias = "glRect", alias = "glRectf", alias = "glRecti")]
    pub fn rect(&mut self, from: impl Into<Vec2>, to: impl Into<Vec2>) {
        let (from, to) = (from.into(), to.into());
        self.command(move |gl| {
            gl.prepare_for(Primitive::Quads.class())?;
            gl.draw(Primitive::Quads, |quad| {
                quad.vertex(from).vertex([to.x, from.y]).vertex(to).vertex([from.x, to.y]);
            });
            Ok(())
        });
    }

    /// `glIndex`. Only queries see it.
    #[doc(hidden)]
    pub fn color_index(&mut self, index: f32) {
        self.set_current(Attrib::COLOR_INDEX, index.into_coords());
    }

    /// As [`Self::fail`], for a call that is allowed between `begin` and `end`.
    #[doc(hidden)]
    #[cold]
    pub fn fail_anywhere(&mut self, error: Error) {
        self.command_anywhere(move |_| Err(error.clone()));
    }
}

/// The calls that are allowed inside [`Context::draw`]. They chain, and each does what the context's method of the same
/// name does.
pub struct Vertices<'a>(&'a mut Context);

macro_rules! chained {
    ($($name:ident($($argument:ident: $type:ty),*);)*) => {
        impl Vertices<'_> {$(
            #[doc = concat!("See [`Context::", stringify!($name), "`].")]
            #[inline(always)]
            pub fn $name(&mut self, $($argument: $type),*) -> &mut Self {
                self.0.$name($($argument),*);
                self
            }
        )*}
    };
}

chained! {
    vertex(position: impl IntoCoords);
    color(color: impl IntoColor);
    secondary_color(color: impl IntoColor);
    normal(normal: impl Into<Vec3>);
    tex_coord(coords: impl IntoCoords);
    multi_tex_coord(unit: usize, coords: impl IntoCoords);
    fog_coord(distance: f32);
    edge_flag(shows: bool);
    vertex_attrib(index: usize, value: impl IntoCoords);
    material(face: crate::Face, setting: crate::Material);
    eval_coord_1(u: f32);
    eval_coord_2(u: f32, v: f32);
    eval_point_1(i: i32);
    eval_point_2(i: i32, j: i32);
    call_list(list: crate::List);
    array_element(arrays: &crate::Arrays, index: usize);
}
