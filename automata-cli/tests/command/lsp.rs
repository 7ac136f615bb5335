mod client;

use std::path::Path;
use std::{env, fs};

use automata_dsl::internal::{Options, compile};
use automata_tools::editor::Index;
use serde_json::{Value, json};

use crate::support::{SAMPLER, Sandbox, assert_has, finish, own_sources};
use client::{Client, URI};

fn list(reply: Result<Value, String>) -> Vec<Value> {
    reply.unwrap().as_array().unwrap().clone()
}

#[test]
fn diagnostics_follow_the_text() {
    let mut client = Client::start();
    let found = client.edit("machine M = '😀'+;\r\n/* 😀 */ assert M == \"😀\";").diagnostics();
    assert_eq!(client.apply(&found), "machine M = '😀'+;\r\n/* 😀 */ assert «M == \"😀\"»;");
    assert_has(found[0]["message"].as_str().unwrap(), &["\"😀😀\""]);
    let found = client.edit("\u{FEFF}let unused = 'a';").diagnostics();
    assert_eq!(client.apply(&found), "\u{FEFF}let «unused» = 'a';");
    assert_eq!(found[0]["severity"], 2);
    let found = client.edit("lexer T { A = 'a'+; B = \"aa\"; }").diagnostics();
    assert_has(&client.apply(&[found[0]["relatedInformation"][0]["location"].clone()]), &["«A"]);
    assert!(client.edit(SAMPLER).diagnostics().is_empty());
}

#[test]
fn a_machine_that_blows_up_blocks_nothing() {
    let mut client = Client::start();
    // Within these limits, the proof would take hours.
    client.edit(
        "#[fsm(max_states = 900000000)] assert §m == any* 'b' any{60}; let m = any* 'a' any{60};",
    );
    assert_eq!(list(client.ask("references", json!({}))).len(), 2);
    assert_has(&client.ask("hover", json!({})).unwrap().to_string(), &["let m = any*"]);
    assert_eq!(client.edit("machine M = n;").diagnostics().len(), 1);
}

