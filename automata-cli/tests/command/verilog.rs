//! Circuits against the interpreter, encoded as the manual says.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{SAMPLER, Sandbox, assert_has, cases, finish};

const HOSTILE: &str = r#"
enum Odd { A = "a\"\\", B = "*/`define", C = "é", D = "u00e9", E = "module", F = "/*\u{7}" }
mealy module over Odd -> Option<str> {
    start wire { A => begin / "x\ny */ `include", B | C => wire, _ => STUCK / "" }
    begin { D => é / "synopsys translate_off\\", E => wire / "end" }
    STUCK { F => u00e9 / "end", A => wire }
    é { _ => begin / "é" }
    u00e9 { A | B | C | D | E => é / "u00e9" }
}"#;

/// What a test reads from a circuit.
#[derive(Clone, Copy)]
enum Port<'a> {
    Accept,
    /// With how `fsm run` prints each value, as for the next two.
    State(&'a [&'a str]),
    Moore(&'a [&'a str]),
    Mealy(&'a [&'a str]),
}

struct Circuit<'a> {
    sandbox: &'a Sandbox,
    machine: &'a str,
    /// Each symbol to try, as it is typed, and its code.
    symbols: Vec<(String, u32)>,
    port: Port<'a>,
}

fn listed(alphabet: &str) -> Vec<(String, u32)> {
    alphabet.chars().map(String::from).zip(0..).collect()
}

fn named(spellings: &[&str]) -> Vec<(String, u32)> {
    spellings.iter().map(|spelling| format!("{spelling} ")).zip(0..).collect()
}

fn raw(text: &str) -> Vec<(String, u32)> {
    text.chars().map(|symbol| (symbol.into(), symbol.into())).collect()
}

impl Circuit<'_> {
    fn verify(&self) {
        let export = format!("export m.fsm -m {} --to verilog -o m.v", self.machine);
        self.sandbox.fsm(&export).exits(0);
        let script =
            "read_verilog m.v; synth; check -assert; select -assert-none t:*LATCH* t:*latch*";
        self.tool("yosys", &["-q", "-p", script]);

        let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
        let mut below = |bound: usize| random.next_u32() as usize % bound;
        let (mut typed, mut stimulus) = (Vec::new(), String::new());
        for _ in 0..200 {
            let mut input = String::new();
            stimulus += "restart;\n";
            for _ in 0..below(9) {
                // A symbol without `in_valid` must change nothing.
                let ((text, code), is_valid) =
                    (&self.symbols[below(self.symbols.len())], below(5) > 0);
                stimulus += &format!("feed({}, {code});\n", u8::from(is_valid));
                input += if is_valid { text } else { "" };
            }
            stimulus += "report;\n";
            typed.push(input);
        }
        self.sandbox.write("bench.v", self.bench(&stimulus));
        for standard in ["-g2001", "-g2012"] {
            self.tool("iverilog", &[standard, "-Wall", "-o", "bench", "m.v", "bench.v"]);
        }
        let simulated = self.tool("vvp", &["-n", "bench"]);
        let simulated: Vec<_> = simulated.lines().map(|line| self.decode(line)).collect();
        assert_eq!(simulated, self.interpret(&typed), "{}", self.sandbox.read("m.v"));
    }

    /// Runs a program, which must not even warn.
    fn tool(&self, program: &str, arguments: &[&str]) -> String {
        let mut command = self.sandbox.command(program);
        command.args(arguments);
        let outcome = finish(command, "");
        assert_eq!(outcome.err, "", "{}", self.sandbox.read("m.v"));
        outcome.exits(0).to_owned()
    }

    /// Prints a line for each input: the values of the port, and then `stuck`.
    fn bench(&self, stimulus: &str) -> String {
        let module = self.sandbox.read("m.v");
        let declaration = module.split_once("\nmodule ").unwrap().1.split_once("\n);").unwrap().0;
        let (name, ports) = declaration.split_once(" (\n").unwrap();
        let (mut signals, mut names) = (String::new(), Vec::new());
        for port in ports.lines().map(|line| line.split([',', '/']).next().unwrap()) {
            let words: Vec<&str> = port.split_whitespace().collect();
            let kind = if words[0] == "input" { "reg" } else { "wire" };
            signals += &format!("{kind} {};\n", words[2..].join(" "));
            names.push(words[words.len() - 1]);
        }
        let show = "if (out_valid) $write(\"%0d \", out);";
        let (before_edge, after_edge, at_end) = match self.port {
            Port::Accept => ("", "", "$write(\"%0d \", accept);"),
            Port::State(_) => ("", "", "$write(\"%0d \", state);"),
            Port::Moore(_) => ("", show, ""),
            Port::Mealy(_) => (show, "", ""),
        };
        format!(
            "module bench;
            {signals}{name} circuit({});
            task tick; begin #1 clk = 1; #1 clk = 0; end endtask
            task restart; begin clk = 0; in_valid = 1; symbol = 0; reset = 1; tick; reset = 0; {after_edge} end endtask
            task feed(input valid, input [31:0] code); begin
                in_valid = valid; symbol = code; #1; {before_edge}
                tick; if (valid) begin {after_edge} end
            end endtask
            task report; begin {at_end} $display(\"%0d\", stuck); end endtask
            initial begin {stimulus} end
            endmodule\n",
            names.join(", ")
        )
    }

    /// A line of the simulation as the result of `fsm run`, and whether it is stuck.
    fn decode(&self, line: &str) -> (String, bool) {
        let mut values: Vec<usize> = line.split(' ').map(|value| value.parse().unwrap()).collect();
        let is_stuck = values.pop() == Some(1);
        let spellings = match self.port {
            Port::Accept => &["reject", "accept"],
            Port::State(spellings) | Port::Moore(spellings) | Port::Mealy(spellings) => spellings,
        };
        (values.iter().map(|&value| spellings[value]).collect::<Vec<_>>().join(" "), is_stuck)
    }

    fn interpret(&self, inputs: &[String]) -> Vec<(String, bool)> {
        let run = |flag: &str| {
            self.sandbox.fsm_with(&format!("run m.fsm -m {} {flag} --", self.machine), inputs).out
        };
        let (results, traces) = (run(""), run("--trace"));
        let stuck = traces.split("step  symbol").skip(1).map(|trace| trace.contains(" at symbol "));
        results.lines().map(str::to_owned).zip(stuck).collect()
    }
}

