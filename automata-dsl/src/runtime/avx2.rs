//! Vectors of AVX2, and the test for it at run time.
#![cfg(all(target_arch = "x86_64", target_feature = "sse2"))]

use core::arch::x86_64::*;
use core::mem::transmute;
use core::sync::atomic::{AtomicU8, Ordering};

use super::sse2::Sse2;
use super::vector::{Dispatch, Kernel, Vector};

/// Runs a kernel with AVX2 if the processor has it, and otherwise with SSE2.
pub struct Avx2OrSse2;

impl Dispatch for Avx2OrSse2 {
    #[inline(always)]
    fn dispatch<K: Kernel>(kernel: K) -> K::Output {
        // SAFETY: the processor has each feature that `run` enables.
        if is_available() { unsafe { run(kernel) } } else { Sse2::dispatch(kernel) }
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

const UNKNOWN: u8 = 0;
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;
static SUPPORT: AtomicU8 = AtomicU8::new(UNKNOWN);

#[inline(always)]
fn is_available() -> bool {
    const IS_ENABLED: bool = core::cfg!(all(
        target_feature = "avx2",
        target_feature = "bmi1",
        target_feature = "bmi2",
        target_feature = "lzcnt",
        target_feature = "popcnt"
    ));
    const LACKS_CPUID: bool = core::cfg!(any(miri, target_env = "sgx"));
    if IS_ENABLED || LACKS_CPUID {
        return IS_ENABLED;
    }
    let support = SUPPORT.load(Ordering::Relaxed);
    support == PRESENT || (support == UNKNOWN && detect())
}

#[cold]
#[allow(unused_unsafe, reason = "`cpuid` is safe only in newer versions of Rust")]
fn detect() -> bool {
    const POPCNT_XGETBV_AVX: u32 = (1 << 23) | (1 << 27) | (1 << 28);
    const BMI1_AVX2_BMI2: u32 = (1 << 3) | (1 << 5) | (1 << 8);
    const LZCNT: u32 = 1 << 5;
    const SYSTEM_SAVES_XMM_YMM: u64 = 0b110;
    // SAFETY: every x86-64 has `cpuid`, and `xgetbv` runs only once `cpuid` has reported it.
    let is_present = unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & POPCNT_XGETBV_AVX == POPCNT_XGETBV_AVX
            && _xgetbv(0) & SYSTEM_SAVES_XMM_YMM == SYSTEM_SAVES_XMM_YMM
            && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
            && __cpuid(0x8000_0001).ecx & LZCNT == LZCNT
    };
    SUPPORT.store(if is_present { PRESENT } else { ABSENT }, Ordering::Relaxed);
    is_present
}

/// A marked byte is all ones. The type is private, so only `run` can give it to a kernel.
#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Vector for Avx2 {
    const WIDTH: usize = 32;
    const HAS_SHUFFLE: bool = true;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        // SAFETY: any 32 bytes are valid as either type.
        Self(unsafe { transmute::<[u8; 32], __m256i>(*bytes.first_chunk().unwrap()) })
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8]) {
        // SAFETY: any 32 bytes are valid as either type.
        *bytes.first_chunk_mut().unwrap() = unsafe { transmute::<__m256i, [u8; 32]>(self.0) };
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe { _mm256_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe { _mm256_and_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe { _mm256_or_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn not(self) -> Self {
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe { _mm256_xor_si256(self.0, _mm256_set1_epi8(-1)) })
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe { _mm256_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        if first == last {
            return self.equals(Self::splat(first));
        }
        let (start, width) = (Self::splat(first), Self::splat(last - first));
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe {
            let offset = _mm256_sub_epi8(self.0, start.0);
            _mm256_cmpeq_epi8(_mm256_min_epu8(offset, width.0), offset)
        })
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe { _mm256_srli_epi16(self.0, 4) }).low_nibbles()
    }

    #[inline(always)]
    fn by_fours(self, radix: u8) -> Self {
        let radix = radix as i16;
        // SAFETY: `dispatch` has found AVX2.
        Self(unsafe {
            let twos = _mm256_maddubs_epi16(self.0, _mm256_set1_epi16((1 << 8) | radix));
            _mm256_madd_epi16(twos, _mm256_set1_epi32((1 << 16) | (radix * radix) as i32))
        })
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // SAFETY: `dispatch` has found AVX2.
        (unsafe { _mm256_movemask_epi8(self.0) }) as u32 as u64
    }

    #[inline(always)]
    fn shuffle(self, table: &[u8; 16]) -> Self {
        // SAFETY: `dispatch` has found AVX2, and any 16 bytes are valid as either type.
        Self(unsafe {
            let table = transmute::<[u8; 16], __m128i>(*table);
            _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), self.0)
        })
    }
}
