//! Random records, and the ways of laying them out in a file.

use proptest::prelude::*;

use crate::Plain;

pub(crate) fn records(with_qualities: bool) -> impl Strategy<Value = Vec<Plain>> {
    let title = "[a-z@+>][a-z0-9/]{0,9}( count=[1-9];| \\{\"n\":\\[1,2\\]\\}| some text)?";
    // Quality lines that start like titles or separators are the hard case.
    let record = (title, "[ACGTNacgtry]{1,150}", "[@+!I~]{150}");
    let plain = move |(title, sequence, qualities): (String, String, String)| {
        let qualities = with_qualities.then(|| qualities[..sequence.len()].into());
        (title.into(), sequence.into(), qualities)
    };
    prop::collection::vec(record.prop_map(plain), 1..12)
}

pub(crate) fn any_records() -> impl Strategy<Value = Vec<Plain>> {
    any::<bool>().prop_flat_map(records)
}

#[derive(Debug, Clone)]
pub(crate) struct Layout {
    pub(crate) width: usize,
    pub(crate) line_end: &'static str,
    pub(crate) blank_lines: bool,
    pub(crate) repeated_title: bool,
    pub(crate) last_line_end: bool,
}

impl Layout {
    pub(crate) const CLEAN: Layout = Layout {
        width: usize::MAX,
        line_end: "\n",
        blank_lines: false,
        repeated_title: false,
        last_line_end: true,
    };

    pub(crate) fn any() -> impl Strategy<Value = Layout> {
        let width = prop_oneof![Just(usize::MAX), 1..80usize];
        let line_end = prop::sample::select(&["\n", "\r\n", "\r", " \n"][..]);
        (width, line_end, any::<[bool; 3]>()).prop_map(
            |(width, line_end, [blank_lines, repeated_title, last_line_end])| Layout {
                width,
                line_end,
                blank_lines,
                repeated_title,
                last_line_end,
            },
        )
    }

    pub(crate) fn write(&self, records: &[Plain]) -> Vec<u8> {
        let mut lines: Vec<Vec<u8>> = Vec::new();
        for (title, sequence, qualities) in records {
            lines.push([if qualities.is_some() { b"@" } else { b">" }, &title[..]].concat());
            lines.extend(sequence.chunks(self.width).map(Vec::from));
            if let Some(qualities) = qualities {
                lines.push(
                    [
                        &b"+"[..],
                        if self.repeated_title { &title[..] } else { b"" },
                    ]
                    .concat(),
                );
                lines.extend(qualities.chunks(self.width).map(Vec::from));
            }
            lines.extend(self.blank_lines.then(Vec::new));
        }
        lines.extend(self.last_line_end.then(Vec::new));
        lines.join(self.line_end.as_bytes())
    }
}
