//! The entry to every analysis that needs stiffness.

use std::sync::{Arc, OnceLock};

use epure_numerics::{Factor, Matrix, Pattern};

use crate::rod::{Loading, Regime};
use crate::system::{Fit, Mesh, Stiffness, System, segment_counts};
use crate::{Action, Cancel, Error, Joints, Memory, State, Structure};

/// Solves one structure, which must be kinematically stable. Cheap to clone; clones share their work.
#[derive(Clone)]
pub struct Solver(Arc<Inner>);

struct Inner {
    structure: Arc<Structure>,
    joints: OnceLock<Arc<Joints>>,
    cancel: Cancel,
    memory: Memory,
    at_rest: OnceLock<Result<Arc<System>, Error>>,
}

impl Solver {
    /// Does no numerical work yet.
    pub fn new(structure: Arc<Structure>, cancel: Cancel) -> Self {
        Self::with_memory(structure, cancel, Memory::default())
    }

    /// For one of a series of structures that differ little.
    pub fn with_memory(structure: Arc<Structure>, cancel: Cancel, memory: Memory) -> Self {
        let (joints, at_rest) = Default::default();
        Self(Arc::new(Inner { structure, joints, cancel, memory, at_rest }))
    }

    pub fn structure(&self) -> &Arc<Structure> {
        &self.0.structure
    }

    /// First-order statics. All calls share one factorisation.
    pub fn linear(&self, actions: &[Action]) -> Result<State, Error> {
        self.respond(self.at_rest()?, actions, Fit::Unknown)
    }

    /// Like [`Self::linear`], but only its displacements count: rigid members give way where they must.
    pub(crate) fn displaced(&self, actions: &[Action]) -> Result<State, Error> {
        match self.linear(actions) {
            Err(Error::Incompatible { .. }) => {
                let system = self.at_rest()?;
                let strains = system.yielding(&Loading::new(self.structure(), actions))?;
                self.respond(system, &[actions, &strains].concat(), Fit::Assured)
            }
            state => state,
        }
    }

    pub(crate) fn check_cancelled(&self) -> Result<(), Error> {
        self.0.cancel.check()
    }

    pub(crate) fn at_rest(&self) -> Result<&System, Error> {
        let system = self.0.at_rest.get_or_init(|| {
            if let Some(system) = self.0.memory.system_of(&self.0.structure) {
                return Ok(system);
            }
            let stiffness = Stiffness::new(&self.mesh(&Regime::Rest)?, Regime::Rest);
            let factor = self.factor(&stiffness)?;
            let system = Arc::new(System::new(stiffness, factor));
            self.0.memory.keep(&system);
            Ok(system)
        });
        system.as_deref().map_err(Error::clone)
    }

    pub(crate) fn mesh(&self, regime: &Regime) -> Result<Arc<Mesh>, Error> {
        self.check_cancelled()?;
        Mesh::new(
            &self.0.structure,
            self.0.joints.get_or_init(|| Arc::new(Joints::new(&self.0.structure))),
            regime,
            &segment_counts(&self.0.structure, regime)?,
        )
    }

    /// `like` may save finding an order of elimination; by default, that of statics is tried.
    pub(crate) fn matrix(
        &self,
        stiffness: &Stiffness,
        like: Option<Pattern>,
    ) -> Result<Matrix, Error> {
        let triplets = stiffness.triplets()?;
        self.check_cancelled()?;
        let like = like.or_else(|| self.0.memory.pattern());
        Matrix::new(stiffness.mesh.size(), triplets, like.as_ref()).map_err(|_| Error::TooEntangled)
    }

    pub(crate) fn factor(&self, stiffness: &Stiffness) -> Result<Factor, Error> {
        let matrix = self.matrix(stiffness, None)?;
        self.check_cancelled()?;
        // A very soft spring can vanish in rounding; the corrections then restore it.
        let factor = matrix.factor().or_else(|_| matrix.with_raised_diagonal(1e-15).factor());
        factor.map_err(|_| Error::Inaccurate)
    }

    pub(crate) fn respond(
        &self,
        system: &System,
        actions: &[Action],
        fit: Fit,
    ) -> Result<State, Error> {
        self.check_cancelled()?;
        let loading = Loading::new(&self.0.structure, actions);
        let solution = system.solve(&loading, fit)?;
        Ok(State::new(&system.stiffness, loading, solution))
    }
}
