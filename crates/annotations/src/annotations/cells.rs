//! Annotations from the cells of a table row.

use super::edit::only_space;
use super::{Annotations, DEFINITION};
use crate::Error;
use crate::json::escape::push_quoted;
use crate::json::parser::{Dialect, Refusal, parse_value};

impl Annotations {
    /// Replaces the annotations with a table row, given as column names and cells in any order.
    ///
    /// A cell that is JSON has its type, and any other is a string. Taxids and `definition` are
    /// always strings.
    ///
    /// ```
    /// let mut annotations = strandkit_annotations::Annotations::default();
    /// annotations.read_cells([("well", "007"), ("taxid", "9612"), ("count", "3")])?;
    /// assert_eq!(annotations.as_json(), r#"{"count":3,"taxid":"9612","well":"007"}"#);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::TooDeep`], which leaves no annotations.
    pub fn read_cells<'a>(
        &mut self,
        cells: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<(), Error> {
        self.clear();
        let map = self.object.open();
        for (key, cell) in cells {
            let member = self.object.begin_member(key);
            let typed = match key {
                DEFINITION => Err(Refusal::Malformed),
                _ => parse_value(cell, Dialect::Json, &mut self.object, only_space),
            };
            match typed {
                Ok(_) => {}
                Err(Refusal::Malformed) => push_quoted(cell, &mut self.object.json),
                Err(Refusal::TooDeep) => {
                    self.clear();
                    return Err(Error::TooDeep);
                }
            }
            self.object.end_member(member);
        }
        self.object.close(map);
        self.quote_taxids();
        Ok(())
    }
}
