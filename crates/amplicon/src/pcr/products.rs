//! Pairs sites into products.

use std::ops::Range;

use strandkit_align::pattern::Strand;

use super::PcrOptions;
use super::sites::SiteFinder;
use crate::primer::Site;

/// On a ring, the places of a product run on past the template's end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Product {
    pub(super) direction: Strand,
    pub(super) opening: Site,
    pub(super) closing: Site,
    /// What is written. It starts on the template.
    pub(super) stretch: Range<usize>,
}

/// The products of a template of this `length`: the forward ones first, then by their sites.
pub(super) fn products<'a>(
    sites: &'a SiteFinder,
    options: &'a PcrOptions,
    length: usize,
) -> impl Iterator<Item = Product> + 'a {
    [Strand::Forward, Strand::Reverse]
        .into_iter()
        .flat_map(move |direction| {
            let (openings, closings) = sites.for_direction(direction);
            openings.iter().flat_map(move |&opening| {
                partners(opening, closings, options, length).filter_map(move |closing| {
                    let stretch = stretch(opening, closing, options, length)?;
                    Some(Product {
                        direction,
                        opening,
                        closing,
                        stretch,
                    })
                })
            })
        })
}

/// The closing sites that leave an insert of a wanted length after `opening`.
fn partners<'a>(
    opening: Site,
    closings: &'a [Site],
    options: &PcrOptions,
    length: usize,
) -> impl Iterator<Item = Site> + use<'a> {
    let first_start = opening.end.saturating_add(options.min_length.max(1));
    let last_start = opening.end.saturating_add(options.max_length);
    let fitting = move |sites: &'a [Site], shift: usize| {
        let too_near = sites.partition_point(|site| site.start as usize + shift < first_start);
        let shifted = sites[too_near..]
            .iter()
            .map(move |site| site.shifted(shift));
        shifted.take_while(move |site| site.start as usize <= last_start)
    };
    // On a ring, a site that ends before the opening one is reached one turn later.
    let behind = if options.is_circular {
        closings.partition_point(|site| site.end as isize <= opening.start)
    } else {
        0
    };
    fitting(&closings[..behind], length).chain(fitting(&closings[behind..], 0))
}

/// `None` if a flank is cut short, and must not be.
fn stretch(
    opening: Site,
    closing: Site,
    options: &PcrOptions,
    length: usize,
) -> Option<Range<usize>> {
    let (inner, flank) = match options.flanks {
        None => (opening.end..closing.start as usize, 0),
        Some(flank) => (opening.start as usize..closing.end, flank),
    };
    if options.is_circular {
        let start = (inner.start + length - flank % length) % length;
        return Some(start..(start + inner.len()).saturating_add(flank.saturating_mul(2)));
    }
    let (before, after) = (flank.min(inner.start), flank.min(length - inner.end));
    let is_complete = before == flank && after == flank;
    (is_complete || !options.needs_complete_flanks)
        .then_some(inner.start - before..inner.end + after)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use strandkit_pipeline::Pipeline;

    use super::*;

    fn random(rng: &mut Rng, symbols: &[u8], lengths: Range<usize>) -> Vec<u8> {
        (0..rng.usize(lengths))
            .map(|_| symbols[rng.usize(..symbols.len())])
            .collect()
    }

    /// Tries a primer at every start.
    fn plain_sites(primer: &[u8], template: &[u8], options: &PcrOptions) -> Vec<Site> {
        let site = |start: usize| {
            let differs =
                |place: &usize| primer[*place] != template[(start + place) % template.len()];
            let errors = (0..primer.len()).filter(differs).count();
            Site {
                start: start as isize,
                end: start + primer.len(),
                errors,
            }
        };
        let is_site = |site: &Site| {
            site.errors <= options.mismatches && (options.is_circular || site.end <= template.len())
        };
        (0..template.len()).map(site).filter(is_site).collect()
    }

    /// Tries every pair of sites.
    fn plain_products(
        [forward, reverse]: [&[u8]; 2],
        template: &[u8],
        options: &PcrOptions,
    ) -> Vec<Product> {
        let (mut products, length) = (Vec::new(), template.len() as isize);
        for (direction, first, second) in [
            (Strand::Forward, forward, reverse),
            (Strand::Reverse, reverse, forward),
        ] {
            let mut second = second.to_vec();
            strandkit_dna::reverse_complement(&mut second).unwrap();
            let closings = plain_sites(&second, template, options);
            for opening in plain_sites(first, template, options) {
                for mut closing in closings.iter().copied() {
                    if options.is_circular && closing.end as isize <= opening.start {
                        closing = closing.shifted(template.len());
                    }
                    let insert = closing.start - opening.end as isize;
                    if insert < 1
                        || !(options.min_length..=options.max_length).contains(&(insert as usize))
                    {
                        continue;
                    }
                    let (start, end) = match options.flanks {
                        None => (opening.end as isize, closing.start),
                        Some(flank) => (
                            opening.start - flank as isize,
                            (closing.end + flank) as isize,
                        ),
                    };
                    let (start, end) = match options.is_circular {
                        true => (
                            start.rem_euclid(length),
                            start.rem_euclid(length) + end - start,
                        ),
                        false if options.needs_complete_flanks && (start < 0 || end > length) => {
                            continue;
                        }
                        false => (start.max(0), end.min(length)),
                    };
                    let stretch = start as usize..end as usize;
                    products.push(Product {
                        direction,
                        opening,
                        closing,
                        stretch,
                    });
                }
            }
        }
        products
    }

    #[test]
    fn products_agree_with_a_trial_of_every_pair_of_sites() {
        let rng = &mut Rng::with_seed(1);
        let mut total = 0;
        for round in 0..500 {
            let primers = [(); 2].map(|()| random(rng, b"acgt", 2..7));
            let template = random(rng, b"acgtacgtacgtn", 0..[12, 300][round % 2]);
            let options = PcrOptions::new()
                .mismatches(rng.usize(..2))
                .min_length(rng.usize(..6))
                .max_length(rng.bool().then(|| rng.usize(1..30)))
                .flanks(rng.bool().then(|| rng.usize(..20)))
                .only_complete_flanks(rng.bool())
                .circular(rng.bool());
            let [forward, reverse] = primers
                .each_ref()
                .map(|text| str::from_utf8(text).unwrap().parse().unwrap());
            let mut sites = SiteFinder::new(&forward, &reverse, options.mismatches);
            let expected = plain_products([&primers[0], &primers[1]], &template, &options);
            for helpers in [None, Some(&Pipeline::new(2))] {
                sites.find(&template, &options, helpers).unwrap();
                let found: Vec<_> = products(&sites, &options, template.len()).collect();
                assert_eq!(found, expected, "round {round}: {options:?}");
            }
            total += expected.len();
        }
        assert!(total > 10_000, "{total}");
    }
}
