//! Searches every record of an input on many threads, and writes the hits in order.

use strandkit_seqio::{Block, Error, Output, OutputFile, Pipeline, Reader};

use super::Search;
use super::finder::{Finder, Plan};
use super::format::{Format, Formatter};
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
        output.write_bytes(format.header().as_bytes())?;
        let mut sink = |text: &mut Vec<u8>| output.write_bytes(text).map(|()| text.clear());
        let make_worker = || {
            let (mut finder, mut formatter) = (Finder::new(self), Formatter::new(self, format));
            move |block: &mut Block, text: &mut Output<Vec<u8>>| {
                while let Some(record) = block.next_record() {
                    let sequence = record.sequence();
                    finder.find(sequence, &Plan::new(self, sequence));
                    formatter.write(record.id_bytes(), sequence, finder.hits(), text)?;
                }
                Ok::<_, Error>(())
            }
        };
        while let Some(record) = reader.run_until_long(pipeline, make_worker, &mut sink)? {
            self.share(
                record.id_bytes(),
                record.sequence(),
                pipeline,
                format,
                &mut sink,
            )?;
        }
        Ok(())
    }

    /// Has all the threads search one record, then format its hits.
    fn share(
        &self,
        name: &[u8],
        sequence: &[u8],
        pipeline: &Pipeline,
        format: Format,
        sink: impl FnMut(&mut Vec<u8>) -> Result<(), Error> + Send,
    ) -> Result<(), Error> {
        let mut finder = Finder::new(self);
        finder.find_in_parallel(sequence, &Plan::new(self, sequence), pipeline)?;
        let mut hits = finder.hits();
        let next_batch = |batch: &mut Vec<Hit>| {
            batch.clear();
            let mut size = 0;
            while size < BATCH_TEXT
                && let Some(hit) = hits.next()
            {
                size += name.len() + format.size_of(&hit);
                batch.push(hit);
            }
            Ok(!batch.is_empty())
        };
        let make_worker = || {
            let mut formatter = Formatter::new(self, format);
            move |batch: &mut Vec<Hit>, text: &mut Output<Vec<u8>>| {
                Ok(formatter.write(name, sequence, batch.drain(..), text)?)
            }
        };
        pipeline.run(next_batch, make_worker, sink)
    }
}
