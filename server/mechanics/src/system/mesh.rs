//! Numbers the displacements of nodes, hinged or sliding member ends, and the cuts inside members.

use std::ops::Range;
use std::sync::Arc;

use nalgebra::Vector6;
use rustc_hash::FxHashMap;

use super::constraints;
use super::lumps::{self, Lump};
use super::reduction::Reduction;
use crate::rod::{Regime, Rod, Segment, bends, segments_needed};
use crate::{Error, Joints, MemberId, Structure, Turn, Vec2};

/// The index of a displacement that is always zero. It stands in for those that do not exist.
pub(super) const STILL: usize = 0;

const MOST_SEGMENTS_IN_A_MEMBER: f64 = 20_000.0;
const MOST_ADDED_SEGMENTS: usize = 500_000;

/// How many segments each member needs in a regime.
pub(crate) fn segment_counts(structure: &Structure, regime: &Regime) -> Result<Vec<usize>, Error> {
    let mut added = 0;
    let count = |member| {
        let needed = segments_needed(structure, member, regime).ceil().max(1.0);
        if needed > MOST_SEGMENTS_IN_A_MEMBER || added > MOST_ADDED_SEGMENTS {
            return Err(Error::TooSlender { member });
        }
        added += needed as usize - 1;
        Ok(needed as usize)
    };
    structure.member_ids().map(count).collect()
}

/// A segment and the displacements (x, y, rotation) of its two ends.
pub(crate) struct Element {
    pub segment: Segment,
    pub ends: [[usize; 3]; 2],
}

impl Element {
    /// Its six coordinates, as [`crate::rod::Rod::stiffness`] defines them.
    pub(crate) fn coordinates(&self, displacements: &[f64]) -> Vector6<f64> {
        self.coordinates_of(self.ends.map(|end| end.map(|index| displacements[index])))
    }

    pub(super) fn coordinates_of(&self, [start, end]: [[f64; 3]; 2]) -> Vector6<f64> {
        let shift = self.segment.to_local(Vec2::new(start[0], start[1]));
        let relative = self.segment.to_local(Vec2::new(end[0] - start[0], end[1] - start[1]));
        Vector6::new(shift.x, shift.y, start[2], relative.x, relative.y, end[2])
    }

    /// Takes the forces that go with its coordinates off the forces on the joints.
    pub(super) fn subtract(&self, forces: &Vector6<f64>, joint_forces: &mut [f64]) {
        let end = self.segment.to_global(Vec2::new(forces[3], forces[4]));
        let start = self.segment.to_global(Vec2::new(forces[0], forces[1])) - end;
        let values = [start.x, start.y, forces[2], end.x, end.y, forces[5]];
        for (index, value) in self.ends.as_flattened().iter().zip(values) {
            joint_forces[*index] -= value;
        }
    }
}

/// Where every displacement is, before any constraint.
pub(crate) struct Layout {
    pub structure: Arc<Structure>,
    pub joints: Arc<Joints>,
    /// A typical member's length, which makes rotations comparable with translations.
    pub length: f64,
    /// Directions closer than this differ only by the rounding of coordinates.
    pub(super) rounding: f64,
    /// For each displacement: 1 for a translation, `length` for a rotation.
    pub(super) reaches: Vec<f64>,
    pub nodes: Vec<[usize; 3]>,
    /// The rotation of the ends in each entry of [`Structure::hinges`].
    pub(super) hinges: Vec<usize>,
    pub elements: Vec<Element>,
    first_elements: Vec<usize>,
}

impl Layout {
    fn new(
        structure: &Arc<Structure>,
        joints: &Arc<Joints>,
        regime: &Regime,
        counts: &[usize],
    ) -> Self {
        let total: f64 = structure.member_ids().map(|member| structure.axis(member).length()).sum();
        let mut layout = Self {
            structure: structure.clone(),
            joints: joints.clone(),
            length: if total > 0.0 { total / counts.len() as f64 } else { 1.0 },
            rounding: rounding(structure),
            reaches: vec![1.0],
            nodes: Vec::with_capacity(structure.nodes.len()),
            hinges: vec![STILL; structure.hinges.len()],
            elements: Vec::with_capacity(counts.iter().sum()),
            first_elements: vec![0],
        };
        for node in (0..structure.nodes.len()).map(crate::NodeId) {
            let [x, y] = if joints.members_at(node).is_empty() {
                [STILL; 2]
            } else {
                layout.add_translation()
            };
            let rotation = if joints.rotates(node) { layout.add_rotation() } else { STILL };
            layout.nodes.push([x, y, rotation]);
        }
        let mut sliding: FxHashMap<MemberId, [bool; 2]> = FxHashMap::default();
        for slide in &structure.slides {
            if let Some(end) = structure.member(slide.member).end_at(slide.node) {
                sliding.entry(slide.member).or_default()[end] = true;
            }
        }
        for (member, count) in structure.member_ids().zip(counts) {
            layout.add_member(
                structure,
                member,
                *count,
                sliding.get(&member).copied().unwrap_or_default(),
                regime,
            );
        }
        layout
    }

    fn add_translation(&mut self) -> [usize; 2] {
        self.reaches.extend([1.0; 2]);
        [self.reaches.len() - 2, self.reaches.len() - 1]
    }

    fn add_rotation(&mut self) -> usize {
        self.reaches.push(self.length);
        self.reaches.len() - 1
    }

