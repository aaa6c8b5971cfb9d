//! Reads a file of heads and their barcodes.

use strandkit_dna::alphabet::base_set;
use strandkit_intake::decode_text;
use strandkit_seqio::{Place, Reader, Record};

use super::{Barcodes, Head, HeadProblem, Kit, KitError};

/// A record, before it is known to be a head or a barcode.
struct Entry {
    place: Place,
    id: String,
    title: String,
    bases: Vec<u8>,
}

pub(super) fn read(mut reader: Reader) -> Result<Vec<Head>, KitError> {
    let mut entries = Vec::new();
    while let Some(record) = reader.next_record()? {
        let entry = Entry::new(&record)?;
        if entries.len() == Kit::MAX_HEADS + Kit::MAX_BARCODES {
            return Err(invalid(&entry.place, HeadProblem::TooMany));
        }
        entries.push(entry);
    }
    let prefixes: Vec<_> = entries.iter().filter_map(Entry::barcode_prefix).collect();
    let is_head = |entry: &&Entry| {
        entry.barcode_prefix().is_some() || prefixes.iter().all(|it| entry.number(it).is_none())
    };
    let heads = entries.iter().filter(is_head).enumerate();
    heads
        .map(|(index, entry)| match index {
            Kit::MAX_HEADS => Err(invalid(&entry.place, HeadProblem::TooMany)),
            _ => entry.to_head(&entries),
        })
        .collect()
}

impl Entry {
    fn new(record: &Record) -> Result<Self, KitError> {
        let (place, sequence) = (record.place(), record.sequence());
        if !(1..=Kit::MAX_HEAD_LEN).contains(&sequence.len()) {
            return Err(invalid(&place, HeadProblem::Length(sequence.len())));
        }
        if let Some(&symbol) = sequence.iter().find(|&&symbol| base_set(symbol) == 0) {
            return Err(invalid(&place, HeadProblem::Symbol(symbol)));
        }
        Ok(Self {
            place,
            id: record.id().to_owned(),
            title: decode_text(record.title()).into_owned(),
            bases: sequence.iter().map(|&symbol| base_set(symbol)).collect(),
        })
    }

    /// The value of a `key=value` word of the title. Other words are the user's own notes.
    fn value(&self, key: &str) -> Option<&str> {
        let words = self.title.split([' ', '\t', ';']);
        let mut pairs = words.filter_map(|word| word.split_once('='));
        let pair = pairs.find(|pair| pair.0.eq_ignore_ascii_case(key));
        pair.map(|pair| pair.1)
    }

    fn barcode_prefix(&self) -> Option<&str> {
        self.value("barcodes")
    }

    /// Its number, if it is a barcode of the set with this prefix.
    fn number(&self, prefix: &str) -> Option<u32> {
        let digits = self.id.strip_prefix(prefix)?;
        let is_number = digits.bytes().all(|digit| digit.is_ascii_digit());
        digits.parse().ok().filter(|_| is_number)
    }

    fn to_head(&self, entries: &[Entry]) -> Result<Head, KitError> {
        let has_tail = match self.value("ends") {
            Some("1") => false,
            Some("2") | None => true,
            Some(other) => return Err(invalid(&self.place, HeadProblem::Ends(other.to_owned()))),
        };
        let products = self.value("kits").into_iter().flat_map(|it| it.split(','));
        let barcodes = self.barcode_prefix().map(|it| self.barcodes(it, entries));
        Ok(Head {
            name: self.id.clone(),
            products: products.map(str::to_owned).collect(),
            bases: self.bases.clone(),
            has_tail,
            barcodes: barcodes.transpose()?,
        })
    }

    fn barcodes(&self, prefix: &str, entries: &[Entry]) -> Result<Barcodes, KitError> {
        let members: Vec<_> = (entries.iter())
            .filter(|entry| entry.barcode_prefix().is_none())
            .filter_map(|entry| Some((entry.number(prefix)?, entry)))
            .collect();
        let Some(length) = members.first().map(|(_, first)| first.bases.len()) else {
            let problem = HeadProblem::NoBarcodes(prefix.to_owned());
            return Err(invalid(&self.place, problem));
        };
        for (index, &(number, entry)) in members.iter().enumerate() {
            let twin = (members[..index].iter()).find(|(other_number, other)| {
                *other_number == number || other.bases == entry.bases
            });
            let problem = if index == Kit::MAX_BARCODES {
                HeadProblem::TooMany
            } else if entry.bases.len() > Kit::MAX_BARCODE_LEN {
                HeadProblem::Length(entry.bases.len())
            } else if entry.bases.len() != length {
                HeadProblem::Uneven(length)
            } else if let Some((_, twin)) = twin {
                HeadProblem::Repeated(twin.id.clone())
            } else {
                continue;
            };
            return Err(invalid(&entry.place, problem));
        }
        let start = self.start_of_run(length);
        let start = start.ok_or_else(|| invalid(&self.place, HeadProblem::NoPlace(length)))?;
        let list = members.iter().map(|(n, entry)| (*n, entry.bases.clone()));
        Ok(Barcodes {
            place: start..start + length,
            list: list.collect(),
        })
    }

    /// Where the first run of exactly so many N starts. Another run may be a molecule's own tag.
    fn start_of_run(&self, length: usize) -> Option<usize> {
        let mut start = 0;
        for run in self.bases.chunk_by(PartialEq::eq) {
            if run[0] == base_set(b'N') && run.len() == length {
                return Some(start);
            }
            start += run.len();
        }
        None
    }
}

fn invalid(place: &Place, problem: HeadProblem) -> KitError {
    KitError::Invalid {
        place: Box::new(place.clone()),
        problem,
    }
}
