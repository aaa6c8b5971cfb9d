//! Runs a search over one sequence, piece by piece.

use std::ops::Range;

use strandkit_pipeline::{Error, Output, Pipeline};

use super::pairing::Pairing;
use super::seeds::{Method, Seeder, Wanted};
use super::store::{ByStart, HoldersFirst, Store};
use super::wfa::{Extender, drop_nested};
use super::{Kind, Search, fixed};
use crate::Hit;

/// How one sequence is searched. It never depends on the threads, so neither do the hits.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub(super) passes: [Option<(Wanted, Method)>; 2],
    pub(super) piece_len: usize,
}

impl Plan {
    pub(crate) fn new(search: &Search, sequence: &[u8]) -> Self {
        let seeds = match search.kind {
            Kind::Fixed(wanted) => [Some(wanted), None],
            Kind::Wfa(rules) => rules.seeds(),
        };
        let with_method =
            |wanted: Wanted| (wanted, wanted.cheapest_method(sequence, search.ambiguity));
        let passes = seeds.map(|wanted| wanted.map(with_method));
        let piece_lens = passes
            .iter()
            .flatten()
            .map(|(wanted, method)| wanted.piece_len(*method));
        let piece_len = piece_lens.max().unwrap_or(usize::MAX);
        Self { passes, piece_len }
    }

    fn pieces(&self, sequence: &[u8]) -> impl ExactSizeIterator<Item = Range<usize>> + use<> {
        let (len, piece_len) = (sequence.len(), self.piece_len);
        let starts = (0..len).step_by(piece_len);
        starts.map(move |start| start..len.min(start + piece_len))
    }
}

/// The hits of the pieces searched so far.
#[derive(Default)]
struct Found {
    rows: Store<ByStart>,
    maybe_nested: Store<HoldersFirst>,
}

impl Found {
    fn append(&mut self, other: &mut Self) {
        self.rows.append(&mut other.rows);
        self.maybe_nested.append(&mut other.maybe_nested);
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
    pub(crate) fn find(&mut self, sequence: &[u8], plan: &Plan) {
        let pairing = self.search.pairing(sequence);
        for piece in plan.pieces(sequence) {
            self.find_in_piece(&pairing, plan, piece);
        }
    }

    /// Searches a sequence on all the pipeline's threads.
    pub(crate) fn find_in_parallel(
        &mut self,
        sequence: &[u8],
        plan: &Plan,
        pipeline: &Pipeline,
    ) -> Result<(), Error> {
        let (search, mut pieces) = (self.search, plan.pieces(sequence));
        let threads = pipeline.threads().min(pieces.len());
        pipeline.with_threads(threads).run(
            |piece: &mut Range<usize>| Ok(pieces.next().map(|next| *piece = next).is_some()),
            || {
                let (mut finder, pairing) = (Finder::new(search), search.pairing(sequence));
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
    pub(crate) fn hits(&mut self) -> impl Iterator<Item = Hit> + Send {
        if let Kind::Wfa(rules) = self.search.kind {
            drop_nested(
                &mut self.found.maybe_nested,
                rules.gap,
                &mut self.found.rows,
            );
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
            extender.finish(pairing, rules, &mut found.maybe_nested);
        }
    }
}
