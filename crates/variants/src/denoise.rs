//! Denoising: which variants of a sample are errors made from more abundant ones.

mod annotate;
mod chimeras;
mod edit;
mod far_links;
mod gml;
mod loader;
mod near_links;
mod neighbours;
mod ratios;
mod sample;
mod variants;

use std::iter;
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;

pub use gml::Graph;
use strandkit_seqio::{Pipeline, Reader, RecordBuf, Writer};

use crate::merge_key::MergeKey;
use crate::output::{RecordSink, write_batches};
use crate::progress::{Progress, Step};
use crate::{Error, parallel};
use annotate::Annotator;
use near_links::Neighbourhood;
use sample::Sample;
use variants::Variants;

/// Links each variant to the more abundant ones that it may be an error of, sample by sample.
///
/// A variant with such a parent is *internal*, one with only children a *head*, and one with
/// neither a *singleton*. The records are held in memory.
///
/// ```
/// use strandkit_seqio::{Pipeline, ReadOptions, Writer};
/// use strandkit_variants::Denoiser;
///
/// let variants = ">true count=90;\ngattaca\n>error count=2;\ngatcaca\n";
/// let mut reader = ReadOptions::new().read("example", variants.as_bytes())?;
/// let pipeline = Pipeline::default();
/// let denoised = Denoiser::new().ratio(0.05).only_heads(true).run(&mut reader, &pipeline)?;
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("clean.fasta");
/// let mut writer = Writer::create(&path)?;
/// denoised.write(&mut writer, &pipeline)?;
/// writer.commit()?;
/// let clean = std::fs::read_to_string(&path)?;
/// assert!(clean.contains(r#""obiclean_weight":{"NA":92}"#) && !clean.contains(">error"));
/// # Ok::<_, Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Denoiser {
    sample_key: MergeKey,
    distance: usize,
    ratio: f64,
    detects_chimeras: bool,
    keeps_only_heads: bool,
    min_samples: usize,
    progress: Progress,
}

/// What a [`Denoiser`] has found: the records, and the graph of each sample.
#[derive(Debug)]
#[must_use]
pub struct Denoised {
    settings: Denoiser,
    variants: Variants,
    /// By name.
    samples: Vec<Sample>,
}

impl Default for Denoiser {
    fn default() -> Self {
        Self::new()
    }
}

impl Denoiser {
    /// Links variants that are one edit apart, at any ratio, and keeps all records.
    pub fn new() -> Self {
        Denoiser {
            sample_key: MergeKey::new("sample"),
            distance: 1,
            ratio: 1.0,
            detects_chimeras: false,
            keeps_only_heads: false,
            min_samples: 1,
            progress: Progress::default(),
        }
    }

    /// Takes each record's samples from the map `merged_KEY`, or else from the annotation `KEY`.
    /// The default is `sample`, and `KEY:WEIGHT` is as for [merging](crate::Dereplicator::merge).
    pub fn sample_key(mut self, key: &str) -> Self {
        self.sample_key = MergeKey::new(key);
        self
    }

    /// Above 1, also links a variant without a parent to the more abundant ones within this
    /// [distance](strandkit_strings::lcs_distance).
    pub fn distance(mut self, distance: usize) -> Self {
        self.distance = distance;
        self
    }

    /// Below 1, keeps a link only if its child's weight over its parent's is less than this ratio
    /// to the power of the link's length.
    pub fn ratio(mut self, ratio: f64) -> Self {
        self.ratio = ratio;
        self
    }

    /// Marks the variants that are the start of one heavier variant and the end of another.
    pub fn detect_chimeras(mut self, detects: bool) -> Self {
        self.detects_chimeras = detects;
        self
    }

    /// Leaves out the records that are internal in all their samples, or chimeras in all.
    pub fn only_heads(mut self, only_heads: bool) -> Self {
        self.keeps_only_heads = only_heads;
        self
    }

    /// Above 1, leaves out the records that are in fewer samples.
    pub fn min_samples(mut self, samples: usize) -> Self {
        self.min_samples = samples;
        self
    }

