//! Each stated limit, and the largest real uses, under a memory cap.

use std::fs::File;

use crate::data::{gzip, reads};
use crate::lab::Lab;
use crate::running::Ended;

const MEBIBYTE: usize = 1 << 20;

/// Gives a command `head`, then so many mebibytes of `unit` over and over.
fn run_on(lab: &Lab, line: &str, head: &str, unit: &str, mebibytes: usize) -> Ended {
    let mut run = lab.start(line);
    run.feed(head, unit.repeat(MEBIBYTE / unit.len()).into(), mebibytes);
    run.end()
}

fn small_lab() -> Lab {
    let lab = Lab::with_memory_cap(400);
    lab.write("reads", reads(1));
    lab
}

#[test]
fn an_endless_title_is_refused() {
    for (line, head) in [
        ("obigrep", ">a "),
        ("obicomplement", "@a "),
        ("obigrep", "@a\nAC\n+"),
        ("palindrome-finder wfa", ">a\nAC\n>"),
    ] {
        run_on(&small_lab(), line, head, "x", usize::MAX).failed_with(&["line", "64 MiB"]);
    }
}

#[test]
fn an_endless_line_of_an_id_list_is_refused() {
    let line = "obigrep reads --id-list /dev/stdin";
    run_on(&small_lab(), line, "", "x", usize::MAX).failed_with(&["line 1", "64 MiB"]);
}

#[test]
fn an_endless_file_of_no_format_is_refused() {
    run_on(&small_lab(), "obigrep", "", "x", usize::MAX).failed_with(&["format"]);
}

#[test]
fn annotations_nest_512_deep() {
    let lab = small_lab();
    for (open, close) in [("{\"k\":", "}"), ("k=", ";")] {
        let run = |depth: usize| {
            let list = "[".repeat(depth) + &"]".repeat(depth);
            lab.write("deep", format!(">a {open}{list}{close}\nac\n"));
            lab.run("obicomplement deep")
        };
        assert!(run(511).succeeded().contains(&"[".repeat(511)));
        run(1_000_000).failed_with(&["deep", "line 1", "512"]);
    }
}

#[test]
fn expressions_nest_100_deep() {
    let lab = small_lab();
    for (open, close) in [("(", ")"), ("bool(", ")"), ("!!", "")] {
        let run = |depth: usize| {
            let expression = format!("{}true{}", open.repeat(depth), close.repeat(depth));
            lab.run(&format!("obigrep reads -p '{expression}'"))
        };
        assert!(run(45).succeeded().starts_with("@r0"));
        run(10_000).failed_with(&["100"]);
    }
}

#[test]
fn an_expression_builds_64_mebibytes_of_strings() {
    let grow = |text: String, _| format!("replace({text}, \"a\", \"{}\")", "a".repeat(1000));
    let expression = (0..4).fold("\"a\"".to_owned(), grow);
    let line = format!("obigrep reads -p 'len({expression}) > 0'");
    small_lab().run(&line).failed_with(&["r0"]);
}

#[test]
fn compression_nests_three_deep() {
    let lab = small_lab();
    let run = |layers: usize| {
        lab.write(
            "nested",
            (0..layers).fold(reads(1), |bytes, _| gzip(&bytes)),
        );
        lab.run("obigrep nested")
    };
    assert!(run(3).succeeded().starts_with("@r0"));
    run(4).failed_with(&["nested"]);
}

#[test]
#[ignore = "needs a release build"]
fn an_adapter_has_up_to_4096_bases() {
    let lab = small_lab();
    let run = |length: usize| {
        let bases = &"GATTACA".repeat(length)[..length];
        lab.write("adapter", format!(">long\n{bases}\n"));
        lab.run("palindrome-finder adapters -a adapter -i adapter -c 4096")
    };
    assert!(run(4096).succeeded().contains("4096="));
    run(4097).failed_with(&["long", "4096"]);
}

#[test]
#[ignore = "needs a release build"]
fn a_list_has_up_to_10_000_adapters() {
    let lab = small_lab();
    let adapter = |number: usize| {
        let bases = (0..14).map(|place| ["A", "C", "G", "T"][number >> (2 * place) & 3]);
        format!(">a{number}\nGATTACAGATC{}\n", String::from_iter(bases))
    };
    lab.write("last", adapter(9_999));
    let run = |count: usize| {
        lab.write("list", String::from_iter((0..count).map(adapter)));
        lab.run("palindrome-finder adapters -a list -i last -c 25 --only-forward")
    };
    assert!(run(10_000).succeeded().contains("a9999\ta9999\t25="));
    run(10_001).failed_with(&["list", "10"]);
}

#[test]
fn a_header_may_stand_under_100_lines() {
    let lab = small_lab();
    let run = |lines: usize| {
        lab.write("table", "a note\n".repeat(lines) + "id,sequence\na,acgt\n");
        lab.run("obigrep --csv table")
    };
    assert_eq!(run(100).succeeded(), ">a \nacgt\n");
    run(101).failed_with(&["table"]);
    run_on(&lab, "obigrep --csv", "", "x", usize::MAX).failed_with(&["standard input"]);
}

