//! Sections 3.3 to 3.5 and 3.10: how primitives become fragments.

mod fog;
mod lines;
mod points;
mod polygons;
