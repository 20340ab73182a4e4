//! The versions of one text, each of which starts from the work on the one before.

use std::sync::Arc;

use epure_mechanics::{Cancel, Memory};
use epure_model::{Model, Results};

use crate::Analysis;

#[derive(Default)]
pub struct Document {
    latest: Option<Arc<Model>>,
    memory: Memory,
}

impl Document {
    /// Gives the same answers as [`Analysis::new`].
    pub fn analyse(&mut self, text: String, cancel: Cancel) -> Analysis {
        let model = Arc::new(match self.latest.take() {
            Some(earlier) => Model::new(earlier.tree().reparse(text)),
            None => Model::parse(text),
        });
        self.latest = Some(model.clone());
        Analysis::of(Results::with_memory(model, cancel, self.memory.clone()))
    }
}
