//! From one pattern's candidates in one read to its hits: the best, then the best that overlaps
//! no earlier one, and so on.
//!
//! The read's start and each hit's end are walls, which later hits may not cross. A wall can only
//! lower scores, and only within a hit's length to its right. So the scan's scores stand until one
//! proves too high, and then that stretch alone is scored again: once for each wall at most.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::pattern::{self, Begin, IMPOSSIBLE, Pattern, base_sets, pair_score};
use super::scan::Candidate;

/// A candidate, with the leftmost base that its alignment may use.
struct Contender {
    end: usize,
    score: i32,
    wall: usize,
}

struct Contest<'a> {
    pattern: &'a Pattern,
    text: &'a [u8],
    /// From left to right.
    contenders: Vec<Contender>,
    /// Scores and indices of contenders. An entry is stale if its contender's score has changed.
    queue: BinaryHeap<(i32, Reverse<usize>)>,
}

/// The place in `text` and the score of each hit, best first; of equals, the one that ends first.
///
/// The candidates are those that end within the read, which begins at `read_start`. Their scores
/// may owe something to the text before it.
pub(super) fn hits<'a>(
    pattern: &'a Pattern,
    text: &'a [u8],
    read_start: usize,
    candidates: &[Candidate],
) -> impl Iterator<Item = (Range<usize>, i32)> + use<'a> {
    let wall = read_start;
    let contender = |&Candidate { end, score }| Contender { end, score, wall };
    let entry = |(index, candidate): (usize, &Candidate)| (candidate.score, Reverse(index));
    Contest {
        pattern,
        text,
        contenders: candidates.iter().map(contender).collect(),
        queue: candidates.iter().enumerate().map(entry).collect(),
    }
}

impl Iterator for Contest<'_> {
    type Item = (Range<usize>, i32);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (queued, Reverse(index)) = self.queue.pop()?;
            let Contender { end, score, wall } = self.contenders[index];
            if score != queued || end - wall < self.pattern.shortest_hit() {
                continue;
            }
            match hit_len(self.pattern, &self.text[wall..end], score) {
                Some(length) => {
                    self.accept(index, end - length);
                    return Some((end - length..end, score));
                }
                None => self.rescore_after(wall),
            }
        }
    }
}

impl Contest<'_> {
    /// Rules out the contenders that end within a hit, and walls off those just after it.
    fn accept(&mut self, index: usize, start: usize) {
        let end = self.contenders[index].end;
        let leftward = self.contenders[..=index].iter_mut().rev();
        for covered in leftward.take_while(|contender| contender.end > start) {
            covered.score = IMPOSSIBLE;
        }
        for near in self.within_reach_of(end) {
            let wall = &mut self.contenders[near].wall;
            *wall = end.max(*wall);
        }
    }

    /// Lowers the scores that owed something to the text before `wall`.
    fn rescore_after(&mut self, wall: usize) {
        let bases = self.pattern.bases.iter().copied();
        let text = base_sets(&self.text[wall..]);
        let mut scores = (wall + 1..).zip(pattern::scores(bases, text, Begin::Anywhere));
        for index in self.within_reach_of(wall) {
            let contender = &mut self.contenders[index];
            if let Some((_, score)) = scores.find(|&(end, _)| end == contender.end)
                && score < contender.score
            {
                contender.score = score;
                if score >= self.pattern.cutoff {
                    self.queue.push((score, Reverse(index)));
                }
            }
        }
    }

    /// The indices of the contenders to the right of `wall` whose alignments could cross it.
    fn within_reach_of(&self, wall: usize) -> Range<usize> {
        let reach = self.pattern.longest_hit(self.pattern.cutoff);
        let ending_by = |end| self.contenders.partition_point(|it| it.end <= end);
        ending_by(wall)..ending_by(wall + reach)
    }
}

/// How many bases at the end of `text` give the pattern `score`, which none can beat. Of several
/// answers, the nearest to the pattern's length, then the shorter.
fn hit_len(pattern: &Pattern, text: &[u8], score: i32) -> Option<usize> {
    let length = pattern.bases.len();
    let bases = pattern.bases.iter().rev().copied();
    let room = text.len().min(pattern.longest_hit(score));
    let text = base_sets(text).rev().take(room);
    let ungapped = bases.clone().zip(text.clone());
    if room >= length && ungapped.map(|(a, b)| pair_score(a, b)).sum::<i32>() == score {
        return Some(length);
    }
    let mut nearest = None;
    let oddness = |covered: usize| covered.abs_diff(length);
    for (covered, reached) in (1..).zip(pattern::scores(bases, text, Begin::AtFirstBase)) {
        if nearest.is_some_and(|nearest| oddness(nearest) <= oddness(covered)) {
            break;
        }
        if reached == score {
            nearest = Some(covered);
        }
    }
    nearest
}
