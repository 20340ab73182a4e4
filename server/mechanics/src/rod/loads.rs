//! The actions of one case, sorted by the member they act on.

use crate::structure::left_of;
use crate::{Action, Axis, Direction, DistributedLoad, MemberId, Properties, Structure, Vec2};

#[derive(Clone, Debug, Default)]
pub(crate) struct Loading {
    /// Those on members, in the order of the members.
    on_members: Vec<Action>,
    /// Where each member's actions start, and where the last one's end.
    starts: Vec<usize>,
    pub on_nodes: Vec<Action>,
    pub gravity: f64,
}

impl Loading {
    pub(crate) fn new(structure: &Structure, actions: &[Action]) -> Self {
        let mut loading = Self { starts: vec![0; structure.members.len() + 1], ..Self::default() };
        for action in actions {
            if let Some(member) = action.member() {
                loading.on_members.push(action.clone());
                loading.starts[member.0 + 1] += 1;
            } else if let Action::Weight { gravity } = action {
                loading.gravity += gravity;
            } else {
                loading.on_nodes.push(action.clone());
            }
        }
        loading.on_members.sort_by_key(Action::member);
        for index in 1..loading.starts.len() {
            loading.starts[index] += loading.starts[index - 1];
        }
        loading
    }

    /// Whether it can move the structure without any force.
    pub(crate) fn imposes_motion(&self) -> bool {
        self.on_members.iter().chain(&self.on_nodes).any(|action| {
            matches!(
                action,
                Action::Settlement { .. } | Action::Strain { .. } | Action::Dislocation { .. }
            )
        })
    }

    pub(crate) fn on(&self, structure: &Structure, member: MemberId) -> MemberLoads<'_> {
        let span = self.starts.get(member.0..member.0 + 2);
        let actions = span.map_or(&[][..], |span| &self.on_members[span[0]..span[1]]);
        let has_mass = structure.member(member).properties.mass.is_some();
        MemberLoads { actions, gravity: if has_mass { self.gravity } else { 0.0 }, turning: false }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct MemberLoads<'a> {
    pub(super) actions: &'a [Action],
    pub(super) gravity: f64,
    /// Adds what inertia and axial force do to a rod that is turned by a unit angle.
    pub(super) turning: bool,
}

/// What acts at a section, per length of the axis and in global axes.
#[derive(Default)]
pub(super) struct Intensity {
    pub force: Vec2,
    pub couple: f64,
    pub strain: f64,
    pub curvature: f64,
}

impl MemberLoads<'_> {
    pub(super) const NONE: Self = Self { actions: &[], gravity: 0.0, turning: false };
    pub(super) const OF_TURNING: Self = Self { turning: true, ..Self::NONE };

    pub(crate) fn is_empty(&self) -> bool {
        self.actions.is_empty() && self.gravity == 0.0
    }

    /// Whether they leave the axial force constant along a straight member of this direction.
    pub(crate) fn are_across(&self, tangent: Vec2) -> bool {
        let across = |action: &Action| match action {
            Action::PointLoad { force, .. } => force.dot(&tangent) == 0.0,
            Action::Distributed(load) => load.force(tangent).dot(&tangent) == 0.0,
            _ => true,
        };
        self.gravity * tangent.y == 0.0 && self.actions.iter().all(across)
    }

    /// On a uniform straight member, whether every intensity is linear between the breaks.
    pub(super) fn are_linear(&self) -> bool {
        self.actions.iter().all(|action| match action {
            Action::Strain { strain, curvature, .. } => {
                strain.constant().and(curvature.constant()).is_some()
            }
            _ => true,
        })
    }

    /// Adds the positions where a load acts, starts, ends or kinks.
    pub(super) fn add_breaks(&self, axis: &Axis<'_>, breaks: &mut impl Extend<f64>) {
        for action in self.actions {
            match action {
                Action::PointLoad { at, .. } | Action::Dislocation { at, .. } => {
                    breaks.extend([*at])
                }
                Action::Distributed(load) => {
                    breaks.extend([load.from, load.to]);
                    breaks.extend(
                        load.projection().into_iter().flat_map(|along| axis.turning_points(along)),
                    );
                }
                _ => {}
            }
        }
    }

    /// The intensity at `at` of the loads that cover `within`, which tells the two sides of a break apart.
    pub(super) fn intensity(
        &self,
        axis: &Axis<'_>,
        properties: &Properties,
        within: f64,
        at: f64,
    ) -> Intensity {
        let share = at / axis.length();
        let mut sum = Intensity::default();
        sum.force.y = properties.mass.as_ref().map_or(0.0, |mass| -self.gravity * mass.at(share));
        for action in self.actions {
            match action {
                Action::Distributed(load) if (load.from..load.to).contains(&within) => {
                    let value = load.value_at(axis, at);
                    sum.force += value * load.force(axis.tangent(at));
                    sum.couple += value * f64::from(load.direction == Direction::Couple);
                }
                Action::Strain { strain, curvature, .. } => {
                    sum.strain += strain.at(share);
                    sum.curvature += curvature.at(share);
                }
                _ => {}
            }
        }
        sum
    }
}

impl DistributedLoad {
    /// The coordinate whose run the load is given per.
    fn projection(&self) -> Option<usize> {
        match self.direction {
            Direction::ProjectedX => Some(1),
            Direction::ProjectedY => Some(0),
            _ => None,
        }
    }

    /// The intensity at a position, per the length that the load is given per.
    pub fn value_at(&self, axis: &Axis<'_>, at: f64) -> f64 {
        let [first, last] = self.intensity;
        if first == last {
            return first;
        }
        let measure = |at: f64| self.projection().map_or(at, |along| axis.run(along, at));
        let (start, whole) = (measure(self.from), measure(self.to) - measure(self.from));
        if whole > 0.0 { first + (last - first) * (measure(at) - start) / whole } else { first }
    }

    /// The force per length of axis that a unit intensity makes where the axis has this tangent.
    pub fn force(&self, tangent: Vec2) -> Vec2 {
        match self.direction {
            Direction::X => Vec2::x(),
            Direction::Y => Vec2::y(),
            Direction::ProjectedX => Vec2::x() * tangent.y.abs(),
            Direction::ProjectedY => Vec2::y() * tangent.x.abs(),
            Direction::Normal => left_of(tangent),
            Direction::Tangent => tangent,
            Direction::Couple => Vec2::zeros(),
        }
    }
}
