use automata_macros::fsm;

fsm! { machine Pattern = missing; }
fsm! { machine Graph { start S { 'a' => Missing } accept T {} } }
fsm! { enum Event { Coin } mealy Gate over Event -> char { start S { Coin => S } } }
fsm! { lexer Token { Name(&'s str) = r"[a-z"; Int(u8) = '1' => push Text; mode Text { End = '.'; } } }
fsm! { lexer Broken { A = 'a' B = 'b'; C = 'c'; } }

fn main() {
    let _ = (Pattern::accepts("a"), Pattern::START.feed("a"), Graph::S.step('a'), Graph::T);
    let _ = Gate::run([Event::Coin]).next();
    let mut lexer = Token::lexer("a");
    let _ = matches!(lexer.next(), Some(Ok(Token::Name(_) | Token::Int(1) | Token::End)));
    let _ = (lexer.span(), lexer.mode() == TokenMode::Text, Broken::lexer("a").next(), Broken::C);
}
