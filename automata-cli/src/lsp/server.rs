//! The loop that takes messages from the editor and findings from the workers.

use std::collections::{HashMap, VecDeque};
use std::path::PathBuf;
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};
use std::{env, io, thread};

use automata_dsl::internal::{Diagnostic, Span};
use automata_tools::editor::Fact;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::document::Document;
use super::requests::{self, HOVER, Reply, parameter, refusal};
use super::worker::{Finding, Worker};
use crate::answer::Answer;

/// How long a hover waits for the compiler before it shows only the declaration.
const PATIENCE: Duration = Duration::from_secs(2);

/// Counts the texts that the server has been given, since an editor's versions can repeat.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Revision(u64);

enum Event {
    /// `None` when the editor has gone.
    Editor(Option<Message>),
    /// `None` when the worker has ended.
    Worker(Revision, Option<Finding>),
}

struct Open {
    document: Document,
    revision: Revision,
    /// The editor's number for this text.
    version: Value,
    worker: Option<Worker>,
}

struct Server {
    connection: Connection,
    events: Sender<Event>,
    program: PathBuf,
    open: HashMap<String, Open>,
    latest: Revision,
    /// Those that wait for a worker, with their deadlines, oldest first.
    hovers: VecDeque<(Instant, Request)>,
    is_shut_down: bool,
}

/// Serves until the editor leaves. As the protocol asks, the answer is whether it said so first.
pub fn run() -> io::Result<Answer> {
    let program = env::current_exe()?;
    let (connection, threads) = Connection::stdio();
    let (id, _) = connection.initialize_start().map_err(io::Error::other)?;
    let info = json!({ "name": "fsm", "version": env!("CARGO_PKG_VERSION") });
    let result = json!({ "capabilities": requests::capabilities(), "serverInfo": info });
    connection.initialize_finish(id, result).map_err(io::Error::other)?;

    let (events, inbox) = mpsc::channel();
    let (messages, forward) = (connection.receiver.clone(), events.clone());
    thread::spawn(move || {
        let mut messages = messages.into_iter().map(Some).chain([None]);
        messages.try_for_each(|message| forward.send(Event::Editor(message)).ok())
    });
    let mut server = Server {
        connection,
        events,
        program,
        open: HashMap::new(),
        latest: Revision(0),
        hovers: VecDeque::new(),
        is_shut_down: false,
    };
    loop {
        let deadline = server.hovers.front().map(|(deadline, _)| *deadline);
        let wait =
            deadline.map_or(Duration::MAX, |at| at.saturating_duration_since(Instant::now()));
        match inbox.recv_timeout(wait) {
            // The messages end after `exit`.
            Ok(Event::Editor(None)) => break,
            Ok(Event::Editor(Some(Message::Request(request)))) => server.request(request),
            Ok(Event::Editor(Some(Message::Notification(it)))) => drop(server.notification(&it)),
            Ok(Event::Worker(revision, finding)) => server.finding(revision, finding),
            Ok(Event::Editor(Some(Message::Response(_)))) | Err(_) => {}
        }
        let now = Instant::now();
        server.answer_hovers(|server, deadline, hover| deadline <= now || !server.is_busy(hover));
    }
    let answer = if server.is_shut_down { Answer::Yes } else { Answer::No };
    drop(server);
    threads.join().map(|()| answer)
}

fn uri(params: &Value) -> Reply<String> {
    parameter(params, "/textDocument/uri")
}

impl Server {
    fn send(&self, message: impl Into<Message>) {
        // If the editor has gone, its messages end too.
        let _ = self.connection.sender.send(message.into());
    }

    fn request(&mut self, request: Request) {
        if request.method == HOVER && self.is_busy(&request) {
            self.hovers.push_back((Instant::now() + PATIENCE, request));
        } else if request.method == "shutdown" {
            self.answer_hovers(|_, _, _| true);
            self.open.clear();
            self.is_shut_down = true;
            self.send(Response::new_ok(request.id, ()));
        } else {
            self.answer(request);
        }
    }

