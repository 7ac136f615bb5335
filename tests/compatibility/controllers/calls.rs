//! Every generated call of controllers.

use std::error::Error;

automata_macros::fsm!("tests/compatibility/controllers/controllers.fsm");

pub enum Event<'a> {
    Insert(u32),
    Select { item: &'a str },
    Cancel,
    Fault,
}

#[derive(Debug, PartialEq)]
pub struct Jam;

pub trait Motor {
    fn turn(&mut self) -> Result<(), Jam>;
}

impl Motor for bool {
    fn turn(&mut self) -> Result<(), Jam> {
        self.then_some(()).ok_or(Jam)
    }
}

pub struct Shop<M>(M, String);

impl<M: Motor> Shop<M> {
    fn price(&self, item: &str) -> u32 {
        10 * item.len() as u32
    }

    fn add(&mut self, credit: &mut u32, cents: u32) {
        *credit += cents;
    }

    fn vend(&mut self, item: &str) -> Result<(), Jam> {
        self.0.turn().map(|()| self.1 += item)
    }

    fn refund(&mut self, cents: u32) {
        self.1 += &cents.to_string();
    }

    fn thank(&mut self) {
        self.1 += "!";
    }

    fn light_on(&mut self) {
        self.1 += "(";
    }

    fn light_off(&mut self) {
        self.1 += ")";
    }
}

#[test]
fn arms_are_tried_in_order() {
    let (mut machine, mut shop) = (Vending::START, Shop(false, String::new()));
    let tea = || Event::Select { item: "tea" };
    assert_eq!(machine.handle(&mut shop, Event::Insert(0)), Ok(()));
    assert_eq!(machine.handle(&mut shop, Event::Cancel), Ok(()));
    assert!(matches!((&machine, Vending::default()), (Vending::Idle, Vending::Idle)));
    assert_eq!(machine.handle(&mut shop, Event::Insert(20)), Ok(()));
    assert_eq!(machine.handle(&mut shop, tea()), Err(VendingError::Unhandled));
    assert_eq!(machine.handle(&mut shop, Event::Insert(10)), Ok(()));
    assert_eq!(machine.handle(&mut shop, tea()), Err(VendingError::Action(Jam)));
    assert_eq!(format!("{machine:?}"), "Paying { credit: 30 }");
    shop.0 = true;
    for event in [tea(), Event::Insert(5), Event::Cancel, Event::Fault, Event::Cancel] {
        machine.handle(&mut shop, event).unwrap();
    }
    assert!(matches!(machine, Vending::Broken));
    assert_eq!(shop.1, "(tea!)(5)");
}

#[test]
fn a_controller_needs_no_context() {
    let mut lamp = Lamp::START;
    let error: Box<dyn Error> = lamp.handle(Button::Hold).unwrap_err().into();
    assert_eq!(error.to_string(), LampError::Unhandled.to_string());
    assert_eq!((lamp.handle(Button::Press), lamp), (Ok(()), Lamp::On));
    assert_eq!((lamp.handle(Button::Hold), lamp), (Ok(()), Lamp::Off));
}

#[derive(Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Name(String);

pub enum Order {
    Rename(Name),
    Run,
    Rush,
    Restart,
}

/// Fails once it has this many lines.
pub struct Log(Vec<String>, usize);

impl Log {
    fn push(&mut self, line: String) -> Result<(), &'static str> {
        (self.0.len() < self.1).then(|| self.0.push(line)).ok_or("full")
    }

    fn start(&mut self) {
        self.0.push("start".to_owned());
    }
}

#[test]
fn a_move_stops_at_the_action_that_fails() {
    for room in 0..=3 {
        let (mut job, mut log) =
            (Job::Queued { name: Name("a".into()), tries: 7 }, Log(Vec::new(), room));
        let result = job.handle(&mut log, if room < 2 { Order::Run } else { Order::Rush });
        assert_eq!(log.0, ["exit 7", "run", "enter a"][..room]);
        assert_eq!(matches!(result, Err(JobError::Action(_))), room < 3);
        assert_eq!(matches!(job, Job::Running { .. }), room >= 2);
    }
}

#[test]
fn only_a_named_target_exits_and_enters() {
    let mut job: Job = serde_json::from_str(r#"{"Running":{"name":"a"}}"#).unwrap();
    let (mut log, rename) = (Log(Vec::new(), 9), |name: &str| Order::Rename(Name(name.into())));
    for order in [rename("b"), Order::Restart, rename("c"), Order::Restart] {
        job.handle(&mut log, order).unwrap();
    }
    assert_eq!(log.0, ["start", "enter b", "start", "c", "exit 1"]);
    assert_eq!(serde_json::to_string(&job).unwrap(), r#"{"Queued":{"name":""}}"#);
}

pub trait Valve {
    fn open(&mut self) -> impl Future<Output = Result<(), Jam>>;
    fn close(&mut self) -> impl Future<Output = ()>;
}

impl Valve for u32 {
    async fn open(&mut self) -> Result<(), Jam> {
        tokio::task::yield_now().await;
        self.checked_sub(1).map(|left| *self = left).ok_or(Jam)
    }

    async fn close(&mut self) {
        tokio::task::yield_now().await;
    }
}

#[test]
fn an_awaited_action_makes_handle_async() {
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    let (mut pump, mut openings) = (Pump::START, 1);
    let results = [Button::Press, Button::Hold, Button::Press]
        .map(|button| runtime.block_on(pump.handle(&mut openings, button)));
    assert_eq!(results, [Ok(()), Ok(()), Err(PumpError::Action(Jam))]);
}
