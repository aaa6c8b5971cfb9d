use std::error::Error;
use std::{fmt, io, iter};

/// Why a command ends early. `?` turns any error into one, with exit status 1.
///
/// ```
/// use strandkit_cli::Failure;
///
/// assert_eq!(Failure::usage("--gap must be 0 or more").exit_status(), 2);
/// assert_eq!(Failure::from(std::io::Error::other("no disk")).exit_status(), 1);
/// ```
#[derive(Debug)]
pub struct Failure(Box<Cause>);

#[derive(Debug)]
enum Cause {
    Usage(String),
    Error(Box<dyn Error + Send + Sync>),
}

impl Failure {
    /// Wrong usage, which has exit status 2.
    pub fn usage(message: impl fmt::Display) -> Self {
        Failure(Box::new(Cause::Usage(message.to_string())))
    }

    /// A failure of the run that has no error type of its own.
    pub fn message(message: impl fmt::Display) -> Self {
        Failure(Box::new(Cause::Error(message.to_string().into())))
    }

    /// 2 for wrong usage, else 1.
    pub fn exit_status(&self) -> u8 {
        match *self.0 {
            Cause::Usage(_) => 2,
            Cause::Error(_) => 1,
        }
    }

    pub(crate) fn is_closed_pipe(&self) -> bool {
        let Cause::Error(error) = &*self.0 else {
            return false;
        };
        iter::successors(Some::<&(dyn Error + 'static)>(&**error), |&error| {
            error.source()
        })
        .filter_map(|error| error.downcast_ref::<io::Error>())
        .any(|error| error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl<E: Error + Send + Sync + 'static> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Failure(Box::new(Cause::Error(Box::new(error))))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            Cause::Usage(message) => message.fmt(f),
            Cause::Error(error) => error.fmt(f),
        }
    }
}
