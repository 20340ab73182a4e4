//! Searches for a finite motion among several first-order ones, by displacing the part and closing it.
//!
//! At a small enough amplitude every part closes to within rounding. So a closed position counts only
//! if it leads back to the start, and either goes on to a large amplitude or ends abruptly, as a travel
//! does. A part that locks at a high order gives way gradually, as a power of the amplitude.

use epure_numerics::{Pattern, dot};

use super::Judge;
use crate::Error;
use crate::kinematics::Verdict;
use crate::kinematics::echelon::Echelon;
use crate::kinematics::fuzzy::scatter;
use crate::kinematics::normal::{Jacobian, peak};
use crate::kinematics::system::System;

/// The largest amplitude as a share of the longest link, and the least as a share of the shortest.
const WIDEST: f64 = 0.25;
const NARROWEST: f64 = 1e-6;

/// Among more motions than this, a search that finds nothing is no evidence.
const SEARCHABLE: usize = 32;

/// The least tolerance: where a motion drags a straight chain along, least squares gets no closer.
const CLOSED: f64 = 1e-9;

/// How many displacements are tried at the largest amplitude, where most motions are found.
const FIRST_STARTS: usize = 128;

const ITERATIONS: usize = 80;

/// A misfit that grows by `JUMP` within two steps of `CREEP` is no power below the 36th.
const CREEP: f64 = 1.1;
const JUMP: f64 = 1e3;

pub(super) fn verdict(
    judge: &mut Judge<'_>,
    system: &System,
    echelon: &Echelon,
    blur: f64,
) -> Result<Verdict, Error> {
    let (shortest, longest) = system.length_range();
    let tolerance = (blur / shortest.min(1.0)).max(CLOSED);
    let mut search = Search { judge, system, pattern: None, longest, tolerance };
    let mut starts = FIRST_STARTS;
    let (mut amplitude, mut draw) = (WIDEST * longest, 0);
    loop {
        for _ in 0..starts {
            draw += 1;
            // Shares of very different sizes, for a finite motion often leaves most joints still.
            let share = |index: usize| scatter((draw / 2) << 32 | index as u64)[0].powi(3) + 1e-6;
            let start: Vec<_> = echelon.motion(share).iter().map(|it| it.value).collect();
            let sign = if draw % 2 == 0 { 1.0 } else { -1.0 };
            let position =
                search.close(&start, sign * amplitude / peak(start.iter().copied()).1)?;
            if search.is_closed(&position) && search.is_on_a_motion(&position)? {
                return Ok(Verdict::Mechanism);
            }
            if !search.judge.spend(0)? {
                return Ok(Verdict::Undecided);
            }
        }
        (amplitude, starts) = (amplitude / 6.0, (4 + 4 * echelon.motion_count()).min(32));
        if amplitude < (NARROWEST * shortest).max(100.0 * blur) {
            let searched = echelon.motion_count() <= SEARCHABLE;
            return Ok(if searched { Verdict::Instantaneous } else { Verdict::Undecided });
        }
    }
}

#[derive(Clone)]
struct Position {
    unknowns: Vec<f64>,
    misfits: Vec<f64>,
    /// The norm of `misfits`.
    gap: f64,
}

impl Position {
    fn amplitude(&self) -> f64 {
        peak(self.unknowns.iter().copied()).1
    }
}

struct Search<'a, 'b> {
    judge: &'a mut Judge<'b>,
    system: &'a System,
    pattern: Option<Pattern>,
    longest: f64,
    /// The gap per unit of amplitude that the rounding of the geometry accounts for.
    tolerance: f64,
}

impl Search<'_, '_> {
    fn position(&self, unknowns: Vec<f64>) -> Position {
        let misfits: Vec<_> = self.system.equations.iter().map(|it| it.misfit(&unknowns)).collect();
        Position { gap: dot(&misfits, &misfits).sqrt(), unknowns, misfits }
    }

    fn is_closed(&self, position: &Position) -> bool {
        position.gap <= self.tolerance * position.amplitude()
    }

    /// The least gap that a true obstacle leaves, being of the second order in the amplitude.
    fn obstacle(&self, position: &Position) -> f64 {
        1e-5 * position.amplitude().powi(2) / self.longest
    }

    fn is_on_a_motion(&mut self, position: &Position) -> Result<bool, Error> {
        Ok(self.goes_on(position.clone())? && self.leads_back(position.clone())?)
    }

    fn leads_back(&mut self, mut position: Position) -> Result<bool, Error> {
        let goal = position.amplitude() / 200.0;
        for _ in 0..16 {
            position = self.close(&position.unknowns, 0.5)?;
            let is_open = !self.is_closed(&position) && position.gap > self.obstacle(&position);
            if is_open || position.amplitude() < goal {
                return Ok(!is_open);
            }
        }
        Ok(false)
    }

    fn goes_on(&mut self, mut position: Position) -> Result<bool, Error> {
        let mut stride = 2.0;
        while position.amplitude() < 0.99 * WIDEST * self.longest {
            let next = self.close(&position.unknowns, stride)?;
            if self.is_closed(&next) {
                position = next;
            } else if stride > CREEP {
                stride = CREEP;
            } else {
                let beyond = self.close(&next.unknowns, CREEP)?;
                let jumps = beyond.gap > (JUMP * position.gap).max(self.obstacle(&position));
                return Ok(jumps && self.judge.spend(0)?);
            }
        }
        Ok(true)
    }

    /// Scales a displacement, holds its largest unknown, and closes the gaps by Levenberg-Marquardt.
    fn close(&mut self, start: &[f64], scale: f64) -> Result<Position, Error> {
        let mut position = self.position(start.iter().map(|value| value * scale).collect());
        let (held, amplitude) = peak(position.unknowns.iter().copied());
        let mut damping = 1e-2 * (amplitude / self.longest).powi(2);
        let mut stalls = 0;
        for _ in 0..ITERATIONS {
            let exact = position.gap <= 1e-5 * self.tolerance * amplitude;
            if exact || stalls > 5 || !self.judge.spend(self.system.equations.len())? {
                break;
            }
            let trial = self.step(&position, held, damping.max(1e-15));
            match trial.filter(|trial| trial.gap < position.gap) {
                Some(better) => {
                    stalls = if better.gap > 0.98 * position.gap { stalls + 2 } else { 0 };
                    position = better;
                    damping /= 10.0;
                }
                None => {
                    stalls += if self.is_closed(&position) { 3 } else { 1 };
                    damping = damping.max(1e-15) * 8.0;
                }
            }
        }
        Ok(position)
    }

    /// Further steps with the same factors bring a step back into a curved valley.
    fn step(&mut self, from: &Position, held: usize, damping: f64) -> Option<Position> {
        let mut jacobian = Jacobian::at(self.system, &from.unknowns);
        jacobian.rows.iter_mut().flatten().filter(|term| term.0 == held).for_each(|it| it.1 = 0.0);
        let factor = jacobian.factor(damping, &mut self.pattern)?;
        let advance = |from: &Position| {
            let change = jacobian.fit(&factor, &from.misfits);
            Some(self.position(from.unknowns.iter().zip(change).map(|(a, b)| a - b).collect()))
        };
        let trials = std::iter::successors(advance(from), advance).take(3);
        trials.filter(|trial| trial.gap.is_finite()).min_by(|a, b| a.gap.total_cmp(&b.gap))
    }
}
