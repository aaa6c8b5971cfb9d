//! The font, and users' names made fit to show.

use std::sync::LazyLock;

use plotters::style::{FontStyle, IntoFont, TextStyle, register_font};

use super::Error;
use super::colours::INK;
use crate::table::Grouped;

/// An SVG names these for its viewer to choose from; Verdana is as wide as the first.
const FAMILY: &str = "DejaVu Sans, Verdana, sans-serif";

pub(super) fn load_font() -> Result<(), Error> {
    static IS_LOADED: LazyLock<bool> =
        LazyLock::new(|| register_font(FAMILY, FontStyle::Normal, dejavu::sans::regular()).is_ok());
    IS_LOADED
        .then_some(())
        .ok_or_else(|| Error::new("the font is damaged"))
}

pub(super) fn style(size: u32) -> TextStyle<'static> {
    (FAMILY, size).into_font().color(&INK)
}

pub(super) fn width(text: &str, size: u32) -> u32 {
    style(size)
        .font
        .box_size(text)
        .map_or(0, |(width, _)| width)
}

/// A name of at most `max_width`, without the characters that XML forbids. It loses its middle,
/// since names tend to differ at their ends.
pub(super) fn fitted(name: &str, size: u32, max_width: u32) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let chars = Vec::from_iter(
        name.chars()
            .map(|c| if is_forbidden(c) { '\u{fffd}' } else { c }),
    );
    let mut candidates = (0..=chars.len().min(max_width as usize / 3))
        .rev()
        .map(|kept| {
            let (head, tail) = (&chars[..kept / 2], &chars[chars.len() - kept.div_ceil(2)..]);
            let mark = (kept < chars.len()).then_some(&'…');
            head.iter().chain(mark).chain(tail).collect::<String>()
        });
    candidates
        .find(|text| width(text, size) <= max_width)
        .unwrap_or_default()
}

/// "1 hit", "1,200 hits".
pub(super) fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        Grouped(count),
        if count == 1 { "" } else { "s" }
    )
}