    fn add_member(
        &mut self,
        structure: &Structure,
        id: MemberId,
        count: usize,
        slides: [bool; 2],
        regime: &Regime,
    ) {
        let (member, turns, length) =
            (structure.member(id), self.joints.turns(id), structure.axis(id).length());
        let is_link = turns == [Turn::Free; 2]
            && slides == [false; 2]
            && member.curve.is_none()
            && count == 1
            && (matches!(regime, Regime::Rest) || !bends(&member.properties));
        let [mut start, last] = [0, 1].map(|end| {
            let [x, y, node_rotation] = self.nodes[member.nodes[end].0];
            let [x, y] = if slides[end] { self.add_translation() } else { [x, y] };
            let rotation = match turns[end] {
                Turn::WithNode => node_rotation,
                Turn::Free if is_link => STILL,
                Turn::Free => self.add_rotation(),
                Turn::WithHinge(hinge) => self.hinge_rotation(hinge),
            };
            [x, y, rotation]
        });
        for index in 0..count {
            let end = if index + 1 == count {
                last
            } else {
                let [x, y] = self.add_translation();
                [x, y, self.add_rotation()]
            };
            let [from, to] = [index, index + 1].map(|cut| cut as f64 / count as f64 * length);
            self.elements.push(Element {
                segment: Segment::new(structure, id, from, to, is_link),
                ends: [start, end],
            });
            start = end;
        }
        self.first_elements.push(self.elements.len());
    }

    fn hinge_rotation(&mut self, hinge: usize) -> usize {
        if self.hinges[hinge] == STILL {
            self.hinges[hinge] = self.add_rotation();
        }
        self.hinges[hinge]
    }

    pub(crate) fn size(&self) -> usize {
        self.reaches.len()
    }

    pub(crate) fn elements_of(&self, member: MemberId) -> Range<usize> {
        self.first_elements[member.0]..self.first_elements[member.0 + 1]
    }

    /// The displacements of a member's end, on its own side of any hinge or slide.
    pub(crate) fn member_end(&self, member: MemberId, end: usize) -> [usize; 3] {
        let elements = self.elements_of(member);
        self.elements[if end == 0 { elements.start } else { elements.end - 1 }].ends[end]
    }
}

fn rounding(structure: &Structure) -> f64 {
    let blur = structure.member_ids().map(|member| {
        let farthest = structure.member(member).nodes.map(|node| structure.nodes[node.0].amax());
        farthest[0].max(farthest[1]) / structure.axis(member).length()
    });
    (16.0 * f64::EPSILON * blur.fold(0.0, f64::max)).clamp(1e-11, 1e-6)
}

/// Elements that are alike have one stiffness, whatever the parameter of the regime.
pub(super) struct Kinds {
    pub of_elements: Vec<u32>,
    /// An element of each kind.
    pub examples: Vec<usize>,
}

impl Kinds {
    fn new(layout: &Layout, regime: &Regime) -> Self {
        let (mut examples, mut known) = (Vec::new(), FxHashMap::default());
        let kind = |(index, element): (usize, &Element)| {
            let mut add = || {
                examples.push(index);
                examples.len() as u32 - 1
            };
            match Rod::new(&layout.structure, &element.segment, regime).likeness() {
                Some(likeness) => *known.entry(likeness).or_insert_with(add),
                None => add(),
            }
        };
        Self { of_elements: layout.elements.iter().enumerate().map(kind).collect(), examples }
    }
}

/// A layout with its constraints eliminated. It serves every regime of one kind that it is fine enough for.
pub(crate) struct Mesh {
    pub layout: Layout,
    pub(super) kinds: Kinds,
    pub(super) lumps: Vec<Lump>,
    pub(super) reduction: Reduction,
    pub(super) has_inertia: bool,
}

impl Mesh {
    pub(crate) fn new(
        structure: &Arc<Structure>,
        joints: &Arc<Joints>,
        regime: &Regime,
        counts: &[usize],
    ) -> Result<Arc<Self>, Error> {
        let layout = Layout::new(structure, joints, regime, counts);
        let reduction = Reduction::new(&layout, constraints::by_rank(&layout))?;
        let lumps = lumps::collect(&layout, regime);
        Ok(Arc::new(Self {
            kinds: Kinds::new(&layout, regime),
            layout,
            lumps,
            reduction,
            has_inertia: matches!(regime, Regime::Vibrating { .. }),
        }))
    }

    /// One for each kind of element.
    pub(super) fn rods<'a>(&'a self, regime: &'a Regime) -> impl Iterator<Item = Rod<'a>> {
        let Layout { structure, elements, .. } = &self.layout;
        self.kinds
            .examples
            .iter()
            .map(|index| Rod::new(structure, &elements[*index].segment, regime))
    }

    /// The number of free unknowns.
    pub(crate) fn size(&self) -> usize {
        self.reduction.size
    }

    /// Whether it has these counts of segments, or not many more.
    pub(crate) fn suits(&self, counts: &[usize]) -> bool {
        self.layout.structure.member_ids().zip(counts).all(|(member, needed)| {
            (*needed..=2 * needed + 1).contains(&self.layout.elements_of(member).len())
        })
    }

    /// In how many independent ways the masses can move, if only segments' ends carry any.
    pub(crate) fn mass_freedoms(&self) -> usize {
        let layout = &self.layout;
        let mut moved = epure_numerics::Rows::default();
        for lump in self.lumps.iter().filter(|lump| lump.is_mass()) {
            moved.push(lump.sides[0].iter().copied());
        }
        let heavy = |element: &&Element| {
            layout.structure.member(element.segment.member).properties.mass.is_some()
        };
        for index in
            layout.elements.iter().filter(heavy).flat_map(|element| element.ends.as_flattened())
        {
            moved.push([(*index, 1.0)]);
        }
        self.reduction.rank(layout, &moved)
    }
}
