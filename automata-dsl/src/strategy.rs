use crate::model::Machine;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Match,
}
impl Strategy {
    pub fn name(self) -> &'static str {
        "match"
    }
}
/// The strategies that a machine's generated code uses.
pub fn strategies(_: &Machine) -> Vec<Strategy> {
    vec![Strategy::Match]
}
