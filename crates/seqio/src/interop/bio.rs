use bio::io::{fasta, fastq};

use super::{description, from_parts, qualities};
use crate::{Error, Record, RecordBuf};

/// The annotations become the description.
///
/// ```
/// use strandkit_seqio::RecordBuf;
///
/// let mut ours = RecordBuf::new("a count=2;", b"ACGT", None)?;
/// let theirs = bio::io::fasta::Record::try_from(&ours.as_record())?;
/// assert_eq!(theirs.desc(), Some(r#"{"count":2}"#));
/// assert_eq!(RecordBuf::try_from(&theirs)?.sequence(), b"ACGT");
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
impl TryFrom<&Record<'_>> for fasta::Record {
    type Error = Error;

    fn try_from(record: &Record) -> Result<Self, Error> {
        let description = description(record)?;
        Ok(Self::with_attrs(
            record.id(),
            description.as_deref(),
            record.sequence(),
        ))
    }
}

/// A record without qualities gets 40 for each base.
impl TryFrom<&Record<'_>> for fastq::Record {
    type Error = Error;

    fn try_from(record: &Record) -> Result<Self, Error> {
        let (description, qualities) = (description(record)?, qualities(record));
        Ok(Self::with_attrs(
            record.id(),
            description.as_deref(),
            record.sequence(),
            &qualities,
        ))
    }
}

/// Checks the record as [`RecordBuf::new`] does.
impl TryFrom<&fasta::Record> for RecordBuf {
    type Error = Error;

    fn try_from(record: &fasta::Record) -> Result<Self, Error> {
        let description = record.desc().unwrap_or_default().as_bytes();
        from_parts(record.id().as_bytes(), description, record.seq(), None)
    }
}

/// Checks the record as [`RecordBuf::new`] does.
impl TryFrom<&fastq::Record> for RecordBuf {
    type Error = Error;

    fn try_from(record: &fastq::Record) -> Result<Self, Error> {
        let description = record.desc().unwrap_or_default().as_bytes();
        from_parts(
            record.id().as_bytes(),
            description,
            record.seq(),
            Some(record.qual()),
        )
    }
}
