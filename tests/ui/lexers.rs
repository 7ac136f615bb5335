use automata_macros::fsm;

fsm! { lexer Keyword { Name = r"[a-z]+"; Let = "let"; } }
fsm! { lexer UnknownMode { A = 'a' => push Txt; mode Text { B = 'b' => pop; } } }
fsm! { lexer Lazy { Comment = r"/\*.*?\*/"; } }
fsm! { lexer Anchor { Word = r"[a-z]+$"; } }
fsm! { lexer LongLookahead { A = 'a' before "bc"; } }
fsm! { lexer OnlyEmpty { A = eps; } }
fsm! { lexer Payloads { A(u8) = '1'; A(u16) = '2'; } }
fsm! { lexer NoPayload { A = 'a' => with parse; } }
fsm! { lexer TwoSwitches { A = 'a' => push Main, pop; } }

fn main() {}
