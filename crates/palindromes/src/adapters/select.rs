//! From one pattern's candidates in one read to its hits: the best, then the best that overlaps
//! no earlier one, and so on.
//!
//! The read's start and each hit's end are walls, which later hits may not cross. A wall changes
//! only the scores within a hit's length to its right, so each hit costs a constant amount of
//! work, and the heap its logarithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::pattern::{self, Begin, IMPOSSIBLE, Pattern, pair_score};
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
    let mut contest = Contest {
        pattern,
        text,
        contenders: candidates.iter().map(contender).collect(),
        queue: candidates.iter().enumerate().map(entry).collect(),
    };
    contest.build_wall(read_start, 0);
    contest
}

impl Iterator for Contest<'_> {
    type Item = (Range<usize>, i32);

    fn next(&mut self) -> Option<Self::Item> {
        let index = loop {
            let (score, Reverse(index)) = self.queue.pop()?;
            if self.contenders[index].score == score {
                break index;
            }
        };
        let Contender { end, score, wall } = self.contenders[index];
        let start = end - hit_len(self.pattern, &self.text[wall..end], score);
        let leftward = self.contenders[..=index].iter_mut().rev();
        for covered in leftward.take_while(|contender| contender.end > start) {
            covered.score = IMPOSSIBLE;
        }
        self.build_wall(end, index + 1);
        Some((start..end, score))
    }
}

impl Contest<'_> {
    /// Scores afresh the contenders from `first` on that could have reached across `wall`.
    fn build_wall(&mut self, wall: usize, first: usize) {
        let pattern = self.pattern;
        let bases = pattern.bases.iter().copied();
        let mut scores = None;
        let mut scored_to = wall;
        for (index, contender) in self.contenders.iter_mut().enumerate().skip(first) {
            let room = contender.end - wall;
            if room >= pattern.longest_hit(pattern.cutoff) {
                break;
            }
            contender.wall = contender.wall.max(wall);
            if room < pattern.shortest_hit() {
                contender.score = IMPOSSIBLE;
            }
            if contender.score < pattern.cutoff || room >= pattern.longest_hit(contender.score) {
                continue;
            }
            let scores = scores.get_or_insert_with(|| {
                let text = self.text[wall..].iter().copied();
                pattern::scores(bases.clone(), text, Begin::Anywhere)
            });
            let score = scores.nth(contender.end - scored_to - 1);
            let score = score.expect("a candidate ends within the text");
            scored_to = contender.end;
            if score < contender.score {
                contender.score = score;
                if score >= pattern.cutoff {
                    self.queue.push((score, Reverse(index)));
                }
            }
        }
    }
}

/// How many bases at the end of `text` give the pattern `score`, its best there. Of several
/// answers, the nearest to the pattern's length, then the shorter.
fn hit_len(pattern: &Pattern, text: &[u8], score: i32) -> usize {
    let length = pattern.bases.len();
    let bases = pattern.bases.iter().rev().copied();
    let text = text.iter().rev().copied().take(pattern.longest_hit(score));
    let ungapped = bases.clone().zip(text.clone());
    if text.len() >= length && ungapped.map(|(a, b)| pair_score(a, b)).sum::<i32>() == score {
        return length;
    }
    (1usize..)
        .zip(pattern::scores(bases, text, Begin::AtFirstBase))
        .filter_map(|(covered, reached)| (reached == score).then_some(covered))
        .min_by_key(|covered| covered.abs_diff(length))
        .expect("the scan found an alignment with this score")
}
