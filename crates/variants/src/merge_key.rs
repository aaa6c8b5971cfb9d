//! The `merged_KEY` maps, which say how a record's reads divide among the values of an annotation.

use strandkit_annotations::{Annotations, Map, Value, write_json_string};
use strandkit_seqio::Record;

use crate::Problem;
use crate::decimal::Decimal;
use crate::packed::as_text;

/// What stands for a missing annotation, unless the user says otherwise.
pub(crate) const NA: &str = "NA";

/// How much of a bad value a message shows, in characters.
const SHOWN_VALUE: usize = 60;

/// What `obiuniq -m` and `obiclean -s` take: `KEY`, or `KEY:WEIGHT`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct MergeKey {
    key: String,
    weight: Option<String>,
    /// The annotation that holds the map.
    pub(crate) map_name: String,
}

impl MergeKey {
    pub(crate) fn new(text: &str) -> Self {
        let (key, weight) = match text.split_once(':') {
            Some((key, weight)) => (key, Some(weight.to_owned())),
            None => (text, None),
        };
        MergeKey {
            key: key.to_owned(),
            weight,
            map_name: format!("merged_{text}"),
        }
    }

    /// The map that the record has already, if any.
    pub(crate) fn map<'a>(&self, annotations: &'a Annotations) -> Result<Option<Map<'a>>, Problem> {
        match annotations.get(&self.map_name) {
            None => Ok(None),
            Some(Value::Map(map)) => Ok(Some(map)),
            Some(value) => Err(Problem::NotAMap {
                key: self.map_name.clone(),
                value: shown(value),
            }),
        }
    }

    /// The only entry of the map for a record that has none. Its key is appended to `key` as JSON.
    pub(crate) fn single_entry(
        &self,
        source: Source,
        na_value: &str,
        buffer: &mut String,
        key: &mut Vec<u8>,
    ) -> Result<i64, Problem> {
        let text = match self.key.as_str() {
            "id" => Some(source.record.id()),
            "qualities" => source.record.qualities().map(as_text),
            "sequence" => {
                as_text(source.record.sequence()).clone_into(buffer);
                buffer.make_ascii_lowercase();
                Some(buffer.as_str())
            }
            key => match source.annotations.get(key) {
                Some(value) if !is_name(value) => {
                    return Err(Problem::NotCountable {
                        key: key.to_owned(),
                        value: shown(value),
                    });
                }
                value => value.map(|value| value.text(buffer)),
            },
        };
        write_json_string(text.unwrap_or(na_value), key);
        match &self.weight {
            None => Ok(source.count),
            Some(weight) => {
                (source.annotations.get(weight)).map_or(Ok(0), |it| whole_number(weight, it))
            }
        }
    }
}

/// A record whose title has been read.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a, 'block> {
    pub(crate) record: &'a Record<'block>,
    pub(crate) annotations: &'a Annotations,
    pub(crate) count: i64,
}

/// The whole number that a value found under `key` spells.
#[inline]
pub(crate) fn whole_number(key: &str, value: Value) -> Result<i64, Problem> {
    let spelt = || {
        let text = value.as_str()?;
        let (whole, zeros) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
        whole
            .parse()
            .ok()
            .filter(|_| zeros.bytes().all(|it| it == b'0'))
    };
    value
        .as_i64()
        .or_else(spelt)
        .ok_or_else(|| Problem::NotWhole {
            key: key.to_owned(),
            value: shown(value),
        })
}

fn is_name(value: Value) -> bool {
    match value {
        Value::String(_) | Value::Bool(_) => true,
        Value::Number(number) => Decimal::new(number.as_str()).is_whole(),
        Value::Null | Value::List(_) | Value::Map(_) => false,
    }
}

#[cold]
fn shown(value: Value) -> String {
    let text = match value {
        Value::Null => "null".to_owned(),
        Value::String(text) => format!("{:?}", text.decode()),
        _ => value.to_string(),
    };
    text.chars().take(SHOWN_VALUE).collect()
}
