//! Kinematics, statics, stability and dynamics of plane structures. Knows no text and does no I/O.
//!
//! Any consistent units will do. x points right and y up; moments and rotations are positive
//! counter-clockwise. A position on a member is the distance along its axis from its first node.

mod action;
mod axis;
mod cancel;
mod effect;
mod error;
mod joints;
pub mod kinematics;
mod memory;
mod modal;
mod moving;
mod peak_search;
mod profile;
mod response;
mod rod;
pub mod section;
mod solver;
mod spectrum;
mod stability;
mod state;
mod structure;
mod system;
mod vibration;

pub use action::{Action, Direction, DistributedLoad};
pub use axis::{Axis, Curve};
pub use cancel::Cancel;
pub use effect::{Component, Effect, Face, Quantity};
pub use epure_numerics::{Extremes, Peak, Piece, Piecewise, Polynomial, Side};
pub use error::Error;
pub use joints::{Joints, Turn};
pub use memory::Memory;
pub use modal::{Excitation, History, Pulse, Start};
pub use moving::{Axle, InfluenceLine, MovingLoad, Placement, Track, Train, TrainStretch, Worst};
pub use peak_search::golden_section;
pub use profile::Profile;
pub use response::{Bounds, Envelope, Response};
pub use solver::Solver;
pub use spectrum::Mode;
pub use state::State;
pub use structure::{
    Hinge, Member, MemberId, MemberKind, NodeId, PointMass, Properties, Slide, SlideDirection,
    Spring, Structure, Support, SupportKind, Vec2,
};
