//! `strandkit link`.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::{fs, io};

use strandkit_cli::Failure;

use crate::tools::TOOLS;

#[derive(Debug, clap::Args)]
pub(crate) struct Links {
    /// The folder, which is made if need be; put it first on PATH to use the commands
    folder: PathBuf,
    /// Replace other programs of the same names, such as those of OBITools
    #[arg(long)]
    force: bool,
}

impl Links {
    pub(crate) fn make(&self) -> Result<(), Failure> {
        let executable = env::current_exe()?.canonicalize()?;
        let link_for = |name| self.folder.join(format!("{name}{EXE_SUFFIX}"));
        let links: Vec<_> = TOOLS.iter().map(|tool| link_for(tool.name)).collect();
        let is_ours = |link: &Path| fs::read_link(link).is_ok_and(|to| to.ends_with(own_name()));
        let is_taken = |link: &&PathBuf| link.symlink_metadata().is_ok() && !is_ours(link);
        if let Some(taken) = links.iter().find(is_taken).filter(|_| !self.force) {
            return Err(Failure::message(format_args!(
                "{} exists, so no link was made; choose another folder, or replace it with --force",
                taken.display()
            )));
        }
        fs::create_dir_all(&self.folder).map_err(|cause| failure(&self.folder, &cause))?;
        for link in &links {
            replace(link, &executable).map_err(|cause| failure(link, &cause))?;
        }
        Ok(())
    }
}

fn own_name() -> String {
    format!("strandkit{EXE_SUFFIX}")
}

fn replace(link: &Path, executable: &Path) -> io::Result<()> {
    if link.symlink_metadata().is_ok() {
        fs::remove_file(link)?;
    }
    #[cfg(unix)]
    return std::os::unix::fs::symlink(executable, link);
    // Windows lets only some users make symbolic links.
    #[cfg(not(unix))]
    fs::hard_link(executable, link).or_else(|_| fs::copy(executable, link).map(drop))
}

fn failure(path: &Path, cause: &io::Error) -> Failure {
    Failure::message(format_args!(
        "cannot make {}: {cause}; check the path and its permissions",
        path.display()
    ))
}
