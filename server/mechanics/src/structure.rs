//! A plane structure as plain data.

use std::sync::Arc;

use crate::{Axis, Curve, Profile};

pub type Vec2 = nalgebra::Vector2<f64>;

/// An index into [`Structure::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(pub usize);

/// An index into [`Structure::members`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MemberId(pub usize);

/// Whoever builds one keeps ids in range, numbers finite, and lengths and stiffnesses positive.
/// A node that no member names is no part of it.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    pub nodes: Vec<Vec2>,
    pub members: Vec<Member>,
    pub hinges: Vec<Hinge>,
    pub slides: Vec<Slide>,
    /// At most one for a node.
    pub supports: Vec<Support>,
    pub springs: Vec<Spring>,
    pub masses: Vec<PointMass>,
}

impl Structure {
    pub fn member(&self, id: MemberId) -> &Member {
        &self.members[id.0]
    }

    pub fn member_ids(&self) -> impl DoubleEndedIterator<Item = MemberId> + use<> {
        (0..self.members.len()).map(MemberId)
    }

    #[inline]
    pub fn axis(&self, id: MemberId) -> Axis<'_> {
        let member = self.member(id);
        Axis::new(member.nodes.map(|node| self.nodes[node.0]), member.curve.as_deref())
    }
}

#[derive(Clone, Debug)]
pub struct Member {
    pub nodes: [NodeId; 2],
    pub kind: MemberKind,
    /// `None` for a straight member. Bars are straight.
    pub curve: Option<Arc<Curve>>,
    pub properties: Arc<Properties>,
}

impl Member {
    pub fn straight(nodes: [NodeId; 2], kind: MemberKind, properties: Arc<Properties>) -> Self {
        Self { nodes, kind, curve: None, properties }
    }

    /// 0 at its first node, 1 at its second.
    pub fn end_at(&self, node: NodeId) -> Option<usize> {
        self.nodes.iter().position(|end| *end == node)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberKind {
    /// Rigidly joined to its nodes, unless a [`Hinge`] frees it.
    Beam,
    /// Pinned at both ends.
    Bar,
}

/// A stiffness of `None` is infinite: the member does not deform that way at all.
#[derive(Clone, Debug, Default)]
pub struct Properties {
    pub ea: Option<Profile>,
    pub ei: Option<Profile>,
    pub ga: Option<Profile>,
    /// Per length of the axis.
    pub mass: Option<Profile>,
    /// For stresses only.
    pub area: Option<Profile>,
    /// For stresses only: the section moduli of the left and the right face.
    pub moduli: Option<[Profile; 2]>,
}

/// Lets member ends turn against their node. A member end is in at most one hinge with `members`.
#[derive(Clone, Debug, PartialEq)]
pub struct Hinge {
    pub node: NodeId,
    /// The ends that turn together against the rest; `None` frees every end on its own.
    pub members: Option<Vec<MemberId>>,
    /// Moment per radian. Without `members`, exactly two beams meet, and it joins the two.
    pub stiffness: Option<f64>,
}

/// Lets a member end move along a line that turns with it, and still carry moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slide {
    pub node: NodeId,
    pub member: MemberId,
    pub direction: SlideDirection,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlideDirection {
    Along,
    Across,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Support {
    pub node: NodeId,
    pub kind: SupportKind,
    /// The line along which a roller or slider moves, in radians from x.
    pub angle: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SupportKind {
    Pin,
    Fixed,
    Roller,
    Slider,
    NoTurn,
}

impl Support {
    /// The unit directions in which it holds its node.
    pub fn held_directions(&self) -> impl Iterator<Item = Vec2> + use<> {
        let held = match self.kind {
            SupportKind::Pin | SupportKind::Fixed => [Some(Vec2::x()), Some(Vec2::y())],
            SupportKind::Roller | SupportKind::Slider => [Some(turned_axes(self.angle)[1]), None],
            SupportKind::NoTurn => [None, None],
        };
        held.into_iter().flatten()
    }

    pub fn holds_rotation(&self) -> bool {
        matches!(self.kind, SupportKind::Fixed | SupportKind::Slider | SupportKind::NoTurn)
    }
}

/// An elastic support; a stiffness of zero is no spring in that direction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spring {
    pub node: NodeId,
    pub kx: f64,
    pub ky: f64,
    pub kr: f64,
    /// Turns the axes of `kx` and `ky`, in radians.
    pub angle: f64,
}

impl Spring {
    /// The unit direction and stiffness of each spring against translation.
    pub fn directions(&self) -> impl Iterator<Item = (Vec2, f64)> + use<> {
        turned_axes(self.angle).into_iter().zip([self.kx, self.ky]).filter(|(_, k)| *k > 0.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PointMass {
    pub node: NodeId,
    pub mass: f64,
    pub rotary_inertia: f64,
}

/// The x and y axes turned by an angle, exact at right angles.
pub(crate) fn turned_axes(angle: f64) -> [Vec2; 2] {
    let clean = |value: f64| if value.abs() < 4.0 * f64::EPSILON { 0.0 } else { value };
    let along = Vec2::new(clean(angle.cos()), clean(angle.sin()));
    [along, left_of(along)]
}

/// The vector turned a quarter turn counter-clockwise.
pub(crate) fn left_of(vector: Vec2) -> Vec2 {
    Vec2::new(-vector.y, vector.x)
}
