use fastrand::Rng;
use strandkit_amplicon::Demultiplexer;

use crate::{FORWARD, HEADER, REVERSE, molecule, read_sheet, show, split, table, turned};

/// For each record that the read gives, its id and the values of `keys`.
fn outcome(sheet: &str, read: &str, keys: &str) -> Vec<String> {
    let sheet = read_sheet(sheet).unwrap();
    let records = split(&mut Demultiplexer::new(&sheet).unwrap(), "r", read);
    let describe = |record: &strandkit_seqio::RecordBuf| {
        format!("{} {}", record.id(), show(record.annotations(), keys))
    };
    records.iter().map(describe).collect()
}

fn random(rng: &mut Rng, length: usize) -> String {
    (0..length)
        .map(|_| ['a', 'c', 'g', 't'][rng.usize(..4)])
        .collect()
}

#[test]
fn simulated_molecules_come_back_with_their_samples() {
    let rng = &mut Rng::with_seed(1);
    let mut tags: Vec<_> = (0..300)
        .map(|_| format!("{}:{}", random(rng, 6), random(rng, 9)))
        .collect();
    tags.sort();
    tags.dedup();
    let tags: Vec<_> = tags.iter().map(String::as_str).collect();
    for indels in ["indels,false", "indels,true"] {
        let sheet = read_sheet(table(&[indels, "reverse_spacer,2"], &tags)).unwrap();
        let demultiplexer = &mut Demultiplexer::new(&sheet).unwrap();
        let mut counts = vec![0; tags.len()];
        for _ in 0..100 {
            let (mut read, mut expected) = (random(rng, 3), Vec::new());
            let total = rng.usize(1..4);
            for rank in 1..=total {
                let (sample, length) = (rng.usize(..tags.len()), rng.usize(1..200));
                let (forward_tag, reverse_tag) = tags[sample].split_once(':').unwrap();
                let insert = random(rng, length);
                let bases = molecule([forward_tag, &format!("{reverse_tag}ca")], &insert);
                let (direction, bases) = if rng.bool() {
                    ("forward", bases)
                } else {
                    ("reverse", turned(&bases))
                };
                read += &bases;
                expected.push((
                    insert.into_bytes(),
                    format!("s{sample} {direction} {rank}/{total}"),
                ));
                counts[sample] += 1;
            }
            let found: Vec<_> = split(demultiplexer, "r", &read)
                .iter()
                .map(|it| {
                    (
                        it.sequence().to_vec(),
                        show(it.annotations(), "sample direction amplicon_rank"),
                    )
                })
                .collect();
            assert_eq!(found, expected);
        }
        assert_eq!(demultiplexer.counts().assigned(), counts);
    }
}

/// A demultiplexer reuses the labels of earlier reads, and a new one has none to reuse.
#[test]
fn labels_do_not_depend_on_the_reads_before() {
    let rng = &mut Rng::with_seed(2);
    let tags = ["ccggtt", "ctgcgg"];
    for matching in ["matching,strict", "matching,hamming", "matching,indel"] {
        let sheet = read_sheet(table(&[matching, "indels,true"], &tags)).unwrap();
        let unused = Demultiplexer::new(&sheet).unwrap();
        let used = &mut unused.clone();
        for _ in 0..300 {
            let mut read = String::new();
            for _ in 0..rng.usize(1..3) {
                let mut bases = molecule([(); 2].map(|()| tags[rng.usize(..2)]), "gattaca");
                if rng.bool() {
                    let (at, length) = (rng.usize(..bases.len()), rng.usize(..3));
                    bases.replace_range(at..=at, &random(rng, length));
                }
                read += &if rng.bool() { turned(&bases) } else { bases };
            }
            let labels = |demultiplexer: &mut Demultiplexer| {
                let records = split(demultiplexer, "r", &read);
                Vec::from_iter(
                    records
                        .iter()
                        .map(|it| it.annotations().as_json().to_owned()),
                )
            };
            assert_eq!(labels(used), labels(&mut unused.clone()), "{read}");
        }
    }
}

#[test]
fn an_amplicon_is_described_in_full_and_earlier_labels_go() {
    let sheet = read_sheet(table(&[], &["aacc:-"])).unwrap();
    let title = r#"r {"obimultiplex_error":"old","pairing_mismatches":{"(T:07)->(G:30)":3,"(A:01)->(C:02)":9}}"#;
    let read =
        turned(&molecule(["aacc", ""], "gattaca").replace("ccccac", "ccgcac")).to_uppercase();
    let records = split(&mut Demultiplexer::new(&sheet).unwrap(), title, &read);
    assert_eq!(
        (records[0].id(), records[0].sequence()),
        ("r_sub[19..25]", &b"GATTACA"[..])
    );
    assert_eq!(
        records[0]
            .annotations()
            .as_json()
            .replace("obimultiplex_", ""),
        concat!(
            r#"{"experiment":"e","amplicon_rank":"1/1","direction":"reverse","forward_error":1,"#,
            r#""forward_match":"ttagataccgcactatgc","forward_matching":"strict","#,
            r#""forward_primer":"ttagataccccactatgc","forward_proposed_tag":"aacc","#,
            r#""forward_tag":"aacc","forward_tag_dist":0,"reverse_error":0,"#,
            r#""reverse_match":"tagaacaggctcctctag","reverse_primer":"tagaacaggctcctctag","#,
            r#""pairing_mismatches":{"(c:30)->(a:07)":23},"sample":"s0"}"#
        )
    );
}

