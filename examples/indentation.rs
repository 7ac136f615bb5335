//! Python-like blocks, with `Indent` and `Dedent`: `cargo run --example indentation -- FILE`.
//!
//! One line can close several blocks, and a rule makes at most one token. So no rule makes these
//! two: `blocks` adds them to what the lexer yields.

#[path = "common/input.rs"]
mod input;

use std::fmt;

automata_macros::fsm! {
    lexer Token {
        type Extras = Nesting;
        type Error = Error;

        // At the start of a line with code, this ties with the next rule and so wins.
        _ = r"(?m)^[ \t]+" not before r"[ \t\r\n#]" => call margin;
        skip r"[ \t]+" | '#' r"[^\n]*" | '\\' r"\r?\n[ \t]*";
        _ = r"\r?\n" => call newline;
        Open = r"[(\[{]" => call |lexer| { lexer.extras.brackets += 1; Some(()) };
        Close = r"[)\]}]" => call close;
        Keyword(&'s str) = "def" | "if" | "else" | "for" | "in" | "while" | "return";
        Name(&'s str) = r"[\p{XID_Start}_]\p{XID_Continue}*";
        Int(u64) = r"[0-9]+";
        Text(&'s str) = r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#;
        Sign(&'s str) = r"[-+*/%<>=!]=?|[,.:]";
        Newline;
        Indent;
        Dedent;
    }
}

#[derive(Default)]
struct Nesting {
    /// Inside brackets, lines run on.
    brackets: usize,
    /// The width of the latest line's margin.
    margin: usize,
}

enum Error {
    Token(TokenError),
    Unopened(usize),
    Misaligned(usize),
}

impl From<TokenError> for Error {
    fn from(error: TokenError) -> Self {
        Self::Token(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(error) => error.fmt(f),
            Self::Unopened(line) => write!(f, "line {line} closes a bracket that is not open"),
            Self::Misaligned(line) => write!(f, "line {line} is indented like no outer block"),
        }
    }
}

fn margin<'s>(lexer: &mut TokenLexer<'s>) -> Option<Option<Token<'s>>> {
    let advance =
        |width: usize, blank: char| if blank == '\t' { width / 8 * 8 + 8 } else { width + 1 };
    lexer.extras.margin = lexer.slice().chars().fold(0, advance);
    Some(None)
}

fn newline<'s>(lexer: &mut TokenLexer<'s>) -> Option<Option<Token<'s>>> {
    lexer.extras.margin = 0;
    Some((lexer.extras.brackets == 0).then_some(Token::Newline))
}

fn close(lexer: &mut TokenLexer<'_>) -> Result<(), Error> {
    let outer = lexer.extras.brackets.checked_sub(1);
    lexer.extras.brackets = outer.ok_or_else(|| Error::Unopened(lexer.line_column().0))?;
    Ok(())
}

/// The tokens of `source`, with blocks and without blank lines.
fn blocks(source: &str) -> Result<Vec<Token<'_>>, Error> {
    let (mut lexer, mut tokens, mut margins) = (Token::lexer(source), Vec::new(), vec![0]);
    let ends_line = |tokens: &[Token<'_>]| matches!(tokens.last(), None | Some(Token::Newline));
    while let Some(token) = lexer.next().transpose()? {
        if ends_line(&tokens) {
            if token == Token::Newline {
                continue;
            }
            let margin = lexer.extras.margin;
            if margins.last() < Some(&margin) {
                margins.push(margin);
                tokens.push(Token::Indent);
            }
            while margins.pop_if(|outer| *outer > margin).is_some() {
                tokens.push(Token::Dedent);
            }
            if margins.last() != Some(&margin) {
                return Err(Error::Misaligned(lexer.line_column().0));
            }
        }
        tokens.push(token);
    }
    tokens.extend((!ends_line(&tokens)).then_some(Token::Newline));
    tokens.extend(margins[1..].iter().map(|_| Token::Dedent));
    Ok(tokens)
}

const SAMPLE: &str = "\
def f(x):
    # A comment, and a blank line.

    if x:
        return [1,
  2]
f(0)
";

fn main() {
    match blocks(&input::read_or(SAMPLE)) {
        Ok(tokens) => {
            for line in tokens.split_inclusive(|token| *token == Token::Newline) {
                println!("{line:?}");
            }
        }
        Err(error) => {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }
}
