//! The little that a controller has to know about the Rust inside it.
//!
//! This reads text, since a macro can make tokens only on its own thread.

use super::tree::UserCode;
use crate::diagnostic::Span;

fn is_word(token: &str) -> bool {
    token.starts_with(|c: char| c.is_alphanumeric() || c == '_') && !token.ends_with(['"', '#'])
}

/// The tokens of `text` with their offsets. `r#name` is `name`, and a few signs are joined.
fn tokens(text: &str) -> Vec<(usize, &str)> {
    let (bytes, mut tokens, mut at) = (text.as_bytes(), Vec::new(), 0);
    while at < bytes.len() {
        let length = match &bytes[at..] {
            [b' ' | b'\n', ..] => {
                at += 1;
                continue;
            }
            [b'r', b'#', next, ..] if !matches!(next, b'"' | b'#') => {
                at += 2;
                continue;
            }
            [b':', b':', ..] | [b'.', b'.', ..] | [b'-', b'>', ..] | [b'!', b'=', ..] => 2,
            [b'(' | b')' | b',' | b'.' | b'*', ..] => 1,
            _ => first_token(&text[at..]).map_or(1, str::len),
        };
        tokens.push((at, &text[at..at + length]));
        at += length;
    }
    tokens
}

/// Each token with the one before and the one after, which are empty at the ends.
fn windows(text: &str) -> Vec<(usize, [&str; 3])> {
    let mut windows: Vec<(usize, [&str; 3])> = Vec::new();
    for (at, token) in tokens(text) {
        let before = windows.last_mut().map_or("", |(_, window)| {
            window[2] = token;
            window[1]
        });
        windows.push((at, [before, token, ""]));
    }
    windows
}

impl UserCode {
    pub(crate) fn part(&self, start: usize, end: usize) -> Self {
        let text = self.text[start..end].trim_ascii_end();
        let (end, text) = (self.span.start + start + text.len(), text.trim_ascii_start());
        Self { text: text.to_owned(), span: Span { start: end - text.len(), end } }
    }

    /// Splits a list of expressions at its own commas.
    pub(crate) fn split(&self) -> Vec<Self> {
        let (mut parts, mut start) = (Vec::new(), 0);
        let (mut brackets, mut angles, mut in_parameters) = (0usize, 0usize, false);
        // After the `->` of a closure.
        let mut in_type = false;
        let has_commas = self.text.contains(',');
        for (at, [before, token, _]) in if has_commas { windows(&self.text) } else { Vec::new() } {
            let is_first = matches!(before, "" | "," | "move" | "async" | "&" | "mut");
            match token {
                "(" | "[" | "{" => brackets += 1,
                ")" | "]" | "}" => brackets = brackets.saturating_sub(1),
                _ if brackets > 0 => {}
                "|" if in_parameters || is_first => in_parameters = !in_parameters,
                "<" if in_type || angles > 0 || matches!(before, "" | "," | "::") => angles += 1,
                ">" => angles = angles.saturating_sub(1),
                "->" => in_type = true,
                "," if angles == 0 && !in_parameters => {
                    parts.push(self.part(start, at));
                    (start, in_type) = (at + 1, false);
                }
                _ => {}
            }
        }
        parts.extend(Some(self.part(start, self.text.len())).filter(|last| !last.text.is_empty()));
        parts
    }

    /// The variables that a payload's pattern binds, and whether it can fail to match. A name is
    /// a variable unless it starts with a capital.
    pub(crate) fn bindings(&self) -> (Vec<String>, bool) {
        let (mut bindings, mut is_refutable) = (Vec::new(), false);
        for (_, [_, token, after]) in windows(&self.text) {
            match token {
                "(" | ")" | "{" | "}" | "," | ":" | ".." | "&" | "@" | "_" | "ref" | "mut" => {}
                _ if after == ":" => {}
                "true" | "false" => is_refutable = true,
                _ if is_word(token)
                    && !token.starts_with(|c: char| c.is_uppercase() || c.is_ascii_digit())
                    && !matches!(after, "::" | "(" | "{" | "!") =>
                {
                    bindings.push(token.to_owned())
                }
                _ => is_refutable = true,
            }
        }
        (bindings, is_refutable)
    }

