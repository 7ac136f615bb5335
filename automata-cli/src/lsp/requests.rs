//! The answers to requests about a document.

use automata_dsl::internal::Span;
use automata_tools::editor::{Symbol, SymbolKind};
use automata_tools::format::format;
use lsp_server::{ErrorCode, ResponseError};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::document::Document;

pub type Reply<T = Value> = Result<T, ResponseError>;
type Handler = fn(&Document, &Value) -> Reply;

pub const HOVER: &str = "textDocument/hover";

pub fn capabilities() -> Value {
    json!({
        // Each change sends the whole text.
        "textDocumentSync": { "openClose": true, "change": 1 },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": { "prepareProvider": true },
        "completionProvider": {},
        "documentSymbolProvider": true,
        "documentFormattingProvider": true,
    })
}

pub fn handler(method: &str) -> Reply<Handler> {
    Ok(match method {
        HOVER => hover,
        "textDocument/definition" => definition,
        "textDocument/references" => references,
        "textDocument/documentHighlight" => highlights,
        "textDocument/prepareRename" => prepare_rename,
        "textDocument/rename" => rename,
        "textDocument/completion" => completion,
        "textDocument/documentSymbol" => outline,
        "textDocument/formatting" => formatting,
        _ => {
            return Err(refusal(ErrorCode::MethodNotFound, format!("`{method}` is not supported")));
        }
    })
}

pub fn refusal(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

/// The parameter at a JSON pointer.
pub fn parameter<T: DeserializeOwned>(params: &Value, pointer: &str) -> Reply<T> {
    T::deserialize(params.pointer(pointer).unwrap_or(&Value::Null))
        .map_err(|error| refusal(ErrorCode::InvalidParams, format!("`{pointer}`: {error}")))
}

fn cursor(document: &Document, params: &Value) -> Reply<usize> {
    Ok(document.lines.offset(parameter(params, "/position")?))
}

fn hover(document: &Document, params: &Value) -> Reply {
    let index = document.index();
    let Some(name) = index.at(cursor(document, params)?).next() else { return Ok(Value::Null) };
    let text = index.hover(name.symbol, document.facts.as_deref().unwrap_or_default());
    Ok(json!({
        "contents": { "kind": "markdown", "value": text },
        "range": document.lines.range(name.span),
    }))
}

fn definition(document: &Document, params: &Value) -> Reply {
    let names = document.index().references(cursor(document, params)?).into_iter();
    Ok(names.filter(|name| name.is_declaration).map(|name| document.location(name.span)).collect())
}

fn references(document: &Document, params: &Value) -> Reply {
    let wants_all = params["context"]["includeDeclaration"] != false;
    let names = document.index().references(cursor(document, params)?).into_iter();
    let names = names.filter(|name| wants_all || !name.is_declaration);
    Ok(names.map(|name| document.location(name.span)).collect())
}

fn highlights(document: &Document, params: &Value) -> Reply {
    let names = document.index().references(cursor(document, params)?).into_iter();
    Ok(names.map(|name| json!({ "range": document.lines.range(name.span) })).collect())
}

fn prepare_rename(document: &Document, params: &Value) -> Reply {
    let name = document.index().renamable(cursor(document, params)?);
    let name = name.map_err(|error| refusal(ErrorCode::RequestFailed, error))?;
    Ok(json!(document.lines.range(name.span)))
}

fn rename(document: &Document, params: &Value) -> Reply {
    let new: String = parameter(params, "/newName")?;
    let edits = document.index().rename(cursor(document, params)?, &new);
    let edits = edits.map_err(|error| refusal(ErrorCode::RequestFailed, error))?;
    let edits: Value = edits.iter().map(|(span, text)| document.edit(*span, text)).collect();
    Ok(json!({ "changes": { &document.uri: edits } }))
}

/// The protocol's `SymbolKind` and `CompletionItemKind` that come nearest.
fn kind_numbers(kind: SymbolKind) -> (u8, u8) {
    match kind {
        SymbolKind::Let => (14, 21),
        SymbolKind::Enum => (10, 13),
        SymbolKind::Machine => (23, 22),
        SymbolKind::Variant | SymbolKind::State | SymbolKind::Token => (22, 20),
        SymbolKind::Mode => (2, 9),
        SymbolKind::Group => (8, 5),
        SymbolKind::Event => (24, 23),
        SymbolKind::Action => (6, 2),
    }
}

fn completion(document: &Document, params: &Value) -> Reply {
    const KEYWORD: u8 = 14;
    let words = document.index().complete(cursor(document, params)?).into_iter();
    let kind = |kind: Option<SymbolKind>| kind.map_or(KEYWORD, |kind| kind_numbers(kind).1);
    Ok(words.map(|word| json!({ "label": word.text, "kind": kind(word.kind) })).collect())
}

fn outline(document: &Document, _: &Value) -> Reply {
    let mut symbols: Vec<&Symbol> = document.index().symbols().map(|(_, it)| it).collect();
    symbols.retain(|symbol| !symbol.kind.is_foreign());
    symbols.sort_by_key(|symbol| symbol.span.start);
    Ok(nest(document, &symbols))
}

/// `symbols` are in order, so those inside one directly follow it.
fn nest(document: &Document, mut symbols: &[&Symbol]) -> Value {
    let mut entries = Vec::new();
    while let [symbol, rest @ ..] = symbols {
        let count = rest.iter().take_while(|next| next.span.end <= symbol.span.end).count();
        entries.push(json!({
            "name": symbol.name,
            "kind": kind_numbers(symbol.kind).0,
            "range": document.lines.range(symbol.span),
            "selectionRange": document.lines.range(symbol.name_span),
            "children": nest(document, &rest[..count]),
        }));
        symbols = &rest[count..];
    }
    entries.into()
}

/// One edit, of the lines from the first that changes to the last. A source that does not parse
/// gets none: its diagnostics say why, and an error would interrupt each save.
fn formatting(document: &Document, _: &Value) -> Reply {
    fn common<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
    }
    let old = &document.lines.text;
    let Some(new) = format(old).ok().filter(|new| new != old) else { return Ok(json!([])) };
    let start = common(old.split_inclusive('\n').zip(new.split_inclusive('\n')));
    let [old_rest, new_rest] = [old, &new].map(|text| text[start..].split_inclusive('\n').rev());
    let kept = common(old_rest.zip(new_rest));
    Ok(json!([document.edit(Span { start, end: old.len() - kept }, &new[start..new.len() - kept])]))
}
