//! Standard output and standard error.

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

pub const RED: Style = AnsiColor::BrightRed.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default().bold();
pub const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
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

/// Writes a message with no place, as a diagnostic of this severity looks.
pub fn complain(severity: &str, style: Style, cause: &str, remedy: &str) {
    tell(&format!("{style}{severity}{style:#}{BOLD}: {cause}{BOLD:#}"));
    if !remedy.is_empty() {
        tell(&format!("  = {CYAN}help{CYAN:#}: {remedy}"));
    }
}
