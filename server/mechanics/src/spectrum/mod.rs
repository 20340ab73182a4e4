//! Finds the load factors or squared frequencies at which the stiffness becomes singular.
//!
//! The negative pivots of the stiffness count the roots below any trial value, so bisection alone would
//! find each of them, repeated or not. Inverse iteration only proposes better trial values, and a root
//! is accepted once the counts on both its sides confirm its number.

mod cluster;
mod pencil;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use epure_numerics::{RitzPair, Scatter, dot, lanczos, ritz_in_span};

use self::pencil::{Pencil, Sample};
use crate::rod::{Regime, segments_needed};
use crate::system::{Mesh, Stiffness};
use crate::{Error, Solver, State};

/// Half-widths, as shares of a root, of the windows that confirm it. Rounding can blur the narrow ones.
const WINDOWS: [f64; 6] = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1];
/// After a Newton step this small, the root is within the narrowest window.
const CLOSE: f64 = 2e-4;
/// A root is refused if rounding could have moved it by this share.
const ROUNDING_LIMIT: f64 = 1e-6;
const MOST_TRIALS: usize = 300;
/// More modes than this are not worth estimating ahead.
const MOST_ESTIMATES: usize = 60;

/// A buckling or vibration mode.
#[derive(Clone, Debug)]
pub struct Mode {
    /// The critical factor, or the circular frequency.
    pub value: f64,
    /// Of arbitrary size and sign: divide by [`State::greatest_translation`] to show it.
    pub shape: State,
}

/// What is known of the roots beforehand.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Roots {
    /// The stiffness is linear in the parameter.
    Linear,
    Finite,
    Endless,
}

pub(crate) struct Spectrum<'a> {
    solver: &'a Solver,
    roots: Roots,
    /// No trial goes past this, as the stiffness loses its meaning just above.
    ceiling: f64,
    pencil: Pencil<'a>,
    /// Trial values, each with the number of roots below it.
    counts: Vec<(f64, usize)>,
    /// By number, from 1.
    found: BTreeMap<usize, (RitzPair, Arc<Mesh>)>,
    scatter: Scatter,
}

impl<'a> Spectrum<'a> {
    /// Only the kind of `regime` matters, and its axial forces.
    pub(crate) fn new(
        solver: &'a Solver,
        regime: &Regime,
        roots: Roots,
        ceiling: f64,
    ) -> Result<Self, Error> {
        let pencil = Pencil::new(solver, regime)?;
        let ceiling = (1.0 - 4.0 * WINDOWS[0]) * ceiling;
        Ok(Self {
            solver,
            roots,
            ceiling,
            pencil,
            counts: vec![(0.0, 0)],
            found: BTreeMap::new(),
            scatter: Scatter::default(),
        })
    }

    pub(crate) fn mesh(&self) -> &Mesh {
        &self.pencil.mesh
    }

    pub(crate) fn count_below(&mut self, value: f64) -> Result<usize, Error> {
        self.pencil.refine_for(value)?;
        Ok(self.sample(value)?.count)
    }

    /// Unlike a bare count, this allows for rounding.
    pub(crate) fn has_root_below(&mut self, value: f64) -> Result<bool, Error> {
        self.pencil.start()?;
        let doubt = self.pencil.doubt_near(value)?;
        if self.count_below(value * (1.0 + doubt))? == 0 {
            return Ok(false);
        }
        let is_sure = self.count_below(value * (1.0 - doubt))? > 0;
        if is_sure { Ok(true) } else { Err(Error::Inaccurate) }
    }

    /// The roots with these numbers, as far as they exist.
    pub(crate) fn modes(&mut self, numbers: RangeInclusive<usize>) -> Result<Vec<Mode>, Error> {
        let last = *numbers.end();
        if numbers.is_empty() {
            return Ok(Vec::new());
        }
        let (mut estimates, reach) = self.estimate(last)?;
        let mut modes = Vec::new();
        for number in numbers {
            if !self.found.contains_key(&number)
                && !self.search(number, last, estimates.remove(&number), reach)?
            {
                break;
            }
            let (pair, mesh) = &self.found[&number];
            let regime = self.pencil.regime.at(pair.value);
            // The vector has a unit slope of energy, so an error in its energy is one in the root.
            let error = Stiffness::new(mesh, regime.clone()).energy_rounding(&pair.vector);
            if error.is_nan() || error > ROUNDING_LIMIT * pair.value {
                return Err(Error::Inaccurate);
            }
            let shape = State::of_mode(mesh, regime, pair.vector.clone());
            modes.push(Mode { value: pair.value, shape });
        }
        Ok(modes)
    }

    fn sample(&mut self, value: f64) -> Result<Sample, Error> {
        let sample = self.pencil.sample(value)?;
        self.counts.push((sample.value, sample.count));
        Ok(sample)
    }

