//! Prints what two primers amplify from a file of templates.
//!
//! `cargo run -p strandkit-amplicon --example pcr FORWARD REVERSE TEMPLATES`

use strandkit_amplicon::{Pcr, PcrOptions};
use strandkit_seqio::{Pipeline, Reader, Writer};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, forward, reverse, templates] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give two primers and a file of templates".into());
    };
    let options = PcrOptions::new().mismatches(2).max_length(Some(500));
    let pcr = Pcr::new(forward.parse()?, reverse.parse()?, options);

    let mut writer = Writer::create("-")?;
    pcr.run(
        &mut Reader::open(templates)?,
        &Pipeline::default(),
        &mut writer,
    )?;
    Ok(writer.commit()?)
}
