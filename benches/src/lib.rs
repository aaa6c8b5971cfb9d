//! Inputs that the benchmarks share.

pub mod dna;

#[cfg(doctest)]
#[doc = include_str!("../../docs/alignment.md")]
struct AlignmentPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/adapters.md")]
struct AdaptersPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/strings.md")]
struct StringsPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/tutorials/libraries.md")]
struct LibrariesPage;

#[cfg(doctest)]
#[doc = include_str!("../../docs/titles.md")]
struct TitlesPage;
