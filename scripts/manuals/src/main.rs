//! Writes each tool's man pages and shell completions, laid out as a `share` folder.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::Command;
use clap_complete::{Shell, generate};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

fn main() -> Result<(), Box<dyn Error>> {
    let share = std::env::args_os().nth(1).map(PathBuf::from);
    let share = share.ok_or("usage: strandkit-manuals FOLDER")?;
    let folder = |path: &str| {
        let folder = share.join(path);
        fs::create_dir_all(&folder).map(|()| folder)
    };

    for command in strandkit::commands() {
        let name = command.get_name();
        let mut built = command.clone().disable_help_subcommand(true);
        built.build();
        write_pages(&built, &folder("man/man1")?)?;
        for (shell, place, file) in [
            (Shell::Bash, "bash-completion/completions", name.to_owned()),
            (Shell::Zsh, "zsh/site-functions", format!("_{name}")),
            (
                Shell::Fish,
                "fish/vendor_completions.d",
                format!("{name}.fish"),
            ),
        ] {
            let mut script = Vec::new();
            generate(shell, &mut command.clone(), name, &mut script);
            fs::write(folder(place)?.join(file), script)?;
        }
    }
    Ok(())
}

/// Writes the page of a command, and those of its subcommands.
fn write_pages(command: &Command, folder: &Path) -> io::Result<()> {
    let man = Man::new(command.clone().after_help(None).after_long_help(None));
    let mut page = Vec::new();
    man.render(&mut page)?;
    // Left to itself, `Man` would wrap and justify the command lines.
    if let Some(examples) = command.get_after_long_help().or(command.get_after_help()) {
        let mut roff = Roff::new();
        roff.control("SH", ["EXAMPLES"]).control("nf", []);
        for line in examples.to_string().lines() {
            if line != "Examples:" {
                roff.text([roman(line)]);
            }
        }
        roff.control("fi", []).to_writer(&mut page)?;
    }
    fs::write(folder.join(man.get_filename()), page)?;
    // The commands that `strandkit` only lists have pages under their own names.
    let has_page = |it: &&Command| it.get_arguments().any(|flag| flag.get_id() != "help");
    let mut subcommands = command.get_subcommands().filter(has_page);
    subcommands.try_for_each(|subcommand| write_pages(subcommand, folder))
}
