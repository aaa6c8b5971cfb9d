//! The graph of one sample: its variants, their links, weights and statuses.

use super::edit::Edit;
use super::variants::Variants;

/// What a variant is in one sample.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    /// It has children and no parent.
    Head,
    /// It has a parent.
    Internal,
    /// It has neither.
    Singleton,
}

impl Status {
    pub(super) fn letter(self) -> u8 {
        match self {
            Status::Head => b'h',
            Status::Internal => b'i',
            Status::Singleton => b's',
        }
    }
}

/// A record in one sample.
#[derive(Debug, Clone, Copy)]
pub(super) struct Node {
    pub(super) record: u32,
    pub(super) status: Status,
    pub(super) count: u64,
    pub(super) weight: u64,
    /// Where the links to its parents start. They end where the next node's start.
    first_link: usize,
}

impl Node {
    pub(super) fn new(record: u32, count: u64) -> Self {
        Node {
            record,
            status: Status::Singleton,
            count,
            weight: count,
            first_link: 0,
        }
    }
}

/// A link between two nodes of a sample.
#[derive(Debug, Clone, Copy)]
pub(super) struct Link {
    pub(super) child: u32,
    pub(super) parent: u32,
    pub(super) length: u32,
}

impl Link {
    pub(super) fn near(child: u32, parent: u32) -> Self {
        Link {
            child,
            parent,
            length: 1,
        }
    }
}

/// A node that is the start of one more abundant variant and the end of another.
#[derive(Debug, Clone, Copy)]
pub(super) struct Chimera {
    pub(super) node: u32,
    /// The record that gives the prefix, and the prefix's length.
    pub(super) prefix: (u32, usize),
    pub(super) suffix: Option<(u32, usize)>,
}

#[derive(Debug, Default)]
pub(super) struct Sample {
    pub(super) name: String,
    /// The name as a JSON string.
    pub(super) key: Vec<u8>,
    /// In sample order: by rising count, then as in the input.
    pub(super) nodes: Vec<Node>,
    /// By child, then by parent.
    pub(super) links: Vec<Link>,
    /// By node.
    pub(super) chimeras: Vec<Chimera>,
}

impl Sample {
    pub(super) fn add_links(&mut self, mut links: Vec<Link>) {
        links.append(&mut self.links);
        links.sort_unstable_by_key(|link| u64::from(link.child) << 32 | u64::from(link.parent));
        self.links = links;
        self.index_links();
    }

    /// Each child gives its weight to its parents, in proportion to their counts.
    pub(super) fn share_weights(&mut self) {
        // A child comes before its parents, so its own weight is complete by its turn.
        for links in self.links.chunk_by(|a, b| a.child == b.child) {
            let weight = u128::from(self.nodes[links[0].child as usize].weight);
            let count = |link: &Link| u128::from(self.nodes[link.parent as usize].count);
            let total: u128 = links.iter().map(count).sum();
            for link in links {
                let parent = &mut self.nodes[link.parent as usize];
                let share = (weight * u128::from(parent.count) + total / 2) / total;
                parent.weight = parent.weight.saturating_add(share as u64);
            }
        }
    }

    /// Below a `ratio` of 1, keeps the links whose child's weight over their parent's is less than
    /// the ratio to the power of their length.
    pub(super) fn cut_links(&mut self, ratio: f64) {
        if ratio >= 1.0 {
            return;
        }
        let weight = |node: u32| self.nodes[node as usize].weight as f64;
        (self.links).retain(|it| weight(it.child) / weight(it.parent) < power(ratio, it.length));
        self.index_links();
    }

    pub(super) fn parents(&self, node: u32) -> &[Link] {
        let next = self.nodes.get(node as usize + 1);
        let end = next.map_or(self.links.len(), |next| next.first_link);
        &self.links[self.nodes[node as usize].first_link..end]
    }

    pub(super) fn chimera(&self, node: u32) -> Option<&Chimera> {
        let found = self.chimeras.binary_search_by_key(&node, |it| it.node);
        found.ok().map(|index| &self.chimeras[index])
    }

    /// The edit that a link stands for, unless it is a far link.
    pub(super) fn edit(&self, link: &Link, variants: &Variants) -> Option<Edit> {
        let sequence = |node: u32| variants.get(self.nodes[node as usize].record).sequence;
        Edit::between(sequence(link.parent), sequence(link.child))
    }

    /// Brings each node's status and first link up to date.
    fn index_links(&mut self) {
        (self.nodes.iter_mut()).for_each(|node| node.status = Status::Singleton);
        let mut next = 0;
        for index in 0..self.nodes.len() {
            self.nodes[index].first_link = next;
            while let Some(link) = self.links.get(next).filter(|it| it.child as usize == index) {
                self.nodes[index].status = Status::Internal;
                self.nodes[link.parent as usize].status = Status::Head;
                next += 1;
            }
        }
    }
}

/// By repeated squaring. `powi` may round differently from one system to another.
fn power(mut base: f64, mut exponent: u32) -> f64 {
    let mut power = 1.0;
    while exponent > 0 {
        if exponent & 1 == 1 {
            power *= base;
        }
        base *= base;
        exponent >>= 1;
    }
    power
}
