//! What the editor and the command line ask of a text, answered in plain data.
//!
//! An [`Analysis`] belongs to one version of a text and never changes. It works out each result when
//! that is first needed, so any number of threads may ask it anything. Ranges are in bytes of UTF-8.

mod actions;
mod analysis;
mod config;
mod describe;
mod diagnostics;
mod document;
pub mod editing;
mod hover;
mod lines;
mod mend;
mod page;
mod pictures;
mod preview;
mod readings;
mod repair;
mod report;
mod sizing;
mod solution;
mod status;
mod writer;

pub use actions::{ActionKind, CodeAction};
pub use analysis::{Analysis, Cancelled};
pub use config::{Config, Hints, Markup, MomentSide};
pub use diagnostics::Stage;
pub use document::Document;
pub use epure_draw::{STYLESHEET, View};
pub use epure_mechanics::Cancel;
pub use epure_messages::{Lang, Message};
pub use epure_report::Method;
pub use epure_syntax::{
    DecodeError, Diagnostic, Encoding, Fix, MAX_BYTES, Related, Severity, TextEdit, TextRange,
    TextSize, apply_edits, decode,
};
pub use hover::Hover;
pub use lines::{Lines, Position};
pub use mend::Mended;
pub use pictures::NoPicture;
pub use preview::{Preview, PreviewChoice};
pub use report::ReportChoice;
pub use status::Status;

use epure_messages::{Catalog, catalog};

static CATALOG: Catalog = catalog![
    "editing",
    "help",
    "diagnostics",
    "strength",
    "repairs",
    "results",
    // One file a feature.
];

#[test]
fn the_catalog_is_complete() {
    CATALOG.assert_complete(env!("CARGO_MANIFEST_DIR"), &["help-"]);
}
