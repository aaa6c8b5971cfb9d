//! Titles at and past the limits.

use strandkit_annotations::{Annotations, Error, MAX_DEPTH};

use crate::{legacy, read};

#[test]
fn depth_is_limited_in_both_syntaxes() {
    let nested = |depth: usize| format!("{}{}", "[".repeat(depth - 1), "]".repeat(depth - 1));
    for (before, after) in [(r#"{"a":"#, "}"), ("a=", ";")] {
        let parse = |depth| format!("{before}{}{after}", nested(depth)).parse::<Annotations>();
        let deepest = parse(MAX_DEPTH).unwrap();
        assert_eq!(deepest.get("a").unwrap().to_string(), nested(MAX_DEPTH));
        assert_eq!(parse(MAX_DEPTH + 1), Err(Error::TooDeep));
        assert_eq!(parse(1_000_000), Err(Error::TooDeep));
    }
}

#[test]
fn a_title_may_have_very_many_keys() {
    let members: Vec<_> = (0..100_000)
        .rev()
        .map(|n| format!(r#""k{n}_taxid":{n}"#))
        .collect();
    let annotations = read(&format!("{{{}}}", members.join(",")));
    assert_eq!(
        annotations.get("k777_taxid").unwrap().as_str().unwrap(),
        "777"
    );
    assert_eq!(read(&legacy(&annotations)).len(), 100_000);
}
