//! Rings, wobble, the least gap and masks, alone and together, against their definitions.

use std::collections::BTreeMap;
use std::ops::Range;

use strandkit_dna::repeats::find_simple;
use strandkit_dna::simd::levels;

use super::*;
use crate::WfaSettings;

fn settings() -> impl Strategy<Value = SearchBuilder> {
    let length = prop_oneof![3 => 1..12usize, 1 => 1..40usize];
    let min_gap = prop_oneof![Just(0), 0..8usize, 0..60usize];
    let flags = [0.6, 0.5, 0.3, 0.2, 0.3].map(prop::bool::weighted);
    (length, min_gap, gap(), flags).prop_map(|(length, min_gap, range, flags)| {
        let [circular, wobble, iupac, lower, simple] = flags;
        let builder = Search::builder().min_length(length).min_gap(min_gap);
        let builder = builder.max_gap(range.saturating_add(min_gap));
        let builder = builder.circular(circular).wobble(wobble).iupac(iupac);
        builder.mask_lower_case(lower).mask_simple_repeats(simple)
    })
}

/// A sequence of at most so many bases, opened anywhere.
fn opened(most: usize) -> impl Strategy<Value = Vec<u8>> {
    let parts = prop_oneof![2 => sequence(), 1 => hairpin()];
    (parts, any::<usize>()).prop_map(move |(mut bases, turn)| {
        bases.truncate(most);
        let turn = turn % bases.len().max(1);
        bases.rotate_left(turn);
        bases
    })
}

fn masked(settings: &SearchBuilder, sequence: &[u8]) -> Vec<u8> {
    let mut bases = sequence.to_vec();
    if settings.mask_simple_repeats {
        find_simple(sequence, |repeat| bases[repeat].fill(b'*'));
    }
    for base in &mut bases {
        if settings.mask_lower_case && base.is_ascii_lowercase() {
            *base = b'*';
        }
    }
    bases
}

fn pair(settings: &SearchBuilder, left: u8, right: u8) -> bool {
    let may_be =
        |symbol, base| settings.ambiguity.bases(symbol) & settings.ambiguity.bases(base) != 0;
    let wobbles = |g, t| may_be(g, b'G') && may_be(t, b'T');
    settings.ambiguity.pair(left, right)
        || settings.wobble && (wobbles(left, right) || wobbles(right, left))
}

/// The definition of the search without indels, one window at a time.
fn brute_force(settings: &SearchBuilder, sequence: &[u8], most: usize) -> Vec<Hit> {
    let (bases, len) = (masked(settings, sequence), sequence.len());
    let mut by_arms = BTreeMap::<_, Hit>::new();
    for (centre, odd) in (0..len).flat_map(|centre| [(centre, 0), (centre, 1)]) {
        let reach = match settings.circular {
            true => (len - odd) / 2,
            false => centre.min(len - centre - odd),
        };
        let pairs = Vec::from_iter((0..reach).filter(|step| {
            let (left, right) = (centre + len - 1 - step, centre + odd + step);
            pair(settings, bases[left % len], bases[right % len])
        }));
        let mut furthest = None;
        for first in 0..pairs.len() {
            let gap = 2 * pairs[first] + odd;
            if !(settings.min_gap..=settings.max_gap).contains(&gap) {
                continue;
            }
            let unpaired = |last: usize| (pairs[last] - pairs[first]) - (last - first);
            let lasts = (first..pairs.len()).take_while(|&last| unpaired(last) <= most);
            let last = lasts.last().unwrap();
            let arm = pairs[last] + 1 - pairs[first];
            if furthest.replace(last) < Some(last) && arm >= settings.min_length {
                let start = (centre + len - 1 - pairs[last]) % len;
                let right = start + arm + gap;
                let hit = Hit::new(start..start + arm, right..right + arm, unpaired(last));
                let arms = (arm, start.min(right % len), start.max(right % len));
                let best = by_arms.entry(arms).or_insert(hit);
                if (hit.gap(), hit.start) < (best.gap(), best.start) {
                    *best = hit;
                }
            }
        }
    }
    let mut hits = Vec::from_iter(by_arms.into_values());
    hits.sort();
    hits
}

/// Whether each arm of `inner` lies in another arm of `outer`, on a ring of `len` bases.
fn holds(outer: &Hit, inner: &Hit, len: usize) -> bool {
    let within = |part: Range<usize>, whole: Range<usize>| {
        (part.start + 2 * len - whole.start) % len + part.len() <= whole.len()
    };
    within(inner.left(), outer.left()) && within(inner.right(), outer.right())
        || within(inner.left(), outer.right()) && within(inner.right(), outer.left())
}

