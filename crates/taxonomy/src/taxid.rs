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
        let id = id.split_ascii_whitespace().next().unwrap_or_default();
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
