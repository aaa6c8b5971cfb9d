//! The filter crate, through its public interface.

mod criteria;
mod expression_errors;
mod expression_properties;
mod expression_values;
mod expressions;
mod id_lists;
mod motif_lists;
mod orientation;
mod quality;
mod warnings;

use strandkit_filter::Expression;
use strandkit_seqio::RecordBuf;

fn record(title: &str, sequence: &str) -> RecordBuf {
    RecordBuf::new(title, sequence.as_bytes(), None).unwrap()
}

/// Whether an expression holds for a record, and its warnings.
fn evaluate(source: &str, record: &mut RecordBuf) -> (bool, Vec<String>) {
    let mut expression: Expression = source.parse().unwrap_or_else(|error| panic!("{error}"));
    let holds = expression.holds(&record.as_record()).unwrap();
    (
        holds,
        expression
            .warnings()
            .iter()
            .map(ToString::to_string)
            .collect(),
    )
}
