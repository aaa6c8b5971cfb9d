//! A compact trie that finds the candidate with the longest prefix that matches a query.

use std::cmp::Reverse;
use std::iter;

use strandkit_dna::alphabet::base_set;

use crate::denoise::edit::{Edit, common_prefix};

/// Follows each sequence, and matches nothing. So every sequence ends in a leaf.
const END: u8 = b'\n';

/// No node's child or sibling is the root, so its index can stand for none.
const ROOT: usize = 0;

/// The candidates that start with the same `depth` symbols.
#[derive(Debug, Clone, Copy, Default)]
struct Node {
    depth: usize,
    /// The newest of them. The symbols on the way to this node are read from it.
    newest: usize,
    first_child: usize,
    next_sibling: usize,
    /// The first symbol after the parent's.
    symbol: u8,
}

/// Candidates, numbered from 0 as they are inserted.
#[derive(Debug, Default)]
pub(super) struct Trie {
    text: Vec<u8>,
    /// Where each candidate starts in `text`, and where the last one ends.
    starts: Vec<usize>,
    nodes: Vec<Node>,
    /// The nodes that a search has reached, each with the number of symbols that matched.
    reached: Vec<(usize, usize)>,
    pending: Vec<usize>,
}

impl Trie {
    /// Makes the trie empty and ready. A new one needs this too.
    pub(super) fn clear(&mut self) {
        self.text.clear();
        [0][..].clone_into(&mut self.starts);
        [Node::default()][..].clone_into(&mut self.nodes);
    }

    pub(super) fn insert(&mut self, sequence: &[u8]) {
        let candidate = self.starts.len() - 1;
        self.text.extend_from_slice(sequence);
        self.text.push(END);
        self.starts.push(self.text.len());
        let new = &self.text[self.starts[candidate]..];

        let mut parent = ROOT;
        while let Some(&symbol) = new.get(self.nodes[parent].depth) {
            let depth = self.nodes[parent].depth;
            let found = children(&self.nodes, parent).find(|&it| self.nodes[it].symbol == symbol);
            let Some(child) = found else {
                self.nodes.push(Node {
                    depth: new.len(),
                    newest: candidate,
                    first_child: ROOT,
                    next_sibling: self.nodes[parent].first_child,
                    symbol,
                });
                self.nodes[parent].first_child = self.nodes.len() - 1;
                return;
            };
            let old = self.nodes[child];
            let label = &self.text[self.starts[old.newest]..][depth..old.depth];
            let shared = common_prefix(label, &new[depth..]);
            if let Some(&symbol) = label.get(shared) {
                // The node moves up to where the two part, and a copy takes its old place.
                self.nodes[child].depth = depth + shared;
                self.nodes[child].first_child = self.nodes.len();
                self.nodes.push(Node {
                    symbol,
                    next_sibling: ROOT,
                    ..old
                });
            }
            self.nodes[child].newest = candidate;
            parent = child;
        }
    }

    /// The candidate whose prefix matches most of `query`, and that length, unless it is 0.
    ///
    /// Candidates one edit from the query are passed over. Among equals, the newest wins.
    pub(super) fn longest_match(&mut self, query: &[u8]) -> Option<(usize, usize)> {
        self.descend(query);
        self.reached
            .sort_unstable_by_key(|&(_, length)| Reverse(length));
        let mut best = None;
        for index in 0..self.reached.len() {
            let (node, length) = self.reached[index];
            if best.is_some_and(|(_, longest)| longest > length) {
                break;
            }
            best = best.max(self.newest_allowed(node, query).map(|it| (it, length)));
        }
        best
    }

    /// Follows every branch that matches. Only an ambiguous letter makes that more than one.
    fn descend(&mut self, query: &[u8]) {
        self.reached.clear();
        self.pending.push(ROOT);
        while let Some(parent) = self.pending.pop() {
            let depth = self.nodes[parent].depth;
            let Some(&symbol) = query.get(depth) else {
                continue;
            };
            for child in children(&self.nodes, parent) {
                let node = &self.nodes[child];
                if !is_match(node.symbol, symbol) {
                    continue;
                }
                let length = match node.depth - depth {
                    1 => node.depth,
                    _ => {
                        let label = &self.text[self.starts[node.newest]..][depth..node.depth];
                        depth + matching_prefix(label, &query[depth..])
                    }
                };
                self.reached.push((child, length));
                if length == node.depth {
                    self.pending.push(child);
                }
            }
        }
    }

    /// The newest candidate under a node that is not one edit from the query.
    fn newest_allowed(&mut self, node: usize, query: &[u8]) -> Option<usize> {
        let mut found = None;
        self.pending.push(node);
        while let Some(node) = self.pending.pop() {
            let newest = self.nodes[node].newest;
            if Some(newest) < found {
                continue;
            }
            let sequence = &self.text[self.starts[newest]..self.starts[newest + 1] - 1];
            match Edit::between(sequence, query) {
                None => found = Some(newest),
                Some(_) => self.pending.extend(children(&self.nodes, node)),
            }
        }
        found
    }
}

fn children(nodes: &[Node], parent: usize) -> impl Iterator<Item = usize> {
    let known = |node: usize| Some(node).filter(|&node| node != ROOT);
    iter::successors(known(nodes[parent].first_child), move |&child| {
        known(nodes[child].next_sibling)
    })
}

#[inline]
fn is_match(a: u8, b: u8) -> bool {
    a == b || base_set(a) & base_set(b) != 0
}

#[inline]
fn matching_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut length = 0;
    loop {
        length += common_prefix(&a[length..], &b[length..]);
        match (a.get(length), b.get(length)) {
            (Some(&a), Some(&b)) if is_match(a, b) => length += 1,
            _ => return length,
        }
    }
}
