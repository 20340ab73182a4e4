//! The results of a case or a combination of cases: single values, or ranges.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::modal::Damped;
use crate::state::without_noise;
use crate::{Action, History, Structure, peak_search};
use crate::{
    Effect, Error, Extremes, MemberId, MovingLoad, Peak, Piece, Piecewise, Polynomial, Quantity,
    Side, Solver, State,
};

/// How many intervals a member's sampled envelope starts with.
const INTERVALS: f64 = 24.0;
/// How many more samples the search for a peak may take on each stretch.
const MOST_SAMPLES: usize = 600;
/// The envelope of a history that leaves modes out is jagged, costly, and approximate anyway.
const MOST_ROUGH_SAMPLES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: f64,
    pub max: f64,
}

/// The bounds of a quantity all along a member.
#[derive(Clone, Debug)]
pub struct Envelope {
    pub min: Piecewise,
    pub max: Piecewise,
}

/// A sum of parts that reach their extremes independently of one another. Cheap to clone.
#[derive(Clone)]
pub struct Response {
    solver: Solver,
    parts: Vec<(f64, Part)>,
    /// These take a solve for every section, so they are kept, and shared between clones.
    samples: Arc<Kept<Arc<[Stretch]>>>,
    peaks: Arc<Kept<Extremes>>,
}

type Kept<T> = Mutex<FxHashMap<(MemberId, Quantity), T>>;

/// Positions on which no diagram jumps or kinks, each with the bounds there.
type Stretch = Vec<(f64, Bounds)>;

fn kept<T: Clone>(
    known: &Kept<T>,
    key: (MemberId, Quantity),
    find: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    let lock = || known.lock().unwrap_or_else(PoisonError::into_inner);
    let found = lock().get(&key).cloned();
    found.map_or_else(|| find().inspect(|found| _ = lock().insert(key, found.clone())), Ok)
}

#[derive(Clone)]
enum Part {
    Steady(State),
    /// Between plus and minus the state.
    Swing(State),
    Moving(Arc<MovingLoad>),
    Damped(Arc<Damped>),
    InTime(Arc<History>),
}

impl Response {
    /// Exactly this state.
    pub fn steady(solver: &Solver, state: State) -> Self {
        Self::of(solver, Part::Steady(state))
    }

    /// Anything between plus and minus this amplitude.
    pub fn swinging(solver: &Solver, amplitude: State) -> Self {
        Self::of(solver, Part::Swing(amplitude))
    }

    pub fn moving(solver: &Solver, load: Arc<MovingLoad>) -> Self {
        Self::of(solver, Part::Moving(load))
    }

    /// The steady response to the actions times `sin(omega·t)`, between plus and minus its amplitude.
    ///
    /// `damping` is a ratio of critical damping, the same in every mode.
    pub fn damped(
        solver: &Solver,
        actions: &[Action],
        omega: f64,
        damping: f64,
    ) -> Result<Self, Error> {
        Ok(Self::of(solver, Part::Damped(Arc::new(Damped::new(solver, actions, omega, damping)?))))
    }

    /// Between the least and the greatest value in time.
    pub fn in_time(solver: &Solver, history: Arc<History>) -> Self {
        Self::of(solver, Part::InTime(history))
    }

    fn of(solver: &Solver, part: Part) -> Self {
        Self::new(solver, vec![(1.0, part)])
    }

    fn new(solver: &Solver, parts: Vec<(f64, Part)>) -> Self {
        Self { solver: solver.clone(), parts, samples: Arc::default(), peaks: Arc::default() }
    }

