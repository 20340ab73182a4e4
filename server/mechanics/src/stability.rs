//! Critical loads, and equilibrium on the deflected shape.
//!
//! Loads keep their direction, and only axial forces soften or stiffen the structure.

use std::sync::Arc;

use epure_numerics::dot;

use crate::rod::{AxialForce, Regime, bends};
use crate::spectrum::{Roots, Spectrum};
use crate::state::weighted;
use crate::system::{Fit, Stiffness, System};
use crate::{
    Action, Error, MemberId, Mode, Peak, Piecewise, Polynomial, Quantity, SlideDirection, Solver,
    State, Structure,
};

const MOST_ITERATIONS: usize = 200;
/// Loads this close to critical, as a share of it, are at it.
const AT_CRITICAL: f64 = 1e-7;

impl Solver {
    /// The lowest `count` positive factors on a first-order state at which the structure buckles.
    ///
    /// There are fewer if no more exist, as with rigid bars on springs, and none if nothing can buckle.
    pub fn buckling(&self, state: &State, count: usize) -> Result<Vec<Mode>, Error> {
        let Some(mut spectrum) = self.buckling_spectrum(state)? else { return Ok(Vec::new()) };
        let mut modes = spectrum.modes(1..=count)?;
        if let Some((value, slip)) = shear_failure(state).filter(|_| modes.len() < count) {
            modes.resize(count, Mode { value, shape: self.displaced(&[slip])? });
        }
        Ok(modes)
    }

    /// Whether the first critical factor is below this one; much quicker than finding it.
    pub fn buckles_below(&self, state: &State, factor: f64) -> Result<bool, Error> {
        let Some(mut spectrum) = self.buckling_spectrum(state)? else { return Ok(false) };
        match spectrum.has_root_below(factor) {
            Err(Error::TooSlender { .. } | Error::Inaccurate) => {
                Ok(self.buckling(state, 1)?.iter().any(|mode| mode.value < factor))
            }
            answer => answer,
        }
    }

    fn buckling_spectrum(&self, state: &State) -> Result<Option<Spectrum<'_>>, Error> {
        let structure = self.structure();
        let forces: Arc<[AxialForce]> = state.axial_forces().into();
        let compressed =
            |member: &MemberId| forces[member.0].range()[0] < -state.force_resolution();
        let loaded = |member: &MemberId| forces[member.0].range() != [0.0; 2];
        let flexible = |member: &MemberId| bends(&structure.member(*member).properties);
        // Even tension can push a slide aside.
        let mut slides =
            structure.slides.iter().filter(|slide| slide.direction == SlideDirection::Across);
        if !structure.member_ids().any(|member| compressed(&member))
            && !slides.any(|slide| loaded(&slide.member))
        {
            return Ok(None);
        }
        let roots = if structure.member_ids().filter(flexible).any(|member| compressed(&member)) {
            Roots::Endless
        } else if structure.member_ids().filter(flexible).any(|member| loaded(&member)) {
            Roots::Finite
        } else {
            Roots::Linear
        };
        let ceiling = shear_failure(state).map_or(f64::INFINITY, |(factor, _)| factor);
        Spectrum::new(self, &Regime::Prestressed { forces, factor: 1.0 }, roots, ceiling).map(Some)
    }

    /// Equilibrium on the deflected shape, with the axial forces iterated until they settle.
    pub fn second_order(&self, actions: &[Action]) -> Result<State, Error> {
        let linear = self.linear(actions)?;
        if !self.buckles_below(&linear, 1.0 + AT_CRITICAL)?
            && let Some(state) = self.settle_axial_forces(&linear, actions)?
        {
            return Ok(state);
        }
        let critical = self.buckling(&linear, 1)?;
        Err(critical
            .first()
            .map_or(Error::Inaccurate, |mode| Error::PastCritical { factor: mode.value }))
    }

    /// Fixed-point iteration with Aitken's relaxation. `None` if it finds no stable equilibrium.
    fn settle_axial_forces(
        &self,
        linear: &State,
        actions: &[Action],
    ) -> Result<Option<State>, Error> {
        let structure = self.structure();
        let mut assumed = linear.axial_forces();
        // The last forces that the structure could carry, and those it then had.
        let mut last: Option<(Vec<AxialForce>, Vec<AxialForce>, Vec<f64>)> = None;
        let mut relaxation: f64 = 1.0;
        for _ in 0..MOST_ITERATIONS {
            match self.under_axial_forces(&assumed, actions)? {
                Some(state) => {
                    let found = state.axial_forces();
                    let change = sampled_change(structure, &assumed, &found);
                    let size = change.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
                    let stalled = last
                        .as_ref()
                        .is_some_and(|last| dot(&change, &change) >= dot(&last.2, &last.2));
                    if size <= state.force_resolution() * if stalled { 1e4 } else { 10.0 } {
                        return Ok(Some(state));
                    }
                    if let Some((_, _, earlier)) = &last {
                        let growth: Vec<f64> =
                            change.iter().zip(earlier).map(|(new, old)| new - old).collect();
                        let aitken = -relaxation * dot(earlier, &growth) / dot(&growth, &growth);
                        relaxation = if aitken > 0.0 { aitken.min(4.0) } else { 1.0 };
                    }
                    last = Some((assumed, found, change));
                }
                None => relaxation *= 0.3,
            }
            let Some((from, to, _)) = last.as_ref().filter(|_| relaxation > 1e-6) else { break };
            assumed = structure
                .member_ids()
                .map(|id| blend(structure, id, &from[id.0], &to[id.0], relaxation))
                .collect();
        }
        Ok(None)
    }

    /// `None` if the structure is unstable under these axial forces.
    fn under_axial_forces(
        &self,
        forces: &[AxialForce],
        actions: &[Action],
    ) -> Result<Option<State>, Error> {
        let regime = Regime::Prestressed { forces: forces.into(), factor: 1.0 };
        let stiffness = match self.mesh(&regime) {
            Err(Error::TooSlender { member }) if forces[member.0].range()[0] < 0.0 => {
                return Ok(None);
            }
            mesh => Stiffness::new(&mesh?, regime),
        };
        let factor = self.factor(&stiffness)?;
        if factor.negative_count() > 0 {
            return Ok(None);
        }
        self.respond(&System::new(stiffness, factor), actions, Fit::Unknown).map(Some)
    }
}

