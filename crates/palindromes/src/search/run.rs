//! Searches every record of an input on many threads, and writes the hits in order.

use strandkit_seqio::{Block, Error, Output, OutputFile, Pipeline, Reader};

use super::finder::{Finder, Plan};
use super::format::{Format, Formatter, Written};
use super::subject::Subject;
use super::warning::Warnings;
use super::{Search, Warning};
use crate::Hit;

/// The hits of a long record are formatted in batches that make about this much text.
const BATCH_TEXT: usize = 128 << 10;

impl Search {
    /// Searches every record and writes the hits, in the order of the records, then by start and
    /// end. The caller [commits](OutputFile::commit) the output.
    ///
    /// Short records are dealt to the threads in blocks, and a long one is shared between them.
    /// The bytes written are the same for any number of threads.
    ///
    /// ```
    /// use strandkit_palindromes::{Format, Search};
    /// use strandkit_seqio::{OutputFile, Pipeline, ReadOptions};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("sites.bed");
    /// let search = Search::builder().min_length(3).fixed_mismatch(0)?;
    /// let mut reader = ReadOptions::new().read("example", &b">site\nAAAAGAATTCAAAA\n"[..])?;
    /// let mut output = OutputFile::create(&path)?;
    /// search.run(&mut reader, &Pipeline::default(), Format::Bed, &mut output)?;
    /// output.commit()?;
    /// assert!(std::fs::read_to_string(&path)?.starts_with("site\t4\t10\t"));
    /// # Ok::<_, Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        format: Format,
        output: &mut OutputFile,
    ) -> Result<(), Error> {
        self.run_with_warnings(reader, pipeline, format, output)
            .map(drop)
    }

    /// Like [`run`](Self::run), and also returns what the user should be told, in the order of
    /// the records.
    pub fn run_with_warnings(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        format: Format,
        output: &mut OutputFile,
    ) -> Result<Vec<Warning>, Error> {
        output.write_bytes(format.header().as_bytes())?;
        let mut warnings = Warnings::default();
        let mut sink = |written: &mut Written| {
            warnings.append(&mut written.warnings);
            output
                .write_bytes(&written.text)
                .map(|()| written.text.clear())
        };
        let make_worker = || {
            let (mut finder, mut formatter) = (Finder::new(self), Formatter::new(self, format));
            let mut buffer = Vec::new();
            move |block: &mut Block, written: &mut Output<Written>| {
                while let Some(record) = block.next_record() {
                    let subject =
                        Subject::new(self, record.id_bytes(), record.sequence(), &mut buffer);
                    finder.find(&subject, &Plan::new(self, &subject));
                    let mut hits = finder.hits(&subject, &mut written.warnings).peekable();
                    if hits.peek().is_some() {
                        formatter.begin_record(&subject, written);
                        formatter.write(&subject, hits, written)?;
                    }
                }
                Ok::<_, Error>(())
            }
        };
        let mut buffer = Vec::new();
        while let Some(record) = reader.run_until_long(pipeline, make_worker, &mut sink)? {
            let subject = Subject::new(self, record.id_bytes(), record.sequence(), &mut buffer);
            self.share(&subject, pipeline, format, &mut sink)?;
        }
        Ok(warnings.into_list())
    }

    /// Has all the threads search one record, then format its hits.
    fn share(
        &self,
        subject: &Subject,
        pipeline: &Pipeline,
        format: Format,
        mut sink: impl FnMut(&mut Written) -> Result<(), Error> + Send,
    ) -> Result<(), Error> {
        let mut finder = Finder::new(self);
        finder.find_in_parallel(subject, &Plan::new(self, subject), pipeline)?;
        let mut opening = Written::default();
        let mut hits = finder.hits(subject, &mut opening.warnings).peekable();
        let mut formatter = Formatter::new(self, format);
        if hits.peek().is_some() {
            formatter.begin_record(subject, &mut opening);
        }
        sink(&mut opening)?;
        let next_batch = |batch: &mut Vec<Hit>| {
            batch.clear();
            let mut size = 0;
            while size < BATCH_TEXT
                && let Some(hit) = hits.next()
            {
                size += subject.name.len() + format.size_of(&hit);
                batch.push(hit);
            }
            Ok(!batch.is_empty())
        };
        let make_worker = || {
            let mut formatter = formatter.clone();
            move |batch: &mut Vec<Hit>, written: &mut Output<Written>| {
                Ok(formatter.write(subject, batch.drain(..), written)?)
            }
        };
        pipeline.run(next_batch, make_worker, sink)
    }
}
