use std::cell::{OnceCell, RefCell};

use crate::Annotations;

/// Where a record's annotations are.
pub(crate) enum Held<'a> {
    Lazy(&'a mut LazyAnnotations),
    Read(&'a mut Annotations),
    /// The title could not be parsed, so whoever asks for the annotations gets that error.
    Unreadable(&'a mut Annotations),
}

impl Held<'_> {
    #[inline]
    pub(crate) fn is_read(&self) -> bool {
        match self {
            Held::Lazy(lazy) => lazy.current.get().is_some(),
            Held::Read(_) => true,
            Held::Unreadable(_) => false,
        }
    }

    #[inline]
    pub(crate) fn get_or_read<E>(
        &self,
        read: impl FnOnce(&mut Annotations) -> Result<(), E>,
    ) -> Result<&Annotations, E> {
        match self {
            Held::Lazy(lazy) => lazy.get_or_read(read),
            Held::Read(annotations) => Ok(annotations),
            Held::Unreadable(none) => read(&mut Annotations::default()).map(|()| &**none),
        }
    }

    #[inline]
    pub(crate) fn get_mut(&mut self) -> &mut Annotations {
        match self {
            Held::Lazy(lazy) => lazy.current.get_mut().expect("they were read before"),
            Held::Read(annotations) | Held::Unreadable(annotations) => annotations,
        }
    }
}

/// The annotations of the current record, read when first asked for, into one recycled buffer.
#[derive(Debug, Default, Clone)]
pub(crate) struct LazyAnnotations {
    current: OnceCell<Box<Annotations>>,
    spare: RefCell<Option<Box<Annotations>>>,
}

impl LazyAnnotations {
    /// Moves on to another record.
    #[inline]
    pub(crate) fn reset(&mut self) {
        if let Some(used) = self.current.take() {
            *self.spare.get_mut() = Some(used);
        }
    }

    #[inline]
    fn get_or_read<E>(
        &self,
        read: impl FnOnce(&mut Annotations) -> Result<(), E>,
    ) -> Result<&Annotations, E> {
        if let Some(annotations) = self.current.get() {
            return Ok(annotations);
        }
        let mut buffer = self.spare.take().unwrap_or_default();
        read(&mut buffer)?;
        Ok(self.current.get_or_init(|| buffer))
    }
}
