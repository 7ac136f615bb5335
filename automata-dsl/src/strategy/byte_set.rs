//! Sets of bytes, and how to test many bytes for one at once.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ByteSet([u128; 2]);

/// A set as comparisons that a vector unit can make.
pub(crate) struct BlockTest {
    /// The ranges are those of the bytes outside the set.
    pub(crate) is_negated: bool,
    pub(crate) ranges: Vec<(u8, u8)>,
    /// Ranges of lowercase letters that stand for both cases.
    pub(crate) caseless: Vec<(u8, u8)>,
}

impl BlockTest {
    pub(crate) fn comparisons(&self) -> usize {
        self.ranges.len() + self.caseless.len()
    }

    /// A range takes three, where a single byte takes one.
    pub(crate) fn instructions(&self) -> usize {
        let ranges = self.ranges.iter().filter(|(first, last)| first != last).count();
        self.comparisons() + 2 * ranges + 3 * self.caseless.len() + usize::from(self.is_negated)
    }
}

impl ByteSet {
    pub(crate) const ASCII: Self = Self([u128::MAX, 0]);

    pub(crate) fn of(mut is_member: impl FnMut(u8) -> bool) -> Self {
        let mut set = Self::default();
        for byte in 0..256 {
            if is_member(byte as u8) {
                set.insert(byte as u8);
            }
        }
        set
    }

    pub(crate) fn insert(&mut self, byte: u8) {
        self.0[(byte >> 7) as usize] |= 1 << (byte & 0x7F);
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        self.0[(byte >> 7) as usize] >> (byte & 0x7F) & 1 == 1
    }

    pub(crate) fn len(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    pub(crate) fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(0x80 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    pub(crate) fn iter(mut self) -> impl Iterator<Item = u8> {
        std::iter::from_fn(move || {
            self.first().inspect(|&byte| self.0[(byte >> 7) as usize] ^= 1 << (byte & 0x7F))
        })
    }

    pub(crate) fn ranges(self) -> Vec<(u8, u8)> {
        let [low, high] = self.0;
        let (after, before) =
            (Self([low << 1, high << 1 | low >> 127]), Self([low >> 1 | high << 127, high >> 1]));
        (self & !after).iter().zip((self & !before).iter()).collect()
    }

    /// `None` if it takes so many comparisons that a table is as fast.
    pub(crate) fn block_test(self) -> Option<BlockTest> {
        const MAX_COMPARISONS: usize = 8;
        Some(self.comparisons()).filter(|test| test.comparisons() <= MAX_COMPARISONS)
    }

    /// The test with the fewest comparisons, however many they are.
    pub(crate) fn comparisons(self) -> BlockTest {
        const LOWERCASE: u128 = ((1 << 26) - 1) << b'a';
        let test = |set: Self, is_negated: bool| {
            let both = set.0[0] & set.0[0] << 32 & LOWERCASE;
            let rest = set & !Self([both | both >> 32, 0]);
            let folded =
                BlockTest { is_negated, ranges: rest.ranges(), caseless: Self([both, 0]).ranges() };
            [BlockTest { is_negated, ranges: set.ranges(), caseless: Vec::new() }, folded]
        };
        let fewer = |[first, second]: [BlockTest; 2]| {
            std::cmp::min_by_key(first, second, BlockTest::comparisons)
        };
        fewer([fewer(test(self, false)), fewer(test(!self, true))])
    }
}

/// As a class of a regular expression, such as `[^\n"]`.
impl std::fmt::Display for ByteSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let show = |byte: u8| match byte {
            b'-' | b'[' | b']' | b'^' => format!("\\{}", char::from(byte)),
            b'"' | b'\'' => char::from(byte).to_string(),
            _ => byte.escape_ascii().to_string(),
        };
        let is_negated = self.contains(0) && self.contains(0xFF) && self.len() < 256;
        f.write_str(if is_negated { "[^" } else { "[" })?;
        for (first, last) in if is_negated { !*self } else { *self }.ranges() {
            match last - first {
                0 => write!(f, "{}", show(first))?,
                1 => write!(f, "{}{}", show(first), show(last))?,
                _ => write!(f, "{}-{}", show(first), show(last))?,
            }
        }
        f.write_str("]")
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

impl std::ops::Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

impl std::ops::BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl std::ops::BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}
