//! Draws a table of hits as SVG or PNG.
//!
//! The font, DejaVu Sans, is built in; ship this crate's `LICENSE-DEJAVU` with your program.
//!
//! ```
//! use strandkit_palindromes::plot::{Figure, Format, Kind};
//! use strandkit_palindromes::table::Reader;
//!
//! let text = "Start,End,Arm-Length,Gap,Seq-name\n0,5,3,0,chr1\n2,9,4,0,chr1\n";
//! let mut table = Reader::from_reader("hits.csv", text.as_bytes())?;
//! let mut figure = Figure::new("hits.csv", &Kind::ALL);
//! while let Some(row) = table.next_row()? {
//!     figure.add(&row);
//! }
//! assert!(figure.render(Format::Svg)?.starts_with(b"<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axis;
mod bins;
mod colours;
mod distribution;
mod figure;
mod heatmap;
mod histogram;
mod panel;
#[cfg(test)]
mod tests;
mod text;
mod tracks;

pub use figure::Figure;

/// One of the plots of a [`Figure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Hits by arm length, with counts on a log scale.
    Length,
    /// Hits by gap.
    Gap,
    /// Hits by arm length and gap.
    Heatmap,
    /// Bases covered per window along each sequence.
    Distribution,
}

impl Kind {
    /// Every plot, in the order in which they are laid out.
    pub const ALL: [Self; 4] = [Self::Length, Self::Gap, Self::Heatmap, Self::Distribution];
}

/// The file format of a [`Figure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Format {
    /// Vector graphics, whose labels stay text.
    Svg,
    /// Pixels, two for each unit of the SVG.
    Png,
}

/// A failure of the drawing library or the PNG encoder. No table should cause one.
#[derive(Debug, thiserror::Error)]
#[error("the figure could not be drawn ({0}); try the other format, and report this as a bug")]
pub struct Error(String);

impl Error {
    fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}
