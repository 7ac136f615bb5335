//! The generated types and calls, through the macro.

use std::collections::BTreeMap;

fn from_hex(text: &str) -> Option<u32> {
    u32::from_str_radix(text, 16).ok()
}

fn keys(text: &str) -> Option<BTreeMap<&str, ()>> {
    Some(text.split(',').map(|key| (key, ())).collect())
}

automata_macros::fsm! {
    regex Request { status: u16, size: u64 } =
        r#"(?<host>\S+) "(?<method>[A-Z]+) (?<path>\S+)" (?<status>[0-9]{3})( (?<size>[0-9]+))?"#;

    let hex = r"[0-9a-f]";
    regex Colour { rgb: u32 with from_hex } = '#' (rgb: hex{6}) r"\b";
    assert Colour == '#' hex{6};

    regex R { r#type: u8, bytes: BTreeMap<&'s str, ()> with keys, start: &'s str, } =
        (type: r"\d+") ':' (bytes: r"[a-z,]+") ((start: '!') | r"(?<a.b>\?)(?<self>x){0}");

    regex Packet over bytes { length: u8 } = b'\xFF' (length: r"[0-9]+|\x80") (body: any*);
    regex Nothing = none;
    regex Gap = r" *";

    // The word is a name everywhere but at the start of an item.
    let regex = 'a';
    machine Named = regex regex;
}

#[test]
fn fields_have_their_types() {
    let request = Request::parse(r#"::1 "GET /é" 200 17"#).unwrap();
    assert_eq!(
        request,
        Request { host: "::1", method: "GET", path: "/é", status: 200, size: Some(17) }
    );
    assert_eq!(Request::parse(r#"h "PUT /" 404"#).unwrap().size, None);
    assert_eq!("#00ff7f".parse(), Ok(Colour { rgb: 0xFF7F }));
    let odd = R::parse("7:a,b?").unwrap();
    assert_eq!(
        (odd.r#type, odd.bytes.len(), odd.start, odd.a_b, odd.self_),
        (7, 2, None, Some("?"), None)
    );
    assert_eq!(Packet::parse(b"\xFF12\xFE"), Ok(Packet { length: 12, body: b"\xFE" }));
    assert!(Named::accepts("aa"));
}

#[test]
fn errors_tell_where_and_why() {
    for (text, message) in [
        (r#"h "GET /" 2x0"#, "expected '0'..='9' at byte 11"),
        (r#"h "GET /" 2000"#, "expected ' ' or the end of the text at byte 13"),
        (r#"h "GET"#, "expected ' ' or 'A'..='Z' at byte 6"),
        (r#"h "GET /" 200 99999999999999999999"#, "invalid `size` at byte 14"),
    ] {
        assert_eq!(Request::parse(text).unwrap_err().to_string(), message);
    }
    let error = R::captures("a 256:a!").unwrap().parse().unwrap_err();
    assert_eq!((error.position(), error.field()), (2, Some("type")));
    assert_eq!(Packet::parse(b"\xFF\x80").unwrap_err().field(), Some("length"));
    assert_eq!(
        Nothing::parse("a").map_err(|error| (error.position(), error.field())),
        Err((0, None))
    );
}

#[test]
fn matches_and_groups() {
    let text = "é #0000ff #0000ffa #123456";
    assert!(Colour::is_match(text) && !Nothing::is_match(text));
    let found = Colour::find(text).unwrap();
    assert_eq!((found.start(), found.end(), found.as_str()), (3, 10, "#0000ff"));
    assert_eq!(Colour::find_at(text, 4).unwrap().range(), 20..27);
    assert_eq!(Gap::find_at(text, 1).unwrap().range(), 2..3);
    assert_eq!(Gap::find_at(text, 27).unwrap().range(), 27..27);
    assert_eq!([28, usize::MAX].map(|start| Gap::find_at(text, start)), [None; 2]);
    let captures = R::captures(" 1:a?").unwrap();
    assert_eq!((captures.len(), captures.get(3), captures.get(usize::MAX)), (6, None, None));
    assert_eq!((captures.name("a.b").unwrap().as_str(), captures.name("a")), ("?", None));
    assert_eq!(format!("{captures:?}"), r#"1..5 "1:a?", 1..2 "1", 3..4 "a", _, 4..5 "?", _"#);
}

#[test]
fn splitting_and_replacing_are_as_in_regex() {
    let oracle = regex::Regex::new(" *").unwrap();
    for text in ["", " ", "é  b ", " a"] {
        assert_eq!(Vec::from_iter(Gap::split(text)), Vec::from_iter(oracle.split(text)));
        assert_eq!(Gap::replace_all(text, "$0").to_string(), oracle.replace_all(text, "$$0"));
    }
    let decimal = |captures: &ColourCaptures| captures.parse().unwrap().rgb;
    assert_eq!(Colour::replace_all("a #0000ff b", decimal).to_string(), "a 255 b");
    assert_eq!(Colour::replace_all("#0000ff", String::from("x")).to_string(), "x");
    fn body<'s>(captures: &PacketCaptures<'s>) -> &'s [u8] {
        captures.name("body").unwrap().as_bytes()
    }
    let mut bytes = Vec::new();
    Packet::replace_all(b"a\xFF1\xFE", body).for_each(|piece| bytes.extend_from_slice(piece));
    assert_eq!(bytes, b"a\xFE");
    assert_eq!(Packet::replace_all(b"\xFE\xFF1", b"-").to_string(), "\u{FFFD}-");
}
