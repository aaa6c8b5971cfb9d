use crate::Error;

/// The most of a sequence that is encoded at once, so that a chromosome is never held twice.
const PART: usize = 128 << 10;

/// A buffer that can be emptied in the middle of a record.
pub(crate) trait Parts {
    fn buffer(&mut self) -> &mut Vec<u8>;

    /// Writes out and empties the buffer.
    fn pass_on(&mut self) -> Result<(), Error>;

    /// Encodes `bytes` a part at a time. Each part but the last is a multiple of `unit` long.
    #[inline]
    fn encode(
        &mut self,
        bytes: &[u8],
        unit: usize,
        encode: impl Fn(&mut Vec<u8>, &[u8]),
    ) -> Result<(), Error> {
        if bytes.len() <= PART {
            encode(self.buffer(), bytes);
            return Ok(());
        }
        for part in bytes.chunks(PART.next_multiple_of(unit)) {
            if self.buffer().len() >= 8 * PART {
                self.pass_on()?;
            }
            encode(self.buffer(), part);
        }
        Ok(())
    }
}

/// A plain buffer takes each record whole.
impl Parts for Vec<u8> {
    fn buffer(&mut self) -> &mut Vec<u8> {
        self
    }

    fn pass_on(&mut self) -> Result<(), Error> {
        Ok(())
    }
}