#[test]
fn hover_has_sizes_strategies_and_inputs() {
    let mut client = Client::start();
    let cases: [(&str, &[&str]); 9] = [
        (
            "/// Docs.\nmachine §M = 'a' 'b'*;",
            &["Docs.", "2 states", "strategy: ", r#"accepts "a", "ab", "abb""#],
        ),
        ("machine §M = \"```\"; machine Bad = x;", &["````fsm\n", r#"accepts "```""#]),
        ("enum E { A, B } machine §M over E = A B;", &["accepts [A B]"]),
        ("mealy §M -> u32 { start S { 'a' => S / 7 } }", &[r#"maps "a" to [7], "aa" to [7 7]"#]),
        (
            "lexer §T { If = \"if\"; W = r\"[a-z]+\"; }",
            &["2 tokens", r#"reads "if" as If, "a" as W"#],
        ),
        ("lexer T { If = \"if\"; §W = \"if\" | 'x'; }", &["matches \"x\"\n"]),
        ("regex §R = (n: r\"[0-9]+\") '%';", &["strategy: ", r#"matches "0%", "00%""#]),
        ("controller §C over E { start S { Go => S } }", &["controller, 1 state, 1 arm"]),
        ("let d = '0'..='9'; machine M = d§;", &["let d = '0'..='9';"]),
    ];
    for (source, phrases) in cases {
        let hover = client.edit(source).ask("hover", json!({})).unwrap();
        assert_has(hover["contents"]["value"].as_str().unwrap(), phrases);
    }
    let failed = client.edit("machine §M = x;").ask("hover", json!({})).unwrap();
    assert_eq!(failed["contents"]["value"], "```fsm\nmachine M = x;\n```");
}

#[test]
fn references_follow_the_scopes_of_the_language() {
    let mut client = Client::start();
    for expected in [
        "let «§é» = '😀'; machine M = \"é\" «r#é» «e\u{301}»; // é",
        "machine A { start «§S» { 'a' => «S» | T } T {} } machine S { start S { 'a' => S } }",
        "enum E { «§A» } let A = 'a'; let l = «A»; machine M over E = «A» l; machine N = A;",
        "enum «§E» { A } moore M over «E» -> Option<«E»> { start S / A {} }",
        "enum E { «§A» } enum F { A } mealy M over F -> E { start S { A => S / «A» } }",
        "enum E { M } machine «§M» over E = M; assert «M» == M M; assert «M» accepts M;",
        "moore «§M» -> u32 { start S / 1 {} } mealy N = «M»;",
        "lexer T { A = 'a' => push «§A»; mode «A» { A = 'b' => goto «A»; } }",
        "lexer T { «§A» = 'a' => push A; mode A { «A» = 'b'; } }",
        "let l = r\"(?<«n»>a)\\(?<n>\"; regex R { «§n»: u8 } = l | («n»: 'b'); regex S = (n: 'a');",
        "controller C over E { start «§S» { S => «S» } T {} T | «S» {} } assert C reaches «S»;",
        "enum E { «§Go» } controller C over E { start S { «Go» => _ } } assert C handles «Go»;",
        "controller C over E { start S { Go => _ / «§f»() } } let l = «f»; assert C follows l «f»;",
        "let «d» = 'a'; machine Broken = ; machine M = «§d»;",
    ] {
        let found =
            list(client.edit(&expected.replace(['«', '»'], "")).ask("references", json!({})));
        assert_eq!(client.apply(&found), expected.replace('§', ""));
    }
    let found = list(client.edit("machine M = d§ d; let d = 'a';").ask("definition", json!({})));
    assert_eq!(client.apply(&found), "machine M = d d; let «d» = 'a';");
}

#[test]
fn a_rename_keeps_the_meaning_or_is_refused() {
    let mut client = Client::start();
    let mut rename = |source: &str, new: &str| {
        let reply = client.edit(source).ask("rename", json!({ "newName": new }))?;
        Ok::<String, String>(client.apply(reply["changes"][URI].as_array().unwrap()))
    };
    let renamed = rename("let §a = '😀'; machine M = a;", "start").unwrap();
    assert_eq!(renamed, "let r#start = '😀'; machine M = r#start;");
    for (source, new, cause) in [
        ("let §a = 'a'; let b = a;", "b", "already means"),
        ("enum E { A } let §b = A; machine M over E = b;", "A", "already means"),
        ("lexer T { mode §M {} }", "Main", "already means"),
        ("let §a = 'a';", "a b", "not a name"),
        ("let a = §'a';", "b", "nothing to rename"),
        ("let §a = 'a'; machine M = a", "b", "syntax error"),
        ("controller C over E { start S { §Go => _ } }", "Run", "declared in Rust"),
        (
            "enum E { §A } enum F { A } let l = A; machine M over E = l; machine N over F = l;",
            "B",
            "another item",
        ),
    ] {
        assert_has(&rename(source, new).unwrap_err(), &[cause]);
    }
}

/// The index has its own resolver, so it is held against the compiler's: a use that it missed, or
/// gave to the wrong symbol, would be an error or another machine after this.
#[test]
fn renaming_every_symbol_gives_the_same_machines() {
    let sizes = |source: &str| {
        let compilation = compile(source, &Options::default());
        let errors: Vec<_> = compilation.diagnostics.iter().map(|it| it.severity).collect();
        (errors, compilation.program.machines.iter().map(|it| it.state_count()).collect::<Vec<_>>())
    };
    let mut renamed = 0;
    for (path, source) in own_sources("tests/compatibility") {
        let mut index = Index::new(source.clone());
        let mut text = source.clone();
        for number in 0..index.symbols().count() {
            let (_, symbol) = index.symbols().nth(number).unwrap();
            let Ok(edits) = index.rename(symbol.name_span.start, &format!("N{number}")) else {
                assert!(symbol.kind.is_foreign(), "{path}: {symbol:?}");
                continue;
            };
            edits.iter().rev().for_each(|(span, new)| text.replace_range(span.range(), new));
            index = Index::new(text.clone());
            renamed += 1;
        }
        assert_eq!(sizes(&text), sizes(&source), "{path}:\n{text}");
    }
    assert!(renamed > 100);
}

#[test]
fn completion_fits_the_place() {
    let mut client = Client::start();
    let prelude = "let digit = '0'; enum E { Coin } enum Out { Beep }\n";
    for (source, offered, withheld) in [
        ("mach§", "machine", "digit"),
        ("/// Docs.\npub §", "lexer", "digit"),
        ("machine M = 'a' di§", "digit", "machine"),
        ("machine M = (di§) 'a'{2};", "digit", "Coin"),
        ("machine M over §", "E", "digit"),
        ("machine M over E = §;", "Coin", "Beep"),
        ("machine M { § }", "start", "digit"),
        ("machine M { start S { 'a' => § } T {} }", "T", "digit"),
        ("machine M { start S { 'a' => S, § } }", "digit", "S"),
        ("mealy M over E -> Out { start S { Coin => S / § } }", "Beep", "Coin"),
        ("lexer T { A = d§ }", "digit", "skip"),
        ("lexer T { A = 'a' => § }", "push", "digit"),
        ("lexer T { A = 'a' => push §; mode In {} }", "In", "A"),
        ("regex R { n: u8 } = §", "digit", "machine"),
        ("controller C over E { start S { § } }", "Coin", "digit"),
        ("controller C over E { start S { Coin => § } }", "S", "Coin"),
        ("controller C over E { start S {} } assert C reaches §", "S", "digit"),
        ("#[fsm(allow(§))] machine M = 'a';", "unused_pattern", "safe"),
    ] {
        let words = list(client.edit(&format!("{prelude}{source}")).ask("completion", json!({})));
        let has = |label: &str| words.iter().any(|word| word["label"] == label);
        assert!(has(offered) && !has(withheld), "{source}: {words:?}");
    }
    for source in [
        "// a §",
        "/// a §\nlet a = 'a';",
        "let a = \"b §\";",
        "lexer T { A = 'a' => with |x| §x; }",
    ] {
        assert_eq!(client.edit(source).ask("completion", json!({})), Ok(json!([])), "{source}");
    }
}

#[test]
fn any_text_can_be_asked_about_anywhere() {
    let source = format!("{SAMPLER} /* é */ regex R {{ n: u8 }} = (n: “é”) → '😀'; /** é */ let ∅");
    for (cut, _) in source.char_indices().step_by(5).chain([(source.len(), ' ')]) {
        for text in [&source[..cut], &source[cut..]] {
            let index = Index::new(text.to_owned());
            for (at, _) in text.char_indices().rev().step_by(37).chain([(text.len(), ' ')]) {
                index.complete(at);
                for name in index.at(at) {
                    let written = &text[name.span.range()];
                    assert_has(&index.hover(name.symbol, &[]), &[written]);
                }
            }
        }
    }
}

#[test]
fn the_outline_nests() {
    fn show(entries: &Value) -> String {
        let entry =
            |it: &Value| format!("{}({})", it["name"].as_str().unwrap(), show(&it["children"]));
        entries.as_array().unwrap().iter().map(entry).collect()
    }
    let source =
        "lexer T { A = 'a'; mode M { B = 'b'; A = 'c'; } } enum E { V } assert any == any;";
    let outline = Client::start().edit(source).ask("documentSymbol", json!({})).unwrap();
    assert_eq!(show(&outline), "T(A()M(B()))E(V())");
}

#[test]
fn formatting_keeps_line_ends_and_what_does_not_parse() {
    let mut client = Client::start();
    let edits = list(client.edit("let a = b;\r\nlet b='😀';let c=a;").ask("formatting", json!({})));
    assert_eq!(client.apply(&edits), "let a = b;\r\nlet b = '😀';\r\nlet c = a;\r\n");
    assert_eq!(client.edit("let  a =").ask("formatting", json!({})), Ok(json!([])));
}

#[test]
fn the_protocol_is_kept_from_start_to_exit() {
    let mut client = Client::start();
    assert_has(&client.ask("hover", json!({})).unwrap_err(), &["is not open"]);
    assert_has(&client.ask("moniker", json!({})).unwrap_err(), &["not supported"]);
    client.notify("textDocument/didOpen", json!(7));
    assert_has(&client.edit("").ask("rename", json!({})).unwrap_err(), &["newName"]);
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    client.notify("exit", Value::Null);
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
    Sandbox::new("").pipe("hello\n", "lsp").fails_with(&["for an editor"]);
}

#[test]
#[ignore = "needs Neovim"]
fn neovim_works_with_the_lines_of_the_manual() {
    let manual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/editors.md");
    let manual = fs::read_to_string(manual).unwrap();
    let sandbox = Sandbox::new("");
    sandbox.write("init.lua", manual.split("```lua").nth(1).unwrap().split("```").next().unwrap());
    sandbox.write("test.lua", include_str!("lsp/neovim.lua"));
    let folder = Path::new(env!("CARGO_BIN_EXE_fsm")).parent().unwrap().to_owned();
    let path = env::var_os("PATH").unwrap();
    let mut neovim = sandbox.command("nvim");
    neovim
        .env("PATH", env::join_paths([folder].into_iter().chain(env::split_paths(&path))).unwrap());
    neovim.envs(["XDG_CACHE_HOME", "XDG_STATE_HOME"].map(|name| (name, sandbox.path("state"))));
    neovim.args(["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile test.lua"]);
    assert_eq!(finish(neovim, "").exits(0), "passed");
}
