//! The analyses of one model, each run when it is first needed and then kept.

mod answer;
mod columns;
mod dynamics;
mod failure;
mod fibres;
mod modes;
mod sections;
mod signals;

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use epure_mechanics::kinematics::{self, Kinematics, Verdict};
use epure_mechanics::{
    Cancel, Effect, History, InfluenceLine, Memory, MovingLoad, Response, Solver, State,
};

pub use answer::Answer;
pub use columns::Column;
pub use dynamics::Blow;
pub use failure::Failure;
pub use modes::Compressed;
pub use signals::Signal;

use crate::{CaseId, CaseKind, Model, TrackId};

/// Shared between threads, it runs each analysis once. After its [`Cancel`] fires, whatever is not
/// yet known fails with [`Failure::Cancelled`] for good.
pub struct Results {
    model: Arc<Model>,
    cancel: Cancel,
    memory: Memory,
    kinematics: Lazy<Kinematics>,
    solver: OnceLock<Solver>,
    cases: Vec<CaseResults>,
    vibration: modes::Found,
    influence: Mutex<Vec<KnownLine>>,
}

type Lazy<T> = OnceLock<Result<T, Failure>>;

#[derive(Default)]
struct CaseResults {
    first_order: Lazy<State>,
    state: Lazy<State>,
    moving: Lazy<Arc<MovingLoad>>,
    history: Lazy<Arc<History>>,
    blow: Lazy<Blow>,
    response: Lazy<Response>,
    buckling: modes::Found,
}

struct KnownLine {
    terms: Vec<(f64, Effect)>,
    track: TrackId,
    line: Arc<InfluenceLine>,
}

/// An editor asks for a new line at every section that is clicked.
const KEPT_LINES: usize = 64;

fn cached<T>(cell: &Lazy<T>, compute: impl FnOnce() -> Result<T, Failure>) -> Result<&T, Failure> {
    cell.get_or_init(compute).as_ref().map_err(Failure::clone)
}

