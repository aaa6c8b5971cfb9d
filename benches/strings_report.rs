//! Redraws the plot and rewrites the result tables of `docs/strings.md` from criterion's results.
//!
//! `strings-report CRITERION_FOLDER DOCS_FOLDER`

#[path = "strings_report/plot.rs"]
mod plot;
#[path = "strings_report/results.rs"]
mod results;

use std::error::Error;
use std::fs;
use std::path::PathBuf;

use results::{Family, INPUTS, duration, size};

const BEGIN: &str = "<!-- results: written by `make bench` -->\n";
const END: &str = "<!-- end of results -->";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [criterion, docs] = &arguments[..] else {
        return Err("usage: strings-report CRITERION_FOLDER DOCS_FOLDER".into());
    };
    let families = results::read(criterion)?;
    plot::draw(&families, &docs.join("images/strings.svg"))?;

    let path = docs.join("strings.md");
    let page = fs::read_to_string(&path)?;
    let (before, rest) = page
        .split_once(BEGIN)
        .ok_or("the page has no place for results")?;
    let (_, after) = rest
        .split_once(END)
        .ok_or("the page's results have no end")?;
    let headlines = headlines(&families).ok_or("results are missing; run the whole benchmark")?;
    let tables: String = families.iter().map(table).collect();
    fs::write(
        &path,
        format!("{before}{BEGIN}\n{headlines}{tables}\n{END}{after}"),
    )?;
    print!("{headlines}");
    Ok(())
}

fn headlines(families: &[Family]) -> Option<String> {
    let time = |family: &str, variant: &str, input: usize, size: usize| {
        let family = families.iter().find(|found| found.name == family)?;
        let variant = family.variants.iter().find(|found| found.name == variant)?;
        variant.nanoseconds[input].get(&size).copied()
    };
    let lcs = |variant| time("Common subsequence", variant, 0, 10_000);
    let manacher = |size| Some(time("Palindromic substrings", "Manacher", 2, size)? / size as f64);
    Some(format!(
        "- On 10 kb of DNA, `common_subsequence::length` is {:.0}× as fast as `two_rows`, and {:.1}× as\n  \
         fast as `rapidfuzz`.\n\
         - On equal bytes, `Manacher` takes {:.1} ns a byte at a hundred thousand, and {:.1} ns at ten million.\n",
        lcs("two_rows")? / lcs("length")?,
        lcs("rapidfuzz")? / lcs("length")?,
        manacher(100_000)?,
        manacher(10_000_000)?,
    ))
}

fn table(family: &Family) -> String {
    let mut table = format!(
        "\n### {}\n\n| Variant | n | {} |\n",
        family.name,
        INPUTS.join(" | ")
    );
    table += "|---|---|---|---|---|\n";
    for variant in &family.variants {
        let sizes: Vec<_> = variant.nanoseconds[0].keys().map(|&n| size(n)).collect();
        let times = variant.nanoseconds.each_ref().map(|by_size| {
            Vec::from_iter(by_size.values().map(|&time| duration(time))).join(" / ")
        });
        table += &format!(
            "| `{}` | {} | {} |\n",
            variant.name,
            sizes.join(" / "),
            times.join(" | ")
        );
    }
    table
}
