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
            return Err(Flaw::LongLine.at_line(file, line_number));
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
                let outcome = match Fields::of(line) {
                    Some(fields) => visit(fields),
                    None => None,
                };
                match outcome {
                    Some(Ok(())) => {}
                    Some(Err(flaw)) => return Err(flaw.at_line(file, line_number)),
                    None => return Err(Flaw::BadLine(layout).at_line(file, line_number)),
                }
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

/// What is left of a line.
pub(super) struct Fields<'a> {
    rest: &'a [u8],
    /// NCBI puts a tab before each bar that ends a field, so that a name may hold a bar. A file
    /// that has lost its tabs is split at every bar.
    has_tabs: bool,
}

impl<'a> Fields<'a> {
    /// Every field ends with a bar, so a line that does not was cut.
    #[inline]
    fn of(line: &'a [u8]) -> Option<Self> {
        line.ends_with(b"|").then(|| Self {
            rest: line,
            has_tabs: line.ends_with(b"\t|"),
        })
    }

    #[inline(always)]
    pub(super) fn text(&mut self) -> Option<&'a [u8]> {
        let mut bar = memchr::memchr(b'|', self.rest)?;
        while self.has_tabs && self.rest[..bar].last() != Some(&b'\t') {
            bar += 1 + memchr::memchr(b'|', &self.rest[bar + 1..])?;
        }
        Some(self.take(bar))
    }

    #[inline]
    pub(super) fn taxid(&mut self) -> Option<Key> {
        let bar = self.rest.iter().position(|&byte| byte == b'|')?;
        whole_number(self.take(bar)).map(Key)
    }

    /// The fields that are left, with their bars.
    #[inline]
    pub(super) fn rest(&self) -> &'a [u8] {
        self.rest
    }

    #[inline]
    fn take(&mut self, bar: usize) -> &'a [u8] {
        let field = self.rest[..bar].trim_ascii();
        self.rest = &self.rest[bar + 1..];
        field
    }
}
