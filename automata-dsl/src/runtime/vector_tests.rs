//! Each operation of each vector type that this processor has, against its meaning for one byte.

use super::baseline::Baseline;
use super::portable::Portable;
use super::runs::skip_blocks;
use super::vector::{Dispatch, Kernel, Vector};
use super::widest::Widest;

fn bytes_of<V: Vector>(vector: V) -> Vec<u8> {
    let mut bytes = vec![0; V::WIDTH];
    vector.store(&mut bytes);
    bytes
}

fn assert_marks<V: Vector>(
    bytes: &[u8; 64],
    test: impl Fn(V) -> V,
    is_marked: impl Fn(u8) -> bool,
) {
    let mask = bytes.iter().rev().fold(0, |mask, &byte| mask << 1 | u64::from(is_marked(byte)));
    assert_eq!(V::masks(bytes, |block| [test(block), test(block).not()]), [mask, !mask]);
    let (marks, bytes) = (test(V::load(bytes)), &bytes[..V::WIDTH]);
    assert_eq!(marks.bits(), mask % (1 << V::WIDTH));
    assert_eq!(marks.first(), bytes.iter().position(|&byte| is_marked(byte)));
    let numbers = Vec::from_iter(bytes.iter().map(|&byte| 0x85 * u8::from(is_marked(byte))));
    assert_eq!(bytes_of(marks.numbered(0x85)), numbers);
}

/// Gives the width that it ran with.
struct CheckAll;

impl Kernel for CheckAll {
    type Output = usize;

    fn run<V: Vector>(self) -> usize {
        const BOUNDS: [u8; 8] = [0, 1, b'a', 0x7E, 0x7F, 0x80, 0xFE, 0xFF];
        for start in 0..=255u8 {
            let bytes = std::array::from_fn(|at| start.wrapping_add((at as u8).wrapping_mul(37)));
            for (first, last) in BOUNDS.map(|bound| (bound.min(start), bound.max(start))) {
                let within = |block: V| block.within(first, last);
                assert_marks(&bytes, within, |byte| (first..=last).contains(&byte));
            }
            let other = bytes[usize::from(start % 64)];
            assert_marks(&bytes, |block: V| block.equals(V::splat(other)), |byte| byte == other);
            assert_marks(&bytes, |block: V| block.lacks(other), |byte| byte & other == 0);

            let block = V::load(&bytes);
            let each = |map: &dyn Fn(u8) -> u8| bytes.map(map)[..V::WIDTH].to_vec();
            assert_eq!(bytes_of(block.lowercase()), each(&|byte| byte | 0x20));
            assert_eq!(bytes_of(block.high_nibbles()), each(&|byte| byte >> 4));
            let table = bytes.last_chunk().unwrap();
            let shuffled = block.low_nibbles().shuffle(table);
            assert_eq!(bytes_of(shuffled), each(&|byte| table[usize::from(byte % 16)]));

            let radix = 1 + start % 16;
            let digits = each(&|byte| byte % radix);
            let fours = digits.chunks(4).flat_map(|four| {
                let push = |number, &digit| number * u32::from(radix) + u32::from(digit);
                four.iter().fold(0, push).to_le_bytes()
            });
            assert_eq!(bytes_of(V::load(&digits).by_fours(radix)), Vec::from_iter(fours));
        }
        for length in 0..100 {
            for end in 0..=length {
                let bytes = Vec::from_iter((0..length).map(|at| u8::from(at == end)));
                let stops = |block: V| block.within(1, 1);
                assert_eq!(skip_blocks(&bytes, 0, |byte| byte == 0, stops), end);
            }
        }
        V::WIDTH
    }
}

#[test]
fn portable() {
    Portable::dispatch(CheckAll);
}

#[test]
fn baseline() {
    let has_vectors =
        cfg!(any(target_arch = "x86_64", target_feature = "neon", target_feature = "simd128"));
    assert_eq!(Baseline::dispatch(CheckAll), if has_vectors { 16 } else { 8 });
}

#[test]
fn widest() {
    #[cfg(target_arch = "x86_64")]
    let has_avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2");
    #[cfg(not(target_arch = "x86_64"))]
    let has_avx2 = false;
    // The second call takes the answer that the first one stored.
    for _ in 0..2 {
        assert_eq!(Widest::dispatch(CheckAll), if has_avx2 { 32 } else { Baseline::WIDTH });
    }
}
