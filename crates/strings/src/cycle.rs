//! Floyd's cycle detection: a hare that takes two steps to a tortoise's one meets it in any cycle.

/// Where a sequence begins to repeat.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle<T> {
    /// The first value that comes again.
    pub entry: T,
    /// The steps from the start to `entry`.
    pub tail: usize,
    /// The steps from `entry` back to itself.
    pub length: usize,
}

/// The cycle that `start`, `successor(start)`, … runs into, or `None` if the sequence ends.
///
/// `successor` must always give the same answer for the same value. A sequence that neither ends
/// nor repeats is followed for ever.
///
/// Time O(tail + length), space O(1).
///
/// ```
/// use strandkit_strings::cycle;
///
/// let links = [1, 2, 3, 4, 2];
/// let found = cycle::floyd(0, |&node| links.get(node).copied()).unwrap();
/// assert_eq!((found.entry, found.tail, found.length), (2, 2, 3));
/// assert_eq!(cycle::floyd(9_u8, |n| n.checked_sub(1)), None);
/// ```
pub fn floyd<T: Eq>(start: T, mut successor: impl FnMut(&T) -> Option<T>) -> Option<Cycle<T>> {
    let mut tortoise = successor(&start)?;
    let mut hare = successor(&tortoise)?;
    while tortoise != hare {
        tortoise = successor(&tortoise)?;
        hare = successor(&hare).and_then(|between| successor(&between))?;
    }

    // They met a whole number of laps from the start, so equal steps bring both to the entry.
    let (mut entry, mut tail) = (start, 0);
    while entry != hare {
        (entry, hare, tail) = (successor(&entry)?, successor(&hare)?, tail + 1);
    }

    let (mut walker, mut length) = (successor(&entry)?, 1);
    while walker != entry {
        (walker, length) = (successor(&walker)?, length + 1);
    }
    Some(Cycle {
        entry,
        tail,
        length,
    })
}
