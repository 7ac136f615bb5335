//! Generated code needs no heap and little stack, even with no optimization.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::thread;

use crate::lexers::Token;
use crate::machines::{Comment, Parity};

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: each call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Runs `work` on a small stack, and fails if it allocates.
fn frugally(input: String, work: fn(&str)) {
    let thread = thread::Builder::new().stack_size(64 << 10).spawn(move || {
        let before = ALLOCATIONS.get();
        work(&input);
        assert_eq!(ALLOCATIONS.get(), before);
        std::hint::black_box(input.clone());
        assert_eq!(ALLOCATIONS.get(), before + 1, "the allocator must count");
    });
    thread.unwrap().join().unwrap();
}

#[test]
fn a_token_of_ten_megabytes() {
    frugally("aé1".repeat(2_500_000), |input| {
        assert!(Token::lexer(input).eq([Ok(Token::Name(input))]));
    });
}

#[test]
fn a_million_skips_in_a_row() {
    frugally("/**/ ".repeat(333_334) + "let", |input| {
        assert!(Token::lexer(input).eq([Ok(Token::Let)]));
    });
}

#[test]
fn modes_payloads_errors_and_chunks() {
    frugally("let é 1.5 999 € \"a{b}\"\n".repeat(1000), |input| {
        let mut lexer = Token::partial(input);
        assert_eq!(lexer.by_ref().filter(Result::is_err).count(), 2000);
        assert_eq!(lexer.checkpoint().finish("\nlet").line_column(), (1000, 23));
    });
}

#[test]
fn recognizers_and_transducers() {
    frugally(format!("/*{}*/", "1".repeat(1_000_000)), |input| {
        assert!(Comment::accepts(input));
        assert_eq!(Comment::longest_prefix(input), Some(input.len()));
        assert_eq!(Parity::run(input[2..1003].chars()).last(), Some(Ok("odd")));
    });
}
