mod draft;
pub(crate) mod encoder;
mod fast_path;
pub(crate) mod json;
mod options;
mod parts;

use std::path::Path;

pub use draft::Draft;
pub use encoder::Encoder;
pub use options::{OutputFormat, TitleStyle, WriteOptions};
pub(crate) use parts::Parts;

use crate::{Error, OutputFile, Record};

/// Writes records to a file that appears whole on [`commit`](Self::commit), or not at all.
/// [`WriteOptions`] has the settings.
///
/// ```no_run
/// use strandkit_seqio::{RecordBuf, Writer};
///
/// let mut writer = Writer::create("primers.fasta.gz")?;
/// writer.write(&RecordBuf::new("12S", b"TTAGATACCCCACTATGC", None)?.as_record())?;
/// writer.commit()?;
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "nothing appears under the file's name until `commit`"]
pub struct Writer {
    file: OutputFile,
    encoder: Encoder,
    buffer: Vec<u8>,
    is_started: bool,
}

impl Writer {
    /// Creates a file, or takes standard output for `-`. A name ending in `.gz` is compressed.
    pub fn create(path: impl AsRef<Path>) -> Result<Self, Error> {
        WriteOptions::new().create(path)
    }

    /// Writes a record. Unless a format was chosen, the first record's qualities decide it.
    pub fn write(&mut self, record: &Record) -> Result<(), Error> {
        if record.span.is_owned {
            self.encoder
                .format
                .get_or_insert(OutputFormat::suiting(record.qualities().is_some()));
        }
        self.encoder().encode_in_parts(record, self)?;
        self.pass_on()
    }

    /// What workers need to encode records for [`write_encoded`](Self::write_encoded).
    pub fn encoder(&self) -> Encoder {
        self.encoder
    }

    /// Writes records that this writer's [`encoder`](Self::encoder) has encoded.
    pub fn write_encoded(&mut self, mut records: &[u8]) -> Result<(), Error> {
        if !self.is_started && !records.is_empty() {
            self.is_started = true;
            if self.encoder.is_json() {
                self.file.write_bytes(json::OPENING)?;
                records = records.strip_prefix(json::SEPARATOR).unwrap_or(records);
            }
        }
        self.file.write_bytes(records)
    }

    /// Ends the output and puts it under its name.
    pub fn commit(self) -> Result<(), Error> {
        self.finish()?.commit()
    }

    /// Ends the output, to [commit it together](OutputFile::commit_all) with others.
    pub fn finish(mut self) -> Result<OutputFile, Error> {
        if self.encoder.is_json() && self.is_started {
            self.file.write_bytes(json::CLOSING)?;
        }
        Ok(self.file)
    }
}

impl Parts for Writer {
    fn buffer(&mut self) -> &mut Vec<u8> {
        &mut self.buffer
    }

    fn pass_on(&mut self) -> Result<(), Error> {
        let mut buffer = std::mem::take(&mut self.buffer);
        self.write_encoded(&buffer)?;
        buffer.clear();
        self.buffer = buffer;
        Ok(())
    }
}
