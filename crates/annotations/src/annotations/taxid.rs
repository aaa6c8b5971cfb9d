//! The annotations that hold taxids.

use std::convert::Infallible;
use std::mem;

use super::Annotations;
use crate::json::escape::push_quoted;
use crate::json::object::Member;
use crate::json::token::number_end;
use crate::{Text, Value};

/// What OBITools writes for an empty taxid.
const NO_TAXID: &str = "NA";

/// Whether `key` is `taxid` or ends in `_taxid`.
///
/// ```
/// assert!(strandkit_annotations::is_taxid_key("genus_taxid"));
/// ```
#[inline]
pub fn is_taxid_key(key: &str) -> bool {
    key.strip_suffix("taxid")
        .is_some_and(|rest| rest.is_empty() || rest.ends_with('_'))
}

impl Annotations {
    /// Offers `rewrite` each number or string under a [taxid key](is_taxid_key), in one pass.
    ///
    /// What it writes to the buffer it is given becomes the value: a number if both it and the old
    /// value are numbers, else a string. If it writes nothing, the value stays.
    ///
    /// ```
    /// # use strandkit_annotations::Annotations;
    /// let mut annotations: Annotations = "count=2; taxid=9612;".parse().unwrap();
    /// annotations.rewrite_taxids(|_key, taxid, new| {
    ///     std::fmt::write(new, format_args!("taxon:{taxid}"))
    /// })?;
    /// assert_eq!(annotations.as_json(), r#"{"count":2,"taxid":"taxon:9612"}"#);
    /// # Ok::<(), std::fmt::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `rewrite`; the values before it stay rewritten.
    #[inline]
    pub fn rewrite_taxids<E>(
        &mut self,
        rewrite: impl FnMut(Text<'_>, Value<'_>, &mut String) -> Result<(), E>,
    ) -> Result<(), E> {
        self.rewrite_taxids_as(Numbers::Keep, rewrite)
    }

    #[inline]
    fn rewrite_taxids_as<E>(
        &mut self,
        numbers: Numbers,
        mut rewrite: impl FnMut(Text<'_>, Value<'_>, &mut String) -> Result<(), E>,
    ) -> Result<(), E> {
        let (old, rebuilt) = (&self.object.json, &mut self.object.spare);
        let members = &mut self.object.members;
        let Some(first) = members.iter().position(|it| holds_taxid(it, old)) else {
            return Ok(());
        };
        let replacement = &mut self.staging.json;
        let mut outcome = Ok(());
        // `rebuilt` stands for `old[..copied]`; it stays empty until something changes.
        let mut copied = 0;
        rebuilt.clear();
        for member in &mut members[first..] {
            let held = *member;
            member.start = held.start - copied + rebuilt.len();
            member.value = held.value - copied + rebuilt.len();
            if outcome.is_ok() && holds_taxid(&held, old) {
                replacement.clear();
                let value = Value::new(held.value(old));
                outcome = rewrite(Text(held.key(old)), value, replacement);
                if outcome.is_ok() && !replacement.is_empty() {
                    rebuilt.push_str(&old[copied..held.value]);
                    if numbers == Numbers::Keep
                        && matches!(value, Value::Number(_))
                        && number_end(replacement.as_bytes(), 0) == Some(replacement.len())
                    {
                        rebuilt.push_str(replacement);
                    } else {
                        push_quoted(replacement, rebuilt);
                    }
                    copied = held.end;
                }
            }
            member.end = held.end - copied + rebuilt.len();
        }
        if copied > 0 {
            rebuilt.push_str(&old[copied..]);
            mem::swap(&mut self.object.json, &mut self.object.spare);
        }
        outcome
    }

    /// Makes strings of the taxids, as OBITools does with those of JSON titles and tables.
    pub(super) fn quote_taxids(&mut self) {
        let Ok(()) = self.rewrite_taxids_as(Numbers::Quote, |_, value, new| {
            match value {
                Value::Number(number) => new.push_str(number.as_str()),
                Value::String(text) if text.is_empty() => new.push_str(NO_TAXID),
                _ => {}
            }
            Ok::<(), Infallible>(())
        });
    }
}

/// What becomes of a number that is rewritten as a number.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Numbers {
    Keep,
    Quote,
}

#[inline(always)]
fn holds_taxid(member: &Member, json: &str) -> bool {
    json.as_bytes()[..member.value].last_chunk() == Some(br#"id":"#)
        && is_taxid_key(member.key(json))
        && matches!(
            Value::new(member.value(json)),
            Value::Number(_) | Value::String(_)
        )
}
