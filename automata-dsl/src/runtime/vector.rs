//! Operations on many bytes at once. Each target has a file that implements them.

/// `WIDTH` bytes. The result of a test *marks* some of them. How is up to the target, but `and`,
/// `or` and `not` work on marks.
pub trait Vector: Copy {
    /// 8, 16 or 32.
    const WIDTH: usize;
    /// Whether `shuffle` is one instruction.
    const HAS_SHUFFLE: bool;

    /// The first `WIDTH` of `bytes`.
    fn load(bytes: &[u8]) -> Self;
    /// Overwrites the first `WIDTH` of `bytes`.
    fn store(self, bytes: &mut [u8]);
    fn splat(byte: u8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn not(self) -> Self;
    fn equals(self, other: Self) -> Self;
    /// Marks the bytes in `first..=last`.
    fn within(self, first: u8, last: u8) -> Self;
    fn high_nibbles(self) -> Self;
    /// Each four bytes, as the digits of a little-endian `u32`. The first is the highest digit,
    /// and `radix` is at most 16.
    fn by_fours(self, radix: u8) -> Self;
    /// A bit for each marked byte.
    fn bits(self) -> u64;

    /// Looks each byte up in `table`. A byte above 15 gives any value.
    #[inline(always)]
    fn shuffle(self, table: &[u8; 16]) -> Self {
        let mut bytes = [0; 32];
        self.store(&mut bytes);
        for byte in &mut bytes[..Self::WIDTH] {
            *byte = table[*byte as usize % 16];
        }
        Self::load(&bytes)
    }

    /// `number` for each marked byte, and 0 for the others.
    #[inline(always)]
    fn numbered(self, number: u8) -> Self {
        self.and(Self::splat(number))
    }

    /// The position of the first marked byte.
    #[inline(always)]
    fn first(self) -> Option<usize> {
        let bits = self.bits();
        if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
    }

    /// For each of the `N` results of `test`, a bit for each of 64 bytes that it marks.
    #[inline(always)]
    fn masks<const N: usize>(bytes: &[u8; 64], test: impl Fn(Self) -> [Self; N]) -> [u64; N] {
        let mut masks = [0; N];
        for block in 0..64 / Self::WIDTH {
            let at = block * Self::WIDTH;
            let marks = test(Self::load(&bytes[at..]));
            for set in 0..N {
                masks[set] |= marks[set].bits() << at;
            }
        }
        masks
    }

    /// Sets the bit that makes a letter lowercase, in every byte.
    #[inline(always)]
    fn lowercase(self) -> Self {
        self.or(Self::splat(0x20))
    }

    #[inline(always)]
    fn low_nibbles(self) -> Self {
        self.and(Self::splat(0x0F))
    }

    /// Marks the bytes that have none of these bits.
    #[inline(always)]
    fn lacks(self, bits: u8) -> Self {
        self.and(Self::splat(bits)).equals(Self::splat(0))
    }
}

/// Work that can be done with any vectors.
pub trait Kernel {
    type Output;

    /// This, and each function or closure in it that uses `V`, must be `#[inline(always)]`.
    /// Only then is it compiled with the instructions that were found at run time.
    fn run<V: Vector>(self) -> Self::Output;
}

/// A choice of vectors. A vector type chooses itself.
pub trait Dispatch {
    fn dispatch<K: Kernel>(kernel: K) -> K::Output;
}

impl<V: Vector> Dispatch for V {
    #[inline(never)]
    fn dispatch<K: Kernel>(kernel: K) -> K::Output {
        kernel.run::<V>()
    }
}
