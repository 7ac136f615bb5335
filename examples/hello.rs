//! The README's example.

automata_macros::fsm! {
    machine AtMostOneB over "ab" {
        start accept S { 'a' => S, 'b' => T }
        accept T { 'a' => T }
    }
    assert AtMostOneB == 'a'* 'b'? 'a'*;
}

fn main() {
    println!("{}", AtMostOneB::accepts("aaba"));
}