#[test]
#[ignore = "needs iverilog and yosys"]
fn textbook_recognizers() {
    for (sandbox, expected) in &cases("textbook", "/recognizers") {
        let [machine, alphabet] = ["name", "alphabet"].map(|key| expected[key].as_str().unwrap());
        Circuit { sandbox, machine, symbols: listed(alphabet), port: Port::Accept }.verify();
    }
}

#[test]
#[ignore = "needs iverilog and yosys"]
fn textbook_transducers() {
    for (sandbox, machines) in &cases("textbook", "/transducers") {
        for machine in machines.as_object().unwrap().keys() {
            let is_moore = sandbox.read("m.fsm").contains(&format!("moore {machine}"));
            let port = if is_moore { Port::Moore(&["0", "1"]) } else { Port::Mealy(&["0", "1"]) };
            Circuit { sandbox, machine, symbols: listed("01"), port }.verify();
        }
    }
}

#[test]
#[ignore = "needs iverilog and yosys"]
fn every_alphabet_and_output_type() {
    let sandbox = &Sandbox::new(&format!(
        r#"{SAMPLER}
        machine Word = r"[a-zé-ü_][a-z0-9\u{{10000}}-\u{{10FFFF}}]*";
        machine Line over bytes = r"[^\n]*\n";
        machine All over bytes = any*;
        machine Nothing over "a" = none;
        machine Runs over "acdefgxz" = r"[c-g]+x?";
        moore Count over "ab" -> Option<u32> {{
            start Few / 5 {{ 'a' => Many }}
            Many {{ 'a' => Many, 'b' => Few }}
        }}"#
    ));
    for (machine, symbols, port) in [
        ("Word", raw("az`{_09éüý😀"), Port::Accept),
        ("Line", raw("\t\n\x0b~"), Port::Accept),
        ("All", raw("a"), Port::Accept),
        ("Nothing", listed("a?"), Port::Accept),
        ("Runs", listed("acdefgxz"), Port::Accept),
        ("Door", listed("co"), Port::State(&["Shut", "Ajar", "reject"])),
        ("Parity", listed("01"), Port::Moore(&["0", "1"])),
        ("Count", listed("ab"), Port::Moore(&["0", "1", "2", "3", "4", "5"])),
        ("Turnstile", named(&["Coin", "Push"]), Port::Mealy(&["Unlock", "lock"])),
    ] {
        Circuit { sandbox, machine, symbols, port }.verify();
    }
}

#[test]
#[ignore = "needs iverilog and yosys"]
fn hostile_names_and_labels() {
    let outputs = ["", "end", "synopsys translate_off\\", "u00e9", "x\\ny */ `include", "é"];
    let (sandbox, symbols) = (&Sandbox::new(HOSTILE), named(&["A", "B", "C", "D", "E", "F"]));
    Circuit { sandbox, machine: "module", symbols, port: Port::Mealy(&outputs) }.verify();
}

#[test]
fn names_become_distinct_identifiers() {
    let outcome = Sandbox::new(HOSTILE).fsm("export m.fsm --to verilog");
    let module = outcome.exits(0);
    assert_has(
        module,
        &["module module_fsm (", "IN_u00e9 = 3'd2;", "IN_u00e9_2 = 3'd3;", "S_STUCK"],
    );
    assert!(module.is_ascii() && !["`", "*/", "/*"].iter().any(|mark| module.contains(mark)));
}
