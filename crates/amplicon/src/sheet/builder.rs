//! Checks the samples and settings of either form of sheet, and groups them into markers.

use std::borrow::Cow;

use foldhash::HashMap;
use strandkit_annotations::Annotations;

use super::error::Doubt;
use super::parameter::{Parameter, Scope, Setting};
use super::{
    Marker, Matching, Sample, SampleSheet, SheetError, SheetProblem, SheetWarning, Side, TagLayout,
};

pub(super) const SIDE_NAMES: [&str; 2] = ["forward", "reverse"];

const DEFAULT_MISMATCHES: usize = 2;

pub(super) struct Builder {
    /// The line that is being read.
    pub(super) line: u64,
    sheet: SampleSheet,
    marker_indexes: HashMap<[String; 2], usize>,
    /// Each with its line. They apply at the end, when all markers are known.
    parameters: Vec<(u64, Parameter)>,
}

impl Builder {
    pub(super) fn new(name: &str) -> Self {
        Self {
            line: 0,
            sheet: SampleSheet {
                name: name.to_owned(),
                markers: Vec::new(),
                samples: Vec::new(),
                warnings: Vec::new(),
            },
            marker_indexes: HashMap::default(),
            parameters: Vec::new(),
        }
    }

    pub(super) fn error(&self, problem: SheetProblem) -> SheetError {
        self.sheet.error(self.line, problem)
    }

    pub(super) fn warn(&mut self, line: u64, doubt: Doubt) {
        let file = self.sheet.name.clone();
        self.sheet.warnings.push(SheetWarning { file, line, doubt });
    }

    /// Warns of this line, unless the last warning said the same of an earlier one.
    pub(super) fn warn_once(&mut self, doubt: Doubt) {
        if self
            .sheet
            .warnings
            .last()
            .is_none_or(|last| last.doubt != doubt)
        {
            self.warn(self.line, doubt);
        }
    }

    /// Takes the cells after `@param`.
    pub(super) fn add_parameter(&mut self, cells: &[Cow<str>]) -> Result<(), SheetProblem> {
        match Parameter::parse(cells)? {
            Some(parameter) => self.parameters.push((self.line, parameter)),
            None => self.warn(
                self.line,
                Doubt::UnknownParameter(cells[0].trim().to_owned()),
            ),
        }
        Ok(())
    }

    pub(super) fn add_sample(
        &mut self,
        [experiment, name, tags, forward, reverse]: [&str; 5],
        mut annotations: Annotations,
    ) -> Result<(), SheetProblem> {
        if name.is_empty() {
            return Err(SheetProblem::NoSampleName);
        }
        let tags = compact(tags);
        let (forward_tag, reverse_tag) = tags.split_once(':').unwrap_or((&tags, &tags));
        let tags = [checked_tag(forward_tag)?, checked_tag(reverse_tag)?];
        let index = self.marker_index([forward, reverse].map(compact), tags)?;
        let SampleSheet {
            markers, samples, ..
        } = &mut self.sheet;
        let marker = &mut markers[index];
        for ((side, tag), side_name) in marker.sides.iter_mut().zip(tags).zip(SIDE_NAMES) {
            if tag.len() != side.layout.length {
                return Err(SheetProblem::TagLength {
                    side: side_name,
                    expected: side.layout.length,
                    found: tag.len(),
                    first_line: marker.line,
                });
            }
            side.tags.push(tag.to_owned());
        }
        let pair = tags.join(":");
        if let Some(first) = marker.samples.insert(pair.as_bytes().into(), samples.len()) {
            let first_line = samples[first].line;
            return Err(SheetProblem::RepeatedTags { pair, first_line });
        }
        for (key, value) in [("experiment", experiment), ("sample", name)] {
            if annotations.get(key).is_none() {
                annotations.set_string(key, value);
            }
        }
        samples.push(Sample {
            experiment: experiment.to_owned(),
            name: name.to_owned(),
            annotations,
            line: self.line,
        });
        Ok(())
    }

    /// Finds the marker, or adds it with the lengths of these tags.
    fn marker_index(
        &mut self,
        primers: [String; 2],
        tags: [&str; 2],
    ) -> Result<usize, SheetProblem> {
        if let Some(&index) = self.marker_indexes.get(&primers) {
            return Ok(index);
        }
        let side = |index: usize| new_side(SIDE_NAMES[index], &primers[index], tags[index].len());
        let index = self.sheet.markers.len();
        self.sheet.markers.push(Marker {
            sides: [side(0)?, side(1)?],
            samples: HashMap::default(),
            line: self.line,
        });
        self.marker_indexes.insert(primers, index);
        Ok(index)
    }

