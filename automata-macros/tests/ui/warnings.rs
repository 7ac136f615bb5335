#![deny(warnings)]
use automata_macros::fsm;

fsm! { let unused = 'a'; }
fsm! { machine Unreachable { start accept S {} T { 'a' => S } } }
fsm! { machine Empty = 'a' & 'b'; }
fsm! { lexer Token { A = 'a'; mode Never { B = 'b'; } } }
fsm! { #[fsm(allow(unused_pattern))] let quiet = 'a'; }
fsm! { #[fsm(allow(unreachable_state))] machine QuietState { start accept S {} T { 'a' => S } } }
fsm! { #[fsm(allow(empty_language))] machine QuietEmpty = 'a' & 'b'; }
fsm! { #[fsm(allow(unused_mode))] lexer QuietMode { A = 'a'; mode Never { B = 'b'; } } }

fn main() {}
