//! A lossless syntax tree of S-expressions: `cargo run --bin rowan -- '(a (b 1))'`.
//!
//! rowan wants one `u16` for tokens and nodes alike, so the `enum` is written in Rust, and the
//! lexer names only its tokens.

use rowan::{GreenNodeBuilder, Language, SyntaxKind, SyntaxNode};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u16)]
enum Kind {
    Root,
    List,
    Error,
    Space,
    Comment,
    Open,
    Close,
    Number,
    Symbol,
}

automata_macros::fsm! {
    #[fsm(existing)]
    lexer Kind {
        Open = '(';
        Close = ')';
        Number = r"-?[0-9]+";
        Symbol = r"[\w+\-*/<=>!?]+";
        Space = r"\s+";
        Comment = ';' r"[^\n]*";
    }
}

impl Language for Kind {
    type Kind = Self;

    fn kind_from_raw(raw: SyntaxKind) -> Self {
        use Kind::*;
        [Root, List, Error, Space, Comment, Open, Close, Number, Symbol][usize::from(raw.0)]
    }

    fn kind_to_raw(kind: Self) -> SyntaxKind {
        SyntaxKind(kind as u16)
    }
}

/// Every byte of `source` is in the tree, also where it has mistakes.
fn parse(source: &str) -> SyntaxNode<Kind> {
    let (mut builder, mut depth) = (GreenNodeBuilder::new(), 0);
    builder.start_node(Kind::kind_to_raw(Kind::Root));
    for (token, span) in Kind::lexer(source).spanned() {
        let kind =
            token.ok().filter(|&kind| kind != Kind::Close || depth > 0).unwrap_or(Kind::Error);
        if kind == Kind::Open {
            builder.start_node(Kind::kind_to_raw(Kind::List));
            depth += 1;
        }
        builder.token(Kind::kind_to_raw(kind), &source[span]);
        if kind == Kind::Close {
            builder.finish_node();
            depth -= 1;
        }
    }
    (0..=depth).for_each(|_| builder.finish_node());
    SyntaxNode::new_root(builder.finish())
}

fn main() {
    let source = std::env::args().nth(1).unwrap_or("(max 1 (- x)) ; The larger.".to_owned());
    print!("{:#?}", parse(&source));
}

#[test]
fn the_tree_keeps_every_byte() {
    let source = ") (a ; é\n (-1 #)";
    let tree = parse(source);
    assert_eq!(tree.to_string(), source);
    use Kind::*;
    let kinds =
        tree.descendants_with_tokens().map(|part| part.kind()).filter(|&kind| kind != Space);
    assert!(kinds.eq([Root, Error, List, Open, Symbol, Comment, List, Open, Number, Error, Close]));
}
