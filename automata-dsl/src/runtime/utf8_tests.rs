use super::utf8::decode;

#[test]
fn decodes_every_character() {
    let mut bytes = [b'x'; 5];
    for character in '\0'..=char::MAX {
        character.encode_utf8(&mut bytes[1..]);
        assert_eq!(decode(&bytes, 1), (character as u32, character.len_utf8()));
    }
}
