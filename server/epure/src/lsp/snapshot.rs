//! One version of a document, and the work that is done on it.

use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};
use std::thread;

use epure_ide::{Analysis, Cancel, Cancelled, Document};
use tokio::sync::watch;
use tower_lsp::lsp_types::Url;

use super::text::Text;
use super::workers;

pub(super) struct Snapshot {
    pub(super) uri: Url,
    pub(super) version: i32,
    pub(super) text: Text,
    /// Set once the inlay hints that need a heavy analysis are known.
    pub(super) has_all_hints: OnceLock<()>,
    analysis: OnceLock<Analysis>,
    /// Shared by all versions. Parsing cannot be cancelled, so they queue, and old ones drop out.
    document: Arc<Mutex<Document>>,
    cancel: Cancel,
    outdated: watch::Sender<bool>,
}

/// Why work gave no result.
pub(super) enum Stopped {
    Outdated,
    Panicked,
}

impl Snapshot {
    pub(super) fn new(uri: Url, version: i32, text: Text, previous: Option<&Self>) -> Self {
        Self {
            uri,
            version,
            text,
            has_all_hints: OnceLock::new(),
            analysis: OnceLock::new(),
            document: previous.map(|previous| previous.document.clone()).unwrap_or_default(),
            cancel: Cancel::default(),
            outdated: watch::Sender::new(false),
        }
    }

    /// Stops all work on this version.
    pub(super) fn outdate(&self) {
        self.cancel.cancel();
        self.outdated.send_replace(true);
    }

    pub(super) fn is_outdated(&self) -> bool {
        *self.outdated.borrow()
    }

    /// Runs the job on another thread. An edit ends the wait at once, and voids the result.
    pub(super) async fn work<T: Send + 'static>(
        self: &Arc<Self>,
        job: impl FnOnce(&Self, &Analysis) -> Result<T, Cancelled> + Send + 'static,
    ) -> Result<T, Stopped> {
        let snapshot = self.clone();
        let job = workers::run(move || job(&snapshot, snapshot.analysis()?));
        let mut outdated = self.outdated.subscribe();
        tokio::select! {
            biased;
            _ = outdated.wait_for(|is_outdated| *is_outdated) => Err(Stopped::Outdated),
            outcome = job => outcome.ok_or(Stopped::Panicked)?.map_err(|_| Stopped::Outdated),
        }
    }

    fn analysis(&self) -> Result<&Analysis, Cancelled> {
        let mut document = self.document.lock().unwrap_or_else(PoisonError::into_inner);
        if self.is_outdated() {
            return Err(Cancelled);
        }
        Ok(self
            .analysis
            .get_or_init(|| document.analyse(self.text.contents(), self.cancel.clone())))
    }
}

impl Drop for Snapshot {
    /// Freeing a large analysis takes long enough to be felt between an edit and its diagnostics,
    /// so one thread does it. If that falls behind, the caller does, and garbage cannot pile up.
    fn drop(&mut self) {
        static BIN: LazyLock<SyncSender<Analysis>> = LazyLock::new(|| {
            let (bin, garbage) = sync_channel(1);
            _ = thread::Builder::new().spawn(move || garbage.into_iter().for_each(drop));
            bin
        });
        if let Some(analysis) = self.analysis.take() {
            _ = BIN.try_send(analysis);
        }
    }
}