    /// Linearises at zero, which gives upper bounds on the roots; for a linear problem, the roots.
    fn estimate(&mut self, last: usize) -> Result<(BTreeMap<usize, RitzPair>, Reach), Error> {
        let (at_zero, uncut) = (self.pencil.start()?, self.uncut_limit());
        let step = if uncut.is_finite() { 1e-2 * uncut } else { 1.0 };
        let slope = self.pencil.stiffness(0.0).difference(&self.pencil.stiffness(step), step);
        let typical = at_zero.stiffness.magnitude() / slope.magnitude();
        let typical = if typical.is_normal() { typical } else { 1.0 };
        // Further out, a root could come from rounding in axial forces that cancel.
        let reach = Reach { first: uncut.min(typical), uncut, last: 1e8 * typical };

        let doubt = self.pencil.doubt_near(0.0)?;
        let exact = self.roots == Roots::Linear;
        let slope = self.pencil.matrix(&slope)?;
        let tolerance = if exact { 1e-8 } else { 1e-3 };
        let (mut pairs, converged) =
            lanczos(&at_zero.matrix, &at_zero.factor, &slope, last.min(MOST_ESTIMATES), tolerance);
        pairs.retain(|pair| self.roots == Roots::Endless || pair.value < reach.last);
        if exact && converged && !pairs.is_empty() {
            let vectors = pairs.iter().map(|pair| pair.vector.clone()).collect();
            let polished = ritz_in_span(vectors, |vector| at_zero.stiffness.times(vector), &slope)
                .unwrap_or_default();
            let agree = polished
                .iter()
                .zip(&pairs)
                .all(|(new, old)| (new.value / old.value - 1.0).abs() < WINDOWS[0]);
            if let Some(highest) = polished.last().filter(|_| agree)
                && self.sample(highest.value * (1.0 + WINDOWS[1].max(doubt)))?.count
                    == polished.len()
            {
                let mesh = &self.pencil.mesh;
                self.found.extend((1..).zip(polished.into_iter().map(|pair| (pair, mesh.clone()))));
            }
        }
        Ok(((1..).zip(pairs).collect(), reach))
    }

    /// About the greatest value at which no member needs cutting.
    fn uncut_limit(&self) -> f64 {
        let structure = self.solver.structure();
        let needed = |value: f64| {
            let regime = self.pencil.regime.at(value);
            structure
                .member_ids()
                .map(|member| segments_needed(structure, member, &regime))
                .fold(0.0, f64::max)
        };
        let mut value = f64::min(1.0, 0.5 * self.ceiling);
        for _ in 0..100 {
            match needed(value) {
                0.0 => return self.ceiling,
                count if (0.7..=1.0).contains(&count) => break,
                count => value *= (0.9 / count.min(1e3)).powf(1.5),
            }
        }
        value.min(self.ceiling)
    }

    fn bracket(&self, number: usize) -> (f64, f64) {
        let above = self.counts.iter().filter(|(_, count)| *count >= number);
        let high = above.map(|(value, _)| *value).fold(f64::INFINITY, f64::min);
        let below = self.counts.iter().filter(|(value, count)| *count < number && *value < high);
        (below.map(|(value, _)| *value).fold(0.0, f64::max), high)
    }

    /// Finds one root, and with it any that coincide. False if there is none of this number.
    fn search(
        &mut self,
        number: usize,
        last: usize,
        estimate: Option<RitzPair>,
        reach: Reach,
    ) -> Result<bool, Error> {
        let exists = self.roots == Roots::Endless || estimate.is_some();
        let (mut proposal, mut vector) =
            estimate.map_or((f64::NAN, Vec::new()), |pair| (pair.value, pair.vector));
        let mut too_high: Option<(f64, Error)> = None;
        let mut proposals_in_a_row = 0;
        for _ in 0..MOST_TRIALS {
            let (low, high) = self.bracket(number);
            if high - low <= WINDOWS[0] * low {
                for window in WINDOWS {
                    if self.confirm(0.5 * (low + high), window, number, last)? {
                        return Ok(true);
                    }
                }
                break;
            }
            let last_hope = if self.roots == Roots::Endless {
                (1.0 - 4.0 * WINDOWS[0]) * self.ceiling
            } else {
                reach.last
            };
            if high.is_infinite() && low > last_hope {
                return Ok(false);
            }
            let ceiling = too_high.as_ref().map_or(self.ceiling, |(value, _)| *value).min(high);
            if let Some((_, error)) =
                too_high.as_ref().filter(|_| high > ceiling && low > (1.0 - 1e-4) * ceiling)
            {
                return Err(error.clone());
            }
            let trusted = low < proposal
                && proposal < ceiling.min(4.0 * low.max(reach.uncut))
                && proposals_in_a_row < 6;
            proposals_in_a_row = if trusted { proposals_in_a_row + 1 } else { 0 };
            let trial = if trusted {
                proposal
            } else if high.is_finite() {
                halve(low, high)
            } else if too_high.is_none() && low > 0.8 * ceiling {
                // Members need ever more cuts toward the ceiling, so one trial there beats creeping up on it.
                ceiling
            } else {
                reach.beyond(low).min(halve(low, ceiling))
            };
            let speculative = !exists && high.is_infinite();
            if speculative && self.pencil.cuts_curves_finely(trial) {
                return Ok(false);
            }
            match self.pencil.refine_for(trial) {
                Err(Error::TooSlender { .. }) if speculative => return Ok(false),
                Err(error @ Error::TooSlender { .. }) => {
                    too_high = Some((trial, error));
                    continue;
                }
                other => other?,
            }
            if !trusted || vector.len() != self.mesh().size() {
                vector = self.scatter.vector(self.mesh().size());
            }
            let sample = self.sample(trial)?;
            // A step costs more than a count, and from far below a root it leads nowhere.
            if trial == self.ceiling || (!trusted && self.bracket(number).1.is_infinite()) {
                continue;
            }
            proposal = self.newton_step(&sample, &mut vector)?;
            if (proposal - trial).abs() <= CLOSE * trial && proposal < self.ceiling {
                if self.confirm(proposal, WINDOWS[0], number, last)? {
                    return Ok(true);
                }
                proposal = f64::NAN;
            }
        }
        Err(Error::Inaccurate)
    }

