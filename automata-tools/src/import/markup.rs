//! The text that a reader sees of Markdown, HTML and LaTeX.

/// A tag that is never closed, as in the name `<i>`, is text.
const TAGS: [&str; 17] = [
    "sub", "sup", "b", "i", "u", "em", "strong", "code", "tt", "var", "kbd", "span", "font",
    "mark", "small", "center", "ins",
];
const MAX_TAG: usize = 256;
/// LaTeX's commands that only choose a font for their argument.
const FONTS: &str =
    "text textbf textit texttt textrm mathrm mathbf mathit mathtt mathsf boldsymbol bm";
/// The names of characters in HTML or in LaTeX.
const CHARACTERS: [(char, &str); 24] = [
    ('&', "amp"),
    ('<', "lt"),
    ('>', "gt"),
    ('"', "quot"),
    ('\'', "apos prime"),
    (' ', "nbsp ensp emsp thinsp quad"),
    ('*', "ast star lowast"),
    ('|', "vert mid"),
    ('{', "lbrace"),
    ('}', "rbrace"),
    ('ε', "epsilon varepsilon epsi epsiv eps"),
    ('λ', "lambda"),
    ('Λ', "Lambda"),
    ('δ', "delta"),
    ('Σ', "Sigma"),
    ('φ', "phi varphi"),
    ('Φ', "Phi"),
    ('∅', "empty emptyset varnothing"),
    ('→', "rarr to rightarrow longrightarrow"),
    ('⇒', "rArr Rightarrow"),
    ('←', "larr gets leftarrow"),
    ('↔', "harr leftrightarrow"),
    ('–', "ndash mdash minus"),
    ('…', "hellip ldots dots"),
];

pub(super) fn named_character(name: &str) -> Option<char> {
    let found = CHARACTERS.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
    found.map(|&(c, _)| c)
}

/// The character of the entity that follows an `&`, and the rest of `text`.
pub(super) fn entity(text: &str) -> Option<(char, &str)> {
    let end = text.bytes().take(24).position(|byte| byte == b';')?;
    let name = &text[..end];
    let c = match (name.strip_prefix("#x").or(name.strip_prefix("#X")), name.strip_prefix('#')) {
        (Some(hex), _) => char::from_u32(u32::from_str_radix(hex, 16).ok()?),
        (None, Some(decimal)) => char::from_u32(decimal.parse().ok()?),
        (None, None) => named_character(name),
    };
    Some((c?, &text[end + 1..]))
}

/// The letters that `text` starts with, and the rest.
pub(super) fn word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()))
}

/// A cell of a Markdown table.
pub(super) fn markdown(cell: &str) -> String {
    if !cell.contains(['\\', '$', '*', '`', '<', '&', '_', '^']) {
        return cell.to_owned();
    }
    let plain = without_pairs(&without_pairs(cell, "**"), "`");
    let unwrapped = without_pairs(&plain, "$");
    match unwrapped.len() < plain.len() {
        // Some sites need a brace to be escaped twice.
        true => rendered(&unwrapped.replace("\\\\{", "\\{").replace("\\\\}", "\\}"), true),
        false => rendered(&plain, false),
    }
}

/// A cell of a spreadsheet, where markup is the exception.
pub(super) fn spreadsheet(cell: String) -> String {
    let has_command =
        || cell.split('\\').skip(1).any(|part| named_character(word(part).0).is_some());
    let has_entity = || cell.split('&').skip(1).any(|part| entity(part).is_some());
    let is_formula =
        cell.len() > 2 && cell.ends_with('$') && cell.matches('$').count().is_multiple_of(2);
    let has_markup =
        is_formula || cell.contains("</") || cell.contains("_{") || has_command() || has_entity();
    if has_markup && !cell.contains('"') { markdown(&cell) } else { cell }
}

fn without_pairs(text: &str, mark: &str) -> String {
    let places = text.match_indices(mark).map(|(at, _)| at);
    let places: Vec<usize> = places.filter(|&at| !text[..at].ends_with('\\')).collect();
    let (mut plain, mut done) = (String::new(), 0);
    for pair in places.chunks_exact(2).filter(|pair| pair[1] > pair[0] + mark.len()) {
        plain += &text[done..pair[0]];
        plain += &text[pair[0] + mark.len()..pair[1]];
        done = pair[1] + mark.len();
    }
    plain + &text[done..]
}

fn rendered(text: &str, is_formula: bool) -> String {
    // A quoted name has only Markdown's escapes.
    let is_quoted = text.contains('"') && !text.contains("=\"");
    let is_closed =
        |tag: &&str| text.contains("</") && text.to_lowercase().contains(&format!("</{tag}>"));
    let tags: Vec<&str> = TAGS.into_iter().filter(is_closed).collect();
    // For each open brace, whether it only groups.
    let mut braces: Vec<bool> = Vec::new();
    let (mut plain, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        let mut rest = chars.as_str();
        let (name, after) = if c == '\\' { word(rest) } else { ("", rest) };
        if c == '\\'
            && rest.starts_with(|c: char| c.is_ascii_punctuation() || (is_formula && c == ' '))
        {
            plain +=
                if is_formula && rest.starts_with([',', ';', ':', '!']) { " " } else { &rest[..1] };
            rest = &rest[1..];
        } else if is_quoted {
            plain.push(c);
        } else if let Some(named) = named_character(name).filter(|_| c == '\\') {
            plain.push(named);
            rest = after;
        } else if after.starts_with('{')
            && (c == '_' || c == '^' || FONTS.split(' ').any(|font| font == name))
        {
            plain.extend(Some(c).filter(|&c| c == '_'));
            braces.push(true);
            rest = &after[1..];
        } else if c == '&'
            && let Some((named, after)) = entity(rest)
        {
            plain.push(named);
            rest = after;
        } else if c == '<'
            && let Some((shown, after)) = tag(rest, &tags)
        {
            plain += shown;
            rest = after;
        } else if c == '{' {
            braces.push(false);
            plain.push(c);
        } else if !((c == '}' && braces.pop() == Some(true)) || (c == '^' && is_formula)) {
            plain.push(c);
        }
        chars = rest.chars();
    }
    plain
}

/// What the tag after a `<` shows, and the rest of `text`.
fn tag<'a>(text: &'a str, closed: &[&str]) -> Option<(&'static str, &'a str)> {
    let (name, rest) = word(text.strip_prefix('/').unwrap_or(text));
    let is_break = name.eq_ignore_ascii_case("br");
    let is_known = is_break || closed.iter().any(|tag| tag.eq_ignore_ascii_case(name));
    let rest = Some(rest).filter(|rest| is_known && rest.starts_with([' ', '/', '>']))?;
    let end = rest.bytes().take(MAX_TAG).position(|byte| byte == b'>')?;
    Some((if is_break { " " } else { "" }, &rest[end + 1..]))
}
