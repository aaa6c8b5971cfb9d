//! Hits by arm length and gap.

use std::collections::BTreeMap;

use foldhash::HashMap;

use super::axis::Axis;
use super::bins::Bins;
use super::colours::shade;
use super::panel::{Mark, Panel};
use crate::table::Tally;

/// How many hits have each arm length and gap.
#[derive(Clone, Debug, Default)]
pub(super) struct Shapes(HashMap<[u64; 2], u64>);

impl Shapes {
    pub(super) fn add(&mut self, arm: u64, gap: u64) {
        *self.0.entry([arm, gap]).or_default() += 1;
    }

    /// The arm lengths alone, and the gaps alone.
    pub(super) fn margins(&self) -> [Tally; 2] {
        [0, 1].map(|side| {
            let mut tally = Tally::default();
            self.0
                .iter()
                .for_each(|(shape, &count)| tally.add(shape[side], count));
            tally
        })
    }

    pub(super) fn heatmap(&self) -> Panel {
        let [arms, gaps] = self.margins().each_ref().map(Bins::of);
        let mut cells = BTreeMap::<_, u64>::new();
        for (&[arm, gap], count) in &self.0 {
            *cells.entry((arms.index(arm), gaps.index(gap))).or_default() += count;
        }
        let most = cells.values().copied().fold(10, u64::max);
        let key = Axis::log("Hits (log scale)", 1.0..most as f64);
        let marks = cells.into_iter().map(|((arm, gap), count)| Mark {
            x: arms.extent(arm),
            y: gaps.extent(gap),
            colour: shade(key.share(count as f64)),
        });
        Panel {
            title: "Arm length by gap".to_owned(),
            x: arms.axis("Arm length"),
            y: gaps.axis("Gap"),
            marks: marks.collect(),
            key: Some(key),
        }
    }
}
