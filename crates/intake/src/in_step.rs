//! Two pipes that one program writes by turns.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::is_standard;

const READ_LEN: usize = 64 << 10;
const USUAL_LEAD: usize = 512 << 10;
/// How far one pipe is read ahead while the other has nothing to give.
const LONGEST_LEAD: usize = 24 << 20;

/// Opens two pipes, and reads each ahead on a thread of its own. `-` is standard input.
///
/// A program that writes both stops when either is full, so reading one while the other waits
/// would hang. Here the writer may open them in either order, and be up to 24 MiB further on in
/// one than in the other. A failure to open a pipe is the error of its first read.
///
/// # Errors
///
/// If the system refuses a thread.
pub fn open_in_step(paths: [&Path; 2]) -> io::Result<[impl Read + Send + 'static + use<>; 2]> {
    let shared = Arc::new(Shared::default());
    let ends = [0, 1].map(|side| End {
        shared: Arc::clone(&shared),
        side,
    });
    for (side, path) in paths.map(Path::to_owned).into_iter().enumerate() {
        let shared = Arc::clone(&shared);
        thread::Builder::new()
            .name("read ahead".into())
            .spawn(move || {
                let outcome = shared.read_ahead(side, path);
                shared.change(|sides| sides[side].ending = Some(outcome));
            })?;
    }
    Ok(ends)
}

#[derive(Default)]
struct Shared {
    sides: Mutex<[Side; 2]>,
    changed: Condvar,
}

#[derive(Default)]
struct Side {
    bytes: VecDeque<u8>,
    ending: Option<io::Result<()>>,
    is_awaited: bool,
    is_dropped: bool,
}

impl Shared {
    fn read_ahead(&self, side: usize, path: PathBuf) -> io::Result<()> {
        let mut pipe: Box<dyn Read> = match is_standard(&path) {
            true => Box::new(io::stdin()),
            false => Box::new(File::open(path)?),
        };
        let mut buffer = vec![0; READ_LEN];
        loop {
            let count = match pipe.read(&mut buffer) {
                Ok(0) => return Ok(()),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                count => count?,
            };
            self.change(|sides| sides[side].bytes.extend(&buffer[..count]));
            let sides = self.wait_while(|sides| {
                let (own, other) = (&sides[side], &sides[1 - side]);
                let is_other_dry = other.is_awaited && other.bytes.is_empty();
                let lead = if is_other_dry {
                    LONGEST_LEAD
                } else {
                    USUAL_LEAD
                };
                own.bytes.len() >= lead && !own.is_dropped
            });
            if sides[side].is_dropped {
                return Ok(());
            }
        }
    }

    fn change(&self, change: impl FnOnce(&mut [Side; 2])) {
        change(&mut self.sides.lock().unwrap_or_else(PoisonError::into_inner));
        self.changed.notify_all();
    }

    fn wait_while(&self, waits: impl FnMut(&mut [Side; 2]) -> bool) -> MutexGuard<'_, [Side; 2]> {
        let sides = self.sides.lock().unwrap_or_else(PoisonError::into_inner);
        let woken = self.changed.wait_while(sides, waits);
        woken.unwrap_or_else(PoisonError::into_inner)
    }
}

struct End {
    shared: Arc<Shared>,
    side: usize,
}

impl Read for End {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let End { shared, side } = self;
        shared.change(|sides| sides[*side].is_awaited = true);
        let mut sides = shared
            .wait_while(|sides| sides[*side].bytes.is_empty() && sides[*side].ending.is_none());
        let own = &mut sides[*side];
        own.is_awaited = false;
        shared.changed.notify_all();
        if own.bytes.is_empty() {
            own.ending.replace(Ok(())).transpose()?;
        }
        own.bytes.read(out)
    }
}

impl Drop for End {
    fn drop(&mut self) {
        self.shared
            .change(|sides| sides[self.side].is_dropped = true);
    }
}
