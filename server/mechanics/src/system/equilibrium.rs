//! Finds the displacements and forces under a loading, and checks them.
//!
//! The forces are kept as unknowns of their own and corrected until every joint balances. They are
//! never derived from the final displacements, which in a slender or very stiff structure have too few digits.

use std::sync::Arc;

use epure_numerics::{Factor, Scatter, add_multiple, dot};
use nalgebra::Vector6;

use super::constraints::{Source, unit_moments};
use super::gaps::Gaps;
use super::lumps::LumpKind;
use super::mesh::STILL;
use super::trial::{Trial, joint_force_size};
use super::{Mesh, Solution, Stiffness};
use crate::rod::{Loading, Rod};
use crate::{Action, Error, Profile};

const MOST_CORRECTIONS: usize = 60;
/// An imbalance of this share of the greatest force is round-off, and needs no correction.
const ROUND_OFF: f64 = 4e-15;
/// An answer is refused if its imbalance stays above this share.
const IMBALANCE_LIMIT: f64 = 1e-10;
/// It is also refused if rounding could have changed the redundant forces by this share.
const ROUNDING_LIMIT: f64 = 1e-7;

const CONJUGATE_STEPS: usize = 8;

/// How a correction is found.
#[derive(Clone, Copy, PartialEq)]
enum Effort {
    /// From the factorisation alone.
    Plain,
    /// By conjugate gradients, which recover the few soft motions that the factorisation rounded away.
    Conjugate,
}

/// Whether the rigid members can follow a loading.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fit {
    Unknown,
    /// It includes their [yielding](System::yielding).
    Assured,
}

/// A stiffness with a factorisation that is close enough to it to correct trial solutions.
pub(crate) struct System {
    pub stiffness: Stiffness,
    pub factor: Arc<Factor>,
}

impl System {
    pub(crate) fn new(stiffness: Stiffness, factor: Factor) -> Self {
        Self { stiffness, factor: Arc::new(factor) }
    }

    pub(crate) fn mesh(&self) -> &Arc<Mesh> {
        &self.stiffness.mesh
    }

    pub(crate) fn solve(&self, loading: &Loading, fit: Fit) -> Result<Solution, Error> {
        match self.solve_with(Effort::Plain, loading, fit) {
            Err(Error::Inaccurate) => self.solve_with(Effort::Conjugate, loading, fit),
            outcome => outcome,
        }
    }

    fn solve_with(&self, effort: Effort, loading: &Loading, fit: Fit) -> Result<Solution, Error> {
        let mesh = self.mesh();
        let (mut trial, gaps) = self.held_still(loading);
        if let Some(closed) = gaps.close(mesh)? {
            if fit == Fit::Unknown {
                closed.require_fit(mesh)?;
            }
            trial.displace(&self.stiffness, &closed.displacements);
        }
        let peak = self.balance(&mut trial, effort)?;
        let greatest = trial.greatest_force(mesh);
        let noise = 1e-12 * greatest + 2e-14 * peak;
        self.check_rounding(&trial, effort, (ROUNDING_LIMIT * greatest).max(noise))?;
        Ok(trial.finish(mesh, noise))
    }

    /// The strains by which rigid members give way to a loading that they cannot follow, in the limit.
    ///
    /// Its forces would be infinite, but its displacements, which are all an influence line needs, are not.
    pub(crate) fn yielding(&self, loading: &Loading) -> Result<Vec<Action>, Error> {
        let mesh = self.mesh();
        let Some(closed) = self.held_still(loading).1.close(mesh)? else { return Ok(Vec::new()) };
        let mut strains = Vec::new();
        for (rank, misfits) in mesh.reduction.ranks.iter().zip(&closed.misfits) {
            let constraints = &rank.constraints;
            for (source, force) in
                constraints.sources.iter().zip(constraints.weights.times(misfits))
            {
                let Source::Rigid { element, direction } = *source else { continue };
                if force == 0.0 {
                    continue;
                }
                let (structure, segment) =
                    (mesh.layout.structure.clone(), mesh.layout.elements[element].segment.clone());
                let member = segment.member;
                let moment = move |share: f64| {
                    -force * unit_moments(&structure, &segment, share * segment.to)[direction]
                };
                strains.push(if constraints.bending {
                    Action::Strain {
                        member,
                        strain: 0.0.into(),
                        curvature: Profile::varying(moment),
                    }
                } else {
                    Action::Strain { member, strain: (-force).into(), curvature: 0.0.into() }
                });
            }
        }
        Ok(strains)
    }

