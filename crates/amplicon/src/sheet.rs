//! Sample sheets: which primers and tags stand for which sample.

mod builder;
mod error;
mod header;
mod legacy;
mod parameter;
mod rows;
mod table;

use std::io::Read;
use std::path::Path;

use foldhash::HashMap;
use strandkit_annotations::Annotations;
use strandkit_intake::{Input, decode_text};

use builder::Builder;
pub use error::{SheetError, SheetProblem, SheetWarning};
use header::Header;

use crate::Primer;

/// A checked sample sheet, read from a table or from the legacy `ngsfilter` form.
///
/// ```
/// use strandkit_amplicon::SampleSheet;
///
/// let sheet = SampleSheet::read("plate.csv", SampleSheet::TEMPLATE.as_bytes())?;
/// assert_eq!(sheet.samples()[0].name(), "13a_F730603");
/// # Ok::<(), strandkit_amplicon::SheetError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SampleSheet {
    pub(crate) name: String,
    pub(crate) markers: Vec<Marker>,
    pub(crate) samples: Vec<Sample>,
    warnings: Vec<SheetWarning>,
}

/// One row of a [`SampleSheet`].
#[derive(Clone, Debug)]
pub struct Sample {
    experiment: String,
    name: String,
    annotations: Annotations,
    line: u64,
}

/// A distinct pair of primers.
#[derive(Clone, Debug)]
pub(crate) struct Marker {
    /// The forward side, then the reverse one.
    pub(crate) sides: [Side; 2],
    /// The index of the sample for each `forward:reverse` pair of tags.
    pub(crate) samples: HashMap<Box<[u8]>, usize>,
    /// The line of its first sample.
    pub(crate) line: u64,
}

/// One primer of a marker, with the tags that stand before it.
#[derive(Clone, Debug)]
pub(crate) struct Side {
    pub(crate) primer: Primer,
    pub(crate) mismatches: usize,
    pub(crate) has_indels: bool,
    pub(crate) matching: Matching,
    pub(crate) layout: TagLayout,
    /// One for each sample, so with repeats.
    pub(crate) tags: Vec<String>,
}

/// How the tag in a read is compared with those of the sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Matching {
    Strict,
    Hamming,
    Indel,
}

/// Where a tag lies beside its primer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct TagLayout {
    /// 0 if this side has no tags.
    pub(crate) length: usize,
    pub(crate) spacer: usize,
    pub(crate) delimiter: Option<u8>,
    pub(crate) indels: usize,
}

impl SampleSheet {
    /// A sheet to start from, with comments that explain it.
    pub const TEMPLATE: &str = include_str!("sheet/template.csv");

    /// The longest sheet that is read, in bytes.
    pub const MAX_LEN: usize = 64 << 20;

    /// The longest tag, in bases.
    pub const MAX_TAG_LEN: usize = 100;

    /// The longest primer that may have indels. Aligning one takes memory in the square of its length.
    pub const MAX_INDEL_PRIMER_LEN: usize = 1000;

    /// Reads a file, which may be compressed and saved in any way that a spreadsheet saves text.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SheetError> {
        Self::from_input(Input::open(path, 1)?)
    }

    /// Reads from any source; `name` stands for it in errors.
    pub fn read(name: &str, source: impl Read + Send + 'static) -> Result<Self, SheetError> {
        Self::from_input(Input::from_reader(name, source, 1)?)
    }

    /// The samples, in the order of the sheet.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// What the sheet's author should be told, though the sheet can be used.
    pub fn warnings(&self) -> &[SheetWarning] {
        &self.warnings
    }

    /// Allows this many errors in every primer, whatever the sheet says.
    pub fn allow_mismatches(&mut self, count: usize) {
        self.sides_mut().for_each(|side| side.mismatches = count);
    }

    /// Lets the errors in every primer be insertions and deletions too, whatever the sheet says.
    pub fn allow_indels(&mut self) {
        self.sides_mut().for_each(|side| side.has_indels = true);
    }

    fn sides_mut(&mut self) -> impl Iterator<Item = &mut Side> {
        self.markers.iter_mut().flat_map(|marker| &mut marker.sides)
    }

    fn from_input(input: Input) -> Result<Self, SheetError> {
        let mut builder = Builder::new(input.name());
        let text = read_text(input)?;
        match Header::find(&text) {
            Some(header) => table::read(&text, &header, &mut builder)?,
            None => legacy::read(&text, &mut builder)?,
        }
        builder.finish()
    }
}

fn read_text(mut input: Input) -> Result<String, SheetError> {
    input.require_text()?;
    let mut bytes = Vec::new();
    (&mut input)
        .take(SampleSheet::MAX_LEN as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| strandkit_intake::Error::from_io(input.name(), cause))?;
    if bytes.len() > SampleSheet::MAX_LEN {
        return Err(SheetError::TooLong(input.name().to_owned()));
    }
    // Lines pasted together from several files may differ in encoding.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n');
    Ok(lines.map(decode_text).collect())
}

impl Sample {
    /// The cell in the column `experiment`.
    pub fn experiment(&self) -> &str {
        &self.experiment
    }

    /// The cell in the column `sample`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What its amplicons gain: `sample`, `experiment` and the row's further annotations.
    pub fn annotations(&self) -> &Annotations {
        &self.annotations
    }
}

impl Side {
    pub(crate) fn check_indels(&self) -> Result<(), SheetProblem> {
        let primer = self.primer.as_str();
        if self.has_indels && !self.primer.has_only_letters() {
            Err(SheetProblem::PatternWithIndels(primer.to_owned()))
        } else if self.has_indels && primer.len() > SampleSheet::MAX_INDEL_PRIMER_LEN {
            Err(SheetProblem::LongPrimerWithIndels(primer.len()))
        } else {
            Ok(())
        }
    }
}

impl Matching {
    const ALL: [Self; 3] = [Self::Strict, Self::Hamming, Self::Indel];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Strict => "strict",
            Self::Hamming => "hamming",
            Self::Indel => "indel",
        }
    }
}
