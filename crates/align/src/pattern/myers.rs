//! Myers' bit-parallel search for edits, in words of 64 positions.
//!
//! A column of the edit-distance table is kept as the signs of its vertical differences. Only the
//! words that can hold a distance within the limit are updated (Ukkonen's cut-off).

use super::Position;
use super::codes::ANY;

const WORD: usize = u64::BITS as usize;

#[derive(Clone, Debug)]
pub(super) struct Myers {
    words: Vec<Word>,
    /// The last word that is kept up to date.
    active: usize,
    errors: usize,
}

#[derive(Clone, Debug)]
struct Word {
    /// For each code, the positions that accept it.
    accepting: [u64; ANY as usize + 1],
    length: usize,
    state: State,
}

#[derive(Clone, Copy, Debug, Default)]
struct State {
    rises: u64,
    falls: u64,
    /// The distance at the word's last position.
    distance: usize,
}

/// The horizontal difference at the border between two words; each field is 0 or 1.
#[derive(Clone, Copy, Default)]
struct Carry {
    rise: u64,
    fall: u64,
}

impl Myers {
    pub(super) fn new(positions: &[Position], errors: usize) -> Self {
        let word = |positions: &[Position]| Word {
            accepting: std::array::from_fn(|code| {
                let accepts = |position: &Position| u64::from(position.accepted & code as u8 != 0);
                positions
                    .iter()
                    .rev()
                    .fold(0, |bits, position| bits << 1 | accepts(position))
            }),
            length: positions.len(),
            state: State::default(),
        };
        Self {
            words: positions.chunks(WORD).map(word).collect(),
            active: 0,
            errors,
        }
    }

    /// Forgets the text so far. Tells whether the empty text is an occurrence.
    #[inline]
    pub(super) fn restart(&mut self) -> bool {
        self.active = (self.errors / WORD).min(self.words.len() - 1);
        let mut above = 0;
        for word in &mut self.words[..=self.active] {
            word.state = State::rising(above + word.length);
            above += word.length;
        }
        self.is_at_occurrence()
    }

    /// Reads more text, up to the last symbol of an occurrence, and gives that symbol's index.
    #[inline]
    pub(super) fn feed(&mut self, codes: &[u8]) -> Option<usize> {
        let [word] = &mut self.words[..] else {
            return codes.iter().position(|&code| self.step_words(code));
        };
        // A local copy stays in registers.
        let mut state = word.state;
        let found = codes.iter().position(|&code| {
            state = word.step(state, code, Carry::default()).0;
            state.distance <= self.errors
        });
        word.state = state;
        found
    }

    /// The edits of the occurrence that ends where the reading stopped.
    #[inline]
    pub(super) fn distance(&self) -> usize {
        self.words[self.active].state.distance
    }

    fn step_words(&mut self, code: u8) -> bool {
        // Distances never fall along a diagonal, so the band grows by one position at most.
        let above = self.words[self.active].state.distance;
        if above <= self.errors
            && let Some(word) = self.words.get_mut(self.active + 1)
        {
            word.state = State::rising(above + word.length);
            self.active += 1;
        }
        let mut carry = Carry::default();
        for word in &mut self.words[..=self.active] {
            (word.state, carry) = word.step(word.state, code, carry);
        }
        while self.active > 0 && self.words[self.active].is_all_above(self.errors) {
            self.active -= 1;
        }
        self.is_at_occurrence()
    }

    fn is_at_occurrence(&self) -> bool {
        self.active + 1 == self.words.len() && self.words[self.active].state.distance <= self.errors
    }
}

impl Word {
    #[inline(always)]
    fn step(&self, state: State, code: u8, carry: Carry) -> (State, Carry) {
        let State {
            rises,
            falls,
            distance,
        } = state;
        let matches = self.accepting[usize::from(code & ANY)] | carry.fall;
        let level = ((matches & rises).wrapping_add(rises) ^ rises) | matches | falls;
        let rises_across = falls | !(level | rises);
        let falls_across = rises & level;
        let out = Carry {
            rise: rises_across >> (self.length - 1) & 1,
            fall: falls_across >> (self.length - 1) & 1,
        };
        let rises_across = rises_across << 1 | carry.rise;
        let falls_across = falls_across << 1 | carry.fall;
        let next = State {
            rises: falls_across | !(level | rises_across),
            falls: rises_across & level,
            distance: distance + out.rise as usize - out.fall as usize,
        };
        (next, out)
    }

    fn is_all_above(&self, errors: usize) -> bool {
        self.state.distance.saturating_sub(self.length) > errors
    }
}

impl State {
    /// Distances that rise by one at each position, up to `distance`.
    fn rising(distance: usize) -> Self {
        Self {
            rises: u64::MAX,
            falls: 0,
            distance,
        }
    }
}
