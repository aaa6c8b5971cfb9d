use std::fs::File;
use std::io::{self, Read};
use std::sync::Arc;

/// Reads a file from an offset of its own, so that threads can share the file.
pub(crate) struct FileAt {
    pub(crate) file: Arc<File>,
    pub(crate) offset: u64,
}

impl Read for FileAt {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        #[cfg(unix)]
        let count = std::os::unix::fs::FileExt::read_at(&*self.file, out, self.offset)?;
        #[cfg(windows)]
        let count = std::os::windows::fs::FileExt::seek_read(&*self.file, out, self.offset)?;
        self.offset += count as u64;
        Ok(count)
    }
}
