//! The annotations that tell what a record is in each of its samples.

use std::ops::Range;

use strandkit_annotations::write_json_string;

use super::edit::{Edit, GAP};
use super::sample::{Chimera, Sample, Status};
use super::variants::{Occurrence, Variants};
use super::{Denoised, Denoiser};
use crate::packed::{TitleWriter, as_text, push_key, push_number};

/// Makes titles, with buffers that are kept from record to record.
#[derive(Debug, Default)]
pub(super) struct Annotator {
    title: Vec<u8>,
    /// The parents in all samples: where each one's id lies in `text`, as JSON, and its record.
    parents: Vec<(Range<usize>, u32)>,
    text: Vec<u8>,
}

impl Annotator {
    /// The record's annotations as JSON, unless the filters drop it.
    pub(super) fn annotate(&mut self, denoised: &Denoised, record: u32) -> Option<&[u8]> {
        let Denoised {
            settings,
            variants,
            samples,
        } = denoised;
        let occurrences = variants.occurrences(record);
        let sample = |it: &Occurrence| &samples[it.sample as usize];
        let node = |it: &Occurrence| &sample(it).nodes[it.node as usize];
        let count = |status| (occurrences.iter().filter(|it| node(it).status == status)).count();
        let [heads, internals, singletons] =
            [Status::Head, Status::Internal, Status::Singleton].map(count);
        let chimeras =
            (occurrences.iter()).filter_map(|it| Some((sample(it), sample(it).chimera(it.node)?)));
        let chimera_count = chimeras.clone().count();
        if !is_kept(settings, occurrences.len(), internals, chimera_count) {
            return None;
        }

        let variant = variants.get(record);
        let mut title = TitleWriter::new(variant.annotations, &mut self.title);
        if chimera_count > 0 {
            title.set_map(br#""chimera""#, |out| {
                for (sample, chimera) in chimeras {
                    describe(chimera, variant.sequence, variants, &mut self.text);
                    write_json_string(as_text(&self.text), push_key(&sample.key, out));
                }
            });
        } else if settings.detects_chimeras {
            title.remove(br#""chimera""#);
        }
        let is_head = if heads + singletons > 0 {
            "true"
        } else {
            "false"
        };
        (title.set(br#""obiclean_head""#)).extend_from_slice(is_head.as_bytes());
        push_number(heads, title.set(br#""obiclean_headcount""#));
        push_number(internals, title.set(br#""obiclean_internalcount""#));
        title.remove(br#""obiclean_mutation""#);
        if internals > 0 {
            list_parents(
                occurrences,
                samples,
                variants,
                &mut self.parents,
                &mut self.text,
            );
            title.set_map(br#""obiclean_mutation""#, |out| {
                for (id, parent) in &self.parents {
                    let edit = Edit::between(variants.get(*parent).sequence, variant.sequence);
                    push_mutation(edit, push_key(&self.text[id.clone()], out));
                }
            });
        }
        push_number(occurrences.len(), title.set(br#""obiclean_samplecount""#));
        push_number(singletons, title.set(br#""obiclean_singletoncount""#));
        title.set_map(br#""obiclean_status""#, |out| {
            for it in occurrences {
                push_key(&sample(it).key, out).extend([b'"', node(it).status.letter(), b'"']);
            }
        });
        title.remove(br#""obiclean_weight""#);
        if !occurrences.is_empty() {
            title.set_map(br#""obiclean_weight""#, |out| {
                for it in occurrences {
                    push_number(node(it).weight, push_key(&sample(it).key, out));
                }
            });
        }
        Some(title.finish())
    }
}

/// The arguments count the record's samples: all, and those where it is internal or a chimera.
fn is_kept(settings: &Denoiser, samples: usize, internals: usize, chimeras: usize) -> bool {
    let is_error = internals == samples || chimeras == samples;
    !(settings.keeps_only_heads && is_error) && samples.max(1) >= settings.min_samples
}

/// Lists a record's parents by id. Of several with one id, the last in the input stays.
fn list_parents(
    occurrences: &[Occurrence],
    samples: &[Sample],
    variants: &Variants,
    parents: &mut Vec<(Range<usize>, u32)>,
    ids: &mut Vec<u8>,
) {
    parents.clear();
    for occurrence in occurrences {
        let sample = &samples[occurrence.sample as usize];
        let links = sample.parents(occurrence.node).iter();
        parents.extend(links.map(|link| (0..0, sample.nodes[link.parent as usize].record)));
    }
    parents.sort_unstable_by_key(|(_, record)| *record);
    parents.dedup();
    ids.clear();
    for (id, record) in parents.iter_mut() {
        id.start = ids.len();
        write_json_string(variants.get(*record).id(), ids);
        id.end = ids.len();
    }
    parents.sort_unstable_by_key(|(id, record)| (&ids[id.clone()], !record));
    parents.dedup_by_key(|(id, _)| &ids[id.clone()]);
}

/// Appends `"(a)->(g)@26"`, or `"(-)->(-)@0"` for a far link.
fn push_mutation(edit: Option<Edit>, out: &mut Vec<u8>) {
    let (from, to, position) = edit.map_or((GAP, GAP, 0), |it| (it.from, it.to, it.position + 1));
    out.extend([b'"', b'(', from, b')', b'-', b'>', b'(', to, b')', b'@']);
    push_number(position, out);
    out.push(b'"');
}

/// Overwrites `out` with `{A}/{B}@(overlap)(its start)(its end)(its length)`.
fn describe(chimera: &Chimera, sequence: &[u8], variants: &Variants, out: &mut Vec<u8>) {
    let id = |(record, _)| variants.get(record).id();
    let start = sequence.len() - chimera.suffix.map_or(0, |(_, length)| length);
    let end = chimera.prefix.1;
    out.clear();
    for text in [
        "{",
        id(chimera.prefix),
        "}/{",
        chimera.suffix.map_or("", id),
        "}@(",
    ] {
        out.extend_from_slice(text.as_bytes());
    }
    out.extend_from_slice(&sequence[start..end]);
    for number in [start, end, end - start] {
        out.extend_from_slice(b")(");
        push_number(number, out);
    }
    out.push(b')');
}
