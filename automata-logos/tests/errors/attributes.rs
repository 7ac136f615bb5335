use logos::Logos;

#[derive(Logos)]
#[logos]
#[logos(skip = " ")]
#[logos(skip " " extras = u8)]
#[logos(skips " ")]
#[logos("a")]
#[logos(extras = 3)]
#[logos(error = u8, error = u16)]
#[logos(error(u8, call = f))]
#[logos(utf8 = "no")]
#[logos(source = String)]
#[logos(subpattern = "a")]
#[logos(lifetime = s)]
#[token("a")]
enum Settings {}

#[derive(Logos)]
enum Rules {
    #[token = "a"]
    #[token()]
    #[token('a')]
    #[token("a" priority = 1)]
    #[token("a", priority = "high")]
    #[token("a", priority = -1)]
    #[token("a", prio = 1)]
    #[token("a", "b")]
    #[token("a", first, second)]
    #[token("a", |lexer|)]
    #[token("a", |lexer 1)]
    #[token("a", ignore(space))]
    #[token("a", ignore = case)]
    #[regex("a", allow_greedy = 1)]
    A,
    #[error]
    Error,
    #[token("b")]
    Pair(u8, u8),
}

#[derive(Logos)]
struct NoEnum;

#[derive(Logos)]
#[logos(type U = u8)]
enum Generic<T, const N: usize> {
    A(T),
}

#[derive(Logos)]
enum Lifetimes<'a, 'b> {
    A(&'a str, &'b str),
}

#[derive(Logos)]
#[logos(lifetime = 'b)]
enum Unknown<'a> {
    A(&'a str),
}

// The uses of a lexer with errors cause no more.
fn main() {
    Rules::lexer("a").spanned().for_each(drop);
}
