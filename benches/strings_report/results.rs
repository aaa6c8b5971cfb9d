//! Reads the times that criterion has saved.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

pub(crate) const INPUTS: [&str; 3] = ["DNA", "text", "worst case"];

pub(crate) struct Family {
    pub(crate) name: String,
    /// Those that reach the largest size first, and of those the fastest.
    pub(crate) variants: Vec<Variant>,
}

pub(crate) struct Variant {
    pub(crate) name: String,
    /// For each of the [`INPUTS`], by size.
    pub(crate) nanoseconds: [BTreeMap<usize, f64>; 3],
}

pub(crate) fn read(folder: &Path) -> Result<Vec<Family>, Box<dyn Error>> {
    let mut families: BTreeMap<String, BTreeMap<String, [BTreeMap<usize, f64>; 3]>> =
        BTreeMap::new();
    for run in latest_runs(folder)? {
        let json = |name| -> Result<Value, Box<dyn Error>> {
            Ok(serde_json::from_slice(&fs::read(run.join(name))?)?)
        };
        let id = json("benchmark.json")?;
        let field = |name: &str| id[name].as_str().unwrap_or_default();
        // Other benchmarks save their results in the same folder.
        let Some((family, input)) = field("group_id").split_once(", ") else {
            continue;
        };
        let Some(input) = INPUTS.iter().position(|&known| known == input) else {
            continue;
        };

        let best = best_time(&json("sample.json")?).ok_or("a result has no samples")?;
        let variants = families.entry(family.to_owned()).or_default();
        let times = &mut variants.entry(field("function_id").to_owned()).or_default()[input];
        times.insert(field("value_str").parse()?, best);
    }

    let families = families.into_iter().map(|(name, variants)| {
        let variants = variants
            .into_iter()
            .map(|(name, nanoseconds)| Variant { name, nanoseconds });
        let mut variants: Vec<_> = variants.collect();
        variants.sort_by_key(|variant| {
            let largest = variant.nanoseconds[0].last_key_value();
            largest.map(|(&size, &time)| (std::cmp::Reverse(size), time as u64))
        });
        Family { name, variants }
    });
    Ok(families.collect())
}

/// Other work on the machine only ever adds time, so the best sample is the steadiest.
fn best_time(samples: &Value) -> Option<f64> {
    let numbers = |name: &str| Some(samples[name].as_array()?.iter().filter_map(Value::as_f64));
    let times = numbers("times")?.zip(numbers("iters")?);
    times.map(|(total, runs)| total / runs).reduce(f64::min)
}

/// The folders named `new`, at any depth.
fn latest_runs(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut runs = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.ends_with("new") {
            runs.push(path);
        } else if path.is_dir() {
            runs.extend(latest_runs(&path)?);
        }
    }
    Ok(runs)
}

pub(crate) fn size(items: usize) -> String {
    match items {
        ..1000 => items.to_string(),
        1000..1_000_000 => format!("{}k", items / 1000),
        _ => format!("{}M", items / 1_000_000),
    }
}

pub(crate) fn duration(nanoseconds: f64) -> String {
    let units = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")];
    let fitting = units
        .into_iter()
        .find(|(scale, _)| nanoseconds >= scale * 0.9995);
    let (scale, unit) = fitting.unwrap_or((1.0, "ns"));
    let value = nanoseconds / scale;
    let decimals = usize::from(value < 9.95);
    format!("{value:.decimals$} {unit}")
}
