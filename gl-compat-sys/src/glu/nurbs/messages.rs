//! What `gluErrorString` says of the faults that the layer's own NURBS report.

use gl_compat::glu::nurbs::Fault::{self, *};
use std::ffi::CStr;

const MESSAGES: &[(Fault, &CStr)] = &[
    (Order, c"a spline's order must be from 1 to 24"),
    (TooFewKnots, c"a spline needs at least twice as many knots as its order"),
    (EmptyRange, c"the knots leave the spline no range"),
    (DecreasingKnots, c"a knot is less than the one before"),
    (Multiplicity, c"a knot is repeated more often than the order"),
    (CurveNotEnded, c"gluEndCurve was not called"),
    (CurveNotBegun, c"gluBeginCurve was not called"),
    (Geometry, c"the shape has no positions, or a map of the other dimension"),
    (LoneTrim, c"a trimming curve is outside gluBeginTrim and gluEndTrim"),
    (TrimNotEndedBeforeSurface, c"gluEndTrim was not called before gluEndSurface"),
    (SurfaceNotBegun, c"gluBeginSurface was not called"),
    (TrimType, c"a trimming curve must be GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3"),
    (TrimOutsideSurface, c"gluBeginSurface was not called before gluBeginTrim"),
    (TrimNotEnded, c"gluEndTrim was not called"),
    (TrimNotBegun, c"gluBeginTrim was not called"),
    (EmptyTrim, c"a trimming loop is empty, or has a point that is not finite"),
    (PolylineOutsideTrim, c"gluBeginTrim was not called before gluPwlCurve"),
    (PolylineType, c"gluPwlCurve takes GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3"),
    (SurfaceNotEnded, c"gluEndSurface was not called"),
    (TrimDirection, c"an outer trimming loop must run anticlockwise, and a hole clockwise"),
    (TrimsCross, c"trimming curves cross"),
    (TrimGap, c"a trimming curve does not start where the one before it ends"),
    (KnotNotFinite, c"a knot is not finite"),
    (NegativeCount, c"the number of points is negative"),
    (NegativeStride, c"a stride is negative"),
    (Type, c"the type is not that of an evaluator map"),
];

/// `number` is that of a `GLU_NURBS_ERROR`.
pub fn find(number: u32) -> Option<&'static CStr> {
    MESSAGES.iter().find(|message| message.0 as u32 == number).map(|message| message.1)
}