    /// Terms that are clones of one response add up before their range is taken.
    pub fn sum<'a>(solver: &Solver, terms: impl IntoIterator<Item = (f64, &'a Self)>) -> Self {
        let mut parts: Vec<(f64, Part)> = Vec::new();
        for (factor, term) in terms {
            for (own, part) in &term.parts {
                match parts.iter_mut().find(|(_, known)| known.is(part)) {
                    Some((sum, _)) => *sum += factor * own,
                    None => parts.push((factor * own, part.clone())),
                }
            }
        }
        Self::new(solver, parts)
    }

    pub fn structure(&self) -> &Structure {
        self.solver.structure()
    }

    pub fn is_range(&self) -> bool {
        self.parts.iter().any(|(_, part)| !matches!(part, Part::Steady(_)))
    }

    /// The moving loads in it, each with its factor.
    pub fn moving_loads(&self) -> impl Iterator<Item = (f64, &MovingLoad)> {
        self.parts.iter().filter_map(|(factor, part)| match part {
            Part::Moving(load) => Some((*factor, &**load)),
            _ => None,
        })
    }

    /// Both bounds are the same unless it [is a range](Self::is_range).
    pub fn bounds(&self, effect: Effect) -> Result<Bounds, Error> {
        self.bounds_of(effect, |_| true)
    }

    fn bounds_of(&self, effect: Effect, wanted: impl Fn(&Part) -> bool) -> Result<Bounds, Error> {
        let (mut min, mut max, mut size) = (0.0, 0.0, 0.0);
        for (factor, part) in self.parts.iter().filter(|(_, part)| wanted(part)) {
            let [first, second] = part.bounds(&self.solver, effect)?.map(|value| factor * value);
            min += first.min(second);
            max += first.max(second);
            size += first.abs().max(second.abs());
        }
        Ok(Bounds { min: without_noise(min, 1e-13 * size), max: without_noise(max, 1e-13 * size) })
    }

    /// The exact diagram, unless it is a range.
    pub fn diagram(&self, member: MemberId, quantity: Quantity) -> Option<Piecewise> {
        (!self.is_range()).then(|| self.closed_envelope(member, quantity).max)
    }

    /// Under a moving load, with damping or in time, it is exact at closely spaced sections and straight between them.
    pub fn envelope(&self, member: MemberId, quantity: Quantity) -> Result<Envelope, Error> {
        if let Some(envelope) = self.exact_envelope(member, quantity)? {
            return Ok(envelope);
        }
        let mut envelope = Envelope { min: Piecewise::default(), max: Piecewise::default() };
        for pair in self.sample(member, quantity)?.iter().flat_map(|stretch| stretch.windows(2)) {
            let [(start, first), (end, last)] = [pair[0], pair[1]];
            envelope.min.push(Piece { start, end, shape: Polynomial::linear(first.min, last.min) });
            envelope.max.push(Piece { start, end, shape: Polynomial::linear(first.max, last.max) });
        }
        Ok(envelope)
    }

    /// The least and the greatest value anywhere on the member, and where they are.
    pub fn extremes(&self, member: MemberId, quantity: Quantity) -> Result<Extremes, Error> {
        let find = || self.find_extremes(member, quantity);
        if self.is_range() { kept(&self.peaks, (member, quantity), find) } else { find() }
    }

    fn find_extremes(&self, member: MemberId, quantity: Quantity) -> Result<Extremes, Error> {
        if let Some(Envelope { min, max }) = self.exact_envelope(member, quantity)? {
            let noise = self.noise(member, quantity);
            let clean = |peak: Peak| Peak { value: without_noise(peak.value, noise), ..peak };
            let upper = max.extremes();
            let lower = if self.is_range() { min.extremes() } else { upper };
            return Ok(Extremes { min: clean(lower.min), max: clean(upper.max) });
        }
        let stretches = self.sample(member, quantity)?;
        let is_rough =
            |part: &Part| matches!(part, Part::InTime(it) if it.truncated_to().is_some());
        let is_rough = self.parts.iter().any(|(_, part)| is_rough(part));
        let most_samples = if is_rough { MOST_ROUGH_SAMPLES } else { MOST_SAMPLES };
        let search = |sign: f64| {
            let pick = |bounds: Bounds| if sign > 0.0 { bounds.max } else { -bounds.min };
            let mut best = Peak { value: f64::NEG_INFINITY, at: 0.0, side: Side::After };
            for stretch in stretches.iter() {
                let mut samples: Vec<_> =
                    stretch.iter().map(|(at, bounds)| (*at, pick(*bounds))).collect();
                let (at, value) =
                    peak_search::greatest(&mut samples, best.value, most_samples, |at| {
                        self.bounds(Effect::Section { member, at, side: Side::After, quantity })
                            .map(pick)
                    })?;
                if value > best.value {
                    best = Peak {
                        value,
                        at,
                        side: if at < stretch[stretch.len() - 1].0 {
                            Side::After
                        } else {
                            Side::Before
                        },
                    };
                }
            }
            Ok(Peak { value: sign * best.value + 0.0, ..best })
        };
        Ok(Extremes { min: search(-1.0)?, max: search(1.0)? })
    }

    /// Values of this quantity up to this size are rounding error.
    pub fn noise(&self, member: MemberId, quantity: Quantity) -> f64 {
        self.parts
            .iter()
            .filter_map(|(factor, part)| Some(factor.abs() * part.state()?.noise(member, quantity)))
            .sum()
    }

    /// The envelope of the parts that have diagrams.
    fn closed_envelope(&self, member: MemberId, quantity: Quantity) -> Envelope {
        let zero =
            Piecewise::single(0.0, self.structure().axis(member).length(), Polynomial::default());
        let (mut middle, mut swing) = (zero.clone(), zero);
        for (factor, part) in &self.parts {
            match part {
                Part::Steady(state) => {
                    middle = middle.plus(*factor, &state.diagram(member, quantity))
                }
                Part::Swing(state) => {
                    swing = swing.plus(factor.abs(), &state.diagram(member, quantity).abs())
                }
                _ => {}
            }
        }
        Envelope { min: middle.plus(-1.0, &swing), max: middle.plus(1.0, &swing) }
    }

    fn exact_envelope(
        &self,
        member: MemberId,
        quantity: Quantity,
    ) -> Result<Option<Envelope>, Error> {
        let open = |part: &Part| part.state().is_none();
        if !self
            .parts
            .iter()
            .all(|(_, part)| !open(part) || part.is_level(self.structure(), member, quantity))
        {
            return Ok(None);
        }
        let Envelope { min, max } = self.closed_envelope(member, quantity);
        let level = self.bounds_of(
            Effect::Section { member, at: 0.5 * max.end(), side: Side::After, quantity },
            open,
        )?;
        let raised = |diagram: Piecewise, by: f64| {
            diagram.map(|piece| piece.shape.plus(1.0, &Polynomial::constant(by)))
        };
        Ok(Some(Envelope { min: raised(min, level.min), max: raised(max, level.max) }))
    }

    /// The bounds at evenly spaced sections of each stretch on which no diagram jumps or kinks.
    fn sample(&self, member: MemberId, quantity: Quantity) -> Result<Arc<[Stretch]>, Error> {
        let closed = self.closed_envelope(member, quantity).max;
        let breaks = closed.corners();
        let stretch = |span: &[f64]| {
            let count = (INTERVALS * (span[1] - span[0]) / closed.end()).ceil().max(3.0) as usize;
            let section = |step: usize| {
                let inner =
                    (span[0] + (span[1] - span[0]) * step as f64 / count as f64, Side::After);
                let (at, side) = if step == count { (span[1], Side::Before) } else { inner };
                Ok((at, self.bounds(Effect::Section { member, at, side, quantity })?))
            };
            (0..=count).map(section).collect()
        };
        kept(&self.samples, (member, quantity), || breaks.windows(2).map(stretch).collect())
    }
}