#[test]
fn records_without_a_sample_say_why_and_are_counted() {
    let sheet = read_sheet(table(&[], &["aacc", "ggtt"]).replace("s1", "s0")).unwrap();
    let demultiplexer = &mut Demultiplexer::new(&sheet).unwrap();
    for (read, error) in [
        (molecule(["aacc", "aacc"], "a"), "-"),
        (molecule(["ggtt", "ggtt"], "a"), "-"),
        (
            molecule(["aacc", "ggtt"], "a"),
            "Cannot associate sample to the tag pair (aacc:ggtt)",
        ),
        (
            molecule(["acc", "aacc"], "a"),
            "Cannot associate sample to the tag pair (:aacc)",
        ),
        (molecule(["aacc", "aacc"], ""), "No barcode identified"),
        (format!("aacc{FORWARD}acgt"), "No barcode identified"),
        (turned(REVERSE), "No barcode identified"),
        (String::new(), "No barcode identified"),
    ] {
        assert_eq!(
            show(split(demultiplexer, "r", &read)[0].annotations(), "error"),
            error
        );
    }
    assert_eq!(
        str::from_utf8(demultiplexer.counts().report().as_bytes()).unwrap(),
        "outcome,experiment,sample,records\nassigned,e,s0,2\nunknown_tags,,,2\nno_amplicon,,,2\nno_primer,,,2\n"
    );
}

#[test]
fn a_gap_counts_as_a_and_an_ambiguous_base_as_nothing() {
    let read = molecule(["aa"; 2], "c");
    for (primer, site, expected) in [
        (
            "ttagataccccactatgc",
            "tt.g-taccccactatgc",
            "r_sub[21..21] 0",
        ),
        (
            "ttagataccccactatgc",
            "ttngataccccactatgc",
            "r_sub[21..21] 1",
        ),
        (
            "tt!ggataccccactatgc",
            "ttngataccccactatgc",
            "r_sub[21..21] 1",
        ),
        (
            "ttigataccccactatgc",
            "ttcgataccccactatgc",
            "r_sub[21..21] 0",
        ),
        ("tta#gataccccactatgc", "ttcgataccccactatgc", "r -"),
    ] {
        let sheet = table(&[], &["aa"]).replace(FORWARD, primer);
        assert_eq!(
            outcome(&sheet, &read.replace(FORWARD, site), "forward_error"),
            [expected],
            "{primer}"
        );
    }
}

#[test]
fn a_site_with_indels_is_refitted_so_that_its_tag_is_read() {
    let (sheet, read) = (
        table(&["indels,true"], &["aacc"]),
        molecule(["aacc"; 2], "gg"),
    );
    for (site, errors) in [
        ("ttagatacccactatgc", 1),
        ("ttagaggtaccccactatgc", 2),
        ("ttagrtaccccactatgc", 0),
    ] {
        let found = outcome(
            &sheet,
            &read.replace(FORWARD, site),
            "sample forward_match forward_error",
        );
        let start = 5 + site.len();
        assert_eq!(
            found,
            [format!("r_sub[{start}..{}] s0 {site} {errors}", start + 1)]
        );
    }
    assert_eq!(
        outcome(&sheet, &read[6..], "error"),
        ["r No barcode identified"]
    );
}

#[test]
fn of_similar_markers_the_fewest_errors_win_and_then_the_first() {
    let similar = FORWARD.replace("cccc", "ccgc");
    let sheet =
        format!("{HEADER}\ne,first,aa,{FORWARD},{REVERSE}\ne,second,aa,{similar},{REVERSE}\n");
    for (bases, sample) in [("cccc", "first"), ("ccgc", "second"), ("cctc", "first")] {
        let read = molecule(["aa"; 2], "g").replace("cccc", bases);
        for read in [turned(&read), read] {
            assert_eq!(
                outcome(&sheet, &read, "sample"),
                [format!("r_sub[21..21] {sample}")]
            );
        }
    }
}

#[test]
fn tags_are_cut_out_and_matched_as_the_settings_say() {
    let delimited = ["matching,indel", "tag_delimiter,a", "spacer,2"];
    let rescued = [&delimited[..], &["tag_indels,1"]].concat();
    for (settings, flank, expected) in [
        (&[][..], "ccggtc", "- ccggtc ccggtc 0"),
        (&["matching,hamming"], "ccggtc", "s0 ccggtc ccggtt 1"),
        (&["matching,hamming"], "ccgcgt", "- ccgcgt  2"),
        (&["matching,indel"], "acggtt", "s0 acggtt ccggtt 1"),
        (&delimited, "taaccgttaaa", "s0 ccgtt ccggtt 1"),
        (&delimited, "ccggttaa", "- - - -"),
        (&rescued, "taaccaggttaa", "s0 ccaggtt ccggtt 1"),
        (&rescued, "taaccgggtgttaa", "- - - -"),
        (&["spacer,18446744073709551615"], "ccggtt", "- - - -"),
    ] {
        let sheet = table(settings, &["ccggtt:-", "ctgcgg:-"]);
        let found = outcome(
            &sheet,
            &molecule([flank, ""], "c"),
            "sample forward_tag forward_proposed_tag forward_tag_dist",
        );
        assert_eq!(
            found[0].split_once(' ').unwrap().1,
            expected,
            "{settings:?} {flank}"
        );
    }
}
