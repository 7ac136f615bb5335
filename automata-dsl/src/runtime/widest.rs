//! `Widest`: runs a kernel with the best vectors that the processor has.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub type Widest = super::avx2::Avx2OrSse2;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub type Widest = super::baseline::Baseline;
