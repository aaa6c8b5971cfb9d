//! How much to read of each of two inputs, so that both give about as many records.
//!
//! Records that arrive before their mates are copied aside by one thread at a time, and held.

/// Claims are whole pages, which the system copies fastest.
const PAGE: usize = 4 << 10;

#[derive(Debug, Default)]
pub(super) struct Pace([Side; 2]);

#[derive(Debug, Default)]
struct Side {
    /// Bytes that are claimed and not yet cut.
    uncut: usize,
    /// Records that are cut and wait for their mates.
    waiting: usize,
    /// Sums in which each chunk counts half as much as the next.
    recent_bytes: f64,
    recent_records: f64,
}

impl Side {
    fn bytes_per_record(&self) -> f64 {
        (self.recent_bytes / self.recent_records.max(1.0)).max(1.0)
    }

    fn records_ahead(&self) -> f64 {
        self.waiting as f64 + self.uncut as f64 / self.bytes_per_record()
    }
}

impl Pace {
    /// The bytes to claim of each input, at most `size`. The one that is behind gets some.
    pub(super) fn sizes(&self, size: usize) -> [usize; 2] {
        let [first, second] = &self.0;
        let records = size as f64 / first.bytes_per_record().max(second.bytes_per_record());
        let least_ahead = first.records_ahead().min(second.records_ahead());
        self.0.each_ref().map(|side| {
            let lead = side.records_ahead() - least_ahead;
            let bytes = ((records - lead) * side.bytes_per_record()).ceil() as usize;
            bytes.next_multiple_of(PAGE).min(size)
        })
    }

    pub(super) fn note_claim(&mut self, side: usize, bytes: usize) {
        self.0[side].uncut += bytes;
    }

    pub(super) fn note_cut(&mut self, side: usize, bytes: usize, records: usize) {
        let side = &mut self.0[side];
        side.uncut -= bytes;
        side.recent_bytes = side.recent_bytes / 2.0 + bytes as f64;
        side.recent_records = side.recent_records / 2.0 + records as f64;
    }

    pub(super) fn note_waiting(&mut self, side: usize, records: usize) {
        self.0[side].waiting = records;
    }
}
