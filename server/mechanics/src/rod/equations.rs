//! The rod's equation, cut into steps on which its coefficients are polynomials.
//!
//! With tangent `t`, normal `n`, section force `F` and prestress `N`:
//!
//! ```text
//! u' = n·slope + t·(t·F/EA + strain)     slope = θ + (n·F − N·θ)/(GA + N)
//! θ' = M/EI + curvature
//! F' = −q − m·ω²·u
//! M' = −n·F + N·slope − couple
//! ```

use epure_numerics::{Polynomial, add_multiple, fit_together};
use smallvec::{SmallVec, smallvec};

use super::{FX, FY, MOMENT, MemberLoads, Rod, SHADOW, Section, TURN, UX, UY};
use crate::structure::left_of;
use crate::{Action, Profile};

pub(super) const TANGENT_X: usize = 0;
pub(super) const TANGENT_Y: usize = 1;
/// The normal times `GA/(GA + N)`.
pub(super) const LEVER_X: usize = 2;
pub(super) const LEVER_Y: usize = 3;
const YIELD_XX: usize = 4;
const YIELD_XY: usize = 5;
const YIELD_YY: usize = 6;
const BENDING: usize = 7;
const INERTIA: usize = 8;
/// `N·GA/(GA + N)`.
pub(super) const TENSION: usize = 9;
const ONE: usize = 10;
/// From here on, what the loads add to the derivative of each displacement and force.
pub(super) const LOADS: usize = 11;
const COEFFICIENTS: usize = LOADS + 6;

/// The derivative of `.0` gains `.2` times the coefficient `.3` times `.1`.
pub(super) type Coupling = (usize, usize, f64, usize);

const COUPLINGS: [Coupling; 14] = [
    (UX, TURN, 1.0, LEVER_X),
    (UX, FX, 1.0, YIELD_XX),
    (UX, FY, 1.0, YIELD_XY),
    (UY, TURN, 1.0, LEVER_Y),
    (UY, FX, 1.0, YIELD_XY),
    (UY, FY, 1.0, YIELD_YY),
    (TURN, MOMENT, 1.0, BENDING),
    (FX, UX, -1.0, INERTIA),
    (FY, UY, -1.0, INERTIA),
    (MOMENT, TURN, 1.0, TENSION),
    (MOMENT, FX, -1.0, LEVER_X),
    (MOMENT, FY, -1.0, LEVER_Y),
    (SHADOW + TURN, MOMENT, 1.0, ONE),
    (SHADOW + UY, SHADOW + TURN, 1.0, LEVER_Y),
];

pub(super) struct Step {
    pub start: f64,
    pub end: f64,
    pub coefficients: [Polynomial; COEFFICIENTS],
    /// What point actions add to the state just before the step, and just after it.
    pub jumps: [Section; 2],
    straight: bool,
}

impl Step {
    pub(super) fn couplings(&self) -> impl Iterator<Item = Coupling> + '_ {
        // A straight rod is rigid along its chord for want of EA, and a curved one for want of EI.
        let along = if self.straight {
            (SHADOW + UX, FX, 1.0, ONE)
        } else {
            (SHADOW + UX, SHADOW + TURN, 1.0, LEVER_X)
        };
        COUPLINGS
            .into_iter()
            .chain([along])
            .filter(|coupling| !self.coefficients[coupling.3].is_zero())
    }
}

/// The local compliances and inertia of a section.
pub(super) struct Material {
    pub stretching: f64,
    pub shearing: f64,
    pub bending: f64,
    pub inertia: f64,
    pub tension: f64,
    /// `GA/(GA + N)`: the share of a section's rotation that reaches the slope of the axis.
    pub lever: f64,
}