impl Part {
    fn state(&self) -> Option<&State> {
        match self {
            Self::Steady(state) | Self::Swing(state) => Some(state),
            _ => None,
        }
    }

    fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Steady(own), Self::Steady(other)) | (Self::Swing(own), Self::Swing(other)) => {
                own.is(other)
            }
            (Self::Moving(own), Self::Moving(other)) => Arc::ptr_eq(own, other),
            (Self::Damped(own), Self::Damped(other)) => Arc::ptr_eq(own, other),
            (Self::InTime(own), Self::InTime(other)) => Arc::ptr_eq(own, other),
            _ => false,
        }
    }

    fn bounds(&self, solver: &Solver, effect: Effect) -> Result<[f64; 2], Error> {
        Ok(match self {
            Self::Steady(state) => [state.value(effect); 2],
            Self::Swing(state) => [-1.0, 1.0].map(|sign| sign * state.value(effect)),
            Self::Moving(load) => load.bounds(solver, effect)?,
            Self::Damped(damped) => [-1.0, 1.0].map(|sign| sign * damped.amplitude(effect)),
            Self::InTime(history) => {
                solver.check_cancelled()?;
                let Extremes { min, max } = history.peaks(effect);
                [min.value, max.value]
            }
        })
    }

    /// Whether its bounds are the same all along the member.
    fn is_level(&self, structure: &Structure, id: MemberId, quantity: Quantity) -> bool {
        let member = structure.member(id);
        let unloaded = matches!(self, Self::Moving(load) if !load.track.runs_on(id));
        let is_bar = member.kind == crate::MemberKind::Bar;
        let level = match quantity {
            Quantity::N | Quantity::Q => true,
            Quantity::M => is_bar,
            Quantity::Stress(_) => {
                is_bar
                    && member.properties.area.as_ref().is_none_or(|area| area.constant().is_some())
            }
            _ => false,
        };
        level && unloaded && member.curve.is_none()
    }
}
