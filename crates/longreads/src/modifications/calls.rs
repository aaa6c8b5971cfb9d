//! The lists of an `MM` tag, and where each call's numbers lie in the text of `MM` and `ML`.

use std::ops::Range;

use super::Misfit;

/// The bases that a list may count. N counts them all.
const KINDS: &[u8; 5] = b"ACGTN";

#[derive(Debug, Default)]
pub(super) struct Calls {
    lists: Vec<List>,
    calls: Vec<Call>,
    /// Where each value of `ML` starts, with its comma, and where the last one ends.
    probabilities: Vec<usize>,
    /// For each kind of base, a position in the read and how many lie before it.
    counted: [(usize, usize); KINDS.len()],
}

#[derive(Debug)]
struct List {
    /// Such as `C+m?`, in the text of `MM`.
    name: Range<usize>,
    kind: usize,
    /// How many probabilities each call has.
    codes: usize,
    calls: Range<usize>,
    first_probability: usize,
    /// The calls of the present piece, and how many bases of this kind lie before the piece.
    selected: Range<usize>,
    bases_before: usize,
}

#[derive(Debug)]
struct Call {
    /// How many bases of its kind lie before it in the read.
    rank: usize,
    /// Where its skip ends in the text of `MM`.
    end: usize,
}

impl Calls {
    /// Parses the values of `MM` and `ML`, and checks them against the read.
    pub(super) fn read(
        &mut self,
        mm: &[u8],
        ml: Option<&[u8]>,
        bases: &[u8],
    ) -> Result<(), Misfit> {
        self.lists.clear();
        self.calls.clear();
        self.counted = Default::default();
        let (mut at, mut probabilities) = (0, 0_usize);
        while at < mm.len() {
            let list = self.read_list(mm, &mut at, probabilities)?;
            probabilities =
                probabilities.saturating_add(list.codes.saturating_mul(list.calls.len()));
            if let Some(last) = self.calls[list.calls.clone()].last()
                && last.rank >= self.count(list.kind, bases, bases.len())
            {
                return Err(Misfit::PastEnd);
            }
            self.lists.push(list);
        }
        // The standard lets a read have positions without probabilities.
        ml.map_or(Ok(()), |ml| self.read_probabilities(ml, probabilities))
    }

    fn read_list(
        &mut self,
        mm: &[u8],
        at: &mut usize,
        first_probability: usize,
    ) -> Result<List, Misfit> {
        let name_len = memchr::memchr2(b',', b';', &mm[*at..]).unwrap_or(mm.len() - *at);
        let name = *at..*at + name_len;
        let (kind, codes) = parse_name(&mm[name.clone()]).ok_or(Misfit::Syntax)?;
        *at = name.end;
        let (first_call, mut next_rank) = (self.calls.len(), 0_usize);
        while *at < mm.len() && mm[*at] != b';' {
            let rank = next_rank.saturating_add(next_number(mm, at)?);
            self.calls.push(Call { rank, end: *at });
            next_rank = rank.saturating_add(1);
        }
        *at += 1;
        Ok(List {
            name,
            kind,
            codes,
            calls: first_call..self.calls.len(),
            first_probability,
            selected: 0..0,
            bases_before: 0,
        })
    }

    fn read_probabilities(&mut self, ml: &[u8], expected: usize) -> Result<(), Misfit> {
        if !ml.starts_with(b"C") {
            return Err(Misfit::Syntax);
        }
        self.probabilities.clear();
        let mut at = 1;
        self.probabilities.push(at);
        while at < ml.len() {
            if next_number(ml, &mut at)? > usize::from(u8::MAX) {
                return Err(Misfit::Syntax);
            }
            self.probabilities.push(at);
        }
        (self.probabilities.len() - 1 == expected)
            .then_some(())
            .ok_or(Misfit::Count)
    }

    /// Chooses the calls that the `write` functions write.
    pub(super) fn select(&mut self, bases: &[u8], piece: Range<usize>) {
        let mut ranks = [None; KINDS.len()];
        for index in 0..self.lists.len() {
            let kind = self.lists[index].kind;
            let [first, end] = *ranks[kind].get_or_insert_with(|| {
                [piece.start, piece.end].map(|position| self.count(kind, bases, position))
            });
            let list = &mut self.lists[index];
            let calls = &self.calls[list.calls.clone()];
            let call_at = |rank| list.calls.start + calls.partition_point(|call| call.rank < rank);
            list.selected = call_at(first)..call_at(end);
            list.bases_before = first;
        }
    }

    pub(super) fn write_positions(&self, mm: &[u8], out: &mut Vec<u8>) {
        for list in &self.lists {
            out.extend_from_slice(&mm[list.name.clone()]);
            let calls = &self.calls[list.selected.clone()];
            if let Some((first, last)) = calls.first().zip(calls.last()) {
                let skip = first.rank - list.bases_before;
                out.push(b',');
                out.extend_from_slice(itoa::Buffer::new().format(skip).as_bytes());
                out.extend_from_slice(&mm[first.end..last.end]);
            }
            out.push(b';');
        }
    }

    pub(super) fn write_probabilities(&self, ml: &[u8], out: &mut Vec<u8>) {
        out.push(b'C');
        for list in &self.lists {
            let start_of = |call: usize| {
                self.probabilities[list.first_probability + (call - list.calls.start) * list.codes]
            };
            out.extend_from_slice(&ml[start_of(list.selected.start)..start_of(list.selected.end)]);
        }
    }

    /// How many bases of a kind lie before `position`. It counts on from the last answer.
    fn count(&mut self, kind: usize, bases: &[u8], position: usize) -> usize {
        if KINDS[kind] == b'N' {
            return position;
        }
        let (from, count) = &mut self.counted[kind];
        if position < *from {
            (*from, *count) = (0, 0);
        }
        let letter = KINDS[kind].to_ascii_lowercase();
        let synonym = if letter == b't' { b'u' } else { letter };
        let is_kind = |base: &u8| u8::from(base | 0x20 == letter || base | 0x20 == synonym);
        // Sums that fit a byte are vectorised.
        let sums = bases[*from..position].chunks(128);
        *count += sums
            .map(|chunk| usize::from(chunk.iter().map(is_kind).sum::<u8>()))
            .sum::<usize>();
        *from = position;
        *count
    }
}

/// The kind of base and the number of codes in such as `C+mh?` or `A-17596`.
fn parse_name(name: &[u8]) -> Option<(usize, usize)> {
    let ([base, b'+' | b'-', codes @ .., b'.' | b'?'] | [base, b'+' | b'-', codes @ ..]) = name
    else {
        return None;
    };
    let base = if *base == b'U' { b'T' } else { *base };
    let kind = KINDS.iter().position(|&kind| kind == base)?;
    if codes.is_empty() {
        None
    } else if codes.iter().all(u8::is_ascii_digit) {
        Some((kind, 1))
    } else {
        let are_letters = codes.iter().all(u8::is_ascii_alphabetic);
        are_letters.then_some((kind, codes.len()))
    }
}

/// Passes a comma and the number after it.
#[inline]
fn next_number(text: &[u8], at: &mut usize) -> Result<usize, Misfit> {
    let [b',', b'0'..=b'9', ..] = text[*at..] else {
        return Err(Misfit::Syntax);
    };
    *at += 1;
    let mut number = 0_usize;
    while let Some(digit @ b'0'..=b'9') = text.get(*at) {
        number = (number.saturating_mul(10)).saturating_add(usize::from(digit - b'0'));
        *at += 1;
    }
    Ok(number)
}
