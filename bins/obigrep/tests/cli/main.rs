//! `obigrep`, run as a user runs it.

mod criteria;
mod messages;
mod outputs;
mod taxonomy;

use std::fs;
use std::process::Command;

use tempfile::TempDir;

const READS: &str = "\
>wolf {\"count\":12,\"site\":\"ridge\",\"taxid\":\"9612\",\"want\":\"9611\"} grey wolf\nGATTACA\n\
>deer count=3; site=a=b; taxid=9860;\nccgattgcacc\n\
>dog {\"taxid\":\"9611\"}\ntgtaatc\n\
>other\ngatacac\n";

const TAXA: &str = "taxid,parent,taxonomic_rank,scientific_name\n1,1,no rank,root\n\
    9611,1,genus,Canis\n9612,9611,species,Canis lupus\n9860,1,species,Cervus elaphus\n";

/// A scratch folder that starts with `reads.fasta` and `taxa.csv`.
struct Folder(TempDir);

#[derive(Debug)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Folder(TempDir::new().unwrap())
            .with("reads.fasta", READS)
            .with("taxa.csv", TAXA)
    }

    fn with(self, name: &str, text: &str) -> Self {
        fs::write(self.0.path().join(name), text).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    fn run(&self, arguments: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_obigrep"));
        let output = command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .output()
            .unwrap();
        Run {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The standard output of a run that must succeed in silence.
    fn output(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!((run.status, &*run.stderr), (0, ""), "{arguments}");
        run.stdout
    }
}

/// The ids of FASTA records, with spaces between.
fn ids(fasta: &str) -> String {
    let ids = fasta
        .lines()
        .filter_map(|line| line.strip_prefix('>')?.split(' ').next());
    ids.collect::<Vec<_>>().join(" ")
}
