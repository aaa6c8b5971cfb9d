//! Paired reads: two inputs in step.

mod names;

pub use names::mate_paths;

use crate::reader::{Extent, Filled, Source};
use crate::{Block, Error, Output, Pipeline, Problem, Reader, Record};

/// Reads mates in step, and refuses files of unequal length and mates whose ids differ.
///
/// ```
/// use strandkit_seqio::{PairReader, ReadOptions};
///
/// let first = ReadOptions::new().read("R1", &b">read/1\nACGT\n"[..])?;
/// let second = ReadOptions::new().read("R2", &b">read/2\nTTGA\n"[..])?;
/// let mut pairs = PairReader::new(first, second);
/// let [forward, reverse] = pairs.next_pair()?.unwrap();
/// assert_eq!((forward.id(), reverse.sequence()), ("read/1", &b"TTGA"[..]));
/// # Ok::<_, strandkit_seqio::Error>(())
/// ```
#[derive(Debug)]
pub struct PairReader {
    sources: [Source; 2],
    mates: Mates,
    check_ids: bool,
}

/// Two blocks whose records are mates, one for one.
#[derive(Debug, Default)]
struct Mates {
    blocks: [Block; 2],
    /// For each side, the name of its file if that has ended.
    ended: [Option<String>; 2],
}

impl PairReader {
    /// Pairs the records of two readers that have not been read from. `second` reads one file.
    pub fn new(first: Reader, second: Reader) -> Self {
        PairReader {
            sources: [first.source, second.source],
            mates: Mates::default(),
            check_ids: true,
        }
    }

    /// Whether mates must have the same id, apart from a final mate number such as `/1` or `.2`.
    /// They must by default.
    pub fn check_ids(self, check_ids: bool) -> Self {
        PairReader { check_ids, ..self }
    }

    /// The next two mates, or `None` after the last. An error ends the input.
    pub fn next_pair(&mut self) -> Result<Option<[Record<'_>; 2]>, Error> {
        while self.mates.blocks.iter().any(Block::is_empty) {
            let filled = self
                .mates
                .finish()
                .and_then(|()| self.mates.fill(&mut self.sources));
            if !filled.inspect_err(|_| self.sources.iter_mut().for_each(Source::close))? {
                return Ok(None);
            }
            self.mates.parse();
        }
        self.mates.next_pair(self.check_ids)
    }

    /// Gives every pair that has not been read yet to a worker.
    pub(crate) fn run<O, E, W>(
        mut self,
        pipeline: &Pipeline,
        make_worker: impl Fn() -> W + Sync,
        sink: impl FnMut(&mut O) -> Result<(), E> + Send,
    ) -> Result<(), E>
    where
        O: Default + Send,
        E: From<Error> + From<strandkit_pipeline::Error> + Send,
        W: FnMut(&mut [Record; 2], &mut Output<O>) -> Result<(), E>,
    {
        let mut started = Some(self.mates);
        pipeline.run(
            |(mates, is_parsed): &mut (Mates, bool)| {
                *is_parsed = started.is_some();
                match started.take() {
                    Some(started) => *mates = started,
                    None => return Ok(mates.fill(&mut self.sources)?),
                }
                Ok(true)
            },
            || {
                let mut worker = make_worker();
                move |(mates, is_parsed): &mut (Mates, bool), output: &mut Output<O>| {
                    if !*is_parsed {
                        mates.parse();
                    }
                    while let Some(mut pair) = mates.next_pair(self.check_ids)? {
                        worker(&mut pair, output)?;
                    }
                    Ok(mates.finish()?)
                }
            },
            sink,
        )
    }
}

impl Mates {
    fn fill(&mut self, sources: &mut [Source; 2]) -> Result<bool, Error> {
        let ([first, second], [leading, following]) = (&mut self.blocks, sources);
        let first_ended = leading.fill(first, leading.extent())? == Filled::End;
        // After the first file's end, one more record shows that the second is too long.
        let records = first.spans.len().max(1);
        following.fill(
            second,
            Extent {
                bytes: usize::MAX,
                records,
                ..following.extent()
            },
        )?;
        let second_ended = second.spans.len() < records;
        let name_if = |ended: bool, source: &Source| ended.then(|| source.name().to_owned());
        self.ended = [
            name_if(first_ended, leading),
            name_if(second_ended, following),
        ];
        Ok(!(first_ended && second_ended) || second.failure.is_some())
    }

    fn parse(&mut self) {
        self.blocks.iter_mut().for_each(Block::parse);
    }

    fn next_pair(&mut self, check_ids: bool) -> Result<Option<[Record<'_>; 2]>, Error> {
        if self.blocks.iter().any(Block::is_empty) {
            return Ok(None);
        }
        let [Some(first), Some(second)] = self.blocks.each_mut().map(Block::next_record) else {
            return Ok(None);
        };
        if check_ids && !names::are_mates(first.id_bytes(), second.id_bytes()) {
            return Err(Problem::MateDiffers(Box::new(second.place())).at(first.place()));
        }
        Ok(Some([first, second]))
    }

    /// Reports why the pairs ran out, unless both blocks simply ended together.
    fn finish(&mut self) -> Result<(), Error> {
        for block in self.blocks.iter_mut().filter(|block| block.is_empty()) {
            block.take_failure()?;
        }
        for (block, other_file) in self.blocks.iter_mut().zip(self.ended.iter_mut().rev()) {
            if let Some(name) = other_file.take()
                && let Some(unpaired) = block.next_record()
            {
                return Err(Problem::NoMate(name).at(unpaired.place()));
            }
        }
        Ok(())
    }
}
