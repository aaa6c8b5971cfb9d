use crate::Stage;

/// A failure of the pipeline itself. The stages' own error type converts from it.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A stage panicked.
    #[error("internal fault in the {stage} stage: {message}; please report this bug")]
    Panicked {
        /// The stage that was running.
        stage: Stage,
        /// What the panic said.
        message: String,
    },
    /// The run has already failed, so [`Output::flush`](crate::Output::flush) wrote nothing.
    /// [`Pipeline::run`](crate::Pipeline::run) returns the first failure, never this one.
    #[error("the run was stopped by an earlier failure")]
    Stopped,
}
