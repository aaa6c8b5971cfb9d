use memchr::{memchr, memchr_iter};

use super::body::{Body, is_comment, joinable_len};
use super::{fast_path, span};
use crate::format::{Cursor, Cutter, SYMBOLS, count_lines, title};
use crate::{Block, Error, Problem};

/// Cuts before each line that starts with `>`.
///
/// A record that outgrows its block has its lines joined here, as they arrive: they are still in
/// the cache, a chromosome never takes more than a byte a base, and garbage is refused at once.
#[derive(Debug, Default)]
pub(super) struct FastaCutter {
    title_end: Option<usize>,
    joined: Option<Body>,
    line_ends: Vec<usize>,
}

impl Cutter for FastaCutter {
    fn cut(&mut self, block: &mut Block, cursor: &mut Cursor) -> Result<(), Error> {
        if cursor.scanned == 0 {
            (self.title_end, self.joined) = (None, None);
        }
        // The fast path searches all the text, so it has one try, at the first chance.
        let mut may_try_fast_path = true;
        loop {
            if may_try_fast_path && cursor.scanned == cursor.cut {
                may_try_fast_path = false;
                fast_path::cut(block, cursor, &mut self.line_ends);
            } else if !self.cut_one(block, cursor)? {
                break;
            }
        }
        Ok(())
    }

    fn last_of_joined(&self, text: &[u8]) -> Option<u8> {
        let body = self.joined.filter(|body| !body.is_in_comment())?;
        match text.get(body.end..)? {
            &[last] if last == b'\n' || SYMBOLS.contains(last) => Some(last),
            _ => None,
        }
    }

    fn pass_joined(&mut self, len: usize, newlines: u64) {
        if let Some(body) = &mut self.joined {
            (body.end, body.line) = (len - 1, body.line + newlines);
        }
    }
}

impl FastaCutter {
    /// Takes one record of any layout and length. `false` if the text ends first.
    pub(super) fn cut_one(
        &mut self,
        block: &mut Block,
        cursor: &mut Cursor,
    ) -> Result<bool, Error> {
        let Some(title_end) = self.find_title_end(block, cursor)? else {
            return Ok(false);
        };
        let text = &block.text[..];
        let next_title = memchr_iter(b'>', &text[cursor.scanned..])
            .map(|offset| cursor.scanned + offset)
            .find(|&mark| text[mark - 1] == b'\n');
        match next_title.or(cursor.at_end.then_some(text.len())) {
            Some(end) => self.add_span(block, cursor, title_end, end).map(|()| true),
            None => self.join_early(block, cursor, title_end).map(|()| false),
        }
    }

    /// Passes blank lines, comments and the title. `None` if the title is not whole yet.
    #[inline]
    fn find_title_end(
        &mut self,
        block: &Block,
        cursor: &mut Cursor,
    ) -> Result<Option<usize>, Error> {
        while self.title_end.is_none() {
            let text = &block.text[..];
            let end = memchr(b'\n', &text[cursor.scanned..]).map(|offset| cursor.scanned + offset);
            let line = &text[cursor.cut..end.unwrap_or(text.len())];
            cursor.scanned = end.map_or(text.len(), |end| end + 1);
            let title = line.strip_prefix(b">");
            if title.is_none() && !is_comment(line) && !line.trim_ascii_start().is_empty() {
                return Err(block.origin.error(cursor.line, b"", Problem::NoTitle('>')));
            }
            match (title, end) {
                (_, None) => {
                    title::check_length(title.unwrap_or(line), cursor.line, &block.origin)?;
                    break;
                }
                (Some(_), end) => self.title_end = end,
                (None, Some(end)) => (cursor.cut, cursor.line) = (end + 1, cursor.line + 1),
            }
        }
        Ok(self.title_end)
    }

    #[inline]
    fn add_span(
        &mut self,
        block: &mut Block,
        cursor: &mut Cursor,
        title_end: usize,
        end: usize,
    ) -> Result<(), Error> {
        let mut span = span(cursor, title_end, end);
        if let Some(body) = self.joined {
            let body = join(block, body, title_end, end)?;
            let (title, sequence) = (span.title.clone(), span.sequence.start..body.end);
            body.finish(&block.text[sequence])
                .map_err(|problem| block.origin.error(span.line, &block.text[title], problem))?;
            (span.bytes.end, span.sequence.end, cursor.line) = (body.end, body.end, body.line);
        } else {
            cursor.line += 1 + count_lines(&block.text[title_end + 1..end]);
        }
        block.spans.push(span);
        (cursor.cut, cursor.scanned) = (end, end);
        (self.title_end, self.joined) = (None, None);
        Ok(())
    }

    fn join_early(
        &mut self,
        block: &mut Block,
        cursor: &mut Cursor,
        title_end: usize,
    ) -> Result<(), Error> {
        let options = &block.origin.options;
        let is_long = cursor.cut == 0 && block.text.len() > options.block_size;
        if is_long && !options.keeps_layout() {
            let body = self
                .joined
                .unwrap_or(Body::new(title_end + 1, cursor.line + 1));
            if let Some(len) = joinable_len(&block.text[body.end..]) {
                let end = body.end + len;
                let body = join(block, body, title_end, end)?;
                block.text.remove(body.end..end);
                self.joined = Some(body);
            }
        }
        cursor.scanned = block.text.len();
        Ok(())
    }
}

/// Joins the block's first record up to `end`.
fn join(block: &mut Block, mut body: Body, title_end: usize, end: usize) -> Result<Body, Error> {
    let rest = body.end..end;
    match body.join(&mut block.text, rest) {
        Ok(()) => Ok(body),
        Err(symbol) => Err(block.origin.error(
            body.line,
            &block.text[1..title_end],
            Problem::Symbol(symbol),
        )),
    }
}
