//! The SAM tags `MM`, `ML` and `MN` in a title, recounted for a piece of the read.
//!
//! `MM` names each modified base by how many bases of its kind are skipped before it. A piece's
//! calls are thus a slice of the list, and only the first skip changes.

mod calls;
#[cfg(test)]
mod tests;

use std::ops::Range;

use calls::Calls;

/// Why a read's `MM`, `ML` and `MN` tags cannot be recounted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Misfit {
    /// `MN` is not the read's length.
    #[error("MN is not the read's length")]
    Length,
    /// `MM` skips more bases than the read has.
    #[error("MM runs past the read's end")]
    PastEnd,
    /// `ML` does not have one probability for each code of each call.
    #[error("ML does not have one value for each call in MM")]
    Count,
    /// A tag is malformed, or is there twice.
    #[error("MM, ML or MN is malformed, or is there twice")]
    Syntax,
}

/// The tags that count bases.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    Positions,
    Probabilities,
    Length,
    Moves,
    /// A character for each base, such as its original quality.
    PerBase,
}

impl Tag {
    /// How many bytes lie before a field's value: a separator, and such as `MM:Z:`.
    const PREFIX_LEN: usize = 6;

    /// `Mm` and `Ml` are the names in the draft of the standard, which older basecallers wrote.
    fn of(field: &[u8]) -> Option<Self> {
        match field.get(1..Self::PREFIX_LEN)? {
            b"MM:Z:" | b"Mm:Z:" => Some(Self::Positions),
            b"ML:B:" | b"Ml:B:" => Some(Self::Probabilities),
            b"MN:i:" => Some(Self::Length),
            b"mv:B:" => Some(Self::Moves),
            b"OQ:Z:" | b"BQ:Z:" | b"E2:Z:" | b"U2:Z:" => Some(Self::PerBase),
            _ => None,
        }
    }
}

/// The buffers for recounting one read after another.
///
/// ```
/// use strandkit_longreads::Recounter;
///
/// let mut recounter = Recounter::default();
/// let mut tags = recounter.read(b"\tMM:Z:C+m?,0,2;\tML:B:C,200,50\tMN:i:8", b"ACACACAC");
/// let mut title = b"piece".to_vec();
/// tags.write_piece(4..8, &mut title);
/// assert_eq!(title, b"piece\tMM:Z:C+m?,1;\tML:B:C,50\tMN:i:4");
/// ```
#[derive(Debug, Default)]
pub struct Recounter {
    calls: Calls,
}

impl Recounter {
    /// Reads the tags in `after_id`: all of a title after the id, with the tab or space before it.
    pub fn read<'a>(&'a mut self, after_id: &'a [u8], bases: &'a [u8]) -> ReadTags<'a> {
        let mut tags = ReadTags {
            calls: &mut self.calls,
            after_id,
            bases,
            misfit: None,
        };
        tags.misfit = tags.check().err();
        tags
    }
}

/// The title of one read, ready to be written for its pieces. See [`Recounter`] for an example.
#[derive(Debug)]
pub struct ReadTags<'a> {
    calls: &'a mut Calls,
    after_id: &'a [u8],
    bases: &'a [u8],
    misfit: Option<Misfit>,
}

impl ReadTags<'_> {
    /// Why the pieces get no `MM`, `ML` and `MN`, if they do not.
    pub fn misfit(&self) -> Option<Misfit> {
        self.misfit
    }

    /// Appends the title after the id for a piece: with the calls on its own bases, and without
    /// the move table `mv`. `OQ`, `BQ`, `E2` and `U2`, which have a character for each base, are
    /// cut like the bases. Pieces are quickest from left to right.
    ///
    /// # Panics
    ///
    /// If the piece does not lie in the read.
    pub fn write_piece(&mut self, piece: Range<usize>, out: &mut Vec<u8>) {
        let length = self.bases[piece.clone()].len();
        if self.misfit.is_none() {
            self.calls.select(self.bases, piece.clone());
        }
        for field in fields(self.after_id) {
            let (prefix, value) = field.split_at(Tag::PREFIX_LEN.min(field.len()));
            match Tag::of(field) {
                Some(Tag::PerBase) if value.len() == self.bases.len() => {
                    out.extend_from_slice(prefix);
                    out.extend_from_slice(&value[piece.clone()]);
                }
                Some(Tag::PerBase) | None => out.extend_from_slice(field),
                Some(Tag::Moves) => {}
                Some(_) if self.misfit.is_some() => {}
                Some(Tag::Positions) => {
                    out.extend_from_slice(prefix);
                    self.calls.write_positions(value, out);
                }
                Some(Tag::Probabilities) => {
                    out.extend_from_slice(prefix);
                    self.calls.write_probabilities(value, out);
                }
                Some(Tag::Length) => {
                    out.extend_from_slice(prefix);
                    out.extend_from_slice(itoa::Buffer::new().format(length).as_bytes());
                }
            }
        }
    }

    fn check(&mut self) -> Result<(), Misfit> {
        let [mut positions, mut probabilities, mut length] = [None; 3];
        for field in fields(self.after_id) {
            let value = match Tag::of(field) {
                Some(Tag::Positions) => &mut positions,
                Some(Tag::Probabilities) => &mut probabilities,
                Some(Tag::Length) => &mut length,
                Some(Tag::Moves | Tag::PerBase) | None => continue,
            };
            if (value.replace(field[Tag::PREFIX_LEN..].trim_ascii_end())).is_some() {
                return Err(Misfit::Syntax);
            }
        }
        let stated = length.map(|digits| str::from_utf8(digits).ok()?.parse().ok());
        if stated.is_some_and(|stated| stated != Some(self.bases.len())) {
            return Err(Misfit::Length);
        }
        self.calls
            .read(positions.unwrap_or_default(), probabilities, self.bases)
    }
}

/// The fields of a title, each with the separator before it. A tag's value may hold spaces, so
/// they separate fields only in a title without tabs.
fn fields(mut rest: &[u8]) -> impl Iterator<Item = &[u8]> {
    let separator = memchr::memchr(b'\t', rest).map_or(b' ', |_| b'\t');
    std::iter::from_fn(move || {
        let after = rest.get(1..)?;
        let length = 1 + memchr::memchr(separator, after).unwrap_or(after.len());
        rest.split_off(..length)
    })
}
