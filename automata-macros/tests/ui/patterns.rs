use automata_macros::fsm;

fsm! { let digit = '0'..='9'; machine Unknown = digit digits; }
fsm! { let a = 'a' b; let b = a?; machine Cycle = a; }
fsm! { machine Outside over "ab" = "abc"; }
fsm! { machine Backwards = 'z'..='a'; }
fsm! { machine Counts = 'a'{5,3}; }
fsm! { machine BadRegex = r"[a-z"; }
fsm! { machine Boundary over bytes = r"(?u:\b)."; }
fsm! { machine Lookahead = r"a(?=b)"; }
fsm! { machine ByteInText = b'\xff'; }
fsm! { machine NoAlphabet over Missing = any; }
fsm! { #[fsm(max_states = 100)] machine Explodes = any* 'a' any{10}; }
fsm! { machine Equal = 'a'*; assert Equal == 'a'+; }
fsm! { machine Differ = 'a'*; assert Differ != eps | 'a'+; }
fsm! { machine Subset = 'a'*; assert Subset <= 'a'{0,3}; }
fsm! { machine Examples = 'a'+; assert Examples accepts "a", "b"; assert Examples rejects "aa"; }

fn main() {}
