//! The titles of the first OBITools: `key=value; key=value; free text`.

mod bare;
pub(crate) mod reader;
pub(crate) mod writer;