#[test]
fn endless_digits_are_no_position_number() {
    for unit in ["1", "A1"] {
        run_on(&small_lab(), "obigrep", ">a\nACGT\n", unit, usize::MAX).failed_with(&["line 3"]);
    }
}

#[test]
fn an_endless_line_of_a_taxonomy_dump_is_refused() {
    let lab = small_lab();
    std::fs::create_dir(lab.path("dump")).unwrap();
    lab.write("dump/names.dmp", "");
    lab.write("dump/nodes.dmp", "1".repeat(MEBIBYTE));
    lab.run("obigrep reads -t dump")
        .failed_with(&["nodes.dmp", "line 1"]);
}

#[test]
fn sizes_that_a_file_only_claims_are_not_trusted() {
    let lab = small_lab();
    let record_of_2_gibibytes = b"BAM\x01\0\0\0\0\0\0\0\0\xff\xff\xff\x7f";
    lab.write(
        "bam",
        gzip(&[&record_of_2_gibibytes[..], &[1; 1000]].concat()),
    );
    lab.run("obigrep bam").failed_with(&["bam", "1 GiB"]);
    // Zstandard frames with windows of 2 GiB, which is past the cap, and of 4 GiB.
    for window in [21 << 3, 22 << 3] {
        lab.write("zstd", [0x28, 0xb5, 0x2f, 0xfd, 0, window, 8, 0, 0, b'>']);
        lab.run("obigrep zstd").failed_with(&["zstd", "memory"]);
    }
}

#[test]
fn a_record_larger_than_memory_is_an_error_that_leaves_no_file() {
    for line in ["obicomplement -o out", "palindrome-finder wfa -o out"] {
        let lab = Lab::with_memory_cap(48);
        run_on(&lab, line, ">a\n", "ACGTTGCA", usize::MAX).failed_with(&["memory"]);
        assert_eq!(lab.listing(), [].into(), "{line}");
    }
}

/// Where a record's buffer only just fits under the cap, the rest of the run must still have room.
#[test]
#[ignore = "needs a release build"]
fn a_record_never_takes_the_last_of_the_memory() {
    for title in ["@a\n", ">a\n"] {
        let message_under = |pages: usize| {
            let lab = Lab::with_limit(&format!("-d {}", pages * 4));
            let ended = run_on(&lab, "obiconvert -o out", title, "ACGT", usize::MAX);
            ended.failed_with(&["memory"]);
            assert_eq!(lab.listing(), [].into());
            ended.stderr
        };
        // The message says how much was read, so it changes at a cap that lets the buffer grow again.
        let caps = Vec::from_iter((58 << 8)..(72 << 8));
        let lowest = message_under(caps[0]);
        let edge = caps[caps.partition_point(|&cap| message_under(cap) == lowest)];
        for cap in edge - 32..edge + 32 {
            message_under(cap);
        }
    }
}

#[test]
#[ignore = "needs a release build"]
fn an_endless_table_row_is_refused() {
    let lab = Lab::with_memory_cap(3000);
    let head = "id,sequence\na,\"";
    run_on(&lab, "obigrep", head, "acgt", usize::MAX).failed_with(&["line 2"]);
}

#[test]
#[ignore = "needs a release build"]
fn a_row_past_the_limit_is_refused_without_being_held() {
    let taxa = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n7,1,genus,\"";
    for (start, line, place) in [
        ("id,sequence\na,A\n\nb,\"", "obigrep long.csv", "line 4"),
        (taxa, "obigrep reads -t long.csv", "line 3"),
    ] {
        let lab = Lab::with_memory_cap(146);
        lab.write("reads", reads(1));
        lab.write("long.csv", start);
        // The rest is a hole, which takes no room on disk.
        let file = File::options().append(true).open(lab.path("long.csv"));
        file.unwrap().set_len(1100 << 20).unwrap();
        lab.run(line).failed_with(&[place, "limit"]);
    }
}

#[test]
#[ignore = "needs a release build"]
fn a_chromosome_may_have_more_than_four_gigabases() {
    const MEBIBASES: usize = 4200;
    let lab = Lab::with_memory_cap(48 + MEBIBASES * 13 / 10);
    let length = MEBIBASES * MEBIBYTE;
    // Only a record of exactly this length goes to /dev/null, and any other is printed.
    let line = format!("obigrep -l {length} -L {length} -v --save-discarded /dev/null");
    assert_eq!(
        run_on(&lab, &line, ">a\n", "ACGT", MEBIBASES).succeeded(),
        ""
    );
}

#[test]
#[ignore = "needs a release build"]
fn searches_finish_on_repeats_gaps_and_many_reads() {
    let lab = Lab::with_memory_cap(2000);
    lab.write("repeat", format!(">at\n{}\n", "AT".repeat(50_000)));
    lab.write("gap", format!(">n\n{}\n", "N".repeat(30_000_000)));
    lab.write("reads", reads(1_000_000));
    for search in ["fixed-mismatch -m 0", "wfa"] {
        let hits = |input: &str| {
            let line = format!("palindrome-finder {search} --format bed -i {input}");
            lab.run(&line).succeeded().lines().count()
        };
        assert!(hits("repeat") > 0, "{search}");
        assert_eq!(hits("gap"), 0, "{search}");
        assert_eq!(hits("reads"), 1_000_000, "{search}");
    }
}
