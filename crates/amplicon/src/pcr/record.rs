//! Makes the record of a product.

use strandkit_align::pattern::Strand;
use strandkit_seqio::{Error, Record, RecordBuf};

use super::products::Product;
use super::sites::copy_from_ring;
use crate::Primer;
use crate::letters::{as_text, direction_name, name_part, spell};
use crate::primer::by_primer;

/// For each primer, the keys of its mismatches, of its site and of itself.
const KEYS: [[&str; 3]; 2] = [
    ["forward_error", "forward_match", "forward_primer"],
    ["reverse_error", "reverse_match", "reverse_primer"],
];

#[derive(Clone, Debug)]
pub(super) struct RecordMaker {
    primers: [Primer; 2],
    record: RecordBuf,
    id: String,
    bases: Vec<u8>,
    qualities: Vec<u8>,
    letters: Vec<u8>,
}

impl RecordMaker {
    pub(super) fn new(primers: [Primer; 2]) -> Self {
        Self {
            primers,
            record: RecordBuf::default(),
            id: String::new(),
            bases: Vec::new(),
            qualities: Vec::new(),
            letters: Vec::new(),
        }
    }

    pub(super) fn make(
        &mut self,
        template: &Record,
        product: &Product,
    ) -> Result<Record<'_>, Error> {
        let Self {
            primers,
            record,
            id,
            bases,
            qualities,
            letters,
        } = self;
        let stretch = &product.stretch;
        let before_origin = stretch.start..stretch.end.min(template.len());
        record.copy_subsequence(template, before_origin.clone())?;
        if before_origin != *stretch {
            copy_from_ring(template.sequence(), stretch.clone(), bases);
            let qualities = template.qualities().map(|ring| {
                copy_from_ring(ring, stretch.clone(), qualities);
                &qualities[..]
            });
            record.set_sequence(bases, qualities)?;
        }
        name_part(template.id(), before_origin, id);
        record.set_id(id)?;
        if product.direction == Strand::Reverse {
            record.as_record().reverse_complement()?;
            // That turned `pairing_mismatches` round, but a product has its template's annotations.
            record.annotations_mut().copy_from(template.annotations()?);
        }

        let annotations = record.annotations_mut();
        annotations.set_string("direction", direction_name(product.direction));
        let sites = by_primer(product.direction, product.opening, product.closing);
        for (((site, strand), primer), [error_key, site_key, primer_key]) in
            sites.into_iter().zip(primers).zip(KEYS)
        {
            copy_from_ring(template.sequence(), site.start as usize..site.end, bases);
            spell(bases, strand, letters);
            annotations.set_integer(error_key, site.errors as i64);
            annotations.set_string(site_key, as_text(letters));
            annotations.set_string(primer_key, primer.as_str());
        }
        Ok(record.as_record())
    }
}
