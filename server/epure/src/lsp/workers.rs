//! The threads that analyses run on. The one that finished last takes the next job.
//!
//! Tokio's blocking threads take turns. Each has its own heap, so memory would grow with their number.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{SyncSender, sync_channel};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use tokio::sync::{Semaphore, oneshot};

/// As much as the main thread has, so that the server takes whatever the command line does.
const STACK_BYTES: usize = 8 << 20;
const MOST_IDLE: usize = 4;
/// Many, because a quick job must not queue behind those that wait for a solve.
static THREADS: Semaphore = Semaphore::const_new(512);

/// A thread that waits for a job. It ends when this is dropped.
struct Idle(SyncSender<Job>);

type Job = Box<dyn FnOnce(Idle) + Send>;

fn idle() -> MutexGuard<'static, Vec<Idle>> {
    static IDLE: Mutex<Vec<Idle>> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `None` if the work panics, or no thread can be had.
pub(super) async fn run<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let permit = THREADS.acquire().await.ok()?;
    let (answer, outcome) = oneshot::channel();
    let job: Job = Box::new(move |thread| {
        let result = catch_unwind(AssertUnwindSafe(work));
        // Before the answer, so that the job which it sets off finds this thread free.
        let mut idle = idle();
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(thread);
        drop((idle, permit));
        _ = answer.send(result.ok());
    });
    let latest = idle().pop();
    match latest {
        Some(Idle(thread)) => thread.send(job).ok()?,
        None => drop(thread::Builder::new().stack_size(STACK_BYTES).spawn(|| serve(job)).ok()?),
    }
    outcome.await.ok()?
}

fn serve(first: Job) {
    let mut next = Some(first);
    while let Some(job) = next {
        let (thread, jobs) = sync_channel(1);
        job(Idle(thread));
        next = jobs.recv().ok();
    }
}

#[cfg(test)]
#[tokio::test]
async fn jobs_in_a_row_share_a_thread_which_outlives_a_panic() {
    let first = run(|| thread::current().id()).await;
    assert_eq!(run(|| panic!("on purpose")).await, None::<()>);
    assert!(first.is_some() && run(|| thread::current().id()).await == first);
}
