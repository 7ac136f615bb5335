//! Lines and columns, counted only when asked for.

use proc_macro2::TokenStream;
use quote::quote;

pub(super) fn emit() -> TokenStream {
    quote! {
        /// The line and column at an offset. It only moves forward, so each byte is counted once.
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        struct Cursor {
            at: usize,
            line: usize,
            column: usize,
            /// The line has ended, unless an LF is still to come.
            follows_cr: bool,
        }
        impl Cursor {
            const START: Self = Self { at: 0, line: 1, column: 1, follows_cr: false };
            fn advance(mut self, bytes: &[u8], to: usize) -> Self {
                for &byte in &bytes[self.at..to] {
                    (self.line, self.column) = self.position(byte);
                    if byte == b'\n' {
                        (self.line, self.column) = (self.line + 1, 1);
                    } else if byte & 0xC0 != 0x80 {
                        self.column += 1;
                    }
                    self.follows_cr = byte == b'\r';
                }
                Self { at: to, ..self }
            }
            /// Where the `next` byte is.
            #[inline]
            fn position(self, next: u8) -> (usize, usize) {
                if self.follows_cr && next != b'\n' { (self.line + 1, 1) } else { (self.line, self.column) }
            }
        }
    }
}