    /// Whether an expression may use the variable, in a format string too.
    pub(crate) fn mentions(&self, variable: &str) -> bool {
        let mentions = |(_, [before, token, after]): (usize, [&str; 3])| {
            if token.ends_with(['"', '#']) {
                let mut holes = token.split('{').skip(1).filter_map(|rest| rest.split('}').next());
                return holes.any(|hole| {
                    hole.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == variable)
                });
            }
            token == variable && !matches!(before, "." | "::") && !matches!(after, "::" | "!")
        };
        // The text may spell an accent in another way than the name does.
        (!variable.is_ascii() && !self.text.is_ascii())
            || (self.text.contains(variable) && windows(&self.text).into_iter().any(mentions))
    }

    /// Calls `visit` with the place of each token, and the token between its neighbours.
    pub(crate) fn scan<'a>(&'a self, mut visit: impl FnMut(Span, [&'a str; 3])) {
        for (at, window) in windows(&self.text) {
            let start = self.span.start + at;
            visit(Span { start, end: start + window[1].len() }, window);
        }
    }

    /// On one line, and without the spaces that a macro's input gets between all tokens.
    pub(crate) fn tidy(&self) -> String {
        let (mut tidy, mut end, mut clings) = (String::new(), 0, true);
        let ends_operand = |token: &str| {
            (is_word(token) && !matches!(token, "if" | "in" | "as" | "mut" | "else" | "match"))
                || token.ends_with([')', ']', '"', '\'', '?'])
        };
        for (at, [before, token, after]) in windows(&self.text) {
            let is_spaced = self.text[end..at].starts_with([' ', '\n']);
            let is_attached = match token {
                "." | "," | ")" | "]" | ";" | ":" => true,
                "(" | "[" | "::" | ".." => ends_operand(before),
                "!" => is_word(before) && matches!(after, "(" | "[" | "{"),
                _ => false,
            };
            let is_padded = token == "}" && before != "{" || before == "{" && token != "}";
            tidy.extend((is_padded || is_spaced && !clings && !is_attached).then_some(' '));
            tidy.push_str(&token.replace('\n', "\\n"));
            clings = match token {
                "." | "(" | "[" | "::" | "!" => true,
                ".." => after != "}",
                "=" => before == "..",
                "*" | "-" | "&" => !ends_operand(before) && (is_spaced || before != "&"),
                _ => false,
            };
            end = at + token.len();
        }
        tidy
    }
}

/// A word, a quoted literal, a comment, or else one character.
pub(crate) fn first_token(text: &str) -> Option<&str> {
    let first = text.chars().next()?;
    let through = |from: usize, end: &str| text[from..].find(end).map(|at| from + at + end.len());
    let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    let quote = text.len() - text[word..].trim_start_matches('#').len();
    let is_character =
        first == '\'' && (text.starts_with("'\\") || text.chars().nth(2) == Some('\''));
    let length = if matches!(&text[..word], "r" | "br" | "cr") && text[quote..].starts_with('"') {
        through(quote + 1, &format!("\"{}", &text[word..quote]))
    } else if first == '"' || is_character {
        let mut is_escaped = false;
        let closes = |c: char| {
            let closes = c == first && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            closes
        };
        text[1..].find(closes).map(|at| at + 2)
    } else if text.starts_with("//") {
        through(2, "\n")
    } else if text.starts_with("/*") {
        through(2, "*/")
    } else {
        Some(word.max(first.len_utf8()))
    };
    Some(&text[..length.unwrap_or(text.len())])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn code(text: &str) -> UserCode {
        UserCode { text: text.to_owned(), span: Span { start: 0, end: text.len() } }
    }

    #[test]
    fn only_a_lists_own_commas_split_it() {
        let parts = ["a < b", "f::<A, B<C, D>>(x, y)", "|x, y| x | y", "','", "c > d", "|| 1"];
        let split = code(&format!(" {} , ", parts.join(", "))).split();
        assert_eq!(split.iter().map(|part| &part.text[..]).collect::<Vec<_>>(), parts);
        assert_eq!(code("|| -> Map<A, B> { c }, d < e").split().len(), 2);
    }

    #[test]
    fn a_pattern_is_irrefutable_only_if_it_just_binds() {
        for pattern in ["(a, _, ..)", "{ a, B: (_, ref mut b), 0: &c, .. }", "(all @ (a, r#b))"] {
            assert!(!code(pattern).bindings().1, "{pattern}");
        }
        for pattern in ["(1)", "(true)", "(MAX)", "(a::b)", "(Some(a))", "([a])", "('a')", "(m!())"]
        {
            assert!(code(pattern).bindings().1, "{pattern}");
        }
        assert_eq!(code("{ a, b: Some(ref c), d: e::F }").bindings().0, ["a", "c"]);
    }

    #[test]
    fn fields_and_paths_are_not_variables() {
        assert!(!code("x.n + n::y + n!() + nn + \"n\".len()").mentions("n"));
        for text in ["0..n", "n != 1", "format!(\"{n:?}\")", "format!(\"{:n$}\", 1)"] {
            assert!(code(text).mentions("n"), "{text}");
        }
    }

    #[test]
    fn tidy_text_is_spaced_as_people_write() {
        let spaced =
            "* a >= b . c (& d , - 1 ) * 2 && ! matches ! (e , F :: G {h : 1 ..= 2 , .. } )";
        let tidy = "*a >= b.c(&d, -1) * 2 && !matches!(e, F::G { h: 1..=2, .. })";
        assert_eq!([code(spaced).tidy(), code(tidy).tidy()], [tidy; 2]);
    }
}
