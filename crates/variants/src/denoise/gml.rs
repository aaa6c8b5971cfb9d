//! A sample's graph in GML, which yEd, Cytoscape and igraph read.

use std::fmt::{self, Write};

use super::Denoised;
use super::sample::{Sample, Status};

const BLUE: &str = "#0000FF";
const GREEN: &str = "#00FF00";
const RED: &str = "#FF0000";

/// The graph of one sample, which displays as GML. It comes from [`Denoised::graphs`].
#[derive(Debug, Clone, Copy)]
pub struct Graph<'a> {
    sample: &'a Sample,
    circle_count: u64,
}

impl Denoised {
    /// The graph of each sample, by name. Nodes with at least `circle_count` reads are circles,
    /// and the others rectangles.
    pub fn graphs(&self, circle_count: u64) -> impl Iterator<Item = Graph<'_>> + Clone {
        self.samples.iter().map(move |sample| Graph {
            sample,
            circle_count,
        })
    }
}

impl<'a> Graph<'a> {
    /// The sample's name.
    pub fn sample(&self) -> &'a str {
        &self.sample.name
    }
}

impl fmt::Display for Graph<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("graph [\n  comment \"Obiclean graph for sample ")?;
        write_escaped(&self.sample.name, out)?;
        out.write_str("\"\n  directed 1\n")?;
        for (id, node) in self.sample.nodes.iter().enumerate() {
            let fill = match node.status {
                Status::Singleton => continue,
                Status::Head => BLUE,
                Status::Internal => GREEN,
            };
            let (count, size) = (node.count, 3 * node.count.isqrt());
            let shape = match count < self.circle_count {
                true => "rectangle",
                false => "circle",
            };
            writeln!(
                out,
                "  node [ id {id} graphics [ type \"{shape}\" fill \"{fill}\" h {size} w {size} ] \
                 weight {count} ]"
            )?;
        }
        for link in &self.sample.links {
            let color = if link.length > 1 { RED } else { GREEN };
            writeln!(
                out,
                "  edge [ source {} target {} color \"{color}\" label \"{}\" ]",
                link.child, link.parent, link.length
            )?;
        }
        out.write_str("]\n")
    }
}

/// Writes as entities the characters that would end a GML string, or be taken for an entity.
fn write_escaped(text: &str, out: &mut impl Write) -> fmt::Result {
    text.char_indices()
        .try_for_each(|(at, character)| match character {
            '"' => out.write_str("&quot;"),
            '&' if text[at..].contains(';') => out.write_str("&amp;"),
            _ if character.is_control() => write!(out, "&#{};", u32::from(character)),
            _ => out.write_char(character),
        })
}
