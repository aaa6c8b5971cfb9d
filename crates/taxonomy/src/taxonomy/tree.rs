//! Numbers the nodes in depth-first order, so that a clade is a range of numbers.
//!
//! It takes linear time and no recursion: sizes are summed from the leaves up, then ranges are
//! handed out from the roots down.

use std::ops::Range;

use super::memory;
use crate::Flaw;

pub(super) struct Tree {
    /// A root is its own parent.
    parents: Vec<u32>,
    spans: Vec<Range<u32>>,
}

impl Tree {
    /// Fails with the `taxid` of a node that lies on a cycle.
    pub(super) fn new(parents: Vec<u32>, taxid: impl Fn(usize) -> String) -> Result<Self, Flaw> {
        let upward = children_first(&parents, taxid)?;
        // First each span is relative to its parent's; a root's, to the start of the walk.
        let mut spans = memory::filled(0..1_u32, parents.len())?;
        let mut roots_size = 0;
        for &node in &upward {
            let (parent, size) = (parents[node as usize], spans[node as usize].end);
            let filled = match parent == node {
                true => &mut roots_size,
                false => &mut spans[parent as usize].end,
            };
            *filled += size;
            spans[node as usize] = *filled - size..*filled;
        }
        for &node in upward.iter().rev() {
            let parent = parents[node as usize];
            if parent != node {
                let offset = spans[parent as usize].start;
                let span = &mut spans[node as usize];
                *span = span.start + offset..span.end + offset;
            }
        }
        Ok(Self { parents, spans })
    }

    #[inline]
    pub(super) fn parent(&self, node: usize) -> Option<usize> {
        Some(self.parents[node] as usize).filter(|&parent| parent != node)
    }

    #[inline]
    pub(super) fn span(&self, node: usize) -> Range<usize> {
        let span = &self.spans[node];
        span.start as usize..span.end as usize
    }
}

/// The nodes, each after all its children. Only the nodes of a cycle never get their turn.
fn children_first(parents: &[u32], taxid: impl Fn(usize) -> String) -> Result<Vec<u32>, Flaw> {
    let nodes = || 0..parents.len() as u32;
    let mut waiting = memory::filled(0_u32, parents.len())?;
    for (node, &parent) in nodes().zip(parents) {
        waiting[parent as usize] += u32::from(parent != node);
    }
    let mut order = memory::with_capacity(parents.len())?;
    order.extend(nodes().filter(|&node| waiting[node as usize] == 0));
    let mut done = 0;
    while let Some(&node) = order.get(done) {
        let parent = parents[node as usize];
        if parent != node {
            waiting[parent as usize] -= 1;
            if waiting[parent as usize] == 0 {
                order.push(parent);
            }
        }
        done += 1;
    }
    waiting
        .iter()
        .position(|&children| children > 0)
        .map_or(Ok(order), |node| Err(Flaw::Cycle(taxid(node))))
}