    fn answer(&self, Request { id, method, params }: Request) {
        let reply = || {
            if self.is_shut_down {
                return Err(refusal(ErrorCode::InvalidRequest, "the server has shut down"));
            }
            let (handler, uri) = (requests::handler(&method)?, uri(&params)?);
            let closed = || refusal(ErrorCode::InvalidParams, format!("{uri} is not open"));
            handler(&self.open.get(&uri).ok_or_else(closed)?.document, &params)
        };
        self.send(Response { id, response_result: reply() });
    }

    /// Whether the document of `request` is being compiled.
    fn is_busy(&self, request: &Request) -> bool {
        let open = uri(&request.params).ok().and_then(|uri| self.open.get(&uri));
        open.is_some_and(|open| open.worker.is_some())
    }

    fn answer_hovers(&mut self, is_due: impl Fn(&Self, Instant, &Request) -> bool) {
        for (deadline, hover) in std::mem::take(&mut self.hovers) {
            if is_due(self, deadline, &hover) {
                self.answer(hover);
            } else {
                self.hovers.push_back((deadline, hover));
            }
        }
    }

    /// The protocol has no way to refuse a notification, so a malformed one is dropped.
    fn notification(&mut self, Notification { method, params }: &Notification) -> Option<()> {
        let uri = uri(params).ok()?;
        let text = match &method[..] {
            "textDocument/didOpen" => Some(&params["textDocument"]["text"]),
            "textDocument/didChange" => Some(&params["contentChanges"].as_array()?.last()?["text"]),
            "textDocument/didClose" => None,
            _ => return None,
        };
        // Their positions are in the old text.
        self.answer_hovers(|_, _, hover| hover.params["textDocument"]["uri"] == uri);
        match text {
            Some(text) => {
                self.update(uri, params["textDocument"]["version"].clone(), text.as_str()?)
            }
            None => {
                self.open.remove(&uri);
                self.publish(json!({ "uri": uri, "diagnostics": [] }));
            }
        }
        Some(())
    }

    fn update(&mut self, uri: String, version: Value, text: &str) {
        self.open.remove(&uri);
        self.latest.0 += 1;
        let (revision, events) = (self.latest, self.events.clone());
        let document = Document::new(uri.clone(), text);
        let report = move |finding| drop(events.send(Event::Worker(revision, finding)));
        let started = Worker::start(&self.program, &document, report);
        let mut open = Open { document, revision, version, worker: None };
        match started {
            Ok(worker) => open.worker = Some(worker),
            Err(error) => {
                let cause = format!("cannot start {}: {error}", self.program.display());
                self.publish(open.failure(cause, "restart the language server"));
            }
        }
        self.open.insert(uri, open);
    }

    fn finding(&mut self, revision: Revision, finding: Option<Finding>) {
        let Some(open) = self.open.values_mut().find(|open| open.revision == revision) else {
            return;
        };
        let params = match finding {
            Some(Finding::Diagnostics(diagnostics)) => {
                open.document.facts = Some(Vec::new());
                open.diagnostics(diagnostics)
            }
            Some(Finding::Facts(facts)) => {
                let facts = facts.into_iter().map(|(name_start, text)| Fact { name_start, text });
                return open.document.facts = Some(facts.collect());
            }
            None => {
                open.worker = None;
                if open.document.facts.is_some() {
                    return;
                }
                let cause = "the compiler stopped, perhaps for lack of memory".to_owned();
                open.failure(cause, "lower `max_states`, or run `fsm check` to see why")
            }
        };
        self.publish(params);
    }

    fn publish(&self, params: Value) {
        self.send(Notification::new("textDocument/publishDiagnostics".to_owned(), params));
    }
}

impl Open {
    fn diagnostics(&self, diagnostics: Value) -> Value {
        json!({ "uri": self.document.uri, "version": self.version, "diagnostics": diagnostics })
    }

    /// Stands in for the diagnostics that never came.
    fn failure(&self, cause: String, remedy: &str) -> Value {
        let error = Diagnostic::error(Span::default(), cause).help(remedy);
        self.diagnostics(json!([self.document.diagnostic(&error)]))
    }
}
