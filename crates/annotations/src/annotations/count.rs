//! How many reads a record stands for.

use super::Annotations;
use crate::{Number, Value};

impl Annotations {
    /// How many reads the record named `id` stands for: `count`, else `COUNT` as OBITools3 writes
    /// it, else `;size=N` in the id as USEARCH does, else 1.
    ///
    /// A value that does not spell a whole number is passed over.
    ///
    /// ```
    /// # use strandkit_annotations::Annotations;
    /// assert_eq!("COUNT=4;".parse::<Annotations>()?.count("read"), 4);
    /// assert_eq!(Annotations::default().count("otu1;size=12;"), 12);
    /// assert_eq!(Annotations::default().count("read"), 1);
    /// # Ok::<(), strandkit_annotations::Error>(())
    /// ```
    pub fn count(&self, id: &str) -> i64 {
        let annotated = |key| match self.get(key)? {
            Value::String(text) => Number(text.0.trim()).as_i64(),
            value => value.as_i64(),
        };
        let size = |field: &str| field.strip_prefix("size=")?.parse().ok();
        annotated("count")
            .or_else(|| annotated("COUNT"))
            .or_else(|| id.split(';').skip(1).find_map(size))
            .unwrap_or(1)
    }
}
