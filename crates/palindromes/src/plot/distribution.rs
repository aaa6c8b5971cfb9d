//! Coverage along the sequences: bars for one, and a row of colours each for several.

use std::ops::Range;

use super::axis::Axis;
use super::colours::{BAR, GRID, shade};
use super::panel::{LABEL_SIZE, Mark, Panel, TITLE_SIZE};
use super::text::{counted, fitted};
use super::tracks::{Track, Tracks};
use crate::table::Grouped;

const TITLE_NAME_WIDTH: u32 = 480;
const ROW_NAME_WIDTH: u32 = 220;
/// The share of a row left empty above it, and below.
const ROW_SPACING: f64 = 0.08;

pub(super) fn panel(tracks: &Tracks) -> Panel {
    let covered = || tracks.shown.iter().map(|track| &track.covered);
    let windows = covered().map(Vec::len).fold(1, usize::max) as u64;
    let most = covered().flatten().copied().fold(1, u64::max) as f64;
    let x = Axis::positions("Position", windows * tracks.window);
    let quantity = format!("Bases covered per {} bp", Grouped(tracks.window));
    let title = title(tracks);
    if tracks.shown.len() <= 1 {
        let filled = tracks
            .shown
            .iter()
            .flat_map(|track| filled_windows(track, tracks.window));
        let marks = filled
            .map(|(x, bases)| Mark {
                x,
                y: 0.0..bases,
                colour: BAR,
            })
            .collect();
        return Panel {
            title,
            x,
            y: Axis::linear(&quantity, 0.0..most * 1.05),
            marks,
            key: None,
        };
    }

    let key = Axis::linear(&quantity, 0.0..most);
    let mut marks = Vec::new();
    for (row, track) in tracks.shown.iter().enumerate() {
        let y = -(row as f64) - 1.0 + ROW_SPACING..-(row as f64) - ROW_SPACING;
        let end = track.covered.len() as u64 * tracks.window;
        marks.push(Mark {
            x: 0.0..end as f64,
            y: y.clone(),
            colour: GRID,
        });
        marks.extend(filled_windows(track, tracks.window).map(|(x, bases)| Mark {
            x,
            y: y.clone(),
            colour: shade(key.share(bases)),
        }));
    }
    let names = tracks
        .shown
        .iter()
        .map(|track| fitted(&track.name, LABEL_SIZE, ROW_NAME_WIDTH));
    Panel {
        title,
        x,
        y: Axis::rows("Sequence", names.collect()),
        marks,
        key: Some(key),
    }
}

fn title(tracks: &Tracks) -> String {
    let all = counted(tracks.sequences as u64, "sequence");
    let subject = match &tracks.shown[..] {
        [] => "the sequences".to_owned(),
        [only] => fitted(&only.name, TITLE_SIZE, TITLE_NAME_WIDTH),
        shown if shown.len() == tracks.sequences => all,
        shown => format!("the {} most covered of {all}", shown.len()),
    };
    format!("Coverage along {subject}")
}

/// Where each window with a hit lies, and its bases covered.
fn filled_windows(track: &Track, window: u64) -> impl Iterator<Item = (Range<f64>, f64)> {
    let starts = (0..).map(move |at| at * window);
    let filled = starts.zip(&track.covered).filter(|&(_, &bases)| bases > 0);
    filled.map(move |(start, &bases)| (start as f64..(start + window) as f64, bases as f64))
}
