//! The wavefronts of one alignment, end to end in one buffer.
//!
//! A diagonal is a target position less a query position. A cell holds an offset: the furthest
//! target position on its diagonal that its wavefront's penalty reaches.

use std::ops::Range;

/// The offset of a diagonal that is not reached. It stays negative when one is added.
pub(super) const UNREACHED: i32 = i32::MIN / 2;

/// Unreached cells on each side of a layer, which spare the edit recurrence its edge cases.
pub(super) const PADDING: usize = 2;

/// Old wavefronts are forgotten this many at a time, to keep copying rare.
const FORGET_BATCH: usize = 32;

/// The kind of column that a path ends in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layer {
    Any,
    Insertion,
    Deletion,
}

/// Where one wavefront lies in the buffer.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Front {
    pub(super) first_diagonal: i32,
    pub(super) width: usize,
    start: usize,
    layer_stride: usize,
}

impl Front {
    #[inline]
    pub(super) fn cells(&self, layer: Layer) -> Range<usize> {
        let start = self.start + layer as usize * self.layer_stride;
        start..start + self.width
    }
}

#[derive(Clone, Debug)]
pub(super) struct Fronts {
    pub(super) offsets: Vec<i32>,
    fronts: Vec<Front>,
    forgotten: usize,
    layers: usize,
}

impl Fronts {
    pub(super) fn new(layers: usize) -> Self {
        Self {
            offsets: Vec::new(),
            fronts: Vec::new(),
            forgotten: 0,
            layers,
        }
    }

    /// Leaves only the origin, at no penalty.
    #[inline]
    pub(super) fn restart(&mut self) {
        self.offsets.clear();
        self.fronts.clear();
        self.forgotten = 0;
        let origin = self.push(0, 1);
        self.offsets[origin.start] = 0;
    }

    /// Adds the wavefront of the next penalty, with nothing reached.
    #[inline]
    pub(super) fn push(&mut self, first_diagonal: i32, width: usize) -> Front {
        let used = self.offsets.len();
        let front = Front {
            first_diagonal,
            width,
            start: used + PADDING,
            layer_stride: width + 2 * PADDING,
        };
        self.offsets
            .resize(used + self.layers * front.layer_stride, UNREACHED);
        self.fronts.push(front);
        front
    }

    #[inline]
    pub(super) fn newest_penalty(&self) -> usize {
        self.forgotten + self.fronts.len() - 1
    }

    #[inline]
    pub(super) fn newest(&self) -> Front {
        self.fronts[self.fronts.len() - 1]
    }

    /// The wavefront that is `step` cheaper than `penalty`; empty if there is none.
    #[inline]
    pub(super) fn before(&self, penalty: usize, step: usize) -> Front {
        let index = penalty.checked_sub(step + self.forgotten);
        let front = index.and_then(|index| self.fronts.get(index));
        front.copied().unwrap_or_default()
    }

    pub(super) fn offset(&self, front: Front, layer: Layer, diagonal: i32) -> i32 {
        let index = diagonal.wrapping_sub(front.first_diagonal) as usize;
        let cells = &self.offsets[front.cells(layer)];
        cells.get(index).copied().unwrap_or(UNREACHED)
    }

    /// The cells of the newest wavefront, and those of its gap layers if it has them.
    #[inline]
    pub(super) fn newest_layers(&mut self) -> (&mut [i32], Option<[&mut [i32]; 2]>) {
        let front = self.newest();
        let cells = &mut self.offsets[front.start..];
        if self.layers == 1 {
            return (&mut cells[..front.width], None);
        }
        let (any, gaps) = cells.split_at_mut(front.layer_stride);
        let gaps = gaps.split_at_mut(front.layer_stride);
        (&mut any[..front.width], Some(gaps.into()))
    }

    /// Narrows the newest wavefront to its reached diagonals, and tells whether it has any.
    #[inline]
    pub(super) fn trim_newest(&mut self) -> bool {
        let newest = self.fronts.len() - 1;
        let front = &mut self.fronts[newest];
        let (offsets, layers, stride) = (&self.offsets, self.layers, front.layer_stride);
        let unreached = |cell| (0..layers).all(|layer| offsets[cell + layer * stride] < 0);
        while front.width > 0 && unreached(front.start + front.width - 1) {
            front.width -= 1;
        }
        while front.width > 0 && unreached(front.start) {
            front.start += 1;
            front.first_diagonal += 1;
            front.width -= 1;
        }
        front.width > 0
    }

    #[inline]
    pub(super) fn forget_all_but(&mut self, kept: usize) {
        if self.fronts.len() >= 2 * kept + FORGET_BATCH {
            self.forget(self.fronts.len() - kept);
        }
    }

    fn forget(&mut self, count: usize) {
        let freed = self.fronts[count].start - PADDING;
        self.offsets.drain(..freed);
        self.fronts.drain(..count);
        for front in &mut self.fronts {
            front.start -= freed;
        }
        self.forgotten += count;
    }

    pub(super) fn is_complete(&self) -> bool {
        self.forgotten == 0
    }

    #[inline]
    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.offsets.as_slice()) + size_of_val(self.fronts.as_slice())
    }
}

/// Whether a cell's point lies within both sequences. An unreached cell's does not.
#[inline]
pub(super) fn is_inside(offset: i32, diagonal: i32, query_len: usize, target_len: usize) -> bool {
    (offset as u32 <= target_len as u32)
        & (offset.wrapping_sub(diagonal) as u32 <= query_len as u32)
}
