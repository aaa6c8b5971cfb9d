use strandkit_dna::lines::{self, Case};

use super::{Draft, OutputFormat, Parts, TitleStyle, json};
use crate::block::Layout;
use crate::{Error, Format, Record, RecordBuf, Warning};

const FASTA_WIDTH: usize = 60;

/// Quality 40, for records that have none.
pub(crate) const DEFAULT_QUALITY: u8 = b'I';

/// Turns records into bytes, on any thread. It comes from [`Writer::encoder`](super::Writer::encoder).
#[derive(Debug, Clone, Copy, Default)]
pub struct Encoder {
    pub(super) format: Option<OutputFormat>,
    pub(super) title_style: TitleStyle,
    pub(super) verbatim: bool,
    pub(super) skip_empty: bool,
}

impl Encoder {
    /// Appends a record to `out`.
    ///
    /// ```
    /// use strandkit_seqio::{Encoder, RecordBuf};
    ///
    /// let mut out = Vec::new();
    /// Encoder::default().encode(&RecordBuf::new("a wolf", b"ACGT", None)?.as_record(), &mut out)?;
    /// assert_eq!(out, b">a {\"definition\":\"wolf\"}\nacgt\n");
    /// # Ok::<_, strandkit_seqio::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the record's annotations cannot be read. Nothing is appended then.
    pub fn encode(&self, record: &Record, out: &mut Vec<u8>) -> Result<(), Error> {
        self.encode_in_parts(record, out)
    }

    pub(crate) fn is_json(&self) -> bool {
        self.format == Some(OutputFormat::Json)
    }

    #[inline]
    pub(crate) fn encode_in_parts(
        &self,
        record: &Record,
        out: &mut impl Parts,
    ) -> Result<(), Error> {
        if self.skip_empty && record.is_empty() {
            return Ok(());
        }
        let format = self.format.unwrap_or_else(|| default_format(record));
        let case = self.case();
        let is_copy = self.verbatim
            && record.is_title_current()
            && matches!(
                (record.origin.format, format),
                (Format::Fasta, OutputFormat::Fasta) | (Format::Fastq, OutputFormat::Fastq)
            );
        match (
            format,
            if is_copy {
                record.span.layout
            } else {
                Layout::Lost
            },
        ) {
            (_, Layout::Intact) => out.encode(
                &record.text[record.span.bytes.clone()],
                1,
                Vec::extend_from_slice,
            ),
            (_, Layout::Wrapped(width)) => self.fasta(record, width as usize, case, out),
            (OutputFormat::Fasta, _) => self.fasta(record, FASTA_WIDTH, case, out),
            (OutputFormat::Fastq, _) => self.fastq(record, case, out),
            (OutputFormat::Json, _) => json::encode(record, case, out),
        }
    }

    /// Appends a [`Draft`] to `out`, for code that encodes outside a [`Driver`](crate::Driver).
    ///
    /// `spare` starts as `None`. Keep it from call to call, and nothing is allocated for a record.
    ///
    /// ```
    /// use strandkit_seqio::{Draft, Encoder, RecordBuf};
    ///
    /// let (mut source, mut out) = (RecordBuf::new("a", b"ACGT", None)?, Vec::new());
    /// let source = source.as_record();
    /// Encoder::default().append_draft(&Draft::new(&source, br#"{"n":1}"#), &mut None, &mut out)?;
    /// assert_eq!(out, b">a {\"n\":1}\nacgt\n");
    /// # Ok::<_, strandkit_seqio::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the form needs the draft's parts checked, and a reader would refuse them.
    pub fn append_draft(
        &self,
        draft: &Draft,
        spare: &mut Option<RecordBuf>,
        out: &mut Vec<u8>,
    ) -> Result<(), Error> {
        self.encode_draft(draft, spare, out)
    }

