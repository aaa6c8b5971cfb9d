//! Keeps each record's count, adds its GC content, and names it after its sequence.
//!
//! Run it with `cargo run -p strandkit-edit --example annotate FILE`.

use strandkit_edit::{Edit, Editor};
use strandkit_seqio::{Pipeline, Reader, Writer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a sequence file")?;
    let editor = Editor::new([
        Edit::keep(["count"]),
        Edit::set("gc", "gc(sequence)".parse()?),
        Edit::md5_id(),
    ]);
    let mut writer = Writer::create("-")?;
    for warning in editor.run(&mut Reader::open(path)?, &Pipeline::default(), &mut writer)? {
        eprintln!("{warning}");
    }
    Ok(writer.commit()?)
}
