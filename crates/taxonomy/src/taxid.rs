//! The ways a taxid is written: `9606`, `taxon:9606`, `taxon:9606 [Homo sapiens]@species`.

/// A taxid as written, in its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Taxid<'a> {
    /// What stands before the colon, naming the taxonomy.
    pub(crate) code: Option<&'a str>,
    pub(crate) id: &'a str,
    /// What follows the opening bracket.
    label: Option<&'a str>,
}

impl<'a> Taxid<'a> {
    #[inline]
    pub(crate) fn parse(text: &'a str) -> Self {
        let (head, label) = match text.split_once('[') {
            Some((head, label)) => (head, Some(label)),
            None => (text, None),
        };
        let (code, id) = match head.split_once(':') {
            Some((code, id)) => (Some(code.trim_ascii()), id),
            None => (None, head),
        };
        let id = without_name(id);
        Self { code, id, label }
    }

    /// The name and rank, if it has a label. A name may hold brackets of its own.
    pub(crate) fn name_and_rank(self) -> Option<(&'a str, &'a str)> {
        let label = self.label?.trim_ascii_end();
        label
            .rsplit_once("]@")
            .or_else(|| Some((label.strip_suffix(']')?, "")))
    }
}

/// The taxid of a text taken to have no code: a bare taxid may hold a colon, as `BOLD:AAA1234` does.
pub(crate) fn without_code(text: &str) -> &str {
    without_name(text.split_once('[').map_or(text, |(head, _)| head))
}

/// A name may follow the taxid, but `9 606` must not be taken for 9.
#[inline]
fn without_name(text: &str) -> &str {
    let id = text.trim_ascii();
    match id.split_once(' ') {
        Some((first, rest)) if !rest.starts_with(|it: char| it.is_ascii_digit()) => first,
        _ => id,
    }
}

/// Whether `id` is a number as a spreadsheet may show it: `9,606`, `9.606` or `9 606`.
pub(crate) fn has_grouped_digits(id: &str) -> bool {
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let mut groups = id.split([',', '.', ' ', '\'', '\u{a0}', '\u{202f}']);
    let first = groups.next().unwrap_or_default();
    (1..id.len().min(4)).contains(&first.len())
        && is_digits(first)
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// The number that plain digits spell, unless they are zero-padded or too many.
#[inline]
pub(crate) fn whole_number(digits: &[u8]) -> Option<u64> {
    if !matches!(digits, [b'0'] | [b'1'..=b'9', ..]) || digits.len() > 18 {
        return None;
    }
    digits.iter().try_fold(0, |number, digit| {
        digit
            .is_ascii_digit()
            .then(|| number * 10 + u64::from(digit - b'0'))
    })
}

/// The number that `id` spells, also as programs write it once it has been a float: `9.606e+03`.
#[inline]
pub(crate) fn number(id: &str) -> Option<u64> {
    whole_number(id.as_bytes()).or_else(|| {
        let float: f64 = id.parse().ok().filter(|_| id.contains(['.', '+']))?;
        (float.fract() == 0.0 && (0.0..1e15).contains(&float)).then_some(float as u64)
    })
}
