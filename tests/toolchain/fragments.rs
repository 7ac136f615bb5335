//! `fsm!` inside `macro_rules!`.

use crate::rustc::Crate;

#[test]
fn a_fragment_is_one_operand() {
    let program = r#"
        macro_rules! machines {
            ($p:pat, $e:expr, $l:literal, $n:expr, $targets:pat, $rest:pat, $claim:expr) => {
                automata_macros::fsm! {
                    machine Run = $p+;
                    machine Others = any - $p;
                    machine Twice = $e{$n} $l..='z';
                    machine Drawn { start A { $p 'x' => $targets, $rest => C } accept B {} C {} }
                    assert $claim;
                    assert Run rejects $e;
                }
            };
        }
        macro_rules! forward {
            ($p:pat, $l:literal) => { machines!($p | '_', "0" | "1", $l, 2, B | C, _, Run != Others); };
        }
        forward!('a'..='z', 'y');
        fn main() {
            let verdicts = [Run::accepts("ab_"), !Others::accepts("_"), Twice::accepts("01z")];
            print!("{verdicts:?} {} {}", Drawn::accepts("ax"), Drawn::accepts("a"));
        }"#;
    assert_eq!(Crate::new().run(program), "[true, true, true] true false");
}

#[test]
fn fragments_of_rust_keep_their_meaning() {
    let program = r#"
        #![deny(unused_parens)]
        pub type Small = u8;
        pub fn one(_: &str) -> Option<u8> { Some(1) }
        mod other { pub fn two<T: From<u8>>(_: &str) -> Option<T> { Some(2.into()) } }
        pub struct Four;
        impl Four { fn read(_: &str) -> Option<u8> { Some(4) } }
        macro_rules! lexer {
            ($(#[$m:meta])* $v:vis $name:ident, $none:vis, $t:ty, $path:path, $f:expr, $owner:ty, $out:ty) => {
                automata_macros::fsm! {
                    $(#[$m])* $v lexer $name {
                        A($crate::Small) = 'a' => with $crate::one;
                        B($t) = 'b' => with $path;
                        C(u8) = 'c' => with $f;
                        D(u8) = 'd' => with <$owner>::read;
                        E(u8) = 'e' => with $owner::read;
                    }
                    $none mealy Echo -> $out { start S { 'a' => S / 'b' } }
                }
            };
        }
        mod inner {
            lexer!(
                /// Tokens.
                #[derive(PartialOrd)] #[fsm(safe)] pub(crate) T, ,
                std::primitive::u16, crate::other::two::<u16>, |text: &str| Some(text.len() as u8 + 2),
                crate::Four, Option<char>
            );
        }
        fn main() {
            let tokens: Vec<_> = inner::T::lexer("abcde").flatten().collect();
            print!("{tokens:?} {}", tokens[0] < tokens[1]);
        }"#;
    assert_eq!(Crate::new().run(program), "[A(1), B(2), C(3), D(4), E(4)] true");
}

#[test]
fn a_fragment_in_a_closure_is_one_operand() {
    let program = r#"
        #![deny(unused_parens)]
        macro_rules! lexer {
            ($sum:expr, $t:ty, $f:expr, $life:lifetime) => {
                automata_macros::fsm! {
                    lexer T {
                        type Extras = $t;
                        A(u8) = 'a' => with |_: &$life str| Some($sum).map(|n| n * 2);
                        B(u8) = 'b' => with |_| $sum.checked_mul(10);
                        C(u8) = 'c' => call $f;
                        D(u8) = 'd' => call |lexer| -> Result<u8, TError> {
                            'rest: loop { lexer.bump(1); break 'rest; }
                            Ok(lexer.extras[0])
                        };
                    }
                }
            };
        }
        lexer!(1u8 + 2u8, Vec<u8>, |lexer| { lexer.extras.push(9); Some(4) }, 's);
        fn main() {
            print!("{:?}", T::lexer("abcda").flatten().collect::<Vec<_>>());
        }"#;
    assert_eq!(Crate::new().run(program), "[A(6), B(30), C(4), D(9)]");
}
