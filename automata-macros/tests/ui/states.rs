use automata_macros::fsm;

fsm! { machine NoStart { accept S {} } }
fsm! { machine Typo { start Open { 'a' => Closd } accept Closed {} } }
fsm! { machine Twice { start accept S {} S {} } }
fsm! { machine NoAccept { start S { 'a' => S | T } T {} } }
fsm! { machine Output { start accept S { 'a' => S / 'b' } } }
fsm! { mealy Overlap -> char { start S { 'a'..='m' => S / 'x', 'k'..='z' => S / 'y' } } }
fsm! { mealy Word -> char { start S { "ab" => S / 'x' } } }
fsm! { mealy Silent -> char { start S { 'a' => S } } }
fsm! { mealy WrongType -> u32 { start S { 'a' => S / 'x' } } }
fsm! { moore Accepting -> char { start accept S / 'x' {} } }
fsm! { moore TwoStarts -> char { start S / 'x' {} start T / 'y' {} } }
fsm! { moore Unsupported -> bool { start S / true {} } }
fsm! { machine Plain = 'a'; moore Converted = Plain; }
fsm! { mealy X -> char { start S { 'a' => S / 'x' } } mealy Y -> char { start S { 'a' => S / 'y' } } assert X == Y; }

fn main() {}
