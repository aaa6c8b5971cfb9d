//! Growing the tables, so that a lack of memory is an error and does not abort the program.

use crate::Flaw;

#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Flaw> {
    items.try_reserve(1)?;
    items.push(item);
    Ok(())
}

pub(super) fn with_capacity<T>(capacity: usize) -> Result<Vec<T>, Flaw> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity)?;
    Ok(items)
}

pub(super) fn filled<T: Clone>(item: T, len: usize) -> Result<Vec<T>, Flaw> {
    let mut items = with_capacity(len)?;
    items.resize(len, item);
    Ok(items)
}

pub(super) fn copy(text: &str) -> Result<Box<str>, Flaw> {
    let mut copy = String::new();
    copy.try_reserve_exact(text.len())?;
    copy.push_str(text);
    Ok(copy.into())
}
