//! Inputs made of a lexer's own tokens, whole and broken.

use fastrand::Rng;

const NOISE: [&str; 14] =
    [" ", " ", " ", "\n", "a", "0", "?", "\\", "\"", "é", "ü", "→", "\u{212a}", "𝄢"];

/// Most are short. Some are long enough for every fast path, and some of those have few errors.
pub fn input(random: &mut Rng, samples: &[&[u8]]) -> Vec<u8> {
    let pieces = if random.u8(..8) == 0 { random.usize(..1500) } else { random.usize(..25) };
    let rarity = if random.bool() { 6 } else { 100 };
    let mut input = Vec::new();
    for _ in 0..pieces {
        let sample = samples[random.usize(..samples.len())];
        match random.u8(..rarity) {
            0 => input.extend(NOISE[random.usize(..NOISE.len())].bytes()),
            1 => input.extend(&sample[..random.usize(..=sample.len())]),
            _ => input.extend(sample),
        }
        input.extend(random.bool().then_some(b' '));
    }
    input
}

pub fn bytes(input: &[u8]) -> Vec<u8> {
    input.to_vec()
}

/// Without the characters that were cut.
pub fn text(input: &[u8]) -> String {
    input.utf8_chunks().map(|chunk| chunk.valid()).collect()
}
