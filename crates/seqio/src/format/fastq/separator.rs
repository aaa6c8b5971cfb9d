//! The `+` line, which may repeat the title.
//!
//! Other text there shows that lines are missing, unless the first record has it too: then the
//! reads were renamed, as `fastq-dump --defline-seq` does.

use strandkit_intake::Input;

use crate::format::split_title;
use crate::{Error, LONG_RECORD, Place};

/// Whether the text after a `+` is nothing, or the title.
#[inline]
pub(super) fn fits(after_plus: &[u8], title: &[u8]) -> bool {
    let text = after_plus.trim_ascii();
    text.is_empty() || text == title.trim_ascii()
}

/// The place of the first record's `+` line, if its text does not fit.
pub(super) fn first_differs(input: &mut Input) -> Result<Option<Place>, Error> {
    let name = input.name().to_owned();
    let mut wanted = 512;
    loop {
        let head = input.peek(wanted)?;
        let lines = (1..).zip(head.split_inclusive(|&byte| byte == b'\n'));
        let mut lines = lines.filter(|(_, line)| !line.trim_ascii().is_empty());
        let title = lines.next().and_then(|(_, line)| line.strip_prefix(b"@"));
        match (
            title,
            lines.find(|(_, line)| matches!(line[0], b'+' | b'@')),
        ) {
            (Some(title), Some((number, [b'+', text @ .., b'\n']))) => {
                let title = title.trim_ascii_end();
                let place = || Place::new(&name, number, &title[split_title(title)]);
                return Ok((!fits(text, title)).then(place));
            }
            // The parser reports what is wrong here.
            (_, Some((_, [.., b'\n']))) => return Ok(None),
            _ if head.len() < wanted || wanted >= LONG_RECORD => return Ok(None),
            _ => wanted *= 2,
        }
    }
}
