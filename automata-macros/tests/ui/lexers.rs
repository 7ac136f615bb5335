use automata_macros::fsm;

fsm! { lexer Keyword { Name = r"[a-z]+"; Let = "let"; } }
fsm! { lexer UnknownMode { A = 'a' => push Txt; mode Text { B = 'b' => pop; } } }
fsm! { lexer Lazy { Comment = r"/\*.*?\*/"; } }
fsm! { lexer WideWords over bytes { Word = r"(?u)[a-z]+\b"; } }
fsm! { lexer LongLookahead { A = 'a' before 'b'{65}; B = 'b' not before ' '* 'c'; } }
fsm! { lexer OnlyEmpty { A = eps; } }
fsm! { lexer Payloads { A(u8) = '1'; A(u16) = '2'; } }
fsm! { lexer NoPayload { A = 'a' => with parse; } }
fsm! { lexer TwoSwitches { A = 'a' => push Main, pop; } }
fsm! { lexer Reversed { A = reverse(r"^ab"); } }
fsm! { lexer Nowhere { A = r"a^b"; } }
fsm! { lexer Shadowed { A = 'a' before 'b'; B = 'a' before "bc"; } }

fn main() {}
