//! Work on all threads, for the steps that come after reading.

use std::cmp::Ordering;

use strandkit_pipeline::{Output, Pipeline};

use crate::Error;

/// Sorting fewer items than this is quicker than sharing them out.
const LEAST_SHARED_SORT: usize = 1 << 13;

/// Runs each task on some thread, and hands the results to `take` in the order of the tasks.
///
/// Each thread has a scratch space of its own, from `make_scratch`.
pub(crate) fn map<T, S, R: Send>(
    pipeline: &Pipeline,
    mut tasks: impl Iterator<Item = T> + Send,
    make_scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, T) -> Result<R, Error> + Sync,
    mut take: impl FnMut(R) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    pipeline.run(
        |task: &mut Option<T>| {
            *task = tasks.next();
            Ok(task.is_some())
        },
        || {
            let (mut scratch, work) = (make_scratch(), &work);
            move |task: &mut Option<T>, result: &mut Output<Option<R>>| {
                **result = task.take().map(|it| work(&mut scratch, it)).transpose()?;
                Ok(())
            }
        },
        |result| result.take().map_or(Ok(()), &mut take),
    )
}

/// An unstable sort in place: the items are split at medians, and each thread sorts a part.
pub(crate) fn sort_by<T: Send>(
    pipeline: &Pipeline,
    items: &mut [T],
    compare: impl Fn(&T, &T) -> Ordering + Sync,
) -> Result<(), Error> {
    let mut parts = vec![items];
    while parts.len() < pipeline.threads() && parts[0].len() >= LEAST_SHARED_SORT {
        let mut halves = Vec::new();
        map(
            pipeline,
            parts.into_iter(),
            || (),
            |(), part| {
                let (lower, _, upper) = part.select_nth_unstable_by(part.len() / 2, &compare);
                Ok([lower, upper])
            },
            |pair| {
                halves.extend(pair);
                Ok(())
            },
        )?;
        parts = halves;
    }
    let sort = |(): &mut (), part: &mut [T]| {
        part.sort_unstable_by(&compare);
        Ok(())
    };
    map(pipeline, parts.into_iter(), || (), sort, Ok)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_shared_sort_equals_a_plain_one() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in [0, 1, LEAST_SHARED_SORT, 4 * LEAST_SHARED_SORT + 3] {
            let mut items: Vec<_> = (0..length).map(|_| random.u16(..5000)).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            sort_by(&Pipeline::new(5), &mut items, u16::cmp).unwrap();
            assert_eq!(items, expected);
        }
    }
}
