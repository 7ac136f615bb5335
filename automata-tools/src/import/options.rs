//! What the user can say about a file.

/// Messages name these as the command's flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options<'a> {
    /// Commas in a label separate choices.
    pub commas: bool,
    /// Each label is the name of one event.
    pub events: bool,
    /// The start state, in place of any that the file marks.
    pub start: Option<&'a str>,
    /// `start` is given for several files, so one that marks its own need not have that state.
    pub is_start_shared: bool,
}

impl Options<'_> {
    pub fn new(commas: bool, events: bool) -> Self {
        Self { commas, events, ..Self::default() }
    }
}