proptest! {
    #![proptest_config(config(160))]

    #[test]
    fn without_indels_every_method_and_level_agrees_with_brute_force(
        sequence in opened(220),
        settings in settings(),
        mismatches in prop_oneof![8 => 0..4usize, 1 => 0..20usize],
        piece_len in 20..400usize,
    ) {
        let mut search = settings.fixed_mismatch(mismatches)?;
        let expected = brute_force(&settings, &sequence, mismatches);
        prop_assert_eq!(&find_by(&search, &sequence, Method::Kmers, piece_len), &expected);
        for level in levels() {
            search.level = level;
            prop_assert_eq!(&find_by(&search, &sequence, Method::Scan, piece_len), &expected);
        }
    }

    #[test]
    fn with_indels_the_promises_hold(
        sequence in opened(200),
        settings in settings(),
        percent in 0..21usize,
        method in method(),
        piece_len in 20..400usize,
    ) {
        let sequence = &sequence[..sequence.len().min(30 * settings.min_length)];
        let (len, scores) = (sequence.len(), WfaSettings::default().mismatch_proportion(percent as f64 / 100.0));
        let closed = settings.min_gap(0);
        let hits = find_by(&closed.wfa(scores)?, sequence, method, piece_len);
        let bases = masked(&settings, sequence).repeat(2);
        let pair = |left, right| pair(&settings, left, right);
        prop_assert!(hits.is_sorted());
        for hit in &hits {
            prop_assert!(hit.start < len && hit.span().len() <= len);
            if settings.circular {
                let far_side = (len - hit.span().len(), hit.right_start % len);
                prop_assert!((hit.gap(), hit.start) < far_side);
            } else {
                prop_assert!(hit.end <= len);
            }
            let (left, right) = (&bases[hit.left()], &bases[hit.right()]);
            prop_assert!(left.len().min(right.len()) >= settings.min_length && hit.gap() <= settings.max_gap);
            prop_assert!(pair(left[0], right[right.len() - 1]) && pair(left[left.len() - 1], right[0]));
            prop_assert!(100 * hit.mismatches <= percent * left.len().max(right.len()));
            prop_assert_eq!(hit.mismatches, edit_distance(pair, left, right));
            prop_assert_eq!(hits.iter().filter(|other| holds(other, hit, len)).count(), 1);
        }
        for exact in brute_force(&closed, sequence, 0) {
            prop_assert!(hits.iter().any(|hit| holds(hit, &exact, len)), "{exact:?} is in no hit");
        }

        // A hit that is too narrow goes, unless its gap at the far side of a ring is allowed.
        let gaps = settings.min_gap..=settings.max_gap;
        let mut wide = Vec::from_iter(hits.iter().filter_map(|hit| {
            let twin = Hit::new(hit.right(), hit.start + len..hit.left_end + len, hit.mismatches);
            let twin = settings.circular.then(|| twin.starting_at(twin.start % len));
            [Some(*hit), twin].into_iter().flatten().find(|hit| gaps.contains(&hit.gap()))
        }));
        wide.sort();
        prop_assert_eq!(find_by(&settings.wfa(scores)?, sequence, method, piece_len), wide);
    }
}

/// The ring is long enough that less than a whole turn is unrolled on each side.
#[test]
fn a_ring_has_the_same_repeat_wherever_it_is_opened() {
    let rng = &mut rng();
    let (left, wall) = (dna(rng, 9000), vec![b'N'; 20]);
    let mut right = reverse_complement(&left);
    right.remove(4000);
    right[6000] = b'N';
    let ring = [
        &left[..],
        &wall,
        &dna(rng, 260),
        &wall,
        &right,
        &wall,
        &dna(rng, 960),
        &wall,
    ]
    .concat();
    for gap in [300, 1000, usize::MAX] {
        let builder = Search::builder()
            .min_length(100)
            .max_gap(gap)
            .circular(true);
        let search = builder.wfa(WfaSettings::default()).unwrap();
        for start in [0, 1, 500, 5000, 10_100, 15_000, ring.len() - 1] {
            let mut opened = ring.clone();
            opened.rotate_right(start);
            let expected = Hit::new(0..9000, 9300..18_299, 2).starting_at(start);
            assert_eq!(search.find(&opened), [expected], "gap {gap}");
        }
    }
}
