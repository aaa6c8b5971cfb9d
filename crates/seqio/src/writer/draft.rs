use super::OutputFormat;
use crate::{Error, Problem, Record, RecordBuf};

/// A record to [write](crate::Emitter::write_draft), put together from borrowed parts.
///
/// It is for a worker that makes its titles as JSON text. As FASTA or FASTQ with JSON titles the
/// parts are copied unchecked, so they must be such as a reader gives. A [`RecordBuf`] checks them.
///
/// ```
/// use strandkit_seqio::{Batch, Draft, Driver, Emitter, Error, Pipeline, ReadOptions, Writer};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("starts.fasta");
/// let mut reader = ReadOptions::new().read("example", &b">a\nGATTACA\n"[..])?;
/// let (pipeline, mut writer) = (Pipeline::default(), Writer::create(&path)?);
/// let mut driver = Driver::new(&mut reader, &pipeline);
/// let output = driver.records_to(&mut writer);
/// driver.for_each(|| move |batch: &mut Batch, emitter: &mut Emitter| {
///     while let Some(record) = batch.next_record() {
///         let start = Draft::new(&record, br#"{"cut":true}"#).sequence(&record.sequence()[..3], None);
///         emitter.write_draft(output, &start)?;
///     }
///     Ok::<_, Error>(())
/// })?;
/// writer.commit()?;
/// assert_eq!(std::fs::read_to_string(&path)?, ">a {\"cut\":true}\ngat\n");
/// # Ok::<_, Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy)]
#[must_use]
pub struct Draft<'a, 'b> {
    pub(super) source: &'a Record<'b>,
    pub(super) id: &'a [u8],
    pub(super) json: &'a [u8],
    pub(super) sequence: &'a [u8],
    pub(super) qualities: Option<&'a [u8]>,
    pub(super) default_format: Option<OutputFormat>,
}

impl<'a, 'b> Draft<'a, 'b> {
    /// `source` with other annotations: none, or a compact JSON object with sorted keys.
    #[inline]
    pub fn new(source: &'a Record<'b>, json: &'a [u8]) -> Self {
        Draft {
            source,
            id: source.id_bytes(),
            json,
            sequence: source.sequence(),
            qualities: source.qualities(),
            default_format: None,
        }
    }

    /// Replaces the id.
    #[inline]
    pub fn id(self, id: &'a [u8]) -> Self {
        Draft { id, ..self }
    }

    /// Replaces the sequence and the qualities.
    #[inline]
    pub fn sequence(self, sequence: &'a [u8], qualities: Option<&'a [u8]>) -> Self {
        Draft {
            sequence,
            qualities,
            ..self
        }
    }

    /// The format for a writer that has none chosen. Without one, the source's input decides.
    #[inline]
    pub fn default_format(self, default_format: Option<OutputFormat>) -> Self {
        Draft {
            default_format,
            ..self
        }
    }

    pub(super) fn copy_to(&self, record: &mut RecordBuf) -> Result<(), Error> {
        record.copy_subsequence(self.source, 0..0)?;
        record.set_id(&String::from_utf8_lossy(self.id))?;
        record.set_sequence(self.sequence, self.qualities)?;
        (record
            .annotations_mut()
            .restore(&String::from_utf8_lossy(self.json)))
        .map_err(|cause| Problem::Annotations(cause).at(self.source.place()))
    }
}
