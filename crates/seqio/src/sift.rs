//! Keeping or discarding each record, on many threads.

use crate::{Batch, Driver, Emitter, Error, PairReader, Pipeline, Reader, Record, Writer};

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
        let mut driver = Driver::new(self, pipeline);
        let kept = Some(driver.records_to(kept));
        let discarded = discarded.map(|writer| driver.records_to(writer));
        driver.for_each(|| {
            let mut step = make_step();
            move |batch: &mut Batch, emitter: &mut Emitter| {
                while let Some(mut record) = batch.next_record() {
                    if let Some(output) = if step(&mut record)? { kept } else { discarded } {
                        emitter.write(output, &record)?;
                    }
                }
                Ok(())
            }
        })
    }
}

impl PairReader {
    /// Like [`Reader::sift`], for pairs. `kept` and `discarded` hold the writers of the first
    /// mates and, if there are two, of the second; with none, those pairs are dropped.
    pub fn sift<E, S>(
        mut self,
        pipeline: &Pipeline,
        make_step: impl Fn() -> S + Sync,
        kept: &mut [Writer],
        discarded: &mut [Writer],
    ) -> Result<(), E>
    where
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        S: FnMut(&mut Record, &mut Record) -> Result<bool, E>,
    {
        let mut driver = Driver::of_pairs(&mut self, pipeline);
        let [kept, discarded]: [Vec<_>; 2] = [kept, discarded]
            .map(|writers| writers.iter_mut().map(|it| driver.records_to(it)).collect());
        let (kept, discarded) = (&kept, &discarded);
        driver.for_each(|| {
            let mut step = make_step();
            move |batch: &mut Batch, emitter: &mut Emitter| {
                while let Some([mut first, mut second]) = batch.next_pair() {
                    let is_kept = step(&mut first, &mut second)?;
                    let outputs = if is_kept { kept } else { discarded };
                    for (&output, mate) in outputs.iter().zip([&first, &second]) {
                        emitter.write(output, mate)?;
                    }
                }
                Ok(())
            }
        })
    }
}
