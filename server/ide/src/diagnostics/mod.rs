//! All that is wrong with a model, in stages from the quick to the slow.

mod approximate;
mod buckling;
mod cases;
mod columns;
mod kink;
mod resonance;
mod shallow;
mod slips;
mod stress;
mod verdict;

use epure_mechanics::kinematics::{Fault, Slip};
use epure_model::Cost;
use epure_syntax::Diagnostic;
use rustc_hash::FxHashSet;

pub(crate) use buckling::is_asked_about_buckling;
pub(crate) use cases::loaded_cases;
pub(crate) use stress::greatest_stress;
pub(crate) use verdict::places_of;

use crate::repair::Repairs;
use crate::{Analysis, Cancelled};

/// The most diagnostics of one kind.
const MOST: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Stage {
    /// The text, the model and its kinematics.
    Quick,
    /// Linear statics.
    Statics,
    /// Eigenvalues, second order, harmonic response and moving loads.
    Heavy,
}

impl Stage {
    pub const ALL: [Self; 3] = [Self::Quick, Self::Statics, Self::Heavy];
}

impl From<Cost> for Stage {
    fn from(cost: Cost) -> Self {
        match cost {
            Cost::Constant | Cost::Kinematics => Self::Quick,
            Cost::Statics => Self::Statics,
            Cost::Heavy => Self::Heavy,
        }
    }
}

/// One kind of finding.
struct Check {
    /// Whether it has work to do at a stage, told without doing any.
    runs_at: fn(&Analysis, Stage) -> bool,
    find: fn(&Analysis, Stage) -> Vec<Diagnostic>,
}

const CHECKS: &[Check] = &[
    cases::QUERIES,
    cases::CASES,
    cases::REDUNDANTS,
    shallow::CHECK,
    kink::CHECK,
    stress::CHECK,
    buckling::CHECK,
    columns::CHECK,
    resonance::CHECK,
    approximate::CHECK,
];

/// What is wrong with the geometry. Its fixes are costly, so they wait until they are asked for.
#[derive(Default)]
pub(crate) struct Flaws {
    pub(crate) faults: Vec<(Fault, Diagnostic)>,
    pub(crate) slips: Vec<(Slip, Diagnostic)>,
    pub(crate) repairs: Repairs,
}

impl Analysis {
    /// The findings of this stage and of those before it, in the order of the text.
    pub fn diagnostics(&self, up_to: Stage) -> Result<Vec<Diagnostic>, Cancelled> {
        let flaws = self.flaws();
        let mut all = self.model().diagnostics().to_vec();
        all.extend(flaws.faults.iter().map(|(_, diagnostic)| diagnostic.clone()));
        all.extend(flaws.slips.iter().map(|(_, diagnostic)| diagnostic.clone()));
        // Every query on a case that fails gives the same diagnostic, as does the case.
        let mut seen = FxHashSet::default();
        for stage in Stage::ALL.into_iter().filter(|stage| *stage <= up_to) {
            let found = self.stages[stage as usize].get_or_init(|| {
                let checks = CHECKS.iter().filter(|check| (check.runs_at)(self, stage));
                checks.flat_map(|check| (check.find)(self, stage)).collect()
            });
            all.extend(found.iter().filter(|it| seen.insert((it.code, it.range))).cloned());
        }
        all.sort_by_key(|diagnostic| (diagnostic.range.start(), diagnostic.severity));
        self.unless_cancelled(all)
    }

    /// The last stage that can find anything. It costs no more than [`Stage::Quick`].
    pub fn last_stage(&self) -> Stage {
        let has_work = |stage: &Stage| CHECKS.iter().any(|check| (check.runs_at)(self, *stage));
        let later = [Stage::Heavy, Stage::Statics].into_iter().find(has_work);
        later.filter(|_| self.results().solver().is_ok()).unwrap_or(Stage::Quick)
    }

    pub(crate) fn flaws(&self) -> &Flaws {
        self.flaws.get_or_init(|| self.find_flaws().unwrap_or_default())
    }

    fn find_flaws(&self) -> Option<Flaws> {
        let (model, cancel) = (self.model(), self.results().cancel());
        let kinematics = self.results().kinematics().ok()?;
        let faults = kinematics.faults(model.structure(), cancel).ok()?;
        let slips = kinematics.slips(&slips::with_stray_nodes(model), &faults, cancel).ok()?;
        let faults = faults.into_iter().take(MOST).map(|fault| {
            let diagnostic = verdict::diagnostic(self, kinematics, &fault);
            (fault, diagnostic)
        });
        let slips = slips.into_iter().take(MOST).map(|slip| {
            let diagnostic = slips::diagnostic(model, &slip);
            (slip, diagnostic)
        });
        let repairs = Repairs::new(faults.len(), slips.len());
        Some(Flaws { faults: faults.collect(), slips: slips.collect(), repairs })
    }
}
