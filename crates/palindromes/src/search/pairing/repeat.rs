//! Tandem repeats, such as (AT)n or a run of N.

use std::collections::BTreeMap;

/// The repeats of one sequence that arms have run through, by start. Each is measured only once,
/// however many arms cross it.
#[derive(Default)]
pub(super) struct Repeats(BTreeMap<usize, Repeat>);

impl Repeats {
    /// The repeat that holds the [evidence](Repeat::EVIDENCE) from `start` on.
    pub(super) fn around(&mut self, sequence: &[u8], start: usize) -> Option<Repeat> {
        if let Some((_, &known)) = self.0.range(..=start).next_back()
            && start + Repeat::EVIDENCE <= known.end
        {
            return Some(known);
        }
        let repeat = Repeat::find(sequence, start)?;
        self.0.insert(repeat.start, repeat);
        Some(repeat)
    }
}

/// A stretch in which every symbol equals the one a period further on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Repeat {
    pub(super) start: usize,
    pub(super) end: usize,
    period: usize,
}

impl Repeat {
    /// How many symbols are examined for a period, which may be half as long.
    pub(super) const EVIDENCE: usize = 512;

    fn find(sequence: &[u8], start: usize) -> Option<Self> {
        let end = start + Self::EVIDENCE;
        let evidence = &sequence[start..end];
        let repeats_after = |&period: &usize| evidence.starts_with(&evidence[period..]);
        let period = (1..=Self::EVIDENCE / 2).find(repeats_after)?;
        let before = (0..start).rfind(|&at| sequence[at] != sequence[at + period]);
        let after = (end..sequence.len()).find(|&at| sequence[at] != sequence[at - period]);
        Some(Self {
            start: before.map_or(0, |at| at + 1),
            end: after.unwrap_or(sequence.len()),
            period,
        })
    }

    /// Whether the longer period serves for both.
    pub(super) fn keeps_step_with(self, other: Self) -> bool {
        let (shorter, longer) = (self.period.min(other.period), self.period.max(other.period));
        longer.is_multiple_of(shorter)
    }
}
