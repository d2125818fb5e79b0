//! Standard output for a long job that prints as it goes.

use std::io::{self, BufWriter, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard};
use std::time::Duration;
use std::{process, thread};

use rustix::event::{PollFd, PollFlags, Timespec, poll};

use super::outcome::Verdict;

/// How long a line may wait in the buffer.
const DELAY: Duration = Duration::from_millis(50);

pub struct Live(Mutex<BufWriter<io::Stdout>>);

impl Live {
    /// Runs a job whose lines are buffered for speed. It may fall silent for hours, so a second
    /// thread sends what is waiting, and ends the process once nobody reads on.
    pub fn during<T>(job: impl FnOnce(&Live) -> io::Result<T>) -> io::Result<T> {
        let live = &Live(Mutex::new(BufWriter::with_capacity(1 << 16, io::stdout())));
        let result = thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            thread::Builder::new().spawn_scoped(scope, move || {
                while ended.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                    // What cannot be sent stays in the buffer, and the job meets the error.
                    let _ = live.buffer().flush();
                    if has_no_reader() {
                        process::exit(Verdict::Success as i32);
                    }
                }
            })?;
            job(live)
        })?;
        live.buffer().flush()?;
        Ok(result)
    }

    pub fn buffer(&self) -> MutexGuard<'_, BufWriter<io::Stdout>> {
        self.0.lock().expect("no writer panics")
    }
}

fn has_no_reader() -> bool {
    let stdout = io::stdout();
    let mut watched = [PollFd::new(&stdout, PollFlags::OUT)];
    poll(&mut watched, Some(&Timespec::default())).is_ok()
        && watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}
