use std::ops::Range;

use fastrand::Rng;

use super::{Misfit, Recounter};
use crate::simulate::dna;

fn recount(after_id: &str, bases: &str, piece: Range<usize>) -> (String, Option<Misfit>) {
    let (mut recounter, mut out) = (Recounter::default(), Vec::new());
    let mut tags = recounter.read(after_id.as_bytes(), bases.as_bytes());
    tags.write_piece(piece, &mut out);
    (String::from_utf8(out).unwrap(), tags.misfit())
}

/// A list's name, and for each base of the read its probabilities, if it is called.
type List = (&'static str, Vec<Option<String>>);

/// The tags of a stretch, written from scratch.
fn tags_of(lists: &[List], bases: &[u8], stretch: Range<usize>) -> String {
    let (mut mm, mut ml) = (String::new(), String::new());
    for (name, calls) in lists {
        mm += name;
        let mut skipped = 0;
        for position in stretch.clone() {
            if let Some(probabilities) = &calls[position] {
                mm += &format!(",{}", std::mem::take(&mut skipped));
                ml += probabilities;
            } else if [b'N', bases[position]].contains(&name.as_bytes()[0]) {
                skipped += 1;
            }
        }
        mm += ";";
    }
    format!("\tML:B:C{ml}\tCO:Z:a b\tMM:Z:{mm}\tMN:i:{}", stretch.len())
}

#[test]
fn a_piece_has_the_tags_that_it_would_have_had_as_a_read() {
    let rng = &mut Rng::with_seed(1);
    let names = [
        ("C+m?", 1),
        ("C+mh", 2),
        ("G-m.", 1),
        ("T+17802", 1),
        ("N+n", 1),
    ];
    let mut recounter = Recounter::default();
    for length in 1..400 {
        let bases = dna(rng, length);
        let mut lists = Vec::new();
        for _ in 0..rng.usize(..4) {
            let (name, codes) = names[rng.usize(..names.len())];
            let call = |&base: &u8| {
                let is_called = [b'N', base].contains(&name.as_bytes()[0]) && rng.u8(..4) == 0;
                is_called.then(|| (0..codes).map(|_| format!(",{}", rng.u8(..))).collect())
            };
            lists.push((name, bases.iter().map(call).collect()));
        }
        let title = tags_of(&lists, &bases, 0..length) + "\tmv:B:c,5,1";
        let mut tags = recounter.read(title.as_bytes(), &bases);
        for _ in 0..3 {
            let start = rng.usize(..length);
            let (piece, mut out) = (start..rng.usize(start..=length), Vec::new());
            tags.write_piece(piece.clone(), &mut out);
            assert_eq!(
                String::from_utf8(out).unwrap(),
                tags_of(&lists, &bases, piece)
            );
        }
    }
}

#[test]
fn other_spellings_are_recounted_too() {
    for (title, bases, expected) in [
        ("\tMM:Z:T+b,2;", "uAUt", "\tMM:Z:T+b,1;"),
        ("\tMM:Z:U+b,2", "TATT", "\tMM:Z:U+b,1;"),
        (
            "\tMm:Z:C+m,2;\tMl:B:C,9 ",
            "CACC",
            "\tMm:Z:C+m,1;\tMl:B:C,9",
        ),
        (
            " ch=4 MM:Z:C+m,0; ML:B:C,9",
            "CACC",
            " ch=4 MM:Z:C+m; ML:B:C",
        ),
        (" MN:i:4\tCO:Z:x MN:i:4", "CACC", " MN:i:2\tCO:Z:x MN:i:4"),
        ("\tOQ:Z:1234\tU2:Z:5", "CACC", "\tOQ:Z:34\tU2:Z:5"),
        ("", "CACC", ""),
    ] {
        assert_eq!(recount(title, bases, 2..4), (expected.to_owned(), None));
    }
}

#[test]
fn tags_that_do_not_fit_are_dropped_together() {
    for (tags, misfit) in [
        ("MM:Z:C+m,0;\tML:B:C,1\tMN:i:5", Misfit::Length),
        ("MM:Z:C+m,1,1;\tML:B:C,1,2", Misfit::PastEnd),
        ("MM:Z:N+n,1,99999999999999999999999;", Misfit::PastEnd),
        ("MM:Z:C+mh,0;\tML:B:C,1", Misfit::Count),
        ("ML:B:C,1", Misfit::Count),
        ("MM:Z:C+m,0;\tML:B:C,256", Misfit::Syntax),
        ("MM:Z:C+m,-1;", Misfit::Syntax),
        ("MM:Z:C+m,0x;", Misfit::Syntax),
        ("MM:Z:C+?,0;", Misfit::Syntax),
        ("MM:Z:C+m,0;\tMM:Z:C+h,0;", Misfit::Syntax),
    ] {
        let found = recount(&format!("\t{tags}\tRG:Z:a"), "CACC", 1..4);
        assert_eq!(found, ("\tRG:Z:a".to_owned(), Some(misfit)), "{tags}");
    }
}
