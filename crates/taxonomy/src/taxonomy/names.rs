//! Scientific names, packed end to end.

use std::borrow::Cow;

use crate::Flaw;

/// Where one name lies.
#[derive(Clone, Copy, Default)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

/// Names stay as read, since few of them are ever decoded.
#[derive(Default)]
pub(crate) struct Names {
    bytes: Vec<u8>,
    pub(crate) by_node: Vec<Span>,
}

impl Names {
    /// Stores a name, which has no node yet.
    #[inline]
    pub(crate) fn store(&mut self, name: &[u8]) -> Result<Span, Flaw> {
        let start = self.bytes.len() as u32;
        let end = u32::try_from(self.bytes.len() + name.len()).map_err(|_| Flaw::TooLarge)?;
        self.bytes.try_reserve(name.len())?;
        self.bytes.extend_from_slice(name);
        Ok(Span { start, end })
    }

    pub(crate) fn get(&self, node: usize) -> Cow<'_, str> {
        let Span { start, end } = self.by_node[node];
        strandkit_intake::decode_text(&self.bytes[start as usize..end as usize])
    }
}

impl Span {
    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }
}