    /// Improves the vector by inverse iteration, and returns where its energy would vanish.
    fn newton_step(&mut self, sample: &Sample, vector: &mut Vec<f64>) -> Result<f64, Error> {
        let slope = self.pencil.slope(sample.value)?;
        for _ in 0..3 {
            let mut next = slope.times(vector);
            sample.factor.solve(&mut next);
            *vector = cluster::normalised(next);
        }
        Ok(sample.value
            + dot(vector, &sample.stiffness.times(vector)) / dot(vector, &slope.times(vector)))
    }

    /// If the counts put this root within the window, works out the modes there.
    fn confirm(
        &mut self,
        middle: f64,
        window: f64,
        number: usize,
        last: usize,
    ) -> Result<bool, Error> {
        let doubt = self.pencil.doubt_near(middle)?;
        let [low, high] = [-1.0, 1.0].map(|side| middle * (1.0 + side * (window + doubt)));
        if high > (1.0 + 3.0 * WINDOWS[0]) * self.ceiling {
            return Ok(false);
        }
        // Counts taken right beside a root are at the mercy of rounding.
        let inside = self.counts.iter().copied().filter(|(value, _)| (low..high).contains(value));
        let inside: Vec<_> = inside.collect();
        self.counts.retain(|(value, _)| !(low..high).contains(value));
        let below = self.sample(low)?.count;
        let above = self.sample(high)?;
        if !(below + 1..=above.count).contains(&number) {
            return Ok(false);
        }
        // Some of a cluster can stand for all only if the window is too narrow to tell them apart.
        let (all, is_narrow) = (above.count - below, window + doubt <= 2.0 * WINDOWS[0]);
        let block = all.min(last - below + if is_narrow { 8 } else { MOST_ESTIMATES });
        if block < all && !is_narrow {
            return Ok(false);
        }
        let starts = (0..block).map(|_| self.scatter.vector(self.pencil.mesh.size())).collect();
        let pairs = cluster::nearest(&mut self.pencil, (above.value, &above.factor), starts)?;
        let is_within = |pair: &RitzPair, doubt: f64| {
            (pair.value - middle).abs() <= 1.01 * (window + doubt) * middle
        };
        let pairs = pairs.filter(|pairs| pairs.iter().all(|pair| is_within(pair, doubt)));
        // One at the edge of the doubt might have a neighbour beyond it, and the wrong number.
        let sure = (below + 1..)
            .zip(pairs.into_iter().flatten())
            .filter(|it| is_within(&it.1, 0.5 * doubt));
        self.found.extend(sure.map(|(number, pair)| (number, (pair, self.pencil.mesh.clone()))));
        if !self.found.contains_key(&number) {
            self.counts.extend(inside);
        }
        Ok(self.found.contains_key(&number))
    }
}

/// The scales of the search.
#[derive(Clone, Copy)]
struct Reach {
    /// Where to start when nothing is known.
    first: f64,
    /// Up to here no member needs cutting.
    uncut: f64,
    /// Where to give up, unless the roots are endless.
    last: f64,
}

impl Reach {
    /// The next trial value while no count has reached the root. Odd factors avoid the round ratios of roots.
    fn beyond(&self, low: f64) -> f64 {
        if low == 0.0 {
            0.93 * self.first
        } else {
            low * if low < self.uncut / 16.0 { 15.9 } else { 3.1 }
        }
    }
}

fn halve(low: f64, high: f64) -> f64 {
    if low > 0.0 { (low * high).sqrt() } else { high / 7.9 }
}
