//! Any title is recounted or found not to fit, and cutting twice gives what cutting once does.

#![no_main]

use std::ops::Range;

use libfuzzer_sys::fuzz_target;
use strandkit_longreads::{Misfit, Recounter};

fn recount(title: &[u8], bases: &[u8], piece: Range<usize>) -> (Vec<u8>, Option<Misfit>) {
    let (mut recounter, mut out) = (Recounter::default(), Vec::new());
    let mut tags = recounter.read(title, bases);
    tags.write_piece(piece, &mut out);
    (out, tags.misfit())
}

fuzz_target!(|data: &[u8]| {
    let mut lines = data.splitn(2, |&byte| byte == b'\n');
    // A first tag that always stays keeps tabs as the separator.
    let title = [b"\tRG:Z:a\t", lines.next().unwrap_or_default()].concat();
    let bases = lines.next().unwrap_or_default();
    let (start, end) = (bases.len() / 3, bases.len() - bases.len() / 4);

    let (once, _) = recount(&title, bases, start..end);
    let (first, _) = recount(&title, bases, 0..end);
    let (twice, misfit) = recount(&first, &bases[..end], start..end);
    assert_eq!(misfit, None);
    // A malformed per-base tag is left alone, and may happen to fit the first piece.
    let per_base = [b"OQ:Z:", b"BQ:Z:", b"E2:Z:", b"U2:Z:"];
    if !(title.windows(5)).any(|it| per_base.iter().any(|tag| it == *tag)) {
        assert_eq!(once, twice);
    }
});
