//! The variables that OBITools reads in place of flags. An empty one counts as unset.

use std::env;
use std::fmt::Display;

use crate::Failure;

/// Whether any of these variables is true.
pub(super) fn switch(names: &[&str]) -> Result<bool, Failure> {
    names.iter().try_fold(false, |is_on, name| {
        Ok(is_on | (value(name, parse_switch)? == Some(true)))
    })
}

/// The flag's value if it was given, else the variable's.
pub(super) fn fallback<T, E: Display>(
    flag: Option<T>,
    name: &str,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>, Failure> {
    match flag {
        None => value(name, parse),
        given => Ok(given),
    }
}

fn value<T, E: Display>(
    name: &str,
    parse: impl FnOnce(&str) -> Result<T, E>,
) -> Result<Option<T>, Failure> {
    let text = env::var_os(name).unwrap_or_default();
    let text = text.to_string_lossy();
    if text.trim().is_empty() {
        return Ok(None);
    }
    parse(text.trim()).map(Some).map_err(|cause| {
        Failure::usage(format_args!(
            "{name} is '{text}' in the environment: {cause}; correct or unset it"
        ))
    })
}

fn parse_switch(text: &str) -> Result<bool, &'static str> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "t" | "yes" | "on" | "1" => Ok(true),
        "false" | "f" | "no" | "off" | "0" => Ok(false),
        _ => Err("expected true or false"),
    }
}
