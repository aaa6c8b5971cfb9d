use std::collections::BTreeSet;
use std::env::temp_dir;

use proptest::prelude::*;
use strandkit_seqio::Pipeline;
use strandkit_tables::{CellStyle, Columns, Dialect, Error, Layout, Matrix};

use crate::{dereplicated, reader, rows, sample_maps};

fn written(layout: Layout, input: &str) -> Result<Vec<Vec<String>>, Error> {
    let style = CellStyle::new().dialect(Dialect::TSV.raw_cells(true));
    let (matrix, mut out) = (
        Matrix::new("merged_sample").layout(layout).style(style),
        Vec::new(),
    );
    matrix.write(&mut reader(input), &Pipeline::new(2), &temp_dir(), &mut out)?;
    Ok(rows(&out, b'\t'))
}

fn row(first: &str, rest: impl IntoIterator<Item = impl ToString>) -> Vec<String> {
    let rest = rest.into_iter().map(|cell| cell.to_string());
    [first.to_owned()].into_iter().chain(rest).collect()
}

proptest! {
    #![proptest_config(crate::seeded(60))]

    #[test]
    fn every_layout_holds_each_entry_in_its_place(maps in sample_maps()) {
        let input = dereplicated(&maps);
        let samples: BTreeSet<_> = maps.iter().flat_map(|map| map.keys()).collect();
        let mut records: Vec<_> = (0..).map(|it| format!("r{it}")).zip(&maps).collect();

        let mut expected = vec![row("id", &samples)];
        for (id, map) in &records {
            expected.push(row(id, samples.iter().map(|&it| map.get(it).unwrap_or(&0))));
        }
        let layout = Layout::RecordRows(Columns::new().id(true));
        prop_assert_eq!(written(layout, &input).unwrap(), expected);

        let mut expected = vec![row("id", ["pcr", "n"])];
        for (id, map) in &records {
            expected.extend(map.iter().map(|(sample, n)| row(id, [sample, &n.to_string()])));
        }
        let layout = Layout::EntryRows { sample_name: "pcr".into(), value_name: "n".into() };
        prop_assert_eq!(written(layout, &input).unwrap(), expected);

        records.sort();
        let mut expected = vec![row("id", records.iter().map(|(id, _)| id))];
        for sample in samples {
            expected.push(row(sample, records.iter().map(|(_, it)| it.get(sample).unwrap_or(&0))));
        }
        prop_assert_eq!(written(Layout::SampleRows, &input).unwrap(), expected);
    }
}

#[test]
fn the_first_repeated_id_is_the_one_reported() {
    let input = dereplicated(&vec![Default::default(); 20]).repeat(2);
    let error = written(Layout::SampleRows, &input).unwrap_err();
    assert!(matches!(error, Error::RepeatedId { file, id, .. } if file == "test" && id == "r0"));
}

#[test]
fn null_is_missing_and_not_absent() {
    let input = ">a {\"merged_sample\":{\"x\":null}}\nac\n>b {\"merged_sample\":{}}\nac\n";
    assert_eq!(
        written(Layout::SampleRows, input).unwrap()[1],
        ["x", "NA", "0"]
    );
}
