//! The suffix automaton of the shorter slice, which the longer one is run through.
//!
//! A state stands for the substrings that end at the same places. Two matches of one length are
//! therefore equal exactly when they reach the same state, and ties are told apart for free.

use std::hash::Hash;

use foldhash::HashMap;

use super::edges::Edges;
use crate::alphabet::Alphabet;

const ROOT: usize = 0;

/// All the distinct longest common substrings, in the order in which they first stand in `a`.
///
/// Time O(n + m), and a sort of the ties; space O(min(n, m)).
///
/// ```
/// use strandkit_strings::common_substring;
/// assert_eq!(common_substring::longest(b"ABAB", b"BABA"), [b"ABA", b"BAB"]);
/// assert!(common_substring::longest(b"AAA", b"CC").is_empty());
/// ```
pub fn longest<'a, T: Eq + Hash>(a: &'a [T], b: &[T]) -> Vec<&'a [T]> {
    let a_is_indexed = a.len() <= b.len();
    let (indexed, scanned) = if a_is_indexed { (a, b) } else { (b, a) };
    let alphabet = Alphabet::of(indexed);
    let mut automaton = Automaton::new(indexed.len(), alphabet.size());
    for item in indexed {
        automaton.push(alphabet.rank(item));
    }

    let (mut best, mut end_in_a) = (0, HashMap::default());
    let (mut state, mut length) = (ROOT, 0);
    for (end, item) in (1..).zip(scanned) {
        (state, length) = automaton.follow(state, length, alphabet.rank(item));
        if length > best {
            // A new table, as clearing one that many ties have grown takes time.
            (best, end_in_a) = (length, HashMap::default());
        }
        if length == best && length > 0 {
            let first_end = automaton.states[state].first_end;
            let end = if a_is_indexed { first_end } else { end };
            end_in_a.entry(state).or_insert(end);
        }
    }

    let mut ends: Vec<usize> = end_in_a.into_values().collect();
    ends.sort_unstable();
    ends.into_iter().map(|end| &a[end - best..end]).collect()
}

#[derive(Clone, Copy, Default)]
struct State {
    /// The length of its longest substring.
    length: usize,
    /// The state of the longest suffix that also ends elsewhere.
    link: usize,
    first_end: usize,
}

struct Automaton {
    states: Vec<State>,
    edges: Edges,
    /// The state of everything pushed so far.
    whole: usize,
}

impl Automaton {
    fn new(items: usize, alphabet_size: usize) -> Self {
        let most_states = 2 * items + 1;
        let mut states = Vec::with_capacity(most_states);
        states.push(State::default());
        Self {
            states,
            edges: Edges::new(most_states, alphabet_size),
            whole: ROOT,
        }
    }

    fn add(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    fn push(&mut self, rank: usize) {
        let mut suffix = self.whole;
        let length = self.states[suffix].length + 1;
        self.whole = self.add(State {
            length,
            link: ROOT,
            first_end: length,
        });
        loop {
            if let Some(target) = self.edges.get(suffix, rank) {
                self.states[self.whole].link = self.split(suffix, rank, target);
                return;
            }
            self.edges.set(suffix, rank, self.whole);
            if suffix == ROOT {
                return;
            }
            suffix = self.states[suffix].link;
        }
    }

    /// The state whose longest substring is that of `suffix` and one item more. If `target` also
    /// holds longer ones, the shorter ones are split off it.
    fn split(&mut self, mut suffix: usize, rank: usize, target: usize) -> usize {
        let length = self.states[suffix].length + 1;
        if self.states[target].length == length {
            return target;
        }
        let shorter = self.add(State {
            length,
            ..self.states[target]
        });
        self.edges.copy(target, shorter);
        self.states[target].link = shorter;
        while self.edges.get(suffix, rank) == Some(target) {
            self.edges.set(suffix, rank, shorter);
            suffix = self.states[suffix].link;
        }
        shorter
    }

    /// Lengthens a match by one item, first dropping as much of its start as that needs.
    #[inline]
    fn follow(&self, mut state: usize, mut length: usize, rank: usize) -> (usize, usize) {
        loop {
            match self.edges.get(state, rank) {
                Some(target) => return (target, length + 1),
                None if state == ROOT => return (ROOT, 0),
                None => {
                    state = self.states[state].link;
                    length = self.states[state].length;
                }
            }
        }
    }
}
