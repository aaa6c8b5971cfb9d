//! A whole input through a demultiplexer, on all threads.

use strandkit_seqio::{
    Batch, Driver, Emitter, Error, Pipeline, Reader, RecordOutput, Worker, Writer,
};

use super::{Counts, Demultiplexer};

/// Where records without a sample go.
#[derive(Debug)]
#[non_exhaustive]
pub enum Unidentified<'a> {
    /// Nowhere; they are only counted.
    Dropped,
    /// Among the others, in input order.
    Kept,
    /// To a writer of their own.
    SentTo(&'a mut Writer),
}

struct Splitter<'a> {
    demultiplexer: Demultiplexer<'a>,
    assigned: RecordOutput,
    unidentified: Option<RecordOutput>,
}

impl<'a> Demultiplexer<'a> {
    /// Writes the amplicons of all reads in input order, and counts them. The caller commits.
    ///
    /// ```no_run
    /// use strandkit_amplicon::{Demultiplexer, SampleSheet, Unidentified};
    /// use strandkit_seqio::{Pipeline, Reader, Writer};
    ///
    /// let sheet = SampleSheet::open("samples.csv")?;
    /// let (mut reader, mut writer) = (Reader::open("merged.fastq")?, Writer::create("-")?);
    /// let demultiplexer = Demultiplexer::new(&sheet)?;
    /// let counts = demultiplexer.run(&mut reader, &Pipeline::default(), &mut writer, Unidentified::Dropped)?;
    /// writer.commit()?;
    /// eprintln!("{} amplicons have unknown tags", counts.unknown_tags());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run(
        &self,
        reader: &mut Reader,
        pipeline: &Pipeline,
        writer: &mut Writer,
        unidentified: Unidentified,
    ) -> Result<Counts<'a>, Error> {
        let mut driver = Driver::new(reader, pipeline);
        let assigned = driver.records_to(writer);
        let unidentified = match unidentified {
            Unidentified::Dropped => None,
            Unidentified::Kept => Some(assigned),
            Unidentified::SentTo(writer) => Some(driver.records_to(writer)),
        };
        let mut counts = Counts::new(self.sheet);
        let splitters = driver.run(|| Splitter {
            demultiplexer: Self {
                counts: counts.clone(),
                ..self.clone()
            },
            assigned,
            unidentified,
        })?;
        for splitter in splitters {
            counts.add(splitter.demultiplexer.counts());
        }
        Ok(counts)
    }
}

impl Worker for Splitter<'_> {
    type Error = Error;

    fn work(&mut self, batch: &mut Batch, emitter: &mut Emitter) -> Result<(), Error> {
        let Self {
            demultiplexer,
            assigned,
            unidentified,
        } = self;
        while let Some(read) = batch.next_record() {
            demultiplexer.split_wanted(&read, unidentified.is_some(), |record, sample| {
                let output = sample.map_or(*unidentified, |_| Some(*assigned));
                output.map_or(Ok(()), |output| emitter.write(output, record))
            })?;
        }
        Ok(())
    }
}
