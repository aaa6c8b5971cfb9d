//! Searches the sequence as the lower-case text that an expression sees, without a whole copy.

use memchr::memmem::Finder;

/// A sequence of up to this many bases is simply copied in lower case.
pub(super) const COPY_LIMIT: usize = 1 << 16;

pub(super) fn contains(bases: &[u8], part: &str) -> bool {
    let finder = Finder::new(part);
    let step = COPY_LIMIT.max(part.len());
    let mut lower = Vec::new();
    (0..=bases.len()).step_by(step).any(|start| {
        let piece = &bases[start..bases.len().min(start + step + part.len())];
        lower.clear();
        lower.extend(piece.iter().map(u8::to_ascii_lowercase));
        finder.find(&lower).is_some()
    })
}

/// Whether ignoring case gives this regular expression the matches that it has on lower-case text.
pub(super) fn can_ignore_case(regex: &str) -> bool {
    let (rest, ignores_case) = match regex.strip_prefix("(?i)") {
        Some(rest) => (rest, true),
        None => (regex, false),
    };
    !rest.contains("(?")
        && rest.chars().all(|symbol| match symbol {
            'A'..='Z' => ignores_case,
            'a'..='z' | '0'..='9' => true,
            _ => "[]^$()|.*+?{},".contains(symbol),
        })
}
