//! The stiffness matrix as a function of the load factor or the squared frequency.

use std::sync::Arc;

use epure_numerics::{Factor, Matrix, Pattern};

use crate::rod::{Regime, segments_needed};
use crate::system::{Mesh, Stiffness, System, segment_counts};
use crate::{Error, Solver};

/// Past this doubt in the counts, a root could be taken for its neighbour or be missed.
const WIDEST_DOUBT: f64 = 0.25;

pub(super) struct Pencil<'a> {
    pub solver: &'a Solver,
    pub regime: Regime,
    pub mesh: Arc<Mesh>,
    pattern: Option<Pattern>,
    /// The [blur](Stiffness::blur) of the present mesh, once measured. Cuts in a stiff member add to it.
    blur: Option<f64>,
    blur_at_zero: f64,
}

pub(super) struct Sample {
    pub value: f64,
    /// The number of roots below `value`.
    pub count: usize,
    pub stiffness: Stiffness,
    pub matrix: Matrix,
    pub factor: Arc<Factor>,
}

impl<'a> Pencil<'a> {
    pub(super) fn new(solver: &'a Solver, regime: &Regime) -> Result<Self, Error> {
        Ok(Self {
            solver,
            regime: regime.clone(),
            mesh: solver.mesh(&regime.at(0.0))?,
            pattern: None,
            blur: None,
            blur_at_zero: 0.0,
        })
    }

    /// Cuts the members anew, unless they already suit this value.
    pub(super) fn refine_for(&mut self, value: f64) -> Result<(), Error> {
        let regime = self.regime.at(value);
        if !self.mesh.suits(&segment_counts(self.solver.structure(), &regime)?) {
            (self.mesh, self.blur) = (self.solver.mesh(&regime)?, None);
        }
        Ok(())
    }

    /// Whether a curved member would need hundreds of segments, none of which has a closed form.
    pub(super) fn cuts_curves_finely(&self, value: f64) -> bool {
        let (structure, regime) = (self.solver.structure(), self.regime.at(value));
        let mut curved = structure.member_ids().filter(|id| structure.member(*id).curve.is_some());
        curved.any(|member| segments_needed(structure, member, &regime) > 300.0)
    }

    pub(super) fn stiffness(&self, value: f64) -> Stiffness {
        Stiffness::new(&self.mesh, self.regime.at(value))
    }

    pub(super) fn matrix(&mut self, stiffness: &Stiffness) -> Result<Matrix, Error> {
        let matrix = self.solver.matrix(stiffness, self.pattern.take())?;
        self.pattern = Some(matrix.pattern().clone());
        Ok(matrix)
    }

    /// Steps aside from a value that makes a pivot exactly zero.
    pub(super) fn sample(&mut self, value: f64) -> Result<Sample, Error> {
        // Beside a huge stiffness no small step shows, but a change in the diagonal's last digit does.
        for (nudge, raise) in [(0.0, 0.0), (1e-11, 0.0), (1e-8, 0.0), (0.0, f64::EPSILON)] {
            let value = value * (1.0 + nudge);
            let stiffness = self.stiffness(value);
            let mut matrix = self.matrix(&stiffness)?;
            if raise > 0.0 {
                matrix = matrix.with_raised_diagonal(raise);
            }
            if let Ok(factor) = matrix.factor().map(Arc::new) {
                return Ok(Sample {
                    value,
                    count: factor.negative_count(),
                    stiffness,
                    matrix,
                    factor,
                });
            }
        }
        Err(Error::Inaccurate)
    }

    /// Samples zero, where the structure is known to be stable.
    pub(super) fn start(&mut self) -> Result<Sample, Error> {
        self.refine_for(0.0)?;
        // Unless bars have been given end rotations here, this is the matrix that statics has factorised.
        let same = |system: &&System| system.mesh().layout.size() == self.mesh.layout.size();
        let sample = match self.solver.at_rest().ok().filter(same) {
            None => self.sample(0.0)?,
            Some(System { factor, .. }) => {
                let (stiffness, factor) = (self.stiffness(0.0), factor.clone());
                let matrix = self.matrix(&stiffness)?;
                Sample { value: 0.0, count: factor.negative_count(), stiffness, matrix, factor }
            }
        };
        self.blur_at_zero = sample.stiffness.blur(&sample.factor);
        self.blur = Some(self.blur_at_zero);
        if sample.count == 0 { Ok(sample) } else { Err(Error::Inaccurate) }
    }

    /// Cuts the members for a value, and gives the share by which counts may then misplace a root.
    pub(super) fn doubt_near(&mut self, value: f64) -> Result<f64, Error> {
        self.refine_for(value)?;
        if self.blur.is_none() {
            // Beside a root any factor is poor, so a poor one gets a second try elsewhere.
            let mut blur_at =
                |share: f64| self.sample(share * value).map(|it| it.stiffness.blur(&it.factor));
            let first = blur_at(0.737)?;
            self.blur = Some(if first < 1e-7 { first } else { first.min(blur_at(0.419)?) });
        }
        let doubts = [self.blur.unwrap_or(f64::NAN), self.blur_at_zero].map(|blur| 4.0 * blur);
        let is_narrow = doubts.iter().all(|doubt| *doubt <= WIDEST_DOUBT);
        if is_narrow { Ok(doubts[0].max(doubts[1])) } else { Err(Error::Inaccurate) }
    }

    /// How fast the stiffness falls as the value grows: the mass or the geometric matrix.
    pub(super) fn slope(&mut self, value: f64) -> Result<Matrix, Error> {
        let step = 5e-5 * value;
        let slope =
            self.stiffness(value - step).difference(&self.stiffness(value + step), 2.0 * step);
        self.matrix(&slope)
    }
}
