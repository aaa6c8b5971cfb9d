//! The first of something in the input, whichever thread meets it.

/// A value, with the position of the batch in which it was met.
#[derive(Debug)]
pub(crate) struct Earliest<T>(Option<(u64, T)>);

impl<T> Default for Earliest<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T> Earliest<T> {
    /// Takes the value unless one from this batch or an earlier one is held.
    pub(crate) fn offer(&mut self, position: u64, value: impl FnOnce() -> T) {
        if self.0.as_ref().is_none_or(|(held, _)| position < *held) {
            self.0 = Some((position, value()));
        }
    }

    pub(crate) fn merge(&mut self, other: Self) {
        if let Some((position, value)) = other.0 {
            self.offer(position, || value);
        }
    }

    pub(crate) fn into_value(self) -> Option<T> {
        self.0.map(|(_, value)| value)
    }
}