impl Rod<'_> {
    pub(super) fn material(&self, at: f64) -> Material {
        let share = at / self.axis.length();
        let value = |profile: &Option<Profile>| profile.as_ref().map(|profile| profile.at(share));
        let tension = self.regime.axial_force(self.segment.member, at);
        let shearing = value(&self.properties.ga).map_or(0.0, |ga| 1.0 / (ga + tension));
        let lever = 1.0 - shearing * tension;
        Material {
            stretching: value(&self.properties.ea).map_or(0.0, f64::recip),
            shearing,
            bending: value(&self.properties.ei).map_or(0.0, f64::recip),
            inertia: value(&self.properties.mass).unwrap_or(0.0) * self.regime.omega_squared(),
            tension: tension * lever,
            lever,
        }
    }

    pub(super) fn steps(&self, loads: MemberLoads<'_>) -> SmallVec<[Step; 1]> {
        let breaks = self.breaks(loads);
        let linear = self.is_uniform() && loads.are_linear();
        let straight = self.axis.is_straight();
        let mut steps: SmallVec<[Step; 1]> = SmallVec::new();
        for span in breaks.windows(2) {
            let (mut start, middle) = (span[0], 0.5 * (span[0] + span[1]));
            let sample = |at: f64| self.coefficients(loads, middle, at);
            let mut push = |end: f64, coefficients| {
                steps.push(Step { start, end, coefficients, jumps: Default::default(), straight });
                start = end;
            };
            if linear {
                let (first, last) = (sample(span[0]), sample(span[1]));
                push(
                    span[1],
                    std::array::from_fn(|which| Polynomial::linear(first[which], last[which])),
                );
            } else {
                let floors = floors(
                    [0.1, 0.5, 0.9].map(|share| sample(span[0] + share * (span[1] - span[0]))),
                );
                for (end, coefficients) in fit_together(span[0], span[1], floors, sample) {
                    push(end, coefficients);
                }
            }
        }
        self.add_jumps(loads, &mut steps);
        steps
    }

    /// Positions closer than this differ only by rounding.
    fn slack(&self) -> f64 {
        1e-12 * self.axis.length()
    }

    fn breaks(&self, loads: MemberLoads<'_>) -> SmallVec<[f64; 8]> {
        let (from, to, slack) = (self.segment.from, self.segment.to, self.slack());
        let mut breaks: SmallVec<[f64; 8]> = smallvec![];
        loads.add_breaks(&self.axis, &mut breaks);
        breaks.extend(self.regime.axial_breaks(self.segment.member).into_iter().flatten());
        breaks.retain(|at| from + slack < *at && *at < to - slack);
        breaks.extend([from, to]);
        breaks.sort_unstable_by(f64::total_cmp);
        breaks.dedup_by(|later, earlier| *later - *earlier <= slack);
        breaks
    }

    /// An action on the border of two segments belongs to the later one.
    fn add_jumps(&self, loads: MemberLoads<'_>, steps: &mut [Step]) {
        let (from, to, slack) = (self.segment.from, self.segment.to, self.slack());
        for action in loads.actions {
            let (at, first, vector, scalar) = match *action {
                Action::PointLoad { at, force, moment, .. } => (at, FX, -force, -moment),
                Action::Dislocation { at, shift, rotation, .. } => (at, UX, shift, rotation),
                _ => continue,
            };
            if (from > 0.0 && at < from - slack) || (to < self.axis.length() && at >= to - slack) {
                continue;
            }
            let next = steps.partition_point(|step| step.start < at - slack);
            let (step, side) = if next < steps.len() { (next, 0) } else { (next - 1, 1) };
            let vector = self.segment.to_local(vector);
            for (sum, value) in
                steps[step].jumps[side][first..].iter_mut().zip([vector.x, vector.y, scalar])
            {
                *sum += value;
            }
        }
    }

    fn coefficients(&self, loads: MemberLoads<'_>, within: f64, at: f64) -> [f64; COEFFICIENTS] {
        let Material { stretching, shearing, bending, inertia, tension, lever } = self.material(at);
        let t = if self.axis.is_straight() {
            crate::Vec2::x()
        } else {
            self.segment.to_local(self.axis.tangent(at))
        };
        let n = left_of(t);
        let load = loads.intensity(&self.axis, self.properties, within, at);
        let force = self.segment.to_local(load.force);
        let mut values = [0.0; COEFFICIENTS];
        values[TANGENT_X] = t.x;
        values[TANGENT_Y] = t.y;
        values[LEVER_X] = lever * n.x;
        values[LEVER_Y] = lever * n.y;
        values[YIELD_XX] = stretching * t.x * t.x + shearing * n.x * n.x;
        values[YIELD_XY] = stretching * t.x * t.y + shearing * n.x * n.y;
        values[YIELD_YY] = stretching * t.y * t.y + shearing * n.y * n.y;
        values[BENDING] = bending;
        values[INERTIA] = inertia;
        values[TENSION] = tension;
        values[ONE] = 1.0;
        let strain = load.strain * t;
        values[LOADS..].copy_from_slice(&[
            strain.x,
            strain.y,
            load.curvature,
            -force.x,
            -force.y,
            -load.couple,
        ]);
        if loads.turning {
            let arm = if self.axis.is_straight() {
                t * (at - self.segment.from)
            } else {
                self.segment.to_local(self.axis.offset(at) - self.axis.offset(self.segment.from))
            };
            let (shear, force) = (-shearing * tension / lever * n, -inertia * left_of(arm));
            add_multiple(
                &mut values[LOADS..],
                1.0,
                &[shear.x, shear.y, 0.0, force.x, force.y, tension],
            );
        }
        values
    }
}

/// Components of one vector share a scale, so that one that is all rounding noise is not fitted.
fn floors(samples: [[f64; COEFFICIENTS]; 3]) -> [f64; COEFFICIENTS] {
    let mut floors = [0.0; COEFFICIENTS];
    for group in
        [TANGENT_X..YIELD_XX, YIELD_XX..BENDING, LOADS..LOADS + TURN, LOADS + FX..LOADS + MOMENT]
    {
        let values = samples.iter().flat_map(|sample| &sample[group.clone()]);
        let size = values.fold(0.0, |size: f64, value| size.max(value.abs()));
        floors[group].fill(size);
    }
    floors
}
