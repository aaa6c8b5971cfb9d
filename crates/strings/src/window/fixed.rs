//! Windows of one width, and how many of their items are in a class.

/// The windows that hold the most items of a class.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Richest {
    /// How many items of the class each holds.
    pub count: usize,
    /// Their starts, in order.
    pub starts: Vec<usize>,
}

/// All the windows of `width` items that are richest in a class, or `None` if none fits.
///
/// Time O(n), space O(1) and the ties.
///
/// ```
/// use strandkit_strings::window;
///
/// let gc = window::richest(b"ATGCGCAT", 3, |base| b"GC".contains(base)).unwrap();
/// assert_eq!((gc.count, gc.starts), (3, vec![2, 3]));
/// ```
pub fn richest<T>(items: &[T], width: usize, in_class: impl Fn(&T) -> bool) -> Option<Richest> {
    let (first, entering) = items.split_at_checked(width)?;
    let mut count = first.iter().filter(|item| in_class(item)).count();
    let mut best = Richest {
        count,
        starts: vec![0],
    };
    for (start, (old, new)) in (1..).zip(items.iter().zip(entering)) {
        count = count + usize::from(in_class(new)) - usize::from(in_class(old));
        if count > best.count {
            best.count = count;
            best.starts.clear();
        }
        if count == best.count {
            best.starts.push(start);
        }
    }
    Some(best)
}
