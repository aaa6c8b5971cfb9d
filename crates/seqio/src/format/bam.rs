//! Unaligned BAM, as basecallers write it. The intake has already taken off the BGZF layer.

mod frame;
mod sam_text;
mod tags;

use std::ops::Range;

use noodles_bam::RecordRef;
use strandkit_dna::ByteSet;
use strandkit_intake::Input;

use super::{Parser, SYMBOLS, Syntax};
use crate::block::{Span, Text};
use crate::{Annotations, Block, Error, Problem};

const BASES: &[u8; 16] = b"=ACMGRSVTWYHKDBN";
const HIGHEST_SCORE: u8 = b'~' - b'!';

pub(super) fn syntax(input: &mut Input) -> Result<Syntax, Error> {
    frame::skip_header(input)?;
    Ok(Syntax {
        cutter: Box::new(frame::BamCutter),
        parser: Box::new(BamParser),
        has_qualities: frame::first_has_qualities(input)?,
        line: 0,
    })
}

#[derive(Debug)]
struct BamParser;

impl Parser for BamParser {
    fn parse(&self, block: &mut Block, index: usize) -> Result<(), Error> {
        let (text, span, annotations, origin) = block.parts_to_build(index);
        decode(text, span, annotations)
            .map_err(|problem| origin.error(0, &text[span.id.clone()], problem))
    }
}

/// The cutter has checked that the record holds what its lengths promise, and set its id.
fn decode(text: &mut Text, span: &mut Span, annotations: &mut Annotations) -> Result<(), Problem> {
    let record = RecordRef::new(&text[span.bytes.clone()]).ok_or(Problem::DamagedBam)?;
    let flags = record.flags();
    if !flags.is_unmapped() {
        return Err(Problem::Aligned);
    } else if record.name().is_none_or(|name| name.is_empty()) {
        return Err(Problem::NoId);
    } else if ByteSet::GRAPHIC
        .first_outside(&text[span.id.clone()])
        .is_some()
    {
        return Err(Problem::DamagedBam);
    }
    tags::annotate(&record, annotations).map_err(|_| Problem::DamagedBam)?;

    let length = record.sequence().len();
    let has_qualities = record.quality_scores().len() == length;
    let end = span.bytes.end - record.data().as_bytes().len();
    let qualities = end - length..end;
    span.sequence = unpack(text, qualities.start - length.div_ceil(2), length);
    if let Some(position) = SYMBOLS.first_outside(&text[span.sequence.clone()]) {
        return Err(Problem::Symbol(text[span.sequence.start + position]));
    }
    if has_qualities {
        for score in &mut text[qualities.clone()] {
            *score = (*score).min(HIGHEST_SCORE) + b'!';
        }
        span.qualities = Some(qualities.clone());
    }
    if flags.is_reverse_complemented() {
        strandkit_dna::reverse_complement(&mut text[span.sequence.clone()])
            .map_err(Problem::NotNucleotide)?;
        strandkit_dna::reverse(&mut text[qualities]);
    }
    // Mates share a name and a file, so only a suffix can tell them apart.
    if flags.is_segmented() && flags.is_first_segment() != flags.is_last_segment() {
        span.id = text.append_within(span.id.clone());
        span.id.end = text
            .append(if flags.is_first_segment() {
                b"/1"
            } else {
                b"/2"
            })
            .end;
    }
    Ok(())
}

/// Appends the `length` bases that are packed two a byte from `start` on.
fn unpack(text: &mut Text, start: usize, length: usize) -> Range<usize> {
    // The qualities follow, so there are bytes enough to copy for room.
    let room = text.append_within(start..start + length.next_multiple_of(2));
    let (read, bases) = text.split_at_mut(room.start);
    for (pair, &packed) in bases.as_chunks_mut().0.iter_mut().zip(&read[start..]) {
        *pair = [packed >> 4, packed & 15].map(|code| BASES[usize::from(code)]);
    }
    room.start..room.start + length
}
