//! A line on the terminal that shows that a long phase is still at work.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::{Format, Style};

/// Shown from the first second on, and erased when it is dropped.
pub struct Progress(Option<(Sender<()>, JoinHandle<()>)>);

impl Progress {
    pub fn start(phase: &'static str, style: Style) -> Progress {
        if style.format != Format::Human || !std::io::stderr().is_terminal() {
            return Progress(None);
        }
        let (stop, stopped) = mpsc::channel();
        Progress(thread::Builder::new().spawn(move || tick(phase, &stopped)).ok().map(|thread| (stop, thread)))
    }
}

fn tick(phase: &str, stopped: &Receiver<()>) {
    let mut line = String::new();
    let mut seconds = 0;
    while stopped.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
        seconds += 1;
        line = format!("{phase}... {seconds} s");
        let _ = write!(std::io::stderr(), "\r{line}");
    }
    if seconds > 0 {
        let _ = write!(std::io::stderr(), "\r{}\r", " ".repeat(line.len()));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            let _ = thread.join();
        }
    }
}