    /// The forces while no joint has moved yet, and the gaps that this leaves in the constraints.
    fn held_still(&self, loading: &Loading) -> (Trial, Gaps) {
        let (mesh, layout) = (self.mesh(), &self.mesh().layout);
        let mut trial = Trial::unloaded(mesh);
        let mut gaps = Gaps::default();
        let mut load = |node: crate::NodeId, values: [f64; 3]| {
            for (index, value) in layout.nodes[node.0].into_iter().zip(values) {
                trial.loads[index] += value;
            }
        };
        for action in &loading.on_nodes {
            match *action {
                Action::NodeLoad { node, force, moment } => load(node, [force.x, force.y, moment]),
                Action::Settlement { node, shift, rotation } => {
                    *gaps.ground.entry(node).or_default() += shift.push(rotation)
                }
                _ => {}
            }
        }
        for point in &layout.structure.masses {
            load(point.node, [0.0, -loading.gravity * point.mass, 0.0]);
        }
        trial.loads[STILL] = 0.0;
        for (lump, forces) in mesh.lumps.iter().zip(&mut trial.forces.lumps) {
            if let LumpKind::Spring { node, direction, stiffness } = lump.kind {
                *forces = [-0.5
                    * stiffness
                    * gaps.ground.get(&node).map_or(0.0, |ground| ground.dot(&direction));
                    2];
            }
        }
        for (index, element) in layout.elements.iter().enumerate() {
            let (segment, loads) =
                (&element.segment, loading.on(&layout.structure, element.segment.member));
            if !loads.is_empty() {
                let fixed =
                    Rod::new(&layout.structure, segment, &self.stiffness.regime).fixed_ends(loads);
                trial.forces.elements[index] = fixed.forces;
                if (0..3).any(|direction| segment.rigid[direction] && fixed.gap[direction] != 0.0) {
                    gaps.elements.insert(index, fixed.gap);
                }
            }
        }
        (trial, gaps)
    }

    /// The change of the free unknowns that about balances these forces on them.
    fn correction(&self, mut forces: Vec<f64>, effort: Effort) -> Vec<f64> {
        if effort == Effort::Plain {
            self.factor.solve(&mut forces);
            return forces;
        }
        let mut correction = vec![0.0; forces.len()];
        let mut taken: Vec<(Vec<f64>, Vec<f64>, f64)> = Vec::new();
        for _ in 0..CONJUGATE_STEPS {
            let mut direction = self.correction(forces.clone(), Effort::Plain);
            for (earlier, resistance, energy) in &taken {
                let overlap = dot(resistance, &direction) / energy;
                add_multiple(&mut direction, -overlap, earlier);
            }
            let resistance = self.stiffness.times(&direction);
            let energy = dot(&direction, &resistance);
            if !energy.is_normal() {
                break;
            }
            let length = dot(&direction, &forces) / energy;
            add_multiple(&mut correction, length, &direction);
            add_multiple(&mut forces, -length, &resistance);
            taken.push((direction, resistance, energy));
        }
        correction
    }

    /// Returns the greatest force that arose on the way, whose last digit the answer has lost.
    fn balance(&self, trial: &mut Trial, effort: Effort) -> Result<f64, Error> {
        let (mesh, basis) = (self.mesh(), &self.mesh().reduction.basis);
        let initial = trial.greatest_force(mesh);
        let mut joint_forces = trial.unbalanced(mesh);
        let (mut best, mut stalled) = (f64::INFINITY, 0);
        let (mut imbalance, mut greatest, mut peak) = (0.0, initial, initial);
        for _ in 0..MOST_CORRECTIONS {
            let unknowns =
                self.correction(basis.transposed_times(mesh.size(), &joint_forces), effort);
            trial.displace(&self.stiffness, &basis.times(&unknowns));
            joint_forces = trial.load_constraints(mesh);
            greatest = trial.greatest_force(mesh);
            peak = peak.max(greatest);
            let scale = greatest.max(1e-3 * initial).max(f64::MIN_POSITIVE);
            imbalance = joint_force_size(mesh, &joint_forces) / scale;
            stalled = if imbalance < 0.8 * best { 0 } else { stalled + 1 };
            best = best.min(imbalance);
            if imbalance <= ROUND_OFF
                || stalled > if imbalance <= 1e-3 * IMBALANCE_LIMIT { 0 } else { 3 }
            {
                break;
            }
        }
        let finite = trial.displacements.iter().all(|value| value.is_finite());
        let digits_kept = f64::EPSILON * peak <= IMBALANCE_LIMIT * greatest.max(initial);
        if finite && digits_kept && imbalance <= IMBALANCE_LIMIT {
            Ok(peak)
        } else {
            Err(Error::Inaccurate)
        }
    }

    /// Balance does not show an error in the redundants. Rounding strains each element by the last digit
    /// of its motion, so where that could matter, such strains are imposed to see what they do.
    fn check_rounding(&self, solved: &Trial, effort: Effort, allowed: f64) -> Result<(), Error> {
        let mesh = self.mesh();
        let mut scatter = Scatter::default();
        let mut probe = Trial::unloaded(mesh);
        for ((element, matrix), forces) in self.stiffness.elements().zip(&mut probe.forces.elements)
        {
            let moved = element.coordinates(&solved.displacements);
            let (along, span) = (element.segment.along, element.segment.span);
            // Turning into the chord's axes is exact for a level or upright member.
            let stretch = moved[3].abs() + (moved[4] * along.x * along.y).abs();
            let turn = moved[4].abs() / span;
            let mut digit = |size: f64| f64::EPSILON * size * scatter.number();
            *forces =
                matrix * Vector6::new(0.0, 0.0, digit(turn), digit(stretch), 0.0, digit(turn));
        }
        if probe.greatest_force(mesh) > allowed {
            self.balance(&mut probe, effort)?;
        }
        if probe.greatest_force(mesh) <= allowed { Ok(()) } else { Err(Error::Inaccurate) }
    }
}
