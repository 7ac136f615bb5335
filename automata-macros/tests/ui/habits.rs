// Habits from Rust, logos and textbooks. Each costs one message, and its uses none.
use automata_macros::fsm;

fsm! { machine NoBody { start S { 'a' => T } accept T } }
fsm! { machine Final { start S { 'a' => T } final T {} } }
fsm! { machine Comma { start S { 'a' => T }, accept T {} } }
fsm! { machine Labels { start accept S { 'a', 'b' => S } } }
fsm! { machine Set { start S { 'a' => {S, T} } accept T {} } }
fsm! { machine Letter { start S { 'a' => T } } }
fsm! { machine Numbered { start q0 { 'a' => q1 } } }
fsm! { machine Semicolon { start accept S {} }; }
fsm! { machine Bang = 'a'; assert!(Bang == 'a'); }
fsm! { mealy Wrapped -> Option<u32> { start S { 'a' => S / Some(1) } } }
fsm! { mealy Foreign over Event -> u32 { start S { Coin => S / 1, Push => S / 2 } } }
fsm! { enum Data { A(u8), B } }
fsm! { use std::fmt; }
fsm! { lexer Lifetime<'s> { Word(&'s str) = r"[a-z]+"; } }
fsm! { lexer Skip { A = 'a'; Space = ' ' => skip; } }
fsm! { lexer SkipEquals { A = 'a'; skip = ' '; } }
fsm! { lexer Closure { A(u8) = 'a' => |text| text.parse().ok(); } }
fsm! { lexer NoArrow { A(u8) = 'a' with parse; } }
fsm! { lexer InnerLet { let digit = '0'..='9'; A = digit+; } }
fsm! { lexer Slashes { A = /a+/; } }
fsm! { lexer Unsized { A(str) = 'a'; } }
fsm! { lexer Static { A(&'static str) = 'a'; } }
fsm! { lexer Fields { A(u8, u8) = 'a'; } }

fn main() {
    let _ = (NoBody::T, Final::T, Comma::T, Lifetime::Word("a"), InnerLet::A);
}