    /// Calls `listener` as each step starts, with its size. The step adds to the counter it gets.
    pub fn on_step(
        mut self,
        listener: impl Fn(Step, u64) -> Arc<AtomicU64> + Send + Sync + 'static,
    ) -> Self {
        self.progress = Progress(Some(Arc::new(listener)));
        self
    }

    /// Reads all records, and builds the graph of each sample.
    ///
    /// # Errors
    ///
    /// If the input cannot be read, or a record's samples or counts make no sense.
    pub fn run(&self, reader: &mut Reader, pipeline: &Pipeline) -> Result<Denoised, Error> {
        let (variants, mut samples) = loader::load(reader, &self.sample_key, pipeline)?;
        let progress = &self.progress;

        let neighbourhood = Neighbourhood::new(&variants, pipeline, progress)?;
        let make_linker = || neighbourhood.linker();
        self.for_each(
            Step::Linking,
            &mut samples,
            pipeline,
            make_linker,
            |linker, sample| {
                sample.add_links(linker.links(sample));
                sample.share_weights();
                if self.distance <= 1 {
                    sample.cut_links(self.ratio);
                }
            },
        )?;
        drop(neighbourhood);

        if self.distance > 1 {
            let links = far_links::find(&samples, &variants, self.distance, pipeline, progress)?;
            let add = |(): &mut (), (sample, links): (&mut Sample, _)| {
                sample.add_links(links);
                sample.cut_links(self.ratio);
                Ok(())
            };
            parallel::map(pipeline, iter::zip(&mut samples, links), || (), add, Ok)?;
        }
        if self.detects_chimeras {
            let make_finder = chimeras::Finder::default;
            self.for_each(
                Step::Chimeras,
                &mut samples,
                pipeline,
                make_finder,
                |finder, sample| {
                    sample.chimeras = finder.chimeras(sample, &variants);
                },
            )?;
        }
        Ok(Denoised {
            settings: self.clone(),
            variants,
            samples,
        })
    }

    /// Works on each sample, the largest first so that the threads end together.
    fn for_each<S>(
        &self,
        step: Step,
        samples: &mut [Sample],
        pipeline: &Pipeline,
        make_scratch: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, &mut Sample) + Sync,
    ) -> Result<(), Error> {
        let size = |sample: &Sample| sample.nodes.len() as u64;
        let advance = self.progress.start(step, samples.iter().map(size).sum());
        let mut samples = Vec::from_iter(samples);
        samples.sort_by_key(|sample| size(sample));
        let work = |scratch: &mut S, sample: &mut Sample| {
            work(scratch, sample);
            advance(size(sample));
            Ok(())
        };
        parallel::map(pipeline, samples.into_iter().rev(), make_scratch, work, Ok)
    }
}

impl Denoised {
    /// Writes the records that the filters keep, in input order, with `obiclean_` annotations.
    ///
    /// # Errors
    ///
    /// If the output cannot be written.
    pub fn write<'a>(&'a self, writer: &mut Writer, pipeline: &Pipeline) -> Result<(), Error> {
        type Batch<'a> = Option<(&'a RecordBuf, Range<u32>)>;
        let advance = (self.settings.progress).start(Step::Writing, self.variants.len() as u64);
        let mut batches = self.variants.batches();
        let fill = |batch: &mut Batch<'a>| {
            *batch = batches.next();
            Ok(batch.is_some())
        };
        let encode = |batch: &Batch, annotator: &mut Annotator, sink: &mut RecordSink| {
            let Some((origin, records)) = batch else {
                return Ok(());
            };
            sink.origin.clone_from(origin);
            for record in records.clone() {
                if let Some(json) = annotator.annotate(self, record) {
                    let variant = self.variants.get(record);
                    sink.write(variant.id, json, variant.sequence, variant.qualities)?;
                }
            }
            advance(records.len() as u64);
            Ok(())
        };
        write_batches(writer, pipeline, fill, encode)
    }
}
