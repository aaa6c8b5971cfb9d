//! Thousands of input files, and few file descriptors.

use std::fs;

use crate::data::gzip;
use crate::lab::Lab;

const FILES: usize = 3000;

fn record(number: usize) -> String {
    format!(">s{number} \ngaattc\n")
}

fn lab() -> Lab {
    let lab = Lab::with_limit("-n 32");
    fs::create_dir(lab.path("run")).unwrap();
    for number in 0..FILES {
        let name = format!("run/{number:04}.fasta");
        match number % 2 {
            0 => lab.write(&name, record(number)),
            _ => lab.write(&(name + ".gz"), gzip(record(number).as_bytes())),
        }
    }
    lab
}

#[test]
fn all_are_read_in_order() {
    let lab = lab();
    let all: String = (0..FILES).map(record).collect();
    for line in ["obigrep run/*", "obigrep run", "obicomplement run/*"] {
        assert!(lab.run(line).succeeded() == all, "{line}");
    }
    let table = lab.run("palindrome-finder wfa -l 3 -i run").succeeded();
    let names = table
        .lines()
        .skip(1)
        .map(|row| row.split('\t').nth(6).unwrap());
    assert!(names.eq((0..FILES).map(|number| format!("s{number}"))));
}

#[test]
fn one_bad_file_among_them_is_named() {
    let lab = lab();
    lab.write("run/2501.fasta.gz", &gzip(b">cut\nacgt\n")[..20]);
    lab.run("obigrep run -o out")
        .failed_with(&["2501.fasta.gz"]);
    assert!(lab.listing().keys().eq(["run"]));
}
