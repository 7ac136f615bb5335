// Mistakes in a lexer's types and functions. Each costs one message, and its uses none.
use automata_macros::fsm;

fsm! { lexer Unknown { type Extra = u8; A = 'a'; } }
fsm! { lexer Twice { type Extras = u8; type Extras = u16; A = 'a'; } }
fsm! { lexer InMode { A = 'a' => push M; mode M { type Extras = u8; B = 'b'; } } }
fsm! { lexer NoType { type Extras = ; A = 'a'; } }
fsm! { lexer NoEnd { type Extras = u8 A = 'a'; } }
fsm! { lexer NoEquals { type Extras: u8; A = 'a'; } }
fsm! { lexer Lifetime { type Extras = Vec<&'a str>; A = 'a'; } }
fsm! { lexer Elided { type Extras = &str; A = 'a'; } }
fsm! { lexer Constructor { type Extras = u8; lexer_with_extras = 'a'; } }
fsm! { lexer NoFunction { A = 'a' => call; } }
fsm! { lexer Both { A(u8) = 'a' => with |_| None, call |_| None; } }
fsm! { lexer NoPick { _ = 'a'; } }
fsm! { lexer PickWith { _ = 'a' => with |_| None; } }
fsm! { lexer PickPayload { _(u8) = 'a' => call |_| None; } }
fsm! { lexer PickLoses { A = 'a'; _ = 'a' => call |_| None; } }
fsm! { lexer Comma { A = 'a'; Indent, Dedent } }
fsm! { lexer Disagree { A(u8) = '1'; A; } }
fsm! { #[fsm(existing)] machine NotAType = 'a'; }
fsm! { #[fsm(existing)] #[derive(Debug)] lexer Own { #[default] A = 'a'; } }

enum Own {
    A,
}

fn main() {
    let _ = (Lifetime::lexer("").extras.len(), Twice::lexer("").extras, Own::lexer(""));
}
