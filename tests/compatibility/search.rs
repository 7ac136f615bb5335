//! Every generated call of `regex` items.

use std::error::Error;

automata_macros::fsm!("tests/compatibility/search.fsm");

fn second_character(text: &str) -> Option<char> {
    text.chars().nth(1)
}

#[test]
fn parsing() -> Result<(), Box<dyn Error>> {
    let size: Size<'_> = Size::parse("3x48 cm")?;
    assert_eq!(size.clone(), Size { width: 3, height: '8', unit: Some("cm") });
    assert_eq!("7".parse::<Number>()?.value, 7);
    assert_eq!(Packet::parse(b"\xFFa\0")?.body, b"a\0");
    let error: SizeError = Size::parse("256x1").unwrap_err();
    assert_eq!((error.position(), error.field()), (0, Some("width")));
    Ok(())
}

#[test]
fn searching() {
    let text = "1x2, 3x48 m";
    assert!(Size::is_match(text));
    let found: SizeMatch<'_> = Size::find(text).unwrap();
    assert_eq!((found.start(), found.end(), found.range(), found.as_str()), (0, 3, 0..3, "1x2"));
    assert_eq!(Size::find_at(text, 1), Size::find_iter(text).clone().nth(1));
    assert_eq!(Packet::find(b"a\xFF\0").unwrap().as_bytes(), b"\xFF\0");

    let captures: SizeCaptures<'_> = Size::captures(text).unwrap();
    assert_eq!((captures.len(), captures.get(0), captures.name("unit")), (5, Some(found), None));
    assert_eq!(Size::captures_iter(text).last().unwrap().parse().unwrap().width, 3);
}

#[test]
fn splitting_and_replacing() {
    assert_eq!(Vec::from_iter(Number::split("a1b")), ["a", "b"]);
    assert_eq!(Number::replace_all("a1b", "-").to_string(), "a-b");
    let next = |captures: &NumberCaptures<'_>| captures.parse().unwrap().value + 1;
    assert_eq!(Number::replace_all("a1b", next).to_string(), "a2b");
    let mut bytes = Vec::new();
    Packet::replace_all(b"a\xFF\0", b"\xFE").for_each(|piece| bytes.extend_from_slice(piece));
    assert_eq!(bytes, b"a\xFE");
}
