use logos::Logos;

#[derive(Logos)]
#[logos(subpattern open = "(a", subpattern early = "(?&late)", subpattern late = "a", subpattern late = "b")]
enum Invalid {
    #[regex("a+(b")]
    #[regex("a(?=b)")]
    #[regex(r"(a)\1")]
    #[regex(r"\p{Klingon}")]
    #[regex(br"\p{Greek}")]
    #[regex("(?&open)(?&absent)")]
    #[token("")]
    A,
}

#[derive(Logos)]
#[logos(skip r"\s")]
enum Ties {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("\n")]
    Newline,
}

#[derive(Logos)]
enum Text {
    #[regex(r"(?-u)\xFF")]
    High,
}

#[derive(Logos)]
#[logos(utf8 = false)]
enum Bytes {
    #[regex(r"a\b")]
    A,
}

#[derive(Logos)]
enum Large {
    #[regex("((a{1000}){1000}){1000}")]
    A,
}

fn main() {}
