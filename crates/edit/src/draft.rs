//! A record while it is being edited.

use strandkit_seqio::{Annotations, Place, Record, RecordBuf};

use crate::Error;

/// Annotations are changed in place. The record is copied only for a new id or sequence.
pub(crate) struct Draft<'a, 'b> {
    original: &'a mut Record<'b>,
    copy: &'a mut RecordBuf,
    is_copied: bool,
    /// Whether an id that was set holds white space.
    pub(crate) has_spaced_id: bool,
}

impl<'a, 'b> Draft<'a, 'b> {
    #[inline]
    pub(crate) fn new(original: &'a mut Record<'b>, copy: &'a mut RecordBuf) -> Self {
        Self {
            original,
            copy,
            is_copied: false,
            has_spaced_id: false,
        }
    }

    /// Lends the record as it now stands.
    #[inline]
    pub(crate) fn with<T>(&mut self, action: impl FnOnce(&mut Record) -> T) -> T {
        match self.is_copied {
            true => action(&mut self.copy.as_record()),
            false => action(self.original),
        }
    }

    #[inline]
    pub(crate) fn annotations(&mut self) -> Result<&mut Annotations, Error> {
        match self.is_copied {
            true => Ok(self.copy.annotations_mut()),
            false => Ok(self.original.annotations_mut()?),
        }
    }

    pub(crate) fn id(&self) -> &str {
        match self.is_copied {
            true => self.copy.id(),
            false => self.original.id(),
        }
    }

    #[inline]
    pub(crate) fn sequence(&self) -> &[u8] {
        match self.is_copied {
            true => self.copy.sequence(),
            false => self.original.sequence(),
        }
    }

    pub(crate) fn qualities(&self) -> Option<&[u8]> {
        match self.is_copied {
            true => self.copy.qualities(),
            false => self.original.qualities(),
        }
    }

    /// Where the record was read, under the id that it had there.
    pub(crate) fn place(&self) -> Box<Place> {
        self.original.place().into()
    }

    pub(crate) fn set_id(&mut self, id: &str) -> Result<(), Error> {
        if id.trim().is_empty() {
            return Err(Error::EmptyId(self.place()));
        }
        self.has_spaced_id = id.contains(char::is_whitespace);
        Ok(self.owned()?.set_id(id)?)
    }

    /// `scratch` holds the qualities while the sequence is replaced.
    pub(crate) fn set_sequence(
        &mut self,
        bases: &[u8],
        scratch: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let qualities = match self.qualities() {
            Some(qualities) if qualities.len() != bases.len() => {
                return Err(Error::NewLength(self.place(), bases.len()));
            }
            Some(qualities) => {
                qualities.clone_into(scratch);
                Some(&scratch[..])
            }
            None => None,
        };
        Ok(self.owned()?.set_sequence(bases, qualities)?)
    }

    fn owned(&mut self) -> Result<&mut RecordBuf, Error> {
        if !self.is_copied {
            self.copy.copy_from(self.original)?;
            self.is_copied = true;
        }
        Ok(self.copy)
    }
}
