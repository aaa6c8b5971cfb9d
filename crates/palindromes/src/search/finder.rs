//! Runs a search over one sequence, piece by piece.

use std::ops::Range;

use strandkit_pipeline::{Error, Output, Pipeline};

use super::pairing::Pairing;
use super::seeds::{Method, Seeder, Wanted};
use super::store::{ByStart, HoldersFirst, Store};
use super::subject::Subject;
use super::warning::{Warnings, shown};
use super::wfa::{Extender, Stretches, keep_outermost};
use super::{Kind, Search, Warning, fixed};
use crate::Hit;

/// How one sequence is searched. It never depends on the threads, so neither do the hits.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub(super) passes: [Option<(Wanted, Method)>; 2],
    pub(super) piece_len: usize,
}

impl Plan {
    pub(crate) fn new(search: &Search, subject: &Subject) -> Self {
        let seeds = match search.kind {
            Kind::Fixed(wanted) => [Some(wanted), None],
            Kind::Wfa(rules) => rules.seeds(),
        };
        let with_method = |wanted: Wanted| {
            (
                wanted,
                wanted.cheapest_method(subject.masked(), &search.settings),
            )
        };
        let passes = seeds.map(|wanted| wanted.map(with_method));
        let piece_lens = passes
            .iter()
            .flatten()
            .map(|(wanted, method)| wanted.piece_len(*method));
        let piece_len = piece_lens.max().unwrap_or(usize::MAX);
        Self { passes, piece_len }
    }

    fn pieces(&self, subject: &Subject) -> impl ExactSizeIterator<Item = Range<usize>> + use<> {
        let (end, piece_len) = (subject.turn().end, self.piece_len);
        let starts = subject.turn().step_by(piece_len);
        starts.map(move |start| start..end.min(start + piece_len))
    }
}

/// The hits of the pieces searched so far.
#[derive(Default)]
struct Found {
    rows: Store<ByStart>,
    maybe_nested: Store<HoldersFirst>,
    cut_short: Stretches,
}

impl Found {
    fn append(&mut self, other: &mut Self) {
        self.rows.append(&mut other.rows);
        self.maybe_nested.append(&mut other.maybe_nested);
        self.cut_short.append(&mut other.cut_short);
    }
}

/// One thread's memory for a search, reused from sequence to sequence.
pub(crate) struct Finder<'a> {
    search: &'a Search,
    seeder: Seeder,
    extender: Extender,
    found: Found,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(search: &'a Search) -> Self {
        Self {
            search,
            seeder: Seeder::default(),
            extender: Extender::default(),
            found: Found::default(),
        }
    }

    /// Searches a sequence on this thread.
    pub(crate) fn find(&mut self, subject: &Subject, plan: &Plan) {
        let pairing = Pairing::new(self.search, subject.line, subject.ring);
        for piece in plan.pieces(subject) {
            self.find_in_piece(&pairing, plan, piece);
        }
    }

    /// Searches a sequence on all the pipeline's threads.
    pub(crate) fn find_in_parallel(
        &mut self,
        subject: &Subject,
        plan: &Plan,
        pipeline: &Pipeline,
    ) -> Result<(), Error> {
        let (search, mut pieces) = (self.search, plan.pieces(subject));
        let threads = pipeline.threads().min(pieces.len());
        pipeline.with_threads(threads).run(
            |piece: &mut Range<usize>| Ok(pieces.next().map(|next| *piece = next).is_some()),
            || {
                let mut finder = Finder::new(search);
                let pairing = Pairing::new(search, subject.line, subject.ring);
                move |piece: &mut Range<usize>, found: &mut Output<Found>| {
                    finder.find_in_piece(&pairing, plan, piece.clone());
                    found.append(&mut finder.found);
                    Ok(())
                }
            },
            |found| {
                self.found.append(found);
                Ok(())
            },
        )
    }

    /// Takes out the hits of the latest sequence, in the table's order.
    pub(super) fn hits(
        &mut self,
        subject: &Subject,
        warnings: &mut Warnings,
    ) -> impl Iterator<Item = Hit> + Send + use<'_, 'a> {
        let found = &mut self.found;
        if let Kind::Wfa(rules) = &self.search.kind {
            keep_outermost(
                &mut found.maybe_nested,
                rules,
                subject.ring,
                &mut found.rows,
            );
            for span in found.cut_short.drain(subject.turn()) {
                let name = shown(subject.name);
                warnings.add(Warning::CutShort { name, span });
            }
        }
        if self.search.settings.mask_lower_case && subject.is_all_lower_case() {
            warnings.add(Warning::AllLowerCase(shown(subject.name)));
        }
        self.found.rows.drain()
    }

    fn find_in_piece(&mut self, pairing: &Pairing, plan: &Plan, piece: Range<usize>) {
        let Self {
            search,
            seeder,
            extender,
            found,
        } = self;
        for pass in plan.passes.into_iter().flatten() {
            seeder.find(
                pairing,
                pass,
                piece.clone(),
                &mut |seeds| match &search.kind {
                    Kind::Fixed(wanted) => fixed::extend(pairing, *wanted, seeds, &mut found.rows),
                    Kind::Wfa(rules) => {
                        extender.add(pairing, rules, seeds, &mut found.maybe_nested)
                    }
                },
            );
        }
        if let Kind::Wfa(rules) = &search.kind {
            extender.finish(
                pairing,
                rules,
                &mut found.maybe_nested,
                &mut found.cut_short,
            );
        }
    }
}
