//! The table of links between abundant variants and their errors, for studying error rates.

use strandkit_seqio::OutputFile;
use strandkit_tables::{Dialect, TableWriter, Warning};

use super::Denoised;
use super::edit::GAP;
use crate::Error;

const HEADER: [&str; 15] = [
    "Sample",
    "Origin_id",
    "Origin_status",
    "Origin",
    "Mutant",
    "Origin_Weight",
    "Mutant_Weight",
    "Origin_Count",
    "Mutant_Count",
    "Position",
    "Origin_length",
    "A",
    "C",
    "G",
    "T",
];

/// The order of the rows, by the letters of their mutations. Other letters rank as the first.
const LETTERS: &[u8; 5] = b"-acgt";

impl Denoised {
    /// Writes a CSV row for each link of length 1 whose parent weighs at least `min_weight`.
    ///
    /// The warning, if any, tells of a name that was kept from being read as a formula.
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn write_ratios(
        &self,
        min_weight: u64,
        file: &mut OutputFile,
    ) -> Result<Option<Warning>, Error> {
        let mut rows = Vec::new();
        for sample in &self.samples {
            for link in sample.links.iter().filter(|link| link.length == 1) {
                if sample.nodes[link.parent as usize].weight >= min_weight {
                    let edit = sample.edit(link, &self.variants);
                    let mutation = |it: super::edit::Edit| (it.from, it.to, it.position as i64);
                    rows.push((sample, link, edit.map_or((GAP, GAP, -1), mutation)));
                }
            }
        }
        let rank = |letter| LETTERS.iter().position(|&it| it == letter).unwrap_or(0);
        rows.sort_by_cached_key(|&(_, _, (from, to, _))| (rank(from), rank(to)));

        let (mut table, mut line) = (TableWriter::new(Dialect::CSV), Vec::new());
        table.row(&mut line).texts(HEADER).end();
        file.write_bytes(&line)?;
        for (sample, link, (from, to, position)) in rows {
            let [parent, child] = [link.parent, link.child].map(|it| sample.nodes[it as usize]);
            let origin = self.variants.get(parent.record);
            line.clear();
            let mut row = table.row(&mut line);
            row.texts([&sample.name, origin.id()]);
            for letter in [parent.status.letter(), from, to] {
                row.literal(&[letter]);
            }
            for number in [parent.weight, child.weight, parent.count, child.count] {
                row.integer(number);
            }
            row.integer(position).integer(origin.sequence.len());
            for base in *b"acgt" {
                row.integer(memchr::memchr_iter(base, origin.sequence).count());
            }
            row.end();
            file.write_bytes(&line)?;
        }
        Ok(table.warning())
    }
}
