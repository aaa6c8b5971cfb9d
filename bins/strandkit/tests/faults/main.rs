//! The commands under bad input, failed writes, signals and memory caps.
//!
//! They run the `strandkit` that Cargo has just built, or the one that `STRANDKIT_EXECUTABLE`
//! names. The ignored tests are too large for a debug build.

#![cfg(unix)]

mod cuts;
mod data;
mod every_command;
mod lab;
// Other systems do not enforce the memory cap.
#[cfg(target_os = "linux")]
mod limits;
mod many_files;
mod pairs;
mod running;
mod signals;
#[cfg(target_os = "linux")]
mod stalls;
mod writes;
