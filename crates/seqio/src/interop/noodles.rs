use {noodles_fasta as fasta, noodles_fastq as fastq};

use super::{description, from_parts, qualities};
use crate::{Error, Record, RecordBuf};

/// The annotations become the description.
impl TryFrom<&Record<'_>> for fasta::Record {
    type Error = Error;

    fn try_from(record: &Record) -> Result<Self, Error> {
        let description = description(record)?.map(Into::into);
        let definition = fasta::record::Definition::new(record.id(), description);
        Ok(Self::new(definition, record.sequence().to_vec().into()))
    }
}

/// A record without qualities gets 40 for each base.
///
/// ```
/// use strandkit_seqio::RecordBuf;
///
/// let mut ours = RecordBuf::new("a grey wolf", b"ACGT", None)?;
/// let theirs = noodles_fastq::Record::try_from(&ours.as_record())?;
/// assert_eq!(theirs.description(), "grey wolf");
/// assert_eq!(RecordBuf::try_from(&theirs)?.qualities(), Some(&b"IIII"[..]));
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
impl TryFrom<&Record<'_>> for fastq::Record {
    type Error = Error;

    fn try_from(record: &Record) -> Result<Self, Error> {
        let description = description(record)?.unwrap_or_default();
        let definition = fastq::record::Definition::new(record.id(), description);
        Ok(Self::new(definition, record.sequence(), qualities(record)))
    }
}

/// Checks the record as [`RecordBuf::new`] does.
impl TryFrom<&fasta::Record> for RecordBuf {
    type Error = Error;

    fn try_from(record: &fasta::Record) -> Result<Self, Error> {
        let description = record.description().unwrap_or_default();
        from_parts(record.name(), description, record.sequence().as_ref(), None)
    }
}

/// Checks the record as [`RecordBuf::new`] does.
impl TryFrom<&fastq::Record> for RecordBuf {
    type Error = Error;

    fn try_from(record: &fastq::Record) -> Result<Self, Error> {
        let qualities = Some(record.quality_scores());
        from_parts(
            record.name(),
            record.description(),
            record.sequence(),
            qualities,
        )
    }
}
