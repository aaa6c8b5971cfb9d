//! Numbers the sequences of a table.

use foldhash::HashMap;

/// Numbers from 0, in order of first appearance.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    numbers: HashMap<Box<str>, usize>,
}

impl Names {
    pub(super) fn number(&mut self, name: &str) -> usize {
        let next = self.numbers.len();
        self.numbers.get(name).copied().unwrap_or_else(|| {
            self.numbers.insert(name.into(), next);
            next
        })
    }

    /// Each name, at the index of its number.
    pub(super) fn in_order(&self) -> Vec<&str> {
        let mut names = vec![""; self.numbers.len()];
        for (name, &number) in &self.numbers {
            names[number] = name;
        }
        names
    }

    pub(super) fn len(&self) -> usize {
        self.numbers.len()
    }
}
