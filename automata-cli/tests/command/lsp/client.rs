//! An editor with one document.

use std::io::BufReader;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub const URI: &str = "file:///m.fsm";

pub struct Client {
    pub server: Child,
    inbox: Receiver<Message>,
    /// Those that came while it waited for a response.
    published: Vec<Value>,
    version: i32,
    pub text: String,
    cursor: Value,
}

impl Client {
    pub fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fsm"));
        command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| Message::read(&mut output).unwrap())
                .try_for_each(|message| sender.send(message).ok())
        });
        let (published, text, cursor) = Default::default();
        let mut client = Self { server, inbox, published, version: 0, text, cursor };
        client.request("initialize", json!({ "capabilities": {} })).unwrap();
        client.notify("initialized", json!({}));
        client
    }

    fn send(&mut self, message: Message) {
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Message {
        self.inbox.recv_timeout(Duration::from_secs(120)).expect("the server should answer")
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.to_owned(), params).into());
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, String> {
        self.send(Request::new(1.into(), method.to_owned(), params).into());
        loop {
            match self.receive() {
                Message::Response(it) => return it.response_result.map_err(|error| error.message),
                Message::Notification(it) => self.published.push(it.params),
                Message::Request(request) => panic!("{request:?}"),
            }
        }
    }

    /// Replaces the text. A `§` in it is the cursor.
    pub fn edit(&mut self, marked: &str) -> &mut Self {
        let before = marked.split('§').next().unwrap();
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        self.cursor = json!({ "line": before.matches('\n').count(), "character": column });
        self.text = marked.replace('§', "");
        self.version += 1;
        let document = json!({ "uri": URI, "version": self.version, "text": self.text });
        let method = if self.version == 1 { "didOpen" } else { "didChange" };
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": self.text }] });
        self.notify(&format!("textDocument/{method}"), params);
        self
    }

    /// A request at the cursor.
    pub fn ask(&mut self, method: &str, mut params: Value) -> Result<Value, String> {
        params["textDocument"] = json!({ "uri": URI });
        params["position"] = self.cursor.clone();
        self.request(&format!("textDocument/{method}"), params)
    }

    /// Those of the latest text.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        while self.published.last().is_none_or(|last| last["version"] != self.version) {
            let Message::Notification(it) = self.receive() else { panic!("nothing was asked") };
            self.published.push(it.params);
        }
        self.published.last().unwrap()["diagnostics"].as_array().unwrap().clone()
    }

    fn offset(&self, position: &Value) -> usize {
        let [line, units] =
            ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        let start: usize = self.text.split_inclusive('\n').take(line).map(str::len).sum();
        let before: Vec<u16> = self.text[start..].encode_utf16().take(units).collect();
        start + String::from_utf16(&before).unwrap().len()
    }

    /// The text after these edits. What has a range and no new text gets `«»` around it.
    pub fn apply(&self, edits: &[Value]) -> String {
        let mut text = self.text.clone();
        for edit in edits.iter().rev() {
            let range = self.offset(&edit["range"]["start"])..self.offset(&edit["range"]["end"]);
            let marked = format!("«{}»", &text[range.clone()]);
            text.replace_range(range, edit["newText"].as_str().unwrap_or(&marked));
        }
        text
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        let _ = self.server.wait();
    }
}
