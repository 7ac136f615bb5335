automata_macros::fsm! {
    let digit = '0'..='9';
    machine Pin = digit{4} - "0000" - "1234";
    assert Pin rejects digit{3};
}

fn main() {
    println!("2580: {}", Pin::accepts("2580"));
    println!("1234: {}", Pin::accepts("1234"));
}
