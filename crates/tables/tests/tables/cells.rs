use proptest::prelude::*;
use strandkit_tables::{Dialect, TableWriter, Warning};

fn written(dialect: Dialect, cells: &[&str]) -> (String, Option<Warning>) {
    let (mut table, mut out) = (TableWriter::new(dialect), Vec::new());
    table.row(&mut out).texts(cells).end();
    (String::from_utf8(out).unwrap(), table.warning())
}

#[test]
fn only_cells_that_need_quotes_get_them() {
    let cells = ["#a", "#b", " c", "d ", "\u{a0}e", "f\"", "g;h", "i\tj", ""];
    assert_eq!(
        written(Dialect::CSV, &cells).0,
        "\"#a\",#b,\" c\",d ,\"\u{a0}e\",\"f\"\"\",g;h,i\tj,\n"
    );
    assert_eq!(written(Dialect::TSV, &["a,b", "c\td"]).0, "a,b\t\"c\td\"\n");
}

#[test]
fn formulas_get_an_apostrophe_and_numbers_do_not() {
    let plain = ["-5", "+1.5e3", "-.5", "-", "'=", "'tis", "a=b", "'-5"];
    assert_eq!(
        written(Dialect::CSV, &plain),
        (plain.join(",") + "\n", None)
    );

    let formulas = ["=A1", "-inf", "--1", "-1+2", "'=x", "@f(1,2)", "\ta", "\ra"];
    let (row, warning) = written(Dialect::CSV, &formulas);
    assert_eq!(
        row,
        "'=A1,'-inf,'--1,'-1+2,''=x,\"'@f(1,2)\",'\ta,\"'\ra\"\n"
    );
    assert_eq!(warning, Some(Warning::Formula("=A1".into())));
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn the_csv_crate_reads_raw_cells_back(
        cells in prop::collection::vec("[a-e]{0,40}[,\t\"\r\n#='é -]{0,2}[a-e]{0,20}", 2..6),
        is_tabs: bool,
    ) {
        let (dialect, delimiter) = if is_tabs { (Dialect::TSV, b'\t') } else { (Dialect::CSV, b',') };
        let cells: Vec<_> = cells.iter().map(String::as_str).collect();
        let (row, _) = written(dialect.raw_cells(true), &cells);
        let rows: Vec<_> = csv::ReaderBuilder::new()
            .has_headers(false)
            .delimiter(delimiter)
            .comment(Some(b'#'))
            .from_reader(row.as_bytes())
            .into_records()
            .map(Result::unwrap)
            .collect();
        prop_assert_eq!(rows, [csv::StringRecord::from(cells)]);
    }
}
