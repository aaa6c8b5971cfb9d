//! What a user should know about a table that was written all the same.

/// Something that was changed on its way into a table, a summary or a file name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// The first cell that got an apostrophe, as it was before.
    #[error(
        "cells that a spreadsheet would run as formulas, such as `{}`, were written with an \
         apostrophe in front",
        .0.escape_debug()
    )]
    Formula(String),
    /// A value that [`escape_file_name`](crate::escape_file_name) changed.
    #[error(
        "values that cannot stand in a file name were escaped: `{}` is written `{}`",
        .0.escape_debug(),
        crate::escape_file_name(.0)
    )]
    FileName(String),
    /// The annotation under this key was to be summed, and is not always a map of whole numbers.
    #[error(
        "{0} is not always a map of whole numbers; fractions were rounded towards 0, and other \
         values count as 0"
    )]
    NotWholeNumbers(String),
}
