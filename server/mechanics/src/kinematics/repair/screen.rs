//! Foretells what each candidate edit would do, from how fast the fault's motions strain its new links.

use epure_numerics::dot;
use std::mem::discriminant;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Edit;
use super::candidates::Site;
use crate::kinematics::Fault;
use crate::kinematics::explain::Field;
use crate::kinematics::sets::sorted;
use crate::{
    Cancel, Error, Hinge, MemberId, MemberKind, NodeId, SlideDirection, Support, Turn, Vec2,
};

/// A link that is strained by less than this share of the motion around it holds nothing.
const IDLE: f64 = 1e-5;

/// Below this share it holds, but with large forces.
const WEAK: f64 = 0.01;

/// What is added to the cost for a link that holds nothing, for a weak one, and at most for a short lever.
const WASTED_LINK: f64 = 1.2;
const WEAK_LINK: f64 = 2.0;
const SHORT_LEVER: f64 = 0.3;

/// How many of the cheapest candidates of each kind are weighed.
const SHORTLIST: usize = 1_000;

/// The rates at which the sampled motions strain one link, as shares of the motion around it.
type Strains = SmallVec<[f64; 4]>;

struct Candidate {
    cost: f64,
    edit: Edit,
    /// One for each new link; none for a moved node, whose effect cannot be foretold.
    links: SmallVec<[Strains; 2]>,
}

pub(super) struct Screen {
    candidates: Vec<Candidate>,
    motions: usize,
}

impl Screen {
    pub(super) fn new(
        site: &Site<'_>,
        fault: &Fault,
        most: usize,
        cancel: &Cancel,
    ) -> Result<Self, Error> {
        let motions = fault.mechanisms.min(most);
        // Spare samples keep chance from making two different links look alike.
        let samples = if motions == 1 { 1 } else { motions + 4 };
        let mut gauge =
            Gauge { site, field: Field::new(&fault.scheme, 0..samples, cancel)?, speed: 0.0 };
        let ends = fault.members.iter().flat_map(|id| site.structure.member(*id).nodes);
        let ends = ends.chain(fault.scheme.points.iter().map(|point| point.node));
        gauge.speed = sorted(ends)
            .into_iter()
            .map(|node| size(gauge.velocities(node)))
            .fold(f64::MIN_POSITIVE, f64::max);
        // A sliding end may be all that moves.
        for slide in site.slides_of(fault) {
            let end = gauge.field.of_member(slide.member, site.at(slide.node));
            gauge.speed = gauge.speed.max(size(end));
        }
        let mut candidates = Vec::new();
        let (mut all, mut kept) = (site.candidates(fault), FxHashMap::default());
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (cost, edit) in all {
            cancel.check()?;
            let count = kept.entry(discriminant(&edit)).or_insert(0);
            if *count < SHORTLIST {
                let candidate = Candidate { cost, links: gauge.links(&edit), edit };
                if candidate.full_cost().is_some() {
                    *count += 1;
                    candidates.push(candidate);
                }
            }
        }
        Ok(Self { candidates, motions })
    }

    /// The edits that promise to take a motion away, with their full costs, the best first.
    pub(super) fn ranked(&self) -> Vec<(f64, &Edit)> {
        let all = self.candidates.iter().filter_map(|it| Some((it.full_cost()?, &it.edit)));
        let mut ranked: Vec<_> = all.collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        ranked
    }

    /// Edits that only add links, chosen best first until they stop the sampled motions.
    pub(super) fn cover(self, site: &Site<'_>, cancel: &Cancel) -> Result<Vec<Edit>, Error> {
        let adds =
            |it: &Candidate| !matches!(it.edit, Edit::TurnSupport(_) | Edit::MoveNode { .. });
        let rate = |it: Candidate| Some((it.full_cost()?, it));
        let mut left: Vec<_> = self.candidates.into_iter().filter(adds).filter_map(rate).collect();

        let (mut edits, mut stopped) = (Vec::new(), 0);
        while stopped < self.motions {
            cancel.check()?;
            let Some(best) = (0..left.len()).min_by(|a, b| left[*a].0.total_cmp(&left[*b].0))
            else {
                break;
            };
            let (_, best) = left.remove(best);
            if !site.has_room_for(&best.edit) {
                continue;
            }
            let held = independent(&best.links);
            let node = best.edit.support().map(|support| support.node);
            left.retain_mut(|(cost, other)| {
                for (unit, _) in &held {
                    other.links.iter_mut().for_each(|link| subtract_share(link, unit));
                }
                let clashes = node.is_some() && other.edit.support().map(|it| it.node) == node;
                other.full_cost().filter(|_| !clashes).map(|new| *cost = new).is_some()
            });
            stopped += held.len();
            edits.push(best.edit);
        }
        Ok(edits)
    }
}

impl Candidate {
    fn full_cost(&self) -> Option<f64> {
        if matches!(self.edit, Edit::MoveNode { .. }) {
            return Some(self.cost);
        }
        let held = independent(&self.links);
        let weakest = held.iter().map(|(_, strength)| *strength).reduce(f64::min)?;
        // Levers are compared only between single links, and coarsely, so that chance breaks no tie.
        let lever = if held.len() == 1 { (weakest.min(1.0) * 1e4).round() / 1e4 } else { 1.0 };
        let wasted = (self.links.len() - held.len()) as f64;
        let weak = f64::from(weakest < WEAK);
        Some(self.cost + WASTED_LINK * wasted + WEAK_LINK * weak + SHORT_LEVER * (1.0 - lever))
    }
}

