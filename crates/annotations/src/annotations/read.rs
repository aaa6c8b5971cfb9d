//! Reading what follows the id on a title line.

use std::mem;
use std::str::FromStr;

use super::{Annotations, DEFINITION};
use crate::json::escape::{escape, push_quoted};
use crate::json::object::{Member, Object};
use crate::json::parser::{Refusal, parse_object};
use crate::{Error, Value, legacy};

/// How a title is written. A title that is not in the syntax asked for is plain text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TitleSyntax {
    /// JSON if it starts with a brace, else legacy pairs.
    #[default]
    Guess,
    /// A JSON object, maybe followed by text.
    Json,
    /// `key=value;` pairs, maybe followed by text.
    Legacy,
}

impl Annotations {
    /// Replaces the annotations with those of `text`, the part of a title after the id.
    ///
    /// Bytes that are not UTF-8 are taken as Windows-1252. Free text joins `definition`.
    ///
    /// ```
    /// use strandkit_annotations::{Annotations, TitleSyntax};
    ///
    /// let mut annotations = Annotations::default();
    /// annotations.read(br#"{"taxid": 9612, "count": 2} wolf"#, TitleSyntax::Guess)?;
    /// assert_eq!(annotations.as_json(), r#"{"count":2,"definition":"wolf","taxid":"9612"}"#);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooDeep`], which leaves no annotations.
    pub fn read(&mut self, text: &[u8], syntax: TitleSyntax) -> Result<(), Error> {
        let outcome = match simdutf8::basic::from_utf8(text) {
            Ok(text) => self.read_str(text, syntax),
            Err(_) => self.read_windows_1252(text, syntax),
        };
        outcome.inspect_err(|_| self.clear())
    }

    /// Replaces the annotations with those that [`as_json`](Self::as_json) gave. Unlike
    /// [`read`](Self::read), it leaves a taxid that is a number as one.
    ///
    /// # Errors
    ///
    /// [`Error::TooDeep`], which leaves no annotations, as does text that is no JSON object.
    pub fn restore(&mut self, json: &str) -> Result<(), Error> {
        self.clear();
        if json.starts_with('{') {
            self.read_json(json).inspect_err(|_| self.clear())?;
        }
        Ok(())
    }

    #[cold]
    fn read_windows_1252(&mut self, text: &[u8], syntax: TitleSyntax) -> Result<(), Error> {
        let mut transcoded = mem::take(&mut self.transcoded);
        transcoded.clear();
        // A title can mix both encodings, so what is valid UTF-8 stays.
        for chunk in text.utf8_chunks() {
            transcoded.push_str(chunk.valid());
            // No character of this encoding takes more than three bytes in UTF-8.
            transcoded.reserve(3 * chunk.invalid().len() + 3);
            let mut decoder = encoding_rs::WINDOWS_1252.new_decoder_without_bom_handling();
            let _ = decoder.decode_to_string(chunk.invalid(), &mut transcoded, true);
        }
        let outcome = self.read_str(&transcoded, syntax);
        self.transcoded = transcoded;
        outcome
    }

    fn read_str(&mut self, text: &str, syntax: TitleSyntax) -> Result<(), Error> {
        self.clear();
        let text = text.trim();
        let free_text = match (syntax, text.starts_with('{')) {
            (TitleSyntax::Guess | TitleSyntax::Json, true) => {
                let rest = self.read_json(text)?;
                self.quote_taxids();
                rest
            }
            (TitleSyntax::Guess | TitleSyntax::Legacy, false) => {
                legacy::reader::read(text, &mut self.object)?
            }
            _ => text,
        };
        if !self.is_empty() {
            self.join_definition(free_text.trim_start());
        } else if !free_text.is_empty() {
            self.set_only_definition(free_text.trim_start());
        }
        Ok(())
    }

    /// Reads the object that starts `text`, if one does, and returns the rest.
    fn read_json<'a>(&mut self, text: &'a str) -> Result<&'a str, Error> {
        let rest = match self.indexer.copy(text, &mut self.object) {
            Some(rest) => rest,
            None => match parse_object(text, &mut self.object) {
                Ok(rest) => rest,
                Err(Refusal::TooDeep) => return Err(Error::TooDeep),
                Err(Refusal::Malformed) => {
                    self.clear();
                    text
                }
            },
        };
        Ok(rest)
    }

    fn set_only_definition(&mut self, text: &str) {
        self.object.clear();
        let Object { json, members, .. } = &mut self.object;
        json.push_str(r#"{"definition":"#);
        let value = json.len();
        push_quoted(text, json);
        members.push(Member {
            start: 1,
            value,
            end: json.len(),
        });
        json.push('}');
    }

    /// Makes `definition` a string that ends with `free_text`, or removes it if that is empty.
    fn join_definition(&mut self, free_text: &str) {
        let Some(index) = self.find(DEFINITION) else {
            if !free_text.is_empty() {
                self.set_string(DEFINITION, free_text);
            }
            return;
        };
        let held = self.object.members[index].value(&self.object.json);
        let joined = &mut self.staging.json;
        joined.clear();
        joined.push('"');
        match Value::new(held) {
            Value::String(text) if free_text.is_empty() && !text.is_empty() => return,
            Value::String(text) => joined.push_str(text.0),
            _ => escape(held, |piece| joined.push_str(piece)),
        }
        if joined.len() > 1 && !free_text.is_empty() {
            joined.push(' ');
        }
        escape(free_text, |piece| joined.push_str(piece));
        joined.push('"');
        if joined == r#""""# {
            self.remove(DEFINITION);
        } else {
            self.set_staged(DEFINITION);
        }
    }
}

impl FromStr for Annotations {
    type Err = Error;

    /// Reads the part of a title after the id, guessing its syntax.
    fn from_str(text: &str) -> Result<Self, Error> {
        let mut annotations = Self::default();
        annotations.read_str(text, TitleSyntax::Guess)?;
        Ok(annotations)
    }
}
