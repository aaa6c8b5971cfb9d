//! What one thread does to each read or pair.

use memchr::memchr_iter;
use strandkit_cli::Failure;
use strandkit_cli::obitools::Step;
use strandkit_filter::Orienter;
use strandkit_seqio::Record;

const STALE_CALLS: &str = "reads with an MM tag were turned, so their methylation calls now point \
    at other bases; remove the MM and ML tags, or take the calls from the reads as they were";

#[derive(Clone)]
pub(crate) struct Complement {
    /// Without it, every read is turned.
    orienter: Option<Orienter>,
    swaps_mates: bool,
    has_stale_calls: bool,
}

impl Complement {
    pub(crate) fn new(orienter: Option<Orienter>) -> Self {
        Self {
            orienter,
            swaps_mates: false,
            has_stale_calls: false,
        }
    }

    pub(crate) fn merge(&mut self, worker: Self) {
        self.has_stale_calls |= worker.has_stale_calls;
        if let (Some(own), Some(other)) = (&mut self.orienter, worker.orienter) {
            own.merge(other);
        }
    }

    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        let of_orienter = self.orienter.iter().flat_map(Orienter::warnings);
        of_orienter
            .map(|warning| warning.to_string())
            .chain(self.has_stale_calls.then(|| STALE_CALLS.to_owned()))
    }

    #[inline]
    fn turn(&mut self, read: &mut Record) -> Result<(), Failure> {
        self.has_stale_calls = self.has_stale_calls || has_methylation_calls(read);
        Ok(read.reverse_complement()?)
    }
}

impl Step for Complement {
    #[inline]
    fn single(&mut self, read: &mut Record) -> Result<bool, Failure> {
        if (self.orienter.as_mut()).is_none_or(|orienter| orienter.is_reversed(read)) {
            self.turn(read)?;
        }
        Ok(true)
    }

    fn pair(&mut self, first: &mut Record, second: &mut Record) -> Result<bool, Failure> {
        match &mut self.orienter {
            Some(orienter) => self.swaps_mates = orienter.are_swapped(first, second),
            None => self.turn(first).and_then(|()| self.turn(second))?,
        }
        Ok(true)
    }

    fn swaps_mates(&self) -> bool {
        self.swaps_mates
    }
}

/// Whether the title has an `MM:Z:` tag, or `Mm:Z:` as it was first spelt.
#[inline]
fn has_methylation_calls(read: &Record) -> bool {
    let title = read.title();
    title.len() > read.id_bytes().len() + "MM:Z:".len()
        && memchr_iter(b'Z', title).any(|at| {
            matches!(title[..at], [.., b'M', b'M' | b'm', b':']) && title[at..].starts_with(b"Z:")
        })
}
