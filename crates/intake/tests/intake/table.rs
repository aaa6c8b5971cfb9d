use strandkit_intake::{Error, ErrorKind, Table};

use crate::input;

/// Each row as `line:id/count`.
fn rows(saved: impl AsRef<[u8]>) -> Result<Vec<String>, Error> {
    let mut table = Table::new(input(saved), &["id", "read_count"])?;
    let [id, count] = ["id", "read_count"].map(|name| table.column(name).unwrap());
    let mut rows = Vec::new();
    while let Some(row) = table.next_row()? {
        rows.push(format!("{}:{}/{}", row.line(), row.get(id), row.get(count)));
    }
    Ok(rows)
}

#[test]
fn dialects_give_the_same_rows() {
    for saved in [
        "id,read_count\na,1\nb,2\n",
        "ID;Read Count\r\na;1\r\nb;2",
        "#id\tread-count\na\t1\nb\t2\n\n\n",
        "\"read_count\",\"id\"\n\"1\",\"a\"\n2,b\n,\n",
        "id , read_count,,\n a , 1,,\nb,2,,,\n",
        "id;read_count;note, if any\na;1;x,y\nb;2\n",
    ] {
        assert_eq!(rows(saved).unwrap(), ["2:a/1", "3:b/2"], "{saved:?}");
    }
}

#[test]
fn lines_are_counted_through_titles_blanks_and_quoted_line_ends() {
    let saved = "sep=|\nThe \"id\", read_count; and more\n\nid|read_count\n\n\n\"a\nb\"|1\n|\nid|read_count\nc|2\n";
    assert_eq!(rows(saved).unwrap(), ["7:a\nb/1", "11:c/2"]);
}

#[test]
fn cells_may_be_windows_1252() {
    assert_eq!(rows(b"id,read_count\nLinn\xe9,1\n").unwrap(), ["2:Linné/1"]);
}

#[test]
fn rows_that_do_not_fit_are_refused_with_their_line() {
    for saved in [
        "id,read_count\na,1\nb,2,3\n",
        "id,read_count\na,1\nb\nc,3\n",
        "id,read_count,note\na,1,x\nb,2",
    ] {
        let error = rows(saved).unwrap_err();
        assert!(
            matches!(error.kind(), ErrorKind::RowWidth { .. }),
            "{error}"
        );
        assert_eq!(error.line(), Some(3));
    }
}

#[test]
fn an_open_quote_does_not_swallow_the_rest() {
    let error = rows("id,read_count\na,1\nb,\"2\nc,3\n").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::UnclosedQuote));
    assert_eq!(error.line(), Some(3));
}

#[test]
fn a_missing_or_ambiguous_header_is_refused() {
    let error = rows("name,read_count\na,1\n").unwrap_err();
    assert!(
        error.to_string().contains("the columns id, read_count"),
        "{error}"
    );
    let error = rows("id,read_count,id\n").unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::RepeatedColumn(name) if name == "id"));
}

#[test]
fn a_sep_line_that_names_no_delimiter_is_only_a_title() {
    for title in ["sep=", "\"sep=\"", "sep=é"] {
        assert_eq!(
            rows(format!("{title}\nid;read_count\na;1\n")).unwrap(),
            ["3:a/1"]
        );
    }
}
