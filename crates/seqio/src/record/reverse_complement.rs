//! Reverse complement of a chromosome, which is bound by memory: in one pass, on many threads.

use strandkit_dna::{NotNucleotide, reverse_complement, swap_reverse_complements};

use crate::{Output, Pipeline};

const WORTH_SHARING: usize = 8 << 20;

/// Two of these stay in the cache while they are checked, reversed and exchanged.
const PART: usize = 128 << 10;

/// The same as [`reverse_complement`].
#[inline]
pub(super) fn apply(sequence: &mut [u8], threads: usize) -> Result<(), NotNucleotide> {
    if sequence.len() < WORTH_SHARING {
        return reverse_complement(sequence);
    }
    apply_in_parts(sequence, PART, &Pipeline::new(threads))
}

#[cold]
fn apply_in_parts(
    sequence: &mut [u8],
    part: usize,
    pipeline: &Pipeline,
) -> Result<(), NotNucleotide> {
    if exchange_reversible_parts(sequence, part, pipeline) {
        return Ok(());
    }
    // Undoing the work leaves a bad sequence as it was, and its error with the right position.
    exchange_reversible_parts(sequence, part, pipeline);
    reverse_complement(sequence)
}

/// Reverse-complements and exchanges each part and its mirror image, if both are reversible. Were all?
fn exchange_reversible_parts(sequence: &mut [u8], part: usize, pipeline: &Pipeline) -> bool {
    let half = sequence.len() / 2;
    let (front, rest) = sequence.split_at_mut(half);
    let (middle, back) = rest.split_at_mut(rest.len() - half);
    // A middle base is its own mirror image.
    let mut is_whole = swap_reverse_complements(&mut middle.to_vec(), middle);
    let mut pairs = front.chunks_mut(part).zip(back.rchunks_mut(part));
    let outcome: Result<(), strandkit_pipeline::Error> = pipeline.run(
        |pair: &mut [&mut [u8]; 2]| Ok(pairs.next().map(|next| *pair = next.into()).is_some()),
        || {
            |[front, back]: &mut [&mut [u8]; 2], is_left_out: &mut Output<bool>| {
                **is_left_out = !swap_reverse_complements(front, back);
                Ok(())
            }
        },
        |is_left_out| {
            is_whole &= !*is_left_out;
            Ok(())
        },
    );
    outcome.expect("no step fails");
    is_whole
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parts_agree_with_the_whole_on_results_and_errors() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let length = rng.usize(1..300);
            let mut plain: Vec<u8> = (0..length)
                .map(|_| *rng.choice(b"ACGTnrb-").unwrap())
                .collect();
            for _ in 0..rng.usize(..3) {
                plain[rng.usize(..length)] = *rng.choice(b"UxE[").unwrap();
            }
            let mut shared = plain.clone();
            let outcome = apply_in_parts(
                &mut shared,
                rng.usize(1..70),
                &Pipeline::new(rng.usize(1..4)),
            );
            assert_eq!(outcome, reverse_complement(&mut plain));
            assert_eq!(shared, plain);
        }
    }
}
