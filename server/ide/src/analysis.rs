//! One version of a text, and all that has been worked out about it so far.

use std::sync::OnceLock;

use epure_mechanics::Cancel;
use epure_model::{Model, Results};
use epure_syntax::Diagnostic;

use crate::Stage;
use crate::diagnostics::Flaws;
use crate::sizing::Sizings;

pub struct Analysis {
    results: Results,
    pub(crate) flaws: OnceLock<Flaws>,
    pub(crate) sizings: Sizings,
    /// What each stage adds to those before it.
    pub(crate) stages: [OnceLock<Vec<Diagnostic>>; Stage::ALL.len()],
}

/// The analysis was told to stop, and gives no more answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl Analysis {
    /// Reads the text and runs no mechanics. Firing `cancel` stops all work on it, for good.
    pub fn new(text: impl Into<String>, cancel: Cancel) -> Self {
        Self::of(Results::new(Model::parse(text), cancel))
    }

    pub(crate) fn of(results: Results) -> Self {
        Self {
            results,
            flaws: OnceLock::new(),
            sizings: Sizings::default(),
            stages: Default::default(),
        }
    }

    pub fn text(&self) -> &str {
        self.model().text()
    }

    pub fn model(&self) -> &Model {
        self.results.model()
    }

    pub fn results(&self) -> &Results {
        &self.results
    }

    /// An answer that was worked out while the analysis was being cancelled may lack parts.
    pub(crate) fn unless_cancelled<T>(&self, answer: T) -> Result<T, Cancelled> {
        self.results.cancel().check().map(|()| answer).map_err(|_| Cancelled)
    }
}

#[test]
fn threads_can_share_an_analysis() {
    let analysis = Analysis::new("node A (0, 0)\nnode B (1, 0)\nbeam A-B\n", Cancel::default());
    let ask = || analysis.diagnostics(Stage::Heavy);
    let elsewhere = std::thread::scope(|scope| scope.spawn(ask).join().unwrap());
    assert_eq!(elsewhere.as_ref().map(Vec::len), Ok(1));
    assert_eq!(elsewhere, ask());
    analysis.results().cancel().cancel();
    assert_eq!(ask(), Err(Cancelled));
}
