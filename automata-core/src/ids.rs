//! The numbers that automata are made of.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at `index`, counting from 0.
            ///
            /// # Panics
            /// If `index` does not fit in 32 bits.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "ids have 32 bits");
                Self(index as u32)
            }

            /// The position of this id, counting from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of one automaton.
    StateId
}
id! {
    /// A class of symbols that an automaton treats alike.
    ClassId
}
id! {
    /// What a state or move stands for: a lexer's token, or a transducer's output.
    /// Minimization keeps different tags apart.
    Tag
}

impl Tag {
    /// The tag of accepting states in an automaton that only says yes or no.
    pub const ACCEPT: Self = Self(0);
}

/// One move out of a state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// The class of symbols that it reads.
    pub class: ClassId,
    /// The state that it enters.
    pub to: StateId,
}

/// Marks the end of a list, or an empty slot, in the flat arrays of the algorithms.
pub(crate) const NONE: u32 = u32::MAX;
