//! Rewrites the ways in which OBITools lets flags be spelt into those that the parser takes.

use std::ffi::OsString;

use clap::{Arg, ArgAction, Command};

/// The flags of the shared groups that OBITools lacks.
const SHARED_ADDITIONS: [&str; 9] = [
    "gzip-level",
    "interleaved",
    "max-ee",
    "max-n",
    "min-quality",
    "motif-list",
    "no-pair-check",
    "temp-dir",
    "verbatim",
];

/// `words` starts with the program's name. What is not understood is left for the parser to refuse.
pub(super) fn respell(parser: &Command, additions: &[&str], words: Vec<OsString>) -> Vec<OsString> {
    let mut parser = parser.clone();
    parser.build();
    let flags = Flags {
        all: parser.get_arguments().collect(),
        additions,
    };
    // Each word, with the switch that it sets, if it does only that.
    let mut spelt: Vec<(OsString, Option<&Arg>)> = Vec::new();
    let mut words = words.into_iter();
    spelt.extend(words.next().map(|name| (name, None)));
    while let Some(word) = words.next() {
        if word == "--" {
            spelt.extend([word].into_iter().chain(&mut words).map(|it| (it, None)));
            break;
        }
        let text = word.to_str().unwrap_or_default();
        let (name, value) = match text.split_once('=') {
            Some((name, value)) => (name, Some(value)),
            None => (text, None),
        };
        let (flag, word) = match (flags.find(name), value) {
            (None, _) => (flags.last_of_bundle(text), word),
            (Some((flag, _)), Some(value)) if is_switch(flag) && is(value, "false") => {
                spelt.retain(|(_, sets)| *sets != Some(flag));
                continue;
            }
            (Some((flag, name)), Some(value)) if !(is_switch(flag) && is(value, "true")) => {
                (None, format!("{name}={value}").into())
            }
            (Some((flag, name)), _) => {
                spelt.push((name.into(), is_switch(flag).then_some(flag)));
                spelt.extend(value_of(flag, &mut words));
                continue;
            }
        };
        spelt.push((word, None));
        spelt.extend(flag.and_then(|flag| value_of(flag, &mut words)));
    }
    spelt.into_iter().map(|(word, _)| word).collect()
}

/// The next word, if it is the flag's value and so must stay as it is.
fn value_of<'a>(
    flag: &Arg,
    words: &mut impl Iterator<Item = OsString>,
) -> Option<(OsString, Option<&'a Arg>)> {
    let takes_next = flag.get_action().takes_values() && !flag.is_require_equals_set();
    Some((takes_next.then(|| words.next())??, None))
}

fn is_switch(flag: &Arg) -> bool {
    matches!(flag.get_action(), ArgAction::SetTrue)
}

fn is(value: &str, truth: &str) -> bool {
    value.eq_ignore_ascii_case(truth)
}

struct Flags<'a> {
    all: Vec<&'a Arg>,
    additions: &'a [&'a str],
}

impl<'a> Flags<'a> {
    /// The one flag that `name`, with its hyphens, stands for, and its full spelling.
    fn find(&self, name: &str) -> Option<(&'a Arg, String)> {
        let long = name.strip_prefix("--");
        let mut letters = long.or(name.strip_prefix('-'))?.chars();
        let short = match (letters.next()?, letters.next()) {
            (letter, None) => self.short(letter).map(|flag| (flag, format!("-{letter}"))),
            _ => None,
        };
        let flag = match short {
            Some((flag, _)) if is_switch(flag) && flag.get_long().is_some() => flag,
            Some(_) => return short,
            None => self.long(long?)?,
        };
        Some((flag, format!("--{}", flag.get_long()?)))
    }

    fn short(&self, letter: char) -> Option<&'a Arg> {
        let letters = |flag: &Arg| {
            let aliases = flag.get_all_short_aliases().unwrap_or_default();
            aliases.into_iter().chain(flag.get_short())
        };
        let mut flags = self.all.iter().copied();
        flags.find(|flag| letters(flag).any(|it| it == letter))
    }

    fn long(&self, start: &str) -> Option<&'a Arg> {
        let only = |fits: &dyn Fn(&str) -> bool| {
            let mut found = self.all.iter().copied().filter(|flag| {
                let aliases = flag.get_all_aliases().unwrap_or_default();
                aliases.into_iter().chain(flag.get_long()).any(fits)
            });
            found.next().filter(|_| found.next().is_none())
        };
        let is_added =
            |name: &str| SHARED_ADDITIONS.contains(&name) || self.additions.contains(&name);
        only(&|name| name == start)
            .or_else(|| only(&|name| name.starts_with(start) && !is_added(name)))
            .or_else(|| only(&|name| name.starts_with(start)))
    }

    /// Of several one-letter flags in a word, such as `-vl`, the last, if no value is attached.
    fn last_of_bundle(&self, word: &str) -> Option<&'a Arg> {
        let mut flags = word.strip_prefix('-')?.chars().map(|it| self.short(it));
        let last = flags.next_back()?;
        last.filter(|_| flags.all(|flag| flag.is_some_and(is_switch)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_are_respelt_and_values_are_not() {
        let switch = |name| Arg::new(name).long(name).action(ArgAction::SetTrue);
        let parser = Command::new("test")
            .arg(switch("compress").short('Z'))
            .arg(switch("genbank"))
            .arg(Arg::new("gzip-level").long("gzip-level"))
            .arg(Arg::new("length").long("length").short('l'));
        for (typed, expected) in [
            ("--g --gz 3", "--genbank --gzip-level 3"),
            ("--l 80 --l=9 --Z", "-l 80 -l=9 --compress"),
            ("-Z --genbank=true --comp=false", "--genbank"),
            ("-Z=true -Z=maybe", "--compress --compress=maybe"),
            ("-l --g -Zl --g -l5 --g", "-l --g -Zl --g -l5 --genbank"),
            ("--nothing - -- --g", "--nothing - -- --g"),
        ] {
            let words = ["test"].into_iter().chain(typed.split(' '));
            let spelt = respell(&parser, &[], words.map(OsString::from).collect());
            assert_eq!(spelt[1..].join(" ".as_ref()), expected);
        }
    }
}
