use crate::system;
use gl_compat::Result;
use gl_compat::glu::{DrawStyle, Normals, Orientation, Quadric, Sink};
use std::ffi::c_void;

#[derive(Default)]
struct Calls(Vec<(&'static str, Vec<f32>)>);

impl Sink for Calls {
    fn begin(&mut self, mode: u32) {
        self.0.push(("glBegin", vec![mode as f32]));
    }

    fn normal(&mut self, normal: [f32; 3]) {
        self.0.push(("glNormal3f", normal.into()));
    }

    fn tex_coord(&mut self, coord: [f32; 2]) {
        self.0.push(("glTexCoord2f", coord.into()));
    }

    fn vertex(&mut self, position: [f32; 3]) {
        self.0.push(("glVertex3f", position.into()));
    }

    fn end(&mut self) {
        self.0.push(("glEnd", vec![0.0]));
    }
}

/// Checks that both make the same calls with every setting: positions to the bit, the rest within rounding.
fn compare(ours: impl Fn(Quadric, &mut Calls) -> Result, theirs: impl Fn(*mut c_void)) {
    let object = glu!(gluNewQuadric() -> *mut c_void);
    for setting in 0..48 {
        let [style, normals, orientation, textured] = [setting % 4, setting / 4 % 3, setting / 12 % 2, setting / 24];
        let quadric = Quadric {
            style: [DrawStyle::Point, DrawStyle::Line, DrawStyle::Fill, DrawStyle::Silhouette][style],
            normals: [Normals::Smooth, Normals::Flat, Normals::None][normals],
            orientation: [Orientation::Outside, Orientation::Inside][orientation],
            textured: textured == 1,
        };
        glu!(gluQuadricDrawStyle(object => *mut c_void, 100_010 + style as u32 => u32));
        glu!(gluQuadricNormals(object => *mut c_void, 100_000 + normals as u32 => u32));
        glu!(gluQuadricOrientation(object => *mut c_void, 100_020 + orientation as u32 => u32));
        glu!(gluQuadricTexture(object => *mut c_void, textured as u8 => u8));
        theirs(object);
        let (expected, mut calls) = (system::take_calls(), Calls::default());
        assert_eq!(ours(quadric, &mut calls).is_err(), expected.is_empty(), "{quadric:?}");
        assert_eq!(calls.0.len(), expected.len(), "{quadric:?}");
        // With these settings libGLU takes some normals from memory that it never wrote.
        let has_undefined_normals =
            quadric.normals == Normals::Flat && matches!(quadric.style, DrawStyle::Point | DrawStyle::Silhouette);
        for (index, ((name, numbers), expected)) in calls.0.iter().zip(&expected).enumerate() {
            assert_eq!(*name, expected.name, "call {index} of {quadric:?}");
            let tolerance = match *name {
                "glNormal3f" if has_undefined_normals => continue,
                "glVertex3f" => 0.0,
                _ => 1e-6,
            };
            let is_close = |(&ours, &theirs): (&f32, &f64)| (f64::from(ours) - theirs).abs() <= tolerance;
            assert!(numbers.iter().zip(&expected.numbers).all(is_close), "{numbers:?}, not {expected:?}: {quadric:?}");
        }
    }
    glu!(gluDeleteQuadric(object => *mut c_void));
}

#[test]
fn spheres_match() {
    for (radius, slices, stacks) in [(1.3, 7, 5), (0.7, 2, 1), (2.0, 3, 2), (1.0, 300, 3), (-1.0, 4, 4), (1.0, 1, 4)] {
        compare(
            |quadric, calls| quadric.sphere(calls, radius, slices, stacks),
            |object| glu!(gluSphere(object => *mut c_void, radius => f64, slices => u32, stacks => u32)),
        );
    }
}

#[test]
fn cylinders_match() {
    let shapes = [(1.1, 0.3, 2.7, 7, 3), (0.9, 0.0, 1.0, 2, 1), (0.1, 0.7, 0.0, 250, 2), (1.0, 1.0, 0.0, 4, 4)];
    for (base, top, height, slices, stacks) in shapes {
        compare(
            |quadric, calls| quadric.cylinder(calls, [base, top], height, slices, stacks),
            |object| {
                glu!(gluCylinder(
                    object => *mut c_void, base => f64, top => f64, height => f64, slices => u32, stacks => u32
                ))
            },
        );
    }
}

#[test]
fn disks_match() {
    for (inner, outer, slices, loops) in [(0.0, 1.3, 7, 3), (0.3, 0.9, 5, 1), (0.75, 0.75, 4, 2), (2.0, 1.0, 4, 2)] {
        for (start, sweep) in [(0.0, 360.0), (33.0, 100.0), (10.0, -70.0), (45.0, -400.0), (20.0, -360.0), (5.0, 0.0)] {
            compare(
                |quadric, calls| quadric.partial_disk(calls, [inner, outer], slices, loops, [start, sweep]),
                |object| {
                    glu!(gluPartialDisk(
                        object => *mut c_void, inner => f64, outer => f64, slices => u32, loops => u32,
                        start => f64, sweep => f64
                    ))
                },
            );
        }
    }
}
