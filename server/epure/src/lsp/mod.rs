//! The language server: the only code that knows LSP.
//!
//! One thread applies edits and takes requests, strictly in the order they came. Each text version
//! is an immutable [`snapshot::Snapshot`], analysed on [`workers`] and cancelled by the next.

mod backend;
mod capabilities;
mod custom;
mod diagnostics;
mod features;
mod framing;
mod parent;
mod progress;
mod session;
mod settings;
mod snapshot;
mod text;
mod transport;
mod workers;

use std::process::ExitCode;

use tracing::level_filters::LevelFilter;

/// Serves one client on standard input and output, until it says `exit` or is gone.
pub(crate) fn run() -> ExitCode {
    let level = std::env::var("EPURE_LOG").ok().and_then(|level| level.parse().ok());
    tracing_subscriber::fmt()
        .with_writer(std::io::stderr)
        .with_max_level(level.unwrap_or(LevelFilter::WARN))
        .log_internal_errors(false)
        .init();
    let mut builder = tokio::runtime::Builder::new_current_thread();
    match builder.enable_time().build() {
        Ok(runtime) => {
            let (service, socket) = backend::service();
            let status = runtime.block_on(transport::serve(service, socket));
            // Dropping it would wait for a write that nobody reads any more.
            runtime.shutdown_background();
            status
        }
        Err(error) => {
            tracing::error!(%error, "cannot start");
            ExitCode::FAILURE
        }
    }
}
