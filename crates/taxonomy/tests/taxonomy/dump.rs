//! NCBI dumps, as folders and archives.

use std::fs;
use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use strandkit_taxonomy::{Error, Loader, Taxonomy};

use crate::{TAXA, assert_fails, assert_holds_the_taxa, load};

type Files = Vec<(&'static str, String)>;

/// 30 was merged twice, 40 and 41 into each other, and 2 is still in use.
const MERGES: [(u32, u32); 6] = [(30, 20), (20, 9612), (40, 41), (41, 40), (2, 1), (50, 77)];

fn files() -> Files {
    let nodes = TAXA.map(|(id, parent, rank, _)| format!("{id}\t|\t{parent}\t|\t{rank}\t|\t\t|\n"));
    let names = TAXA.map(|(id, _, _, name)| {
        format!(
            "{id}\t|\tscientific name\t|\t\t|\tsynonym\t|\n\
             {id}\t|\t{name}\t|\t{name} <{id}>\t|\tscientific name\t|\n"
        )
    });
    let merges = MERGES.map(|(old, new)| format!("{old}\t|\t{new}\t|\n"));
    vec![
        ("nodes.dmp", nodes.concat()),
        ("names.dmp", names.concat()),
        ("merged.dmp", merges.concat()),
    ]
}

fn from_folder(files: &Files, threads: usize) -> Result<Taxonomy, Error> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    Loader::new().threads(threads).open(folder.path())
}

fn tar(files: &[(&str, String)], folder: &str) -> tar::Builder<Vec<u8>> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, text) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        archive
            .append_data(&mut header, format!("{folder}{name}"), text.as_bytes())
            .unwrap();
    }
    archive
}

fn archive(files: &Files, folder: &str) -> Vec<u8> {
    let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
    let plain = tar(files, folder).into_inner().unwrap();
    packed.write_all(&plain).unwrap();
    packed.finish().unwrap()
}

fn every_way(files: &Files) -> [Result<Taxonomy, Error>; 4] {
    [
        from_folder(files, 1),
        from_folder(files, 2),
        load("dump.tar.gz", archive(files, "")),
        load("dump.tar.gz", archive(files, "taxdump/")),
    ]
}

/// With the merges of [`MERGES`].
pub(crate) fn taxonomy() -> Taxonomy {
    from_folder(&files(), 1).unwrap()
}

#[test]
fn a_dump_reads_the_same_however_it_was_saved() {
    let ways: [fn(&str) -> String; 6] = [
        |text| text.into(),
        |text| text.replace('\n', "\r\n"),
        |text| text.replace('\n', "\r"),
        |text| text.replace('\n', "  \n\n"),
        |text| format!("\u{feff}{text}"),
        |text| text.trim_end().into(),
    ];
    for save in ways {
        let mut files = files();
        files.iter_mut().for_each(|(_, text)| *text = save(text));
        for taxonomy in every_way(&files) {
            let taxonomy = taxonomy.unwrap();
            assert_holds_the_taxa(&taxonomy);
            assert_eq!(taxonomy.find("20").unwrap().id(), "9612");
        }
    }
}

#[test]
fn lines_may_straddle_blocks() {
    let mut files = files();
    for id in 100_000..120_000 {
        files[0].1 += &format!(
            "{id}\t|\t{}\t|\tclade\t|\n",
            if id > 100_000 { id - 1 } else { 2 }
        );
        files[1].1 += &format!("{id}\t|\tclade {id}\t|\t\t|\tscientific name\t|\n");
    }
    for taxonomy in every_way(&files) {
        let taxonomy = taxonomy.unwrap();
        let bacteria = taxonomy.find("2").unwrap();
        for taxon in taxonomy.taxa().skip(TAXA.len()) {
            assert_eq!(taxon.name(), format!("clade {}", taxon.id()));
            assert!(taxon.is_within(bacteria));
        }
        assert_eq!(taxonomy.taxa().len(), TAXA.len() + 20_000);
    }
}

