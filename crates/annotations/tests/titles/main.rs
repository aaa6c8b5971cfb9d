//! Titles read and written through the public interface.

mod edits;
mod examples;
mod limits;
mod properties;

use strandkit_annotations::Annotations;

fn read(title: &str) -> Annotations {
    title.parse().unwrap()
}

fn legacy(annotations: &Annotations) -> String {
    let mut out = Vec::new();
    annotations.write_legacy(&mut out);
    String::from_utf8(out).unwrap()
}
