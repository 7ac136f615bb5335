// The start of a program that drives compiled controllers. It prints a line for each reachable
// state, event, payload, and outcome of the guards and failures that `handle` asks about.

#![allow(warnings)]

enum Event {
    A(u8),
    B(u8),
    C(u8),
    /// No arm names it.
    D(u8),
}

#[derive(Default)]
struct Oracle {
    /// Past its end, every answer is `false`.
    answers: Vec<bool>,
    asked: usize,
    guards: String,
    actions: String,
}

impl Oracle {
    fn ask(&mut self) -> bool {
        self.asked += 1;
        self.answers.resize(self.answers.len().max(self.asked), false);
        self.answers[self.asked - 1]
    }

    fn guard(&mut self, id: u32) -> bool {
        let answer = self.ask();
        self.guards += &format!("context.guard({id})={answer},");
        answer
    }

    fn act(&mut self, name: char, can_fail: bool) -> Result<(), char> {
        if can_fail && self.ask() {
            return Err(name);
        }
        Ok(self.actions.push(name))
    }

    fn x(&mut self, can_fail: bool) -> Result<(), char> {
        self.act('x', can_fail)
    }

    fn y(&mut self, can_fail: bool) -> Result<(), char> {
        self.act('y', can_fail)
    }

    fn z(&mut self, can_fail: bool) -> Result<(), char> {
        self.act('z', can_fail)
    }
}

/// `handle` moves between the numbers of states, and words its result.
fn drive(number: usize, handle: &dyn Fn(usize, &mut Oracle, Event) -> (usize, String)) {
    let events: [(char, fn(u8) -> Event); 4] =
        [('A', Event::A), ('B', Event::B), ('C', Event::C), ('D', Event::D)];
    let (mut reached, mut next) = (vec![0], 0);
    while let Some(&from) = reached.get(next) {
        for ((name, event), payload) in events.into_iter().flat_map(|it| [0, 1, 2].map(|n| (it, n)))
        {
            let mut answers = Vec::new();
            loop {
                let mut oracle = Oracle { answers, ..Oracle::default() };
                let (to, result) = handle(from, &mut oracle, event(payload));
                let Oracle { guards, actions, .. } = &oracle;
                println!("{number} {from} {name} {payload} {guards} {actions} {result} {to}");
                if !reached.contains(&to) {
                    reached.push(to);
                }
                answers = oracle.answers;
                let Some(last) = answers.iter().rposition(|answer| !answer) else { break };
                answers.truncate(last);
                answers.push(true);
            }
        }
        next += 1;
    }
}
