use proptest::prelude::*;
use strandkit_edit::{Cut, Edit, Error, Motifs};
use strandkit_filter::{Strands, Tolerance};

use crate::edited;

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn motifs_are_counted_as_by_trying_every_place(
        motifs in prop::collection::vec("[acgtnAT]{1,3}", 0..8),
        sequence in "[acgtnuAT]{0,40}",
    ) {
        let hits = |strand: &[u8]| -> usize {
            let in_strand = |motif: &String| {
                let windows = strand.windows(motif.len());
                windows.filter(|it| it.eq_ignore_ascii_case(motif.as_bytes())).count()
            };
            motifs.iter().map(in_strand).sum()
        };
        let (forward, mut reverse) = (sequence.as_bytes(), sequence.clone().into_bytes());
        strandkit_dna::reverse_complement(&mut reverse).unwrap();
        prop_assert_eq!(Motifs::new(&motifs).unwrap().count(forward), [hits(forward), hits(&reverse)]);
    }

    #[test]
    fn a_cut_keeps_the_bases_between_its_ends(from in -9..9_i64, to in -9..9_i64, length in 0..7_i64) {
        let cut = format!("{from}:{to}").parse::<Cut>();
        prop_assert_eq!(cut.is_err(), from == 0 || to == 0);
        let first = if from < 0 { length + from + 2 } else { from };
        let last = if to < 0 { length + to + 1 } else { to };
        if let Ok(cut) = cut {
            let kept = cut.range(length as usize).into_iter().flatten().map(|it| it as i64 + 1);
            prop_assert!(kept.eq((1..=length).filter(|it| (first..=last).contains(it))));
        }
    }
}

#[test]
fn a_cut_takes_the_qualities_and_mismatches_along() {
    let cut = |text: &str| [Edit::cut(text.parse().unwrap())];
    let input = "@r pairing_mismatches={'x':3,'y':5};\nacgtac\n+\nABCDEF\n";
    assert_eq!(
        edited(cut("2:5"), input).unwrap(),
        "@r_sub[2..5] {\"pairing_mismatches\":{\"x\":2}}\ncgta\n+\nBCDE\n"
    );
    assert!(matches!(
        edited(cut("7:"), input),
        Err(Error::EmptyCut(_, 6))
    ));
}

#[test]
fn a_hit_on_the_other_strand_is_read_as_the_pattern_is() {
    let edit = Edit::locate_pattern("p", "AACgt", Tolerance::Substitutions(1), Strands::Both);
    assert_eq!(
        edited([edit.unwrap()], ">r\nggTCGTTg\n>none\ngggggg\n").unwrap(),
        ">r {\"p_error\":1,\"p_location\":\"complement(3..7)\",\"p_match\":\"aacga\",\
         \"p_pattern\":\"AACgt\"}\nggtcgttg\n>none \ngggggg\n"
    );
}

#[test]
fn the_digest_is_that_of_md5sum_for_the_upper_case_sequence() {
    assert_eq!(
        edited([Edit::md5_id()], ">a\naCgT\n").unwrap(),
        ">f1f8f4bf413b16ad135722aa4591043e \nacgt\n"
    );
}
