//! What can go wrong with annotations.

/// The most maps and lists that may lie one inside another, the title's own braces included.
pub const MAX_DEPTH: usize = 512;

/// A title or value that cannot be held.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Maps and lists are nested deeper than [`MAX_DEPTH`].
    #[error(
        "the annotations are nested deeper than the limit of {MAX_DEPTH} levels; \
         flatten them or store them as a string"
    )]
    TooDeep,
    /// The text given to [`set_json`](crate::Annotations::set_json) is not one JSON value.
    #[error("the value of `{key}` is not JSON; store it as a string instead")]
    NotJson {
        /// The annotation that was being set.
        key: String,
    },
}
