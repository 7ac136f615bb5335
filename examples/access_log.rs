//! Turns the lines of a web server's log into typed records, and sums them up.

use std::net::IpAddr;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Get,
    Post,
}

fn method(text: &str) -> Option<Method> {
    match text {
        "GET" => Some(Method::Get),
        "POST" => Some(Method::Post),
        _ => None,
    }
}

automata_macros::fsm! {
    /// A line in the Common Log Format. A response with no body has `-` as its size.
    regex Request { client: IpAddr, method: Method with method, status: u16, size: u64 } =
        (client: r"\S+") r" \S+ \S+ \[(?<time>[^\]]+)\] "
        '"' (method: r"[A-Z]+") ' ' (path: r"\S+") r" HTTP/[0-9.]+" "\" "
        (status: r"[0-9]{3}") ' ' ((size: r"[0-9]+") | '-');
}

const LOG: &str = r#"192.0.2.7 - - [10/Oct/2026:13:55:36 +0000] "GET /index.html HTTP/1.1" 200 2326
2001:db8::1 - - [10/Oct/2026:13:55:39 +0000] "POST /login HTTP/2" 303 -
192.0.2.300 - - [10/Oct/2026:13:56:01 +0000] "GET / HTTP/1.1" 200 512
192.0.2.9 - - [10/Oct/2026:13:56:02 +0000] "GET /a b HTTP/1.1" 400 0"#;

fn main() {
    let mut total = 0;
    for (number, line) in (1..).zip(LOG.lines()) {
        match Request::parse(line) {
            Ok(Request { client, time, method, path, status, size }) => {
                println!("{time}: {client} {method:?} {path} gave {status}");
                total += size.unwrap_or(0);
            }
            Err(error) => println!("line {number}: {error}"),
        }
    }
    println!("{total} bytes sent");
}