#[test]
fn merges_are_followed_to_a_current_taxon() {
    let taxonomy = taxonomy();
    let found = |taxid| taxonomy.find(taxid).map(|taxon| taxon.id());
    assert_eq!(found("30").as_deref(), Some("9612"));
    assert_eq!(found("2").as_deref(), Some("2"));
    assert_eq!([found("40"), found("50")], [None, None]);
}

#[test]
fn only_the_merges_may_be_missing() {
    for (index, (name, _)) in files().into_iter().enumerate() {
        let mut files = files();
        files.remove(index);
        for taxonomy in every_way(&files) {
            match name {
                "merged.dmp" => assert_holds_the_taxa(&taxonomy.unwrap()),
                _ => assert_fails(taxonomy, &["there is no", name]),
            }
        }
    }
}

#[test]
fn a_cut_file_is_refused() {
    for (index, kept, words) in [
        (0, 18, &["nodes.dmp", "line 1"][..]),
        (0, 27, &["nodes.dmp", "9612", "parent 9611"]),
        (1, 70, &["names.dmp", "line 2"]),
        (1, 0, &["9612", "no scientific name"]),
        (2, 7, &["merged.dmp", "line 1"]),
    ] {
        let mut files = files();
        files[index].1.truncate(kept);
        for taxonomy in every_way(&files) {
            assert_fails(taxonomy, words);
        }
    }
}

#[test]
fn a_cut_archive_is_refused() {
    let whole = archive(&files(), "");
    for kept in 0..whole.len() {
        assert_fails(load("dump.tar.gz", &whole[..kept]), &["dump.tar.gz"]);
    }
}

#[test]
fn one_file_of_a_dump_is_named_as_such() {
    assert_fails(load("nodes.dmp", files().remove(0).1), &["give the folder"]);
}

#[test]
fn a_row_cut_after_the_columns_that_matter_is_refused() {
    let mut files = files();
    files[0].1 = files[0].1.trim_end().to_owned() + "\t0";
    for taxonomy in every_way(&files) {
        assert_fails(taxonomy, &["nodes.dmp", "line 7"]);
    }
}

#[test]
fn names_may_have_further_columns_or_no_tabs() {
    let ways: [fn(&str) -> String; 3] = [
        |text| text.replace('\n', "\t\t|\n"),
        |text| text.replace('\n', "\tGTDB\t|\t7\t|\n"),
        |text| text.replace('\t', " "),
    ];
    for save in ways {
        let mut files = files();
        files[1].1 = save(&files[1].1);
        for taxonomy in every_way(&files) {
            assert_holds_the_taxa(&taxonomy.unwrap());
        }
    }
}

#[test]
fn a_name_may_hold_a_bar() {
    let mut files = files();
    files[1].1 = files[1].1.replace("Bacteria", "Bacillus sp. A|B | C");
    for taxonomy in every_way(&files) {
        let taxonomy = taxonomy.unwrap();
        assert_eq!(taxonomy.find("2").unwrap().name(), "Bacillus sp. A|B | C");
    }
}

#[test]
fn the_limit_on_a_line_is_named() {
    let mut files = files();
    files[1].1 += &format!("1\t|\t{}\t|\t\t|\tsynonym\t|\n", "x".repeat(300_000));
    for taxonomy in every_way(&files) {
        assert_fails(taxonomy, &["names.dmp", "line 15", "256 KiB"]);
    }
}

#[test]
fn an_archive_cut_between_members_is_refused() {
    let whole = tar(&files(), "").into_inner().unwrap();
    let members_end = whole.len() - 1024;
    for kept in (512..=members_end).step_by(512) {
        assert_fails(load("dump.tar", &whole[..kept]), &["dump.tar"]);
    }
    assert_holds_the_taxa(&load("dump.tar", whole).unwrap());
}

#[test]
fn a_member_that_is_a_link_is_refused() {
    for kind in [tar::EntryType::Link, tar::EntryType::Symlink] {
        let mut archive = tar(&files()[..2], "");
        let mut header = tar::Header::new_gnu();
        header.set_entry_type(kind);
        header.set_size(0);
        archive
            .append_link(&mut header, "merged.dmp", "merged.bak")
            .unwrap();
        let loaded = load("dump.tar", archive.into_inner().unwrap());
        assert_fails(loaded, &["merged.dmp", "link"]);
    }
}
