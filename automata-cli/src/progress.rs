//! A sign of life during long work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);
const FRAME: Duration = Duration::from_millis(100);

/// Does `work`, which must not print. On a terminal, a spinner names the task meanwhile.
pub fn during<T>(task: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|threads| {
        let (_working, finished) = mpsc::channel();
        // The work goes on without a spinner if there is no thread for one.
        let _ = thread::Builder::new().spawn_scoped(threads, move || spin(task, &finished));
        work()
    })
}

fn spin(task: &str, finished: &Receiver<()>) {
    let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})");
    let spinner = ProgressBar::new_spinner()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
        .with_message(task.to_owned());
    let mut wait = PATIENCE;
    while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        spinner.tick();
        wait = FRAME;
    }
    if wait == FRAME {
        spinner.finish_and_clear();
    }
}
