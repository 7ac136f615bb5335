//! Checks IPv4 addresses: whole, as a prefix, in pieces and at compile time.

automata_macros::fsm! {
    let digit = '0'..='9';
    let octet = digit | '1'..='9' digit | '1' digit{2} | '2' '0'..='4' digit | "25" '0'..='5';

    machine Ipv4 = octet ('.' octet){3};
    assert Ipv4 rejects "256" any*, '0' digit any*;
}

const _: () = assert!(Ipv4::const_accepts("192.0.2.1"));

fn main() {
    for text in ["192.0.2.1", "192.0.2.256", "192.0.2.1:8080"] {
        let (whole, prefix) = (Ipv4::accepts(text), Ipv4::longest_prefix(text));
        println!("{text}: accepted {whole}, longest prefix {prefix:?}");
    }
    let state = ["192.0", ".2.", "17"].into_iter().try_fold(Ipv4::START, Ipv4::feed);
    println!("in pieces: accepted {}", state.is_some_and(Ipv4::is_accepting));
}
