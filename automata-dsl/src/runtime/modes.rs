//! A lexer's mode, and the stack of those to which `pop` returns.

/// `M` is a mode, and `S` the room for the stack.
#[derive(Clone)]
pub struct Modes<M, S> {
    pub current: M,
    pub depth: usize,
    stack: S,
}

impl<M: Copy, S: AsMut<[M]>> Modes<M, S> {
    #[inline(always)]
    pub fn new(current: M, stack: S) -> Self {
        Self { current, depth: 0, stack }
    }

    /// False, and no change, if the stack is full.
    #[inline]
    pub fn push(&mut self, mode: M) -> bool {
        let Some(slot) = self.stack.as_mut().get_mut(self.depth) else { return false };
        (*slot, self.current, self.depth) = (self.current, mode, self.depth + 1);
        true
    }

    /// False, and no change, if the stack is empty.
    #[inline]
    pub fn pop(&mut self) -> bool {
        let Some(&mode) = self.stack.as_mut().get(self.depth.wrapping_sub(1)) else { return false };
        (self.current, self.depth) = (mode, self.depth - 1);
        true
    }
}
