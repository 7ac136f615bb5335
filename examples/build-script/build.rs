fn main() -> Result<(), automata_dsl::BuildError> {
    automata_dsl::build("src/version.fsm")
}
