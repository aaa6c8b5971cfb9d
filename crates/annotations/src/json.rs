//! Canonical JSON: no white space, and the keys of every map distinct and sorted.
//!
//! Keys sort by their written bytes, closing quote included, which is the order of OBITools. They
//! are always escaped in one way, so equal keys are equal bytes. Numbers and the escapes of
//! string values stay as they were written.

pub(crate) mod canonical;
pub(crate) mod escape;
pub(crate) mod object;
pub(crate) mod parser;
pub(crate) mod pretty;
pub(crate) mod token;

pub use escape::write_json_string;
