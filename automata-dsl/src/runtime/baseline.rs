//! `Baseline`: the vectors that the target is sure to have, which any code can use inline.

pub use target::{Baseline, IfVectors};

#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
))]
mod target {
    #[cfg(target_arch = "aarch64")]
    pub type Baseline = super::super::neon::Neon;
    #[cfg(target_arch = "wasm32")]
    pub type Baseline = super::super::simd128::Simd128;
    #[cfg(target_arch = "x86_64")]
    pub type Baseline = super::super::sse2::Sse2;

    /// `With` on a target that has vectors, and `Without` on any other.
    pub type IfVectors<With, Without> = <(With, Without) as super::Pair>::First;
}

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
)))]
mod target {
    pub type Baseline = super::super::portable::Portable;
    pub type IfVectors<With, Without> = <(With, Without) as super::Pair>::Second;
}

/// An alias has to mention each of its parameters.
pub trait Pair {
    type First;
    type Second;
}

impl<A, B> Pair for (A, B) {
    type First = A;
    type Second = B;
}
