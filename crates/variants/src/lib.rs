//! From reads to variants: dereplication and denoising, as `obiuniq` and `obiclean` do them.
//!
//! A [`Dereplicator`] makes one record of all that have the same sequence, in bounded memory. A
//! [`Denoiser`] then tells which of those variants are likely to be errors of PCR or sequencing.
//! Neither's output depends on the number of threads.
//!
//! ```no_run
//! use strandkit_seqio::{Pipeline, Reader, Writer};
//! use strandkit_variants::{Denoiser, Dereplicator};
//!
//! let pipeline = Pipeline::default();
//! let dereplicator = Dereplicator::new().merge("sample");
//! let groups = dereplicator.run(&mut Reader::open("reads.fastq.gz")?, &pipeline)?;
//! let mut writer = Writer::create("variants.fasta")?;
//! groups.write(&mut writer, &pipeline)?;
//! writer.commit()?;
//!
//! let denoiser = Denoiser::new().ratio(0.05).only_heads(true);
//! let denoised = denoiser.run(&mut Reader::open("variants.fasta")?, &pipeline)?;
//! let mut writer = Writer::create("clean.fasta")?;
//! denoised.write(&mut writer, &pipeline)?;
//! writer.commit()?;
//! # Ok::<_, strandkit_variants::Error>(())
//! ```

mod decimal;
mod denoise;
mod dereplicate;
mod error;
mod merge_key;
mod output;
mod packed;
mod parallel;
mod progress;
mod varint;

pub use denoise::{Denoised, Denoiser, Graph};
pub use dereplicate::{Dereplicator, Groups};
pub use error::{Error, Problem};
pub use progress::Step;
