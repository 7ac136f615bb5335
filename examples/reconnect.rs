//! An async client that reconnects with exponential back-off. It talks to a server of its own on
//! the loopback interface, which turns some connections away and hangs up on others.

use std::io;
use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

const MAX_FAILURES: u32 = 5;
const GREETING: u8 = b'+';

enum Event {
    Dial,
    Send(u8),
    Lost,
    Quit,
}

struct Network {
    server: SocketAddr,
    /// The connection between its greeting and the state that owns it.
    greeted: Option<TcpStream>,
}

impl Network {
    async fn connect(&mut self) -> io::Result<()> {
        let mut stream = TcpStream::connect(self.server).await?;
        if stream.read_u8().await? != GREETING {
            return Err(io::ErrorKind::InvalidData.into());
        }
        self.greeted = Some(stream);
        Ok(())
    }

    async fn back_off(&mut self, failures: u32) {
        let delay = Duration::from_millis(5 << failures);
        println!("waiting {delay:?}");
        tokio::time::sleep(delay).await;
    }

    async fn exchange(&mut self, stream: &mut TcpStream, request: u8) -> io::Result<()> {
        stream.write_u8(request).await?;
        println!("{request} squared is {}", stream.read_u8().await?);
        Ok(())
    }

    async fn close(&mut self, stream: &mut TcpStream) {
        // The server may have gone already.
        let _ = stream.shutdown().await;
    }
}

automata_macros::fsm! {
    controller Client over Event {
        type Context = Network;
        type Error = io::Error;

        start Offline(failures: u32) {
            enter / back_off(*failures).await,
            Dial => Online(context.greeted.take().expect("a connection")) / connect().await?,
            Lost if *failures < MAX_FAILURES => Offline(*failures + 1),
        }
        Online(stream: TcpStream) {
            exit / close(stream).await,
            Send(request) => _ / exchange(stream, request).await?,
            Lost => Offline(0),
        }
        Stopped { Lost | Quit => _ }
        _ { Lost | Quit => Stopped }
    }

    assert Client handles Lost, Quit;
    assert Client reaches Stopped;
    // Requests need a connection, each is closed once, and a lost one is never redialled at once.
    assert Client follows (back_off* connect exchange* close back_off)*;
    assert Client in Stopped follows (connect close)*;
}

/// Greets every third connection, and answers two of its requests.
async fn serve(listener: TcpListener) -> io::Result<()> {
    loop {
        drop(listener.accept().await?);
        drop(listener.accept().await?);
        let (mut stream, _) = listener.accept().await?;
        stream.write_u8(GREETING).await?;
        for _ in 0..2 {
            let Ok(request) = stream.read_u8().await else { break };
            stream.write_u8(request.wrapping_mul(request)).await?;
        }
    }
}

async fn run(server: SocketAddr) -> Result<(), ClientError> {
    let mut network = Network { server, greeted: None };
    let mut client = Client::Offline { failures: 0 };
    let mut request = 1;
    loop {
        let event = match client {
            Client::Offline { .. } => Event::Dial,
            Client::Online { .. } if request <= 3 => Event::Send(request),
            Client::Online { .. } => Event::Quit,
            Client::Stopped => break,
        };
        let is_request = matches!(event, Event::Send(_));
        match client.handle(&mut network, event).await {
            Err(ClientError::Action(_)) => client.handle(&mut network, Event::Lost).await?,
            result => request += result.map(|()| u8::from(is_request))?,
        }
    }
    println!("stopped after {} answers", request - 1);
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
        let address = listener.local_addr()?;
        tokio::spawn(serve(listener));
        Ok(tokio::spawn(run(address)).await??)
    })
}
