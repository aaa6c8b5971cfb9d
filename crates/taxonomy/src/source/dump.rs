//! The NCBI taxonomy dump, as a folder or a tar archive.

mod lines;
mod parts;

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;
use std::{panic, thread};

use strandkit_intake::{Error as InputError, Input};

use crate::taxonomy::builder::Linked;
use crate::taxonomy::ids::Key;
use crate::{Error, Flaw, Taxonomy};
use parts::{ScientificNames, read_merges, read_names, read_nodes};

const NODES: &str = "nodes.dmp";
const NAMES: &str = "names.dmp";
const MERGED: &str = "merged.dmp";
pub(super) const FILES: [&str; 3] = [NODES, NAMES, MERGED];

/// Whether a text starts like `9606 |`.
pub(super) fn is_dump_file(head: &[u8]) -> bool {
    let digits = head.iter().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0 && head[digits..].starts_with(b"\t|\t")
}

/// With two threads, the two large files are read side by side.
pub(super) fn read_folder(folder: &Path, threads: usize) -> Result<Taxonomy, Error> {
    fn part<T>(
        path: &Path,
        read: fn(&str, &mut dyn Read) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        if !path.try_exists().unwrap_or(true) {
            return Ok(None);
        }
        read(&path.display().to_string(), &mut Input::open(path, 1)?).map(Some)
    }
    let read_names = || part(&folder.join(NAMES), read_names);
    let (nodes, names) = thread::scope(|scope| {
        let spawn = || thread::Builder::new().spawn_scoped(scope, read_names).ok();
        let helper = (threads > 1).then(spawn).flatten();
        let nodes = part(&folder.join(NODES), read_nodes);
        let names = helper.map_or_else(read_names, |helper| {
            helper
                .join()
                .unwrap_or_else(|cause| panic::resume_unwind(cause))
        });
        (nodes, names)
    });
    let parts = Parts {
        nodes: nodes?,
        names: names?,
        merges: part(&folder.join(MERGED), read_merges)?,
    };
    parts
        .assemble()
        .map_err(|flaw| flaw.in_file(&folder.display().to_string()))
}

pub(super) fn read_archive(input: Input) -> Result<Taxonomy, Error> {
    let file = input.name().to_owned();
    let broken = |error: io::Error| match error.downcast::<InputError>() {
        Ok(error) => Error::Input(error),
        Err(error) => Flaw::BrokenArchive(error.to_string()).in_file(&file),
    };
    let mut parts = Parts::default();
    let mut archive = tar::Archive::new(Watched {
        input,
        has_ended: false,
    });
    for entry in archive.entries().map_err(broken)? {
        let entry = entry.map_err(broken)?;
        let path = entry.path().map_err(broken)?.into_owned();
        let name = format!("{file} ({})", path.display());
        let kind = entry.header().entry_type();
        let text = || match kind.is_hard_link() || kind.is_symlink() || kind.is_dir() {
            true => Err(Flaw::NotAFile.in_file(&name)),
            false => member_text(&name, entry).map_err(broken),
        };
        match path.file_name().and_then(|name| name.to_str()) {
            Some(NODES) => parts.nodes = Some(read_nodes(&name, &mut text()?)?),
            Some(NAMES) => parts.names = Some(read_names(&name, &mut text()?)?),
            Some(MERGED) => parts.merges = Some(read_merges(&name, &mut text()?)?),
            _ => {}
        }
    }
    let mut rest = archive.into_inner();
    if rest.has_ended {
        let cause = "it ends without the empty block that closes an archive";
        return Err(Flaw::BrokenArchive(cause.into()).in_file(&file));
    }
    // The checksum of the compressed data comes after the end of the archive.
    io::copy(&mut rest, &mut io::sink()).map_err(broken)?;
    parts.assemble().map_err(|flaw| flaw.in_file(&file))
}

/// Notes the end of the input, which the `tar` crate takes for the end of the archive.
struct Watched {
    input: Input,
    has_ended: bool,
}

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.has_ended |= count == 0 && !buffer.is_empty();
        Ok(count)
    }
}

/// Streams a member as NCBI writes it. One that an editor has saved is cleaned up in memory.
fn member_text<'a>(name: &str, member: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut member = BufReader::new(member);
    let head = member.fill_buf()?;
    if is_dump_file(head) && !head.contains(&b'\r') {
        return Ok(Box::new(member));
    }
    let mut saved = Vec::new();
    member.read_to_end(&mut saved)?;
    Ok(Box::new(Input::from_reader(name, Cursor::new(saved), 1)?))
}

#[derive(Default)]
struct Parts {
    nodes: Option<Linked>,
    names: Option<ScientificNames>,
    merges: Option<Vec<(Key, Key)>>,
}

impl Parts {
    fn assemble(self) -> Result<Taxonomy, Flaw> {
        let mut taxa = self.nodes.ok_or(Flaw::MissingFile(NODES))?;
        let ScientificNames { names, owners } = self.names.ok_or(Flaw::MissingFile(NAMES))?;
        taxa.name(names, owners)?;
        taxa.merge(self.merges.unwrap_or_default())?;
        Ok(taxa.finish())
    }
}