    /// A file that was cut inside its last primer would otherwise pass for one with a new marker.
    pub(super) fn check_last_primer(&mut self) {
        let Some((last, earlier)) = self.sheet.markers.split_last() else {
            return;
        };
        let is_start_of = |whole: &&Marker| {
            let mut sides = whole.sides.iter().zip(&last.sides);
            sides.all(|(whole, part)| whole.primer.as_str().starts_with(part.primer.as_str()))
        };
        if last.line == self.line
            && let Some(whole) = earlier.iter().find(is_start_of)
        {
            self.warn(
                self.line,
                Doubt::CutPrimer {
                    whole_line: whole.line,
                },
            );
        }
    }

    pub(super) fn finish(mut self) -> Result<SampleSheet, SheetError> {
        if self.sheet.samples.is_empty() {
            return Err(SheetError::NoSamples(self.sheet.name));
        }
        self.apply_parameters()?;
        self.check_markers_differ();
        self.sheet.warnings.sort_by_key(|warning| warning.line);
        Ok(self.sheet)
    }

    fn apply_parameters(&mut self) -> Result<(), SheetError> {
        let mut is_used = vec![false; self.parameters.len()];
        for marker in &mut self.sheet.markers {
            for (index, side) in marker.sides.iter_mut().enumerate() {
                let mut tag_indels_line = 0;
                for ((line, parameter), is_used) in self.parameters.iter().zip(&mut is_used) {
                    if parameter.scope.covers(index, side) {
                        parameter.setting.apply(side);
                        *is_used = true;
                        if matches!(parameter.setting, Setting::TagIndels(_)) {
                            tag_indels_line = *line;
                        }
                    }
                }
                let TagLayout { length, indels, .. } = side.layout;
                if length > 0 && indels >= length {
                    let problem = SheetProblem::TooManyTagIndels { indels, length };
                    return Err(self.sheet.error(tag_indels_line, problem));
                }
            }
        }
        for ((line, parameter), is_used) in std::mem::take(&mut self.parameters)
            .into_iter()
            .zip(is_used)
        {
            if let (Scope::Primer(primer), false) = (parameter.scope, is_used) {
                self.warn(line, Doubt::UnknownPrimer(primer));
            }
        }
        Ok(())
    }

    /// The first of two markers wins every tie, so one that only respells or swaps it gets nothing.
    fn check_markers_differ(&mut self) {
        let mut first_lines = HashMap::default();
        for index in 0..self.sheet.markers.len() {
            let Marker { sides, line, .. } = &self.sheet.markers[index];
            let respelt = |side: &Side| {
                side.primer
                    .as_str()
                    .replace('u', "t")
                    .replace(['i', 'x'], "n")
            };
            let mut primers = sides.each_ref().map(respelt);
            primers.sort();
            let first_line = *first_lines.entry(primers).or_insert(*line);
            if first_line != *line {
                self.warn(*line, Doubt::SameMarker { first_line });
            }
        }
    }
}

impl SampleSheet {
    pub(crate) fn error(&self, line: u64, problem: SheetProblem) -> SheetError {
        let file = self.name.clone();
        SheetError::Line {
            file,
            line,
            problem,
        }
    }
}

/// A tag or primer in lower case, without white space.
pub(super) fn compact(cell: &str) -> String {
    let symbols = cell.chars().filter(|symbol| !symbol.is_whitespace());
    symbols.map(|symbol| symbol.to_ascii_lowercase()).collect()
}

fn checked_tag(tag: &str) -> Result<&str, SheetProblem> {
    match tag.chars().find(|symbol| !"acgt".contains(*symbol)) {
        _ if tag == "-" => Ok(""),
        Some(symbol) => Err(SheetProblem::TagLetter(symbol)),
        None if tag.len() > SampleSheet::MAX_TAG_LEN => Err(SheetProblem::TagTooLong(tag.len())),
        None => Ok(tag),
    }
}

fn new_side(side: &'static str, primer: &str, tag_length: usize) -> Result<Side, SheetProblem> {
    if primer.is_empty() {
        return Err(SheetProblem::NoPrimer(side));
    }
    Ok(Side {
        primer: primer
            .parse()
            .map_err(|cause| SheetProblem::Primer { side, cause })?,
        mismatches: DEFAULT_MISMATCHES,
        has_indels: false,
        matching: Matching::Strict,
        layout: TagLayout {
            length: tag_length,
            ..TagLayout::default()
        },
        tags: Vec::new(),
    })
}
