//! Any expression compiles or is refused at a place, and then has one value for a given record.

#![no_main]

use libfuzzer_sys::fuzz_target;
use strandkit_filter::Expression;
use strandkit_seqio::RecordBuf;

const TITLE: &str = r#"r1 {"count":12,"f":-0.5e3,"big":1e999,"s":"Linné","b":true,"z":null,"l":[1,"a",[]],"m":{"a":1,"b":2.5},"taxid":9612} wolf"#;

fuzz_target!(|text: &str| {
    // A second line stands in for the title.
    let (source, title) = text.split_once('\n').unwrap_or((text, TITLE));
    let mut expression = match source.parse::<Expression>() {
        Ok(expression) => expression,
        Err(error) => {
            assert!(source.is_char_boundary(error.offset()), "{error}");
            return assert!(!error.to_string().is_empty());
        }
    };
    let mut negation = format!("!({source})").parse::<Expression>().ok();
    let records = [
        RecordBuf::new(title, b"GATTNCA", Some(b"!I5~III")),
        RecordBuf::new("empty", b"", None),
    ];
    for mut record in records.into_iter().flatten() {
        let record = record.as_record();
        let holds = expression.holds(&record).ok();
        assert_eq!(holds, expression.clone().holds(&record).ok());
        if let Some(negation) = negation.as_mut().filter(|_| holds == Some(true)) {
            assert!(!negation.holds(&record).unwrap());
        }
    }
    for warning in expression.warnings() {
        assert!(source.contains(warning.part()), "{warning}");
    }
});
