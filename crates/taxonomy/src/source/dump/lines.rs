//! Splits a dump file into lines, and a line into fields.

use std::io::Read;

use strandkit_dna::lines::find_ends;

use crate::taxid::whole_number;
use crate::taxonomy::ids::Key;
use crate::{Error, Flaw};

/// Small enough to stay in the cache; also the longest line.
const BLOCK_LEN: usize = 256 << 10;

/// Hands `visit` each line that is not blank, trimmed. It returns `None` for a line that does not
/// have the fields of `layout`.
#[inline]
pub(super) fn for_each(
    file: &str,
    text: &mut dyn Read,
    layout: &'static str,
    mut visit: impl FnMut(Fields<'_>) -> Option<Result<(), Flaw>>,
) -> Result<(), Error> {
    let mut block = vec![0; BLOCK_LEN];
    let mut ends = Vec::new();
    let (mut filled, mut line_number) = (0, 1);
    loop {
        if filled == BLOCK_LEN {
            return Err(Flaw::BadLine(layout).at_line(file, line_number));
        }
        let count = text
            .read(&mut block[filled..])
            .map_err(|error| strandkit_intake::Error::from_io(file, error))?;
        if count == 0 {
            block[filled] = b'\n';
        }
        ends.clear();
        find_ends(&block[..filled + count.max(1)], filled, &mut ends);
        filled += count.max(1);
        let mut start = 0;
        for &end in &ends {
            let line = block[start..end].trim_ascii();
            if !line.is_empty() {
                visit(Fields(line))
                    .unwrap_or(Err(Flaw::BadLine(layout)))
                    .map_err(|flaw| flaw.at_line(file, line_number))?;
            }
            start = end + 1;
            line_number += 1;
        }
        if count == 0 {
            return Ok(());
        }
        block.copy_within(start..filled, 0);
        filled -= start;
    }
}

/// What is left of a line. Every field ends with a bar, so a line that was cut shows.
pub(super) struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    #[inline]
    pub(super) fn text(&mut self) -> Option<&'a [u8]> {
        let bar = memchr::memchr(b'|', self.0)?;
        Some(self.take(bar))
    }

    #[inline]
    pub(super) fn taxid(&mut self) -> Option<Key> {
        let bar = self.0.iter().position(|&byte| byte == b'|')?;
        whole_number(self.take(bar)).map(Key)
    }

    /// Whether the last field ends with `suffix`; `None` if the line was cut.
    #[inline]
    pub(super) fn last_ends_with(&self, suffix: &[u8]) -> Option<bool> {
        Some(
            self.0
                .strip_suffix(b"|")?
                .trim_ascii_end()
                .ends_with(suffix),
        )
    }

    #[inline]
    fn take(&mut self, bar: usize) -> &'a [u8] {
        let field = self.0[..bar].trim_ascii();
        self.0 = &self.0[bar + 1..];
        field
    }
}
