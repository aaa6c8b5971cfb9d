use std::collections::BTreeSet;

use proptest::prelude::*;
use serde_json::{Value, json};
use strandkit_seqio::Pipeline;
use strandkit_tables::{Counts, Error, Summary, Warning};

use crate::{dereplicated, reader, sample_maps};

fn summary(input: &str, maps: &[&str]) -> Result<Summary, Error> {
    Summary::read(&mut reader(input), &Pipeline::new(2), maps)
}

fn parsed(summary: &Summary) -> Value {
    serde_json::from_str(&summary.to_json()).unwrap()
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn reads_are_conserved_in_total_and_in_each_sample(maps in sample_maps()) {
        let input = dereplicated(&maps);
        let summary = summary(&input, &["merged_sample"]).unwrap();
        let counts = Counts::read(&mut reader(input), &Pipeline::new(2)).unwrap();
        let (records, reads) = (maps.len() as u64, maps.iter().flat_map(|it| it.values()).sum::<u32>());
        prop_assert_eq!(
            (counts.variants, counts.reads, counts.symbols),
            (records, reads.into(), 2 * records * (records + 1))
        );
        prop_assert_eq!(summary.counts(), counts);

        let json = parsed(&summary);
        let samples: BTreeSet<_> = maps.iter().flat_map(|map| map.keys()).collect();
        let sample_count = json["samples"]["sample_count"].as_u64().unwrap_or(0);
        prop_assert_eq!(sample_count, samples.len() as u64);
        for sample in samples {
            let reads: Vec<u32> = maps.iter().filter_map(|it| it.get(sample).copied()).collect();
            let expected = json!({
                "reads": reads.iter().sum::<u32>(),
                "singletons": reads.iter().filter(|&&it| it == 1).count(),
                "variants": reads.len(),
            });
            prop_assert_eq!(&json["samples"]["sample_stats"][sample], &expected);
            prop_assert_eq!(&json["map_summaries"]["merged_sample"][sample], &expected["reads"]);
        }
    }
}

#[test]
fn bad_variants_are_counted_only_if_every_record_has_a_status() {
    let cleaned = ">a merged_sample={'w':2,'x':1,'y':2,'z':3}; \
                   obiclean_status={'x':'i','y':'i','z':'h'};\nac\n";
    let bad = |input: &str| {
        let json = parsed(&summary(input, &[]).unwrap());
        ["w", "x", "y", "z"].map(|it| json["samples"]["sample_stats"][it]["obiclean_bad"].as_u64())
    };
    assert_eq!(bad(cleaned), [0, 0, 1, 0].map(Some));
    assert_eq!(bad(&format!("{cleaned}>b\nac\n")), [None; 4]);
}

#[test]
fn what_cannot_be_summed_is_never_passed_over_in_silence() {
    let flawed = summary(
        ">a m={'x':2.5,'y':'4','z':'h'}; n={'x':1};\nac\n",
        &["m", "n"],
    )
    .unwrap();
    assert_eq!(
        parsed(&flawed)["map_summaries"]["m"],
        json!({"x": 2, "y": 4, "z": 0})
    );
    assert_eq!(flawed.warnings(), [Warning::NotWholeNumbers("m".into())]);
    let error = |input| summary(input, &[]).unwrap_err();
    assert!(matches!(
        error(">a merged_sample={'x':2.5};\nac\n"),
        Error::NotCount(..)
    ));
    assert!(matches!(
        error(">a merged_sample=3;\nac\n"),
        Error::NotMap(..)
    ));
}
