//! The `gl*` functions. The tables in `entry_points/` can use everything that is declared here.

mod call;
mod convert;
pub mod entry_points;
mod params;
pub mod pass_through;
mod unimplemented;

use params::Params;
