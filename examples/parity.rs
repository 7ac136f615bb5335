//! A Moore machine: each state has an output, so n bits give n + 1 outputs.

automata_macros::fsm! {
    moore Parity over "01" -> str {
        start Even / "even" { '0' => Even, '1' => Odd }
        Odd / "odd" { '0' => Odd, '1' => Even }
    }
}

fn main() -> Result<(), ParityStuck> {
    let bits = "1101";
    for (length, parity) in Parity::run(bits.chars()).enumerate() {
        println!("{:4} {}", &bits[..length], parity?);
    }
    Ok(())
}
