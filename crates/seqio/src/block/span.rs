use std::ops::Range;

/// Where one record lies in a block's text.
///
/// A cutter sets `bytes`, `line` and whatever else it learns on the way; a parser does the rest.
#[derive(Debug, Clone, Default)]
pub(crate) struct Span {
    /// The whole record as read.
    pub(crate) bytes: Range<usize>,
    /// The line on which it starts, or 0.
    pub(crate) line: u64,
    /// The title line as read, without its mark. Empty in formats that have none.
    pub(crate) title: Range<usize>,
    /// Valid UTF-8. It may lie outside `bytes`, if it had to be rewritten.
    pub(crate) id: Range<usize>,
    pub(crate) sequence: Range<usize>,
    pub(crate) qualities: Option<Range<usize>>,
    pub(crate) layout: Layout,
    /// How many earlier rows of an ecoPCR file have the same accession.
    pub(crate) repeat: u32,
    /// The cutter has done the parser's work too.
    pub(crate) is_parsed: bool,
    /// The title is known to hold nothing but the id.
    pub(crate) is_bare: bool,
    /// The annotations are in [`Block::built`](super::Block), not in the title.
    pub(crate) has_built_annotations: bool,
    /// The annotations have been lent out to be changed, so the title may be out of date.
    pub(crate) may_be_edited: bool,
    /// No record comes before this one in its file.
    pub(crate) is_first: bool,
    /// The record is a [`RecordBuf`](crate::RecordBuf).
    pub(crate) is_owned: bool,
}

/// How a record's bytes can be written again exactly as they were read.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    /// They cannot: they were changed, or are neither FASTA nor FASTQ.
    #[default]
    Lost,
    /// `bytes` holds them.
    Intact,
    /// A FASTA title, then the sequence in lines of this width.
    Wrapped(u32),
}