    /// Appends a draft. `spare` holds it on the way to a form that needs its annotations parsed.
    #[inline]
    pub(crate) fn encode_draft(
        &self,
        draft: &Draft,
        spare: &mut Option<RecordBuf>,
        out: &mut impl Parts,
    ) -> Result<(), Error> {
        let format =
            (self.format.or(draft.default_format)).unwrap_or_else(|| default_format(draft.source));
        if format == OutputFormat::Json || self.title_style == TitleStyle::Legacy {
            let (record, format) = (spare.get_or_insert_default(), Some(format));
            draft.copy_to(record)?;
            return Encoder { format, ..*self }.encode_in_parts(&record.as_record(), out);
        }
        if self.skip_empty && draft.sequence.is_empty() {
            return Ok(());
        }
        let (is_fastq, buffer) = (format == OutputFormat::Fastq, out.buffer());
        buffer.push(if is_fastq { b'@' } else { b'>' });
        buffer.extend_from_slice(draft.id);
        buffer.push(b' ');
        buffer.extend_from_slice(draft.json);
        buffer.push(b'\n');
        if is_fastq {
            fastq_body(draft.sequence, draft.qualities, self.case(), out)
        } else {
            fasta_body(draft.sequence, FASTA_WIDTH, self.case(), out)
        }
    }

    #[inline]
    fn case(&self) -> Case {
        if self.verbatim {
            Case::Kept
        } else {
            Case::Lower
        }
    }

    #[inline]
    fn fasta(
        &self,
        record: &Record,
        width: usize,
        case: Case,
        out: &mut impl Parts,
    ) -> Result<(), Error> {
        self.title(b'>', record, out.buffer())?;
        fasta_body(record.sequence(), width, case, out)
    }

    #[inline]
    fn fastq(&self, record: &Record, case: Case, out: &mut impl Parts) -> Result<(), Error> {
        self.title(b'@', record, out.buffer())?;
        fastq_body(record.sequence(), record.qualities(), case, out)
    }

    #[inline]
    fn title(&self, mark: u8, record: &Record, out: &mut Vec<u8>) -> Result<(), Error> {
        if self.verbatim && record.is_title_current() {
            out.push(mark);
            out.extend_from_slice(record.title());
        } else {
            let annotations = record.some_annotations()?;
            out.push(mark);
            out.extend_from_slice(record.id_bytes());
            out.push(b' ');
            match (annotations, self.title_style) {
                (None, _) => {}
                (Some(annotations), TitleStyle::Json) => annotations.write_json(out),
                (Some(annotations), TitleStyle::Legacy) => annotations.write_legacy(out),
            }
        }
        out.push(b'\n');
        Ok(())
    }
}

#[inline(always)]
fn fasta_body(
    sequence: &[u8],
    width: usize,
    case: Case,
    out: &mut impl Parts,
) -> Result<(), Error> {
    if width >= sequence.len() && !sequence.is_empty() {
        unwrapped(sequence, case, out)?;
        out.buffer().push(b'\n');
        return Ok(());
    }
    out.encode(sequence, width, |buffer, part| {
        lines::write(buffer, part, width, case)
    })
}

#[inline(always)]
fn fastq_body(
    sequence: &[u8],
    qualities: Option<&[u8]>,
    case: Case,
    out: &mut impl Parts,
) -> Result<(), Error> {
    unwrapped(sequence, case, out)?;
    out.buffer().extend_from_slice(b"\n+\n");
    match qualities {
        Some(qualities) => out.encode(qualities, 1, Vec::extend_from_slice)?,
        None => out.encode(sequence, 1, |buffer, part| {
            buffer.resize(buffer.len() + part.len(), DEFAULT_QUALITY);
        })?,
    }
    out.buffer().push(b'\n');
    Ok(())
}

/// Appends a sequence with no line end.
#[inline]
pub(super) fn unwrapped(sequence: &[u8], case: Case, out: &mut impl Parts) -> Result<(), Error> {
    if sequence.is_empty() {
        return Ok(());
    }
    out.encode(sequence, 1, |buffer, part| {
        lines::write(buffer, part, usize::MAX, case);
        buffer.pop();
    })
}

/// One output has one format, so the reader's first file decides for all of them.
#[inline]
fn default_format(record: &Record) -> OutputFormat {
    let (origin, has_qualities) = (record.origin, record.span.qualities.is_some());
    if has_qualities && origin.first_has_qualities == Some(false) {
        let warn = || {
            origin
                .options
                .warn(&Warning::QualitiesDropped(record.place()))
        };
        origin.dropped_qualities.call_once(warn);
    }
    OutputFormat::suiting(origin.first_has_qualities.unwrap_or(has_qualities))
}
