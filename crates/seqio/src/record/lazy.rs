use std::cell::{OnceCell, RefCell};
use std::mem;

use crate::Annotations;

/// The annotations of the current record, read when first asked for, into one recycled buffer.
#[derive(Debug, Default, Clone)]
pub(crate) struct LazyAnnotations {
    current: OnceCell<Box<Annotations>>,
    spare: RefCell<Option<Box<Annotations>>>,
}

impl LazyAnnotations {
    /// Moves on to another record, taking its annotations if they are `built` already.
    #[inline]
    pub(crate) fn reset(&mut self, built: Option<&mut Annotations>) {
        if let Some(used) = self.current.take() {
            *self.spare.get_mut() = Some(used);
        }
        if let Some(built) = built {
            let mut buffer = self.spare.get_mut().take().unwrap_or_default();
            mem::swap(&mut *buffer, built);
            self.current = OnceCell::from(buffer);
        }
    }

    #[inline]
    pub(crate) fn is_read(&self) -> bool {
        self.current.get().is_some()
    }

    #[inline]
    pub(crate) fn get_or_read<E>(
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

    #[inline]
    pub(crate) fn get_mut(&mut self) -> &mut Annotations {
        self.current
            .get_mut()
            .expect("the annotations were read before")
    }
}
