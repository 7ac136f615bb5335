use automata_macros::fsm;

fsm! { machine NoSemicolon = 'a' machine Next = 'b'; }
fsm! { machine NoPattern = ; }
fsm! { machine ThinArrow { start accept S { 'a' -> S } } }
fsm! { machine NoComma { start accept S { 'a' => S 'b' => S } } }
fsm! { machine Exclusive = 'a'..'z'; }
fsm! { machine Brackets = [a-z]+; }
fsm! { machine Dot = .*; }
fsm! { machine Number = 0 | 1; }
fsm! { machine Reserved { start start { 'a' => start } } }
fsm! { lexer Commas { A = "a", B = "b" } }
fsm! { lexer Logos { #[token("a")] A, } }
fsm! { lexr Misspelled { A = "a"; } }
fsm! { #[fsm(fast)] machine UnknownOption = 'a'; }
fsm! { #[fsm(allow(unused))] machine UnknownWarning = 'a'; }
fsm! { "missing.fsm" }

fn main() {}
