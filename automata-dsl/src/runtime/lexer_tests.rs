use super::automaton::{Code, DEFER};
use super::keywords::{Keys, Keyword, Texts};
use super::lines::Cursor;
use super::modes::Modes;

#[test]
fn lines_are_counted_alike_in_steps_of_any_size() {
    for unit in ["a\n", "é\r\n", "\r", "word ", "€\t", "\n\r"] {
        let text = [unit.repeat(150), "x".repeat(300), "\r\n".into(), unit.repeat(99)].concat();
        let (bytes, mut expected) = (text.as_bytes(), vec![(1, 1)]);
        for (at, &byte) in bytes.iter().enumerate() {
            let (line, column) = expected[at];
            let ends = byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n'));
            let width = usize::from(byte & 0xC0 != 0x80);
            expected.push(if ends { (line + 1, 1) } else { (line, column + width) });
        }
        for step in [1, 2, 127, 128, 129, 130, 257, 500] {
            let mut cursor = Cursor::START;
            for at in (0..bytes.len()).step_by(step) {
                cursor = cursor.advance(bytes, at);
                assert_eq!(cursor.position(bytes[at]), expected[at], "{unit:?}, {step}, {at}");
            }
        }
    }
}

#[test]
fn a_key_settles_only_its_own_text() {
    const NAME: Code = 9;
    const LONG: &[Keyword] = &[(b"current_date", 0b1, 5), (b"current_time", 0, 6)];
    let keys = Keys::<1, 8, 8>::new(&[(b"if", 0b01, 4)], &[], 0x9E37_79B9_7F4A_7C15, [0]);
    for (text, code) in [("if", 4), ("If", 4), ("iF", NAME), ("i", NAME), ("iff", NAME)] {
        for (before, after) in [("", ""), ("12345678", ""), ("", "12345678")] {
            let (input, start) = ([before, text, after].concat(), before.len());
            assert_eq!(keys.find_at(input.as_bytes(), start, start + text.len(), NAME), code);
        }
    }
    let keys = Keys::<1, 8, 8>::new(&[], LONG, 0x9E37_79B9_7F4A_7C15, [0]);
    assert_eq!(keys.find_at(b"current_user", 0, 12, NAME), DEFER);
    let texts = Texts::<4>::new(LONG);
    let codes = ["Current_date", "current_time", "Current_time", "current_dates"]
        .map(|text| texts.find(text.as_bytes(), NAME));
    assert_eq!(codes, [5, 6, NAME, NAME]);
}

#[test]
fn a_full_or_empty_stack_leaves_the_mode() {
    let mut modes = Modes::new(0, [0; 1]);
    assert_eq!((modes.pop(), modes.current), (false, 0));
    assert_eq!((modes.push(1), modes.push(2), modes.current), (true, false, 1));
    assert_eq!((modes.pop(), modes.current, modes.depth), (true, 0, 0));
}
