//! Small tables that say how many records met each fate.

use crate::{Dialect, TableWriter, Warning};

/// A CSV table whose rows are some labels and then a count.
///
/// ```
/// use strandkit_tables::CountReport;
///
/// let mut report = CountReport::new(&["outcome", "sample"], "records");
/// report.add(&["assigned", "13a"], 1_200_u64);
/// report.add(&["no_primer"], 0_u64);
/// assert_eq!(report.as_bytes(), b"outcome,sample,records\nassigned,13a,1200\nno_primer,,0\n");
/// ```
#[derive(Clone, Debug)]
pub struct CountReport {
    table: TableWriter,
    label_columns: usize,
    text: Vec<u8>,
}

impl CountReport {
    /// A report with a header, given the names of its columns of labels and that of its counts.
    pub fn new(labels: &[&str], count: &str) -> Self {
        let (mut table, mut text) = (TableWriter::new(Dialect::CSV), Vec::new());
        table.row(&mut text).texts(labels).text(count).end();
        Self {
            table,
            label_columns: labels.len(),
            text,
        }
    }

    /// Adds a row. The columns that `labels` stops short of are left empty.
    ///
    /// # Panics
    ///
    /// If there are more labels than columns for them.
    pub fn add(&mut self, labels: &[&str], count: impl itoa::Integer) -> &mut Self {
        assert!(labels.len() <= self.label_columns, "too many labels");
        let blanks = std::iter::repeat_n("", self.label_columns - labels.len());
        let mut row = self.table.row(&mut self.text);
        row.texts(labels).texts(blanks).integer(count).end();
        self
    }

    /// The text of the report.
    pub fn as_bytes(&self) -> &[u8] {
        &self.text
    }

    /// Shows the first label that got an apostrophe because it looks like a formula, if one did.
    pub fn warning(&self) -> Option<Warning> {
        self.table.warning()
    }
}
