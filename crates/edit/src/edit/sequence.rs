//! Edits that measure, cut or digest the sequence.

use std::fmt::Write;

use md5::{Digest, Md5};

use super::Scratch;
use crate::draft::Draft;
use crate::{Cut, Error, Motifs};

/// A chromosome is put in upper case this many bytes at a time.
const DIGESTED_PART: usize = 64 << 10;

#[inline]
pub(super) fn set_length(draft: &mut Draft) -> Result<(), Error> {
    let length = draft.sequence().len();
    (draft.annotations()?).set_integer("seq_length", length as i64);
    Ok(())
}

pub(super) fn count_motifs(motifs: &Motifs, draft: &mut Draft) -> Result<(), Error> {
    let [forward, reverse] = motifs.count(draft.sequence()).map(|hits| hits as i64);
    if forward + reverse > 0 {
        let annotations = draft.annotations()?;
        annotations.set_integer("aho_corasick", forward + reverse);
        annotations.set_integer("aho_corasick_Fwd", forward);
        annotations.set_integer("aho_corasick_Rev", reverse);
    }
    Ok(())
}

pub(super) fn cut(cut: Cut, draft: &mut Draft, id: &mut String) -> Result<(), Error> {
    let length = draft.sequence().len();
    let Some(range) = cut.range(length) else {
        return Err(Error::EmptyCut(draft.place(), length));
    };
    draft.with(|record| record.keep_subsequence(range.clone()));
    draft.annotations()?.cut_mismatches(range.clone());
    id.clear();
    _ = write!(id, "{}_sub[{}..{}]", draft.id(), range.start + 1, range.end);
    draft.set_id(id)
}

pub(super) fn set_md5_id(draft: &mut Draft, scratch: &mut Scratch) -> Result<(), Error> {
    let mut digest = Md5::new();
    for part in draft.sequence().chunks(DIGESTED_PART) {
        part.clone_into(&mut scratch.bytes);
        scratch.bytes.make_ascii_uppercase();
        digest.update(&scratch.bytes);
    }
    let digest = u128::from_be_bytes(digest.finalize().into());
    scratch.text.clear();
    _ = write!(scratch.text, "{digest:032x}");
    draft.set_id(&scratch.text)
}
