//! Standard output, standard error and output files.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use automata_dsl::internal::write_file;

use crate::failure::{Failure, Result};

pub const RED: Style = AnsiColor::BrightRed.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default().bold();
pub const CYAN: Style = AnsiColor::BrightCyan.on_default().bold();
pub const BOLD: Style = Style::new().bold();

/// Buffered standard output.
pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    has_colour: bool,
}

impl Output {
    pub fn new() -> Self {
        let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // A stream that strips colours would also strip control characters from exported text.
        let stream: Box<dyn Write> = match has_colour {
            true => Box::new(AutoStream::always(io::stdout())),
            false => Box::new(io::stdout()),
        };
        Self { writer: BufWriter::with_capacity(1 << 16, stream), has_colour }
    }

    /// `style`, or none where colours are off.
    pub fn style(&self, style: Style) -> Style {
        if self.has_colour { style } else { Style::new() }
    }

    /// Writes `text`, which was made from the file `source`, to `path` or else to this stream.
    pub fn deliver(&mut self, text: &str, source: &Path, path: Option<&Path>) -> Result<()> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(self.write_all(text.as_bytes())?);
        };
        if let (Ok(source), Ok(target)) = (fs::canonicalize(source), fs::canonicalize(path))
            && source == target
        {
            let cause = format!("the output would replace the source, {}", path.display());
            return Err(Failure::new(cause, "give `-o` another name"));
        }
        write_file(path, text.as_bytes()).map_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            _ => Failure::new(
                format!("cannot write {}: {error}", path.display()),
                "give `-o` a file in a directory that exists and that you may write to",
            ),
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Writes a line to standard error, which drops its colours unless it is a terminal.
pub fn tell(text: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{text}");
}

/// Gives the reason for an answer.
pub fn note(text: &str) {
    tell(&format!("{CYAN}note{CYAN:#}: {text}"));
}