/// A cache is only written with a finished value, so a panic cannot leave it half done.
fn lock<T>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    cache.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Results {
    pub fn new(model: impl Into<Arc<Model>>, cancel: Cancel) -> Self {
        Self::with_memory(model, cancel, Memory::default())
    }

    /// For one of the versions of a model, which all share a `memory`.
    pub fn with_memory(model: impl Into<Arc<Model>>, cancel: Cancel, memory: Memory) -> Self {
        let model = model.into();
        Self {
            cases: model.cases().map(|_| CaseResults::default()).collect(),
            model,
            cancel,
            memory,
            kinematics: OnceLock::new(),
            solver: OnceLock::new(),
            vibration: modes::Found::default(),
            influence: Mutex::default(),
        }
    }

    pub fn model(&self) -> &Arc<Model> {
        &self.model
    }

    /// For analyses that others run on this model, to stop with the rest.
    pub fn cancel(&self) -> &Cancel {
        &self.cancel
    }

    pub fn kinematics(&self) -> Result<&Kinematics, Failure> {
        cached(&self.kinematics, || {
            if !self.model.is_complete() {
                return Err(Failure::Invalid);
            }
            kinematics::analyse(self.model.structure(), &self.cancel).map_err(|it| self.failure(it))
        })
    }

    /// Only a stable structure has one.
    pub fn solver(&self) -> Result<&Solver, Failure> {
        if self.kinematics()?.verdict != Verdict::Stable {
            return Err(Failure::Unstable);
        }
        Ok(self.solver.get_or_init(|| {
            Solver::with_memory(
                self.model.structure().clone(),
                self.cancel.clone(),
                self.memory.clone(),
            )
        }))
    }

    fn kind(&self, case: CaseId) -> Result<&CaseKind, Failure> {
        match &self.model.case(case).kind {
            CaseKind::Broken => Err(Failure::Invalid),
            kind => Ok(kind),
        }
    }

    /// Linear statics under [`Model::actions`], whatever the kind of the case: what second-order and
    /// harmonic results are compared with, and the steady part of a range.
    pub fn first_order(&self, case: CaseId) -> Result<&State, Failure> {
        cached(&self.cases[case.0].first_order, || {
            self.kind(case)?;
            let state = self.solver()?.linear(&self.model.actions(case));
            state.map_err(|error| self.case_failure(case, error))
        })
    }

    /// The one state of a case: linear, second-order, harmonic amplitudes, or the peak of an impact.
    /// `None` for a range.
    pub fn state(&self, case: CaseId) -> Result<Option<&State>, Failure> {
        let solve = |solve: &dyn Fn(&Solver) -> Result<State, epure_mechanics::Error>| {
            let state = || solve(self.solver()?).map_err(|error| self.case_failure(case, error));
            cached(&self.cases[case.0].state, state).map(Some)
        };
        match self.kind(case)? {
            CaseKind::Linear => self.first_order(case).map(Some),
            CaseKind::SecondOrder => {
                solve(&|solver| solver.second_order(&self.model.actions(case)))
            }
            CaseKind::Harmonic { omega } => {
                let omega = self.load_frequency(case, *omega)?;
                solve(&|solver| solver.harmonic(&self.model.actions(case), omega))
            }
            CaseKind::Impact => {
                let actions = self.actions_at_peak(case)?;
                solve(&|solver| solver.linear(&actions))
            }
            CaseKind::Moving(_)
            | CaseKind::Damped { .. }
            | CaseKind::InTime(_)
            | CaseKind::Envelope
            | CaseKind::Broken => Ok(None),
        }
    }

    /// `None` unless it is a moving case.
    pub fn moving_load(&self, case: CaseId) -> Result<Option<&Arc<MovingLoad>>, Failure> {
        let CaseKind::Moving(moving) = self.kind(case)? else { return Ok(None) };
        let load = cached(&self.cases[case.0].moving, || {
            let track = self.model.track(moving.track).ok_or(Failure::Invalid)?.clone();
            let train = moving.train.and_then(|id| self.model.train(id)).cloned();
            let (train, uniform) = (train.unwrap_or_default(), moving.q.unwrap_or(0.0));
            Ok(Arc::new(MovingLoad { track, train, uniform }))
        });
        load.map(Some)
    }

    /// The results of any case or combo.
    pub fn response(&self, case: CaseId) -> Result<&Response, Failure> {
        cached(&self.cases[case.0].response, || {
            let solver = self.solver()?;
            if let Some(state) = self.state(case)? {
                return Ok(Response::steady(solver, state.clone()));
            }
            if let Some(load) = self.moving_load(case)? {
                return Ok(Response::moving(solver, load.clone()));
            }
            if let Some(history) = self.history(case)? {
                return Ok(Response::in_time(solver, history.clone()));
            }
            if let CaseKind::Damped { omega, damping } = *self.kind(case)? {
                let (actions, omega) =
                    (self.model.actions(case), self.load_frequency(case, omega)?);
                self.require_few_modes_below(omega, case)?;
                let response = Response::damped(solver, &actions, omega, damping);
                return response.map_err(|error| self.case_failure(case, error));
            }
            let mut parts = Vec::new();
            for &(factor, part) in &self.model.case(case).terms {
                parts.push(match (self.kind(part)?, self.state(part)?) {
                    (CaseKind::Harmonic { .. }, Some(amplitude)) => {
                        (factor, Response::swinging(solver, amplitude.clone()))
                    }
                    _ => (factor, self.response(part)?.clone()),
                });
            }
            Ok(Response::sum(solver, parts.iter().map(|(factor, part)| (*factor, part))))
        })
    }

    /// The influence line of a sum of effects, each with its factor.
    pub fn influence(
        &self,
        terms: &[(f64, Effect)],
        track: TrackId,
    ) -> Result<Arc<InfluenceLine>, Failure> {
        let is_it = |known: &&KnownLine| known.track == track && known.terms == terms;
        if let Some(known) = lock(&self.influence).iter().find(is_it) {
            return Ok(known.line.clone());
        }
        let line =
            self.solver()?.influence(terms, self.model.track(track).ok_or(Failure::Invalid)?);
        let line = Arc::new(line.map_err(|error| self.failure(error))?);
        let mut known = lock(&self.influence);
        known.truncate(KEPT_LINES - 1);
        known.insert(0, KnownLine { terms: terms.to_vec(), track, line: line.clone() });
        Ok(line)
    }
}
