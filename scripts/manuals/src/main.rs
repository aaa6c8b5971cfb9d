//! Writes each tool's man pages and shell completions, laid out as a `share` folder.

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use clap_complete::{Shell, generate};

fn main() -> Result<(), Box<dyn Error>> {
    let share = std::env::args_os().nth(1).map(PathBuf::from);
    let share = share.ok_or("usage: strandkit-manuals FOLDER")?;
    let folder = |path: &str| {
        let folder = share.join(path);
        fs::create_dir_all(&folder).map(|()| folder)
    };

    for command in [
        obigrep::command(),
        obicomplement::command(),
        palindrome_finder::command(),
    ] {
        let name = command.get_name();
        clap_mangen::generate_to(command.clone(), folder("man/man1")?)?;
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
