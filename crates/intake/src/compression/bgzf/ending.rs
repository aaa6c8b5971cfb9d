//! Whether a BGZF file that lacks its closing block is whole.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Once, OnceLock};

use crate::Compression::Bgzf;

/// The text in each block but the last, as we and `bgzip` write them.
const FULL_BLOCK_TEXT: usize = 65_280;

/// How the BGZF of one input ends. Its decoders note that, and the reader of the text judges it.
pub(crate) struct Ending {
    is_unclosed: AtomicBool,
    /// Without it, a missing closing block is an error.
    warn: OnceLock<Box<dyn Fn() + Send + Sync>>,
    warned: Once,
}

impl Ending {
    pub(crate) fn new() -> Self {
        Self {
            is_unclosed: AtomicBool::new(false),
            warn: OnceLock::new(),
            warned: Once::new(),
        }
    }

    pub(crate) fn allow_unclosed(&self, warn: impl Fn() + Send + Sync + 'static) {
        self.warn.get_or_init(|| Box::new(warn));
    }

    /// Notes that the file ends after a block with so much text.
    pub(crate) fn after_block(&self, text_len: usize) -> io::Result<()> {
        if text_len == FULL_BLOCK_TEXT {
            return Err(Bgzf.truncated());
        }
        self.is_unclosed.fetch_or(text_len > 0, Relaxed);
        Ok(())
    }

    /// Call this when all the text has been read.
    pub(crate) fn judge(&self) -> io::Result<()> {
        if self.is_unclosed.load(Relaxed) {
            let warn = self.warn.get().ok_or_else(|| Bgzf.truncated())?;
            self.warned.call_once(warn);
        }
        Ok(())
    }
}
