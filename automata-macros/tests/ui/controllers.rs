use automata_macros::fsm;

pub enum E { A, B(u8), C }
pub struct Cx;

fsm! { controller Typo over E { start Open { A => Closd } Closed {} Open | Ajar { C => _ } } }
fsm! { controller Data over E { start S { A => T, B(n) => T(n, 1), C => S(1) } T(n: u8) { A => _(1) } } }
fsm! { controller Starts over E { start S {} start T {} } controller NoStart over E { S {} } }
fsm! { controller Dead over E { start S { B(_) => S, B(1) => _, A => S } _ { A => _ } } }
fsm! { enum Key { Up } controller Listed over Key { start S { Up => S, _ => S } T { Down => S } } }
fsm! { controller NoContext over E { start S { A => S / act()? } } }
fsm! { controller Hooks over E { type Context = Cx; start S { exit / a(), exit / b() } _ { enter / a() } } }
fsm! { controller Escapes over E { type Context = Cx; start S { A if f()? => S / a(*self), B(context) => S } } }
fsm! { controller Captures over E { type Context = Cx; start S(n: u8) { exit / a(*n), B(n) => S(n) } } }
fsm! { controller Syntax over E { start S(u8) {} T { A -> T, B(n) => T / act, C if true, A => T } } }
fsm! { controller NoEvents { start S {} } }
fsm! {
    controller Names over E { start S { A => S } }
    assert Name handles A;
    assert Names handles Z;
    assert Names reaches T;
    assert Names follows (A lock)*;
    assert Names follows any*;
    assert Names accepts A;
    let event = A;
    machine Text = event;
    moore Converted = Names;
}

// A controller with an error keeps its states and its `handle`.
fn main() {
    let mut typo = Typo::START;
    let _: Result<(), TypoError> = typo.handle(E::A);
    let _ = (Data::T { n: 1 }, Dead::default());
}
