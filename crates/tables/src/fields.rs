//! The parts of a record that a table can show, and their form in a temporary file.

use strandkit_seqio::{Annotations, Error, Record};

/// Which costly parts of a record a table needs. The others are left empty.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Needs {
    pub(crate) annotations: bool,
    /// The sequence and its qualities.
    pub(crate) sequence: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Fields<'a> {
    pub(crate) id: &'a str,
    pub(crate) annotations: &'a Annotations,
    pub(crate) sequence: &'a [u8],
    pub(crate) qualities: Option<&'a [u8]>,
}

/// A record that [`Fields::store`] wrote, whose annotations are not yet parsed.
pub(crate) struct Stored<'a> {
    /// Empty unless the record may be the first of its file.
    pub(crate) file: &'a str,
    pub(crate) id: &'a str,
    json: &'a str,
    sequence: &'a [u8],
    qualities: Option<&'a [u8]>,
}

impl<'a> Fields<'a> {
    /// `empty` stands in for the annotations where there are none, or none are needed.
    #[inline]
    pub(crate) fn of(
        record: &'a Record,
        needs: Needs,
        empty: &'a Annotations,
    ) -> Result<Self, Error> {
        let annotations = match needs.annotations {
            true => record.some_annotations()?,
            false => None,
        };
        Ok(Self {
            id: record.id(),
            annotations: annotations.unwrap_or(empty),
            sequence: if needs.sequence {
                record.sequence()
            } else {
                b""
            },
            qualities: record.qualities().filter(|_| needs.sequence),
        })
    }

    #[inline]
    pub(crate) fn count(&self) -> i64 {
        self.annotations.count(self.id)
    }

    /// Appends each part after its length.
    pub(crate) fn store(&self, file: &str, out: &mut Vec<u8>) {
        out.push(self.qualities.is_some().into());
        let texts = [file, self.id, self.annotations.as_json()].map(str::as_bytes);
        for part in texts
            .into_iter()
            .chain([self.sequence])
            .chain(self.qualities)
        {
            out.extend_from_slice(&part.len().to_le_bytes());
            out.extend_from_slice(part);
        }
    }
}

impl<'a> Stored<'a> {
    /// The records of a chunk that holds only whole ones.
    pub(crate) fn all_in(mut chunk: &'a [u8]) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            let has_qualities = *chunk.split_off_first()? == 1;
            let mut part = || {
                let (length, rest) = chunk.split_first_chunk().expect("a length was stored");
                let part;
                (part, chunk) = rest.split_at(usize::from_le_bytes(*length));
                part
            };
            let mut text = || str::from_utf8(part()).expect("text was stored");
            let (file, id, json) = (text(), text(), text());
            Some(Self {
                file,
                id,
                json,
                sequence: part(),
                qualities: has_qualities.then(part),
            })
        })
    }

    pub(crate) fn fields(&self, annotations: &'a mut Annotations) -> Fields<'a> {
        (annotations.restore(self.json)).expect("these annotations were read before");
        Fields {
            id: self.id,
            annotations,
            sequence: self.sequence,
            qualities: self.qualities,
        }
    }
}
