//! Input that arrives 64 KB at a time.

const CHUNK: usize = 65_536;

/// A buffer into which the input is copied chunk by chunk, as from a file.
pub struct Reader<'t> {
    unread: &'t str,
    pub buffer: String,
    /// Where the buffer starts in the input.
    pub offset: usize,
}

impl<'t> Reader<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { unread: text, buffer: String::with_capacity(2 * CHUNK), offset: 0 }
    }

    /// Keeps the last `tail` bytes and appends a chunk. `false` at the end of the input.
    pub fn refill(&mut self, tail: usize) -> bool {
        let used = self.buffer.len() - tail;
        self.buffer.drain(..used);
        self.offset += used;
        let mut end = self.unread.len().min(CHUNK);
        while !self.unread.is_char_boundary(end) {
            end -= 1;
        }
        let (chunk, unread) = self.unread.split_at(end);
        self.buffer += chunk;
        self.unread = unread;
        end > 0
    }
}