/// The factor at which compression first reaches `GA`, and the slip that then meets no resistance.
///
/// Every critical load not yet reached lies at this one.
fn shear_failure(state: &State) -> Option<(f64, Action)> {
    let structure = state.structure();
    let failures = structure.member_ids().filter_map(|member| {
        let ga = structure
            .member(member)
            .properties
            .ga
            .as_ref()
            .filter(|_| state.compression(member) > 0.0)?;
        let per_ga = ga.zip(&1.0.into(), |ga, one| one / ga);
        let Peak { value, at, .. } =
            weighted(&state.diagram(member, Quantity::N), &per_ga).extremes().min;
        let shift = structure.axis(member).normal(at);
        Some((-1.0 / value, Action::Dislocation { member, at, shift, rotation: 0.0 }))
    });
    failures.min_by(|left, right| left.0.total_cmp(&right.0))
}

fn sampled_change(structure: &Structure, from: &[AxialForce], to: &[AxialForce]) -> Vec<f64> {
    let samples = structure.member_ids().flat_map(|member| {
        let places = [0.113, 0.487, 0.859].map(|share| share * structure.axis(member).length());
        places.map(|at| to[member.0].at(at) - from[member.0].at(at))
    });
    samples.collect()
}

fn blend(
    structure: &Structure,
    member: MemberId,
    from: &AxialForce,
    to: &AxialForce,
    share: f64,
) -> AxialForce {
    if let (AxialForce::Constant(from), AxialForce::Constant(to)) = (from, to) {
        return AxialForce::Constant(from + share * (to - from));
    }
    let [from, to] = [from, to].map(|force| match force {
        AxialForce::Constant(value) => {
            Piecewise::single(0.0, structure.axis(member).length(), Polynomial::constant(*value))
        }
        AxialForce::Varying(diagram) => diagram.clone(),
    });
    AxialForce::Varying(from.scaled(1.0 - share).plus(share, &to).merged())
}

impl State {
    /// The greatest compression in a member as a positive number, or zero if it has none.
    pub fn compression(&self, member: MemberId) -> f64 {
        let least = self.diagram(member, Quantity::N).extremes().min.value;
        if least < -self.noise(member, Quantity::N) { -least } else { 0.0 }
    }
}

impl Mode {
    /// The member whose axial force, in the state that buckles, does the most work on this shape.
    pub fn governing_member(&self, state: &State) -> Option<MemberId> {
        let work = |member: MemberId| {
            let slope =
                self.shape.diagram(member, Quantity::Displacement(crate::Component::Rotation));
            -slope.times(&slope).times(&state.diagram(member, Quantity::N)).area()
        };
        let compressed =
            state.structure().member_ids().filter(|member| state.compression(*member) > 0.0);
        let greater = |best: (MemberId, f64), next: (MemberId, f64)| {
            if next.1 > best.1 + 1e-6 * best.1.abs() { next } else { best }
        };
        compressed.map(|member| (member, work(member))).reduce(greater).map(|best| best.0)
    }
}
