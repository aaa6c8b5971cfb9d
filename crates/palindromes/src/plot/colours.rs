//! The colours, chosen to read alike with any colour vision and in grey.

use plotters::style::RGBColor;

pub(super) const INK: RGBColor = RGBColor(40, 40, 40);
pub(super) const GRID: RGBColor = RGBColor(228, 228, 228);
pub(super) const BAR: RGBColor = RGBColor(0, 114, 178);

/// Points of the viridis scale (CC0), from light to dark, short of the yellow that is lost on white.
const SCALE: [[f64; 3]; 5] = [
    [170.0, 220.0, 50.0],
    [94.0, 201.0, 98.0],
    [33.0, 145.0, 140.0],
    [59.0, 82.0, 139.0],
    [68.0, 1.0, 84.0],
];

/// The colour for a share from 0 to 1.
pub(super) fn shade(share: f64) -> RGBColor {
    let along = share * (SCALE.len() - 1) as f64;
    let below = (along as usize).min(SCALE.len() - 2);
    let [red, green, blue] = [0, 1, 2].map(|channel| {
        let (from, to) = (SCALE[below][channel], SCALE[below + 1][channel]);
        (from + (to - from) * (along - below as f64)).round() as u8
    });
    RGBColor(red, green, blue)
}
