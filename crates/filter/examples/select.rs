//! Reads any sequence file, and writes the records for which an expression is true, on every core.
//!
//! `cargo run --example select -- fixtures/annotated.fasta 'count >= 10' kept.fasta.gz`

use std::{env, error::Error};

use strandkit_filter::{Criterion, Filter};
use strandkit_seqio::{Pipeline, Reader, Writer};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let [input, expression, output] = &arguments[..] else {
        return Err("usage: select INPUT EXPRESSION OUTPUT".into());
    };

    let filter = Filter::new([Criterion::expression(expression)?]);
    let mut writer = Writer::create(output)?;
    Reader::open(input)?.sift(&Pipeline::default(), || filter.step(), &mut writer, None)?;
    writer.commit()?;

    for warning in filter.warnings() {
        eprintln!("{warning}");
    }
    Ok(())
}
