//! Adds up the numbers in a file of any size, in a fixed buffer:
//! `cargo run --example stream -- FILE`.

use std::error::Error;
use std::io::Read;
use std::{env, fs};

automata_macros::fsm! {
    // Over bytes, as a read may end in the middle of a character.
    lexer Token over bytes {
        Number(f64) = r"-?[0-9]+(\.[0-9]+)?";
        skip any;
    }
}

/// The buffer need only hold one token and what decides where it ends.
const BUFFER: usize = 32;

fn sum(mut reader: impl Read) -> Result<f64, Box<dyn Error>> {
    let mut buffer = [0; BUFFER];
    let (mut checkpoint, mut kept, mut total) = (TokenCheckpoint::default(), 0, 0.0);
    while kept < BUFFER {
        let filled = kept + reader.read(&mut buffer[kept..])?;
        let (chunk, is_last) = (&buffer[..filled], filled == kept);
        let mut lexer = if is_last { checkpoint.finish(chunk) } else { checkpoint.resume(chunk) };
        for token in &mut lexer {
            let Token::Number(number) = token?;
            total += number;
        }
        if is_last {
            return Ok(total);
        }
        // The undecided tail begins the next chunk.
        (checkpoint, kept) = (lexer.checkpoint(), lexer.remainder().len());
        buffer.copy_within(filled - kept..filled, 0);
    }
    Err(format!("a number does not fit in {BUFFER} bytes").into())
}

fn main() -> Result<(), Box<dyn Error>> {
    let total = match env::args_os().nth(1) {
        Some(path) => sum(fs::File::open(path)?)?,
        None => sum("tea 2.50, cake 4.25, coffees 103.5, voucher -10".as_bytes())?,
    };
    println!("{total}");
    Ok(())
}
