use super::{Kit, built_in, from_text};

#[test]
fn every_built_in_name_finds_its_head() {
    for head in built_in() {
        for name in head.products.iter().chain([&head.name]) {
            assert_eq!(
                Kit::named(&name.to_lowercase()).unwrap().to_string(),
                head.name
            );
        }
        assert!(head.barcodes.as_ref().is_none_or(|it| it.list.len() == 96));
        assert_eq!(Kit::from(head).warnings(), []);
    }
}

#[test]
fn barcodes_may_come_first_and_fill_the_run_of_their_length() {
    let heads = from_text(b">B2\nacgu\n>a my own; Barcodes=B\nGGNNNGGNNNNGG\n>Bx\nACGT\n").unwrap();
    let names: Vec<_> = heads.iter().map(|head| &*head.name).collect();
    assert_eq!(names, ["a", "Bx"]);
    let barcodes = heads[0].barcodes.clone().unwrap();
    assert_eq!(
        (barcodes.place, barcodes.list),
        (7..11, vec![(2, vec![1, 2, 4, 8])])
    );
}

#[test]
fn a_faulty_list_is_refused_at_its_record() {
    let head = ">a barcodes=B\nGGNNNNGG\n";
    for (list, message) in [
        (
            ">a ends=both\nACGT\n".to_owned(),
            "line 1, record a: ends=both",
        ),
        (
            ">a\nACGT\n>b\n".to_owned(),
            "line 3, record b: it has 0 bases",
        ),
        (">a\nAC-GT\n".to_owned(), "record a: it has '-'"),
        (format!(">a\n{}\n", "A".repeat(1001)), "it has 1001 bases"),
        (
            ">a\nACGT\n".repeat(101),
            "line 201, record a: the file has over 100",
        ),
        (
            head.to_owned(),
            "record a: it has barcodes=B, but no record",
        ),
        (
            format!("{head}>B1\nACG\n"),
            "record a: its barcodes have 3 bases",
        ),
        (
            format!("{head}>B1\nACGT\n>B2\nACG\n"),
            "record B2: the first barcode",
        ),
        (
            format!("{head}>B1\nACGT\n>B01\nAAAA\n"),
            "record B01: it has the same",
        ),
        (
            format!("{head}>B1\nACGT\n>B2\nACGT\n"),
            "record B2: it has the same",
        ),
    ] {
        let error = from_text(list.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}
