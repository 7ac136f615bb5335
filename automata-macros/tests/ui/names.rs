use automata_macros::fsm;

fsm! { machine Same = 'a'; machine Same = 'b'; }
fsm! { lexer Token { A = 'a'; } enum TokenError { A } }
fsm! { machine Hidden { start accept STATES {} } }
fsm! { machine NotTheStart { start S { 'a' => START } accept START {} } }
fsm! { machine Keyword { start accept Self {} } }
fsm! { lexer Constructor { r#lexer = 'a'; } }
fsm! { enum Spelling { A = "x", B = "x" } }
fsm! { machine u8 = 'a'+; }

fn main() {}
