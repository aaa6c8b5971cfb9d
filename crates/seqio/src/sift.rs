//! The whole way from reader to writers, on many threads.

use crate::writer::Parts;
use crate::{Block, Encoder, Error, Output, PairReader, Pipeline, Reader, Record, Writer};

impl Reader {
    /// Tests and changes each record on a worker, and writes it in input order.
    ///
    /// `make_step` is called once a thread. Its step returns whether to keep the record.
    ///
    /// ```
    /// use strandkit_seqio::{Error, Pipeline, ReadOptions, Record, Writer};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("long.fasta");
    /// let mut reader = ReadOptions::new().read("example", &b">a\nGATTACA\n>b\nAC\n"[..])?;
    /// let mut long = Writer::create(&path)?;
    /// let is_long = |record: &mut Record| Ok::<_, Error>(record.len() > 5);
    /// reader.sift(&Pipeline::default(), || is_long, &mut long, None)?;
    /// long.commit()?;
    /// assert_eq!(std::fs::read_to_string(&path)?, ">a \ngattaca\n");
    /// # Ok::<_, Box<dyn std::error::Error>>(())
    /// ```
    pub fn sift<E, S>(
        &mut self,
        pipeline: &Pipeline,
        make_step: impl Fn() -> S + Sync,
        kept: &mut Writer,
        discarded: Option<&mut Writer>,
    ) -> Result<(), E>
    where
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        S: FnMut(&mut Record) -> Result<bool, E>,
    {
        let mut writers = [Some(kept), discarded];
        let encoders = encoders(&writers);
        let make_worker = || {
            let mut step = make_step();
            move |block: &mut Block, output: &mut Output<Buffers<2>>| {
                while let Some(mut record) = block.next_record() {
                    let lane = usize::from(!step(&mut record)?);
                    encode(&encoders, lane, &record, output)?;
                }
                Ok(())
            }
        };
        self.run(pipeline, make_worker, |buffers| {
            Ok(buffers.write_to(&mut writers)?)
        })
    }
}

impl PairReader {
    /// Like [`Reader::sift`], for pairs. `kept` and `discarded` hold the writers of the first
    /// mates and, if there are two, of the second; with none, those pairs are dropped.
    pub fn sift<E, S>(
        self,
        pipeline: &Pipeline,
        make_step: impl Fn() -> S + Sync,
        kept: &mut [Writer],
        discarded: &mut [Writer],
    ) -> Result<(), E>
    where
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        S: FnMut(&mut Record, &mut Record) -> Result<bool, E>,
    {
        let (mut kept, mut discarded) = (kept.iter_mut(), discarded.iter_mut());
        let mut writers = [kept.next(), kept.next(), discarded.next(), discarded.next()];
        let encoders = encoders(&writers);
        let make_worker = || {
            let mut step = make_step();
            move |[first, second]: &mut [Record; 2], output: &mut Output<Buffers<4>>| {
                let lane = if step(first, second)? { 0 } else { 2 };
                encode(&encoders, lane, first, output)?;
                Ok(encode(&encoders, lane + 1, second, output)?)
            }
        };
        self.run(pipeline, make_worker, |buffers| {
            Ok(buffers.write_to(&mut writers)?)
        })
    }
}

/// Encoded records, in one lane for each writer.
struct Buffers<const LANES: usize>([Vec<u8>; LANES]);

impl<const LANES: usize> Default for Buffers<LANES> {
    fn default() -> Self {
        Buffers([const { Vec::new() }; LANES])
    }
}

impl<const LANES: usize> Buffers<LANES> {
    fn write_to(&mut self, writers: &mut [Option<&mut Writer>; LANES]) -> Result<(), Error> {
        for (buffer, writer) in self.0.iter_mut().zip(writers) {
            if let Some(writer) = writer {
                writer.write_encoded(buffer)?;
                buffer.clear();
            }
        }
        Ok(())
    }
}

struct Lane<'a, 'b, const LANES: usize> {
    output: &'a mut Output<'b, Buffers<LANES>>,
    index: usize,
}

impl<const LANES: usize> Parts for Lane<'_, '_, LANES> {
    fn buffer(&mut self) -> &mut Vec<u8> {
        &mut self.output.0[self.index]
    }

    fn pass_on(&mut self) -> Result<(), Error> {
        Ok(self.output.flush()?)
    }
}

fn encoders<const LANES: usize>(
    writers: &[Option<&mut Writer>; LANES],
) -> [Option<Encoder>; LANES] {
    writers
        .each_ref()
        .map(|writer| writer.as_deref().map(Writer::encoder))
}

#[inline]
fn encode<const LANES: usize>(
    encoders: &[Option<Encoder>; LANES],
    index: usize,
    record: &Record,
    output: &mut Output<Buffers<LANES>>,
) -> Result<(), Error> {
    match &encoders[index] {
        Some(encoder) => encoder.encode_in_parts(record, &mut Lane { output, index }),
        None => Ok(()),
    }
}