/// Orthonormal strains for the links that hold something, each with how well it holds.
fn independent(links: &[Strains]) -> SmallVec<[(Strains, f64); 2]> {
    let mut held: SmallVec<[(Strains, f64); 2]> = SmallVec::new();
    for link in links {
        let mut rest = link.clone();
        held.iter().for_each(|(unit, _)| subtract_share(&mut rest, unit));
        let strength = dot(&rest, &rest).sqrt();
        if strength > IDLE {
            held.push((rest.iter().map(|value| value / strength).collect(), strength));
        }
    }
    held
}

fn subtract_share(strains: &mut Strains, unit: &Strains) {
    let share = dot(strains, unit);
    strains.iter_mut().zip(unit).for_each(|(value, unit)| *value -= share * unit);
}

fn size(velocities: impl Iterator<Item = Vec2>) -> f64 {
    velocities.map(|it| it.x * it.x + it.y * it.y).sum::<f64>().sqrt()
}

struct Gauge<'a> {
    site: &'a Site<'a>,
    field: Field,
    /// That of the fastest node.
    speed: f64,
}

impl Gauge<'_> {
    fn velocities(&self, node: NodeId) -> impl Iterator<Item = Vec2> {
        self.field.of_node(node, self.site.member_holding(node), self.site.at(node))
    }

    fn links(&self, edit: &Edit) -> SmallVec<[Strains; 2]> {
        match edit {
            Edit::AddSupport(new) => self.support_links(new, None),
            Edit::StrengthenSupport(new) => self.support_links(new, self.site.support(new.node)),
            Edit::TurnSupport(new) => {
                new.held_directions().map(|it| self.along(new.node, it)).collect()
            }
            Edit::AddBar([a, b]) => {
                let along = (self.site.at(*b) - self.site.at(*a)).normalize();
                let relative = || self.velocities(*b).zip(self.velocities(*a)).map(|(b, a)| b - a);
                let ends = size(self.velocities(*a)).max(size(self.velocities(*b)));
                let around = size(relative()).max(1e-2 * ends).max(1e-6 * self.speed);
                [relative().map(|it| it.dot(&along) / around).collect()].into_iter().collect()
            }
            Edit::RemoveHinge(hinge) => self.hinge_links(hinge),
            Edit::RemoveSlide(slide) => {
                let end = self.field.of_member(slide.member, self.site.at(slide.node));
                let relative = end.zip(self.velocities(slide.node)).map(|(a, b)| a - b);
                let axis = self.site.structure.axis(slide.member);
                let is_last = self.site.structure.member(slide.member).nodes[1] == slide.node;
                let at = if is_last { axis.length() } else { 0.0 };
                let along = match slide.direction {
                    SlideDirection::Along => axis.tangent(at),
                    SlideDirection::Across => axis.normal(at),
                };
                [relative.map(|it| it.dot(&along) / self.speed).collect()].into_iter().collect()
            }
            Edit::MoveNode { .. } => SmallVec::new(),
        }
    }

    fn along(&self, node: NodeId, direction: Vec2) -> Strains {
        self.velocities(node)
            .map(|it| (it.x * direction.x + it.y * direction.y) / self.speed)
            .collect()
    }

    /// A link against turning holds fully if it holds at all. `None` is the ground.
    fn turning(&self, member: MemberId, other: Option<MemberId>) -> Strains {
        let mut spins: Strains = self.field.spins(member).collect();
        let others = other.into_iter().flat_map(|other| self.field.spins(other));
        spins.iter_mut().zip(others).for_each(|(spin, other)| *spin -= other);
        let norm = dot(&spins, &spins).sqrt();
        let scale = if norm > 1e-2 * IDLE * self.speed { 1.0 / norm } else { 0.0 };
        spins.iter().map(|spin| spin * scale).collect()
    }

    fn turn_at(&self, member: MemberId, node: NodeId) -> Turn {
        let end = self.site.structure.member(member).end_at(node).unwrap_or(0);
        self.site.truss.joints.turns(member)[end]
    }

    fn turning_with(&self, node: NodeId) -> Option<MemberId> {
        let joints = &self.site.truss.joints;
        let members = joints.members_at(node).iter().copied().filter(|_| joints.rotates(node));
        members
            .filter(|id| self.turn_at(*id, node) != Turn::Free)
            .min_by_key(|id| self.turn_at(*id, node) != Turn::WithNode)
    }

    fn support_links(&self, new: &Support, old: Option<Support>) -> SmallVec<[Strains; 2]> {
        let held: SmallVec<[Vec2; 2]> = old.iter().flat_map(Support::held_directions).collect();
        let directions: SmallVec<[Vec2; 2]> = match held[..] {
            [] => new.held_directions().collect(),
            [one] => new.held_directions().skip(1).map(|_| Vec2::new(one.y, -one.x)).collect(),
            _ => SmallVec::new(),
        };
        let turns = new.holds_rotation() && !old.is_some_and(|old| old.holds_rotation());
        let turning = turns.then(|| self.turning_with(new.node)).flatten();
        let along = directions.into_iter().map(|direction| self.along(new.node, direction));
        along.chain(turning.map(|member| self.turning(member, None))).collect()
    }

    fn hinge_links(&self, hinge: &Hinge) -> SmallVec<[Strains; 2]> {
        let (node, structure) = (hinge.node, self.site.structure);
        let named = hinge.members.as_deref().unwrap_or(self.site.truss.joints.members_at(node));
        let beams =
            named.iter().copied().filter(|id| structure.member(*id).kind == MemberKind::Beam);
        let freed = beams.take(if hinge.members.is_some() { 1 } else { usize::MAX });
        let mut bodies: Vec<_> = freed.chain(self.turning_with(node)).map(Some).collect();
        if !self.site.truss.joints.rotates(node) && self.site.holds_rotation(node) {
            bodies.push(None);
        }
        bodies.windows(2).filter_map(|pair| Some(self.turning(pair[0]?, pair[1]))).collect()
    }
}
