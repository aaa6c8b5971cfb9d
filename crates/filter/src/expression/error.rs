//! An expression that cannot be compiled, shown with a caret under the place.

use std::fmt;

/// Where and why an [`Expression`](crate::Expression) cannot be compiled.
///
/// ```
/// let error = "count > 1 && lenght(sequence) > 80".parse::<strandkit_filter::Expression>();
/// assert_eq!(
///     error.unwrap_err().to_string(),
///     "unknown function lenght; did you mean len?
///   count > 1 && lenght(sequence) > 80
///                ^",
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct SyntaxError {
    expression: String,
    offset: usize,
    message: String,
}

/// The characters shown on each side of the caret.
const CONTEXT: usize = 60;

impl SyntaxError {
    pub(super) fn new(expression: &str, offset: usize, message: impl Into<String>) -> Self {
        Self {
            expression: expression.to_owned(),
            offset,
            message: message.into(),
        }
    }

    /// The place of the fault, in bytes from the start of the expression.
    pub fn offset(&self) -> usize {
        self.offset
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (before, after) = self.expression.split_at(self.offset);
        let column = before.chars().count();
        let hidden = column.saturating_sub(CONTEXT);
        let shown = self.expression.chars().take(column + CONTEXT).skip(hidden);
        let line: String = shown
            .map(|symbol| if symbol.is_control() { ' ' } else { symbol })
            .collect();
        let opening = if hidden > 0 { "..." } else { "" };
        let closing = if after.chars().count() > CONTEXT {
            "..."
        } else {
            ""
        };
        let indent = opening.len() + column - hidden;
        write!(
            formatter,
            "{}\n  {opening}{line}{closing}\n  {:indent$}^",
            self.message, ""
        )
    }
}

/// Says that `name` is no known `kind` of thing, and offers the nearest of those that are.
pub(super) fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let lower = name.to_lowercase();
    let likeness = |candidate: &str| strsim::jaro_winkler(&lower, &candidate.to_lowercase());
    let known: Vec<_> = known.collect();
    match known
        .iter()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
    {
        Some(nearest) if likeness(nearest) > 0.7 => {
            format!("unknown {kind} {name}; did you mean {nearest}?")
        }
        _ => format!("unknown {kind} {name}; use one of {}", known.join(", ")),
    }
}
