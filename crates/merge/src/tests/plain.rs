//! Merging as the manual describes it, a column at a time, sharing no code with the fast path.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use strandkit_dna::alphabet;

use crate::{Search, Settings};

/// A symbol in lower case, and its Phred score.
pub(super) type Base = (u8, u8);
type Column = (Option<Base>, Option<Base>);

/// The annotations as JSON, the sequence and the qualities.
pub(super) fn merge(settings: &Settings, a: &[Base], mate: &[Base]) -> [String; 3] {
    let b = reverse_complement(mate);
    let mut notes = BTreeMap::new();
    let is_empty = a.is_empty() || b.is_empty();
    let (score, is_left, columns) = if is_empty {
        (0, false, Vec::new())
    } else if settings.search == Search::Exact {
        let (left, right) = (align(settings, a, &b, true), align(settings, a, &b, false));
        if left.0 > right.0 { left } else { right }
    } else {
        align_near_best_offset(settings, a, &b, &mut notes)
    };

    let head = lone_run(columns.iter());
    let tail = lone_run(columns.iter().rev());
    let overlap = head..columns.len() - tail;
    let (mut bases, mut matches, mut mismatches) = (Vec::new(), 0, BTreeMap::new());
    let (mut high, mut low) = (0, 0);
    for (index, &(top, bottom)) in columns.iter().enumerate() {
        let gap = (if overlap.contains(&index) { b'-' } else { b' ' }, 0);
        let ((x, p), (y, q)) = (top.unwrap_or(gap), bottom.unwrap_or(gap));
        if p != q {
            (high, low) = (p.max(q), p.min(q));
        }
        matches += usize::from(x == y);
        let penalty = 10.0 * (1.0 - 10f64.powf(-f64::from(low) / 40.0)).log10() + 0.5;
        let quality = i32::from(high) - if low == 0 { 0 } else { penalty as i32 };
        let (symbol, quality) = match () {
            () if x == y => (x, i32::from(p + q)),
            () if p == q => (b".acmgrsvtwyhkdbn"[usize::from(set(x) | set(y))], quality),
            () => (if p > q { x } else { y }, quality),
        };
        bases.push((symbol, quality.min(90) as u8));
        if overlap.contains(&index) && (x != y || top.is_none() || bottom.is_none()) {
            let key = format!("({}:{p:02})->({}:{q:02})", x as char, y as char);
            mismatches.insert(key.to_uppercase(), index + 1);
        }
    }

    let identity = matches as f64 / overlap.len().max(1) as f64;
    if !is_empty && overlap.len() >= settings.min_overlap && identity >= settings.min_identity {
        let trims = |column: Option<Base>| settings.trim_overhangs && column.is_none();
        let start = if trims(columns[0].0) { head } else { 0 };
        let cut = if trims(columns[columns.len() - 1].1) {
            tail
        } else {
            0
        };
        bases = bases[start..columns.len() - cut].to_vec();
        notes.insert("mode", r#""alignment""#.into());
        if !mismatches.is_empty() {
            let places = mismatches.into_iter().map(|(key, at)| (key, at - start));
            notes.insert("pairing_mismatches", json(places));
        }
        if settings.statistics {
            let (name, ends) = if is_left {
                ("left", [head, tail])
            } else {
                ("right", [tail, head])
            };
            notes.insert("ali_dir", format!("{name:?}"));
            notes.insert("seq_a_single", ends[0].to_string());
            notes.insert("seq_b_single", ends[1].to_string());
        }
    } else {
        bases = [a, &[(b'.', 0); 10], &b].concat();
        notes = BTreeMap::from([("mode", r#""join""#.into())]);
    }
    if settings.statistics {
        notes.insert("score", score.to_string());
        notes.insert("ali_length", overlap.len().to_string());
        notes.insert("seq_ab_match", matches.to_string());
        notes.insert("score_norm", ratio(identity));
    }
    [
        json(notes),
        bases.iter().map(|base| base.0 as char).collect(),
        bases.iter().map(|base| (base.1 + 33) as char).collect(),
    ]
}

pub(super) fn reverse_complement(read: &[Base]) -> Vec<Base> {
    let complement =
        |&(symbol, quality): &Base| (alphabet::complement(symbol).unwrap_or(b'n'), quality);
    read.iter().rev().map(complement).collect()
}

fn align_near_best_offset(
    settings: &Settings,
    a: &[Base],
    b: &[Base],
    notes: &mut BTreeMap<&str, String>,
) -> (i64, bool, Vec<Column>) {
    let (offset, shared, share) = best_offset(settings, a, b);
    let (is_left, skip) = (offset > 0, offset.unsigned_abs());
    let overlap = if is_left { a.len() } else { b.len() } - skip;
    notes.insert("pairing_fast_count", shared.to_string());
    notes.insert("pairing_fast_overlap", overlap.to_string());
    notes.insert("pairing_fast_score", ratio(share));

    let is_perfect = shared + 3 >= overlap && overlap <= a.len();
    let start = if is_perfect {
        skip
    } else {
        skip.saturating_sub(settings.delta)
    };
    let (first, second) = if is_left { (a, b) } else { (b, a) };
    let end = second.len().min(first.len() - start);
    let parts = (&first[start..], &second[..end]);
    let (top, bottom) = if is_left { parts } else { (parts.1, parts.0) };
    let (score, _, middle) = if is_perfect {
        let pairs = top.iter().zip(bottom);
        let score = pairs.clone().map(|(x, y)| odds(x.1, y.1).0 as i64).sum();
        (
            score,
            is_left,
            pairs.map(|(&x, &y)| (Some(x), Some(y))).collect(),
        )
    } else {
        align(settings, top, bottom, is_left)
    };
    let alone = |base: &Base, is_a| {
        if is_a {
            (Some(*base), None)
        } else {
            (None, Some(*base))
        }
    };
    let before = first[..start].iter().map(|base| alone(base, is_left));
    let after = second[end..].iter().map(|base| alone(base, !is_left));
    (score, is_left, before.chain(middle).chain(after).collect())
}

pub(super) fn best_offset(settings: &Settings, a: &[Base], b: &[Base]) -> (isize, usize, f64) {
    let words = |read: &[Base]| -> Vec<u32> {
        let code = |base: &Base| match base.0 {
            b'c' | b'g' | b't' => base.0,
            b'u' => b't',
            _ => b'a',
        };
        let pack = |word: &[Base]| u32::from_be_bytes([0, 1, 2, 3].map(|i| code(&word[i])));
        read.windows(4).map(pack).collect()
    };
    let (mut counts, b_words) = (BTreeMap::<isize, usize>::new(), words(b));
    for (i, word) in words(a).into_iter().enumerate() {
        for (j, _) in b_words
            .iter()
            .enumerate()
            .filter(|(_, other)| **other == word)
        {
            *counts.entry(i as isize - j as isize).or_default() += 1;
        }
    }
    let (n, m) = (a.len() as isize, b.len() as isize);
    let scored = counts.into_iter().map(|(d, c)| {
        let span = [m + d, n.min(m), n - d][(d.signum() + 1) as usize];
        (d, c, c as f64 / (span - 3) as f64)
    });
    let rank = |&(d, c, r): &(isize, usize, f64)| {
        let merit = if settings.search == Search::Absolute {
            c as f64
        } else {
            r
        };
        (merit.to_bits(), Reverse(d.abs()), d)
    };
    scored.max_by_key(rank).unwrap_or((0, 0, -1.0))
}

fn align(settings: &Settings, a: &[Base], b: &[Base], is_left: bool) -> (i64, bool, Vec<Column>) {
    let scale = settings.penalty_scale;
    let gap = (scale * settings.gap_penalty * -98.0 + 0.5) as i64;
    let a_alone = |j| {
        if j == (if is_left { 0 } else { b.len() }) {
            0
        } else {
            gap
        }
    };
    let b_alone = |i| {
        if i == (if is_left { a.len() } else { 0 }) {
            0
        } else {
            gap
        }
    };
    let both = |(x, p): Base, (y, q): Base| {
        let size = |set: u8| f64::from(set.count_ones());
        let (matched, mismatched) = odds(p, q);
        let f = size(set(x) & set(y)) / size(set(x)).max(1.0) / size(set(y)).max(1.0);
        let mixed = f * matched + (1.0 - f) * mismatched * scale + 0.5;
        (if f == 1.0 { matched } else { mixed }) as i64
    };
    // Each cell holds its score, and how many bases of each read its last column takes.
    let mut cells = vec![vec![(0, 0, 0); b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in usize::from(i == 0)..=b.len() {
            let mut best = (i64::MIN, 0, 0);
            let mut offer = |step: (i64, usize, usize)| {
                if step.0 > best.0 {
                    best = step;
                }
            };
            if i > 0 && j > 0 {
                offer((cells[i - 1][j - 1].0 + both(a[i - 1], b[j - 1]), 1, 1));
            }
            if j > 0 {
                offer((cells[i][j - 1].0 + b_alone(i), 0, 1));
            }
            if i > 0 {
                offer((cells[i - 1][j].0 + a_alone(j), 1, 0));
            }
            cells[i][j] = best;
        }
    }
    let (mut i, mut j, mut columns) = (a.len(), b.len(), Vec::new());
    while i + j > 0 {
        let (_, up, back) = cells[i][j];
        (i, j) = (i - up, j - back);
        columns.push(((up == 1).then(|| a[i]), (back == 1).then(|| b[j])));
    }
    columns.reverse();
    (cells[a.len()][b.len()].0, is_left, columns)
}

/// The scores of a match and of a mismatch.
fn odds(p: u8, q: u8) -> (f64, f64) {
    let x = 10f64.powf(-f64::from(p) / 10.0);
    let y = 10f64.powf(-f64::from(q) / 10.0);
    let e = x + y - x * y;
    let log_odds = |z: f64| (10.0 * (z / (1.0 - z)).ln() + 0.5).trunc();
    (log_odds(1.0 - 3.0 * e / 4.0), log_odds(e / 4.0))
}

fn set(symbol: u8) -> u8 {
    match symbol {
        b'.' => 0b1111,
        b'-' => 0b0011,
        _ => alphabet::base_set(symbol),
    }
}

fn lone_run<'a>(columns: impl Iterator<Item = &'a Column> + Clone) -> usize {
    let only_a = columns.clone().take_while(|column| column.1.is_none());
    let only_b = columns.take_while(|column| column.0.is_none());
    only_a.count().max(only_b.count())
}

fn ratio(value: f64) -> String {
    ((1000.0 * value).round() / 1000.0).to_string()
}

fn json(members: impl IntoIterator<Item = (impl ToString, impl ToString)>) -> String {
    let members = members.into_iter();
    let members =
        members.map(|(key, value)| format!(r#""{}":{}"#, key.to_string(), value.to_string()));
    format!("{{{}}}", members.collect::<Vec<_>>().join(","))
}
