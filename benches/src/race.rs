//! The method: contenders run in turn, must agree, and are compared round by round, so that a
//! machine whose speed drifts slows them all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

/// The name of the first contender of every heat.
pub const OURS: &str = "automata";
/// automata-logos, which comes first where `fsm!` does not run.
pub const DERIVE: &str = "derive";

#[derive(Clone, Copy)]
pub struct Sample {
    pub seconds: f64,
    /// In bytes, and only for a process.
    pub peak_memory: Option<f64>,
    /// A checksum or a count of states.
    pub answer: u64,
}

impl Sample {
    pub fn of(work: impl FnOnce() -> u64) -> Self {
        let start = Instant::now();
        let answer = black_box(work());
        Self { seconds: start.elapsed().as_secs_f64(), peak_memory: None, answer }
    }
}

pub struct Contender<'a> {
    name: &'static str,
    run: Box<dyn FnMut() -> Result<Sample> + 'a>,
}

impl<'a> Contender<'a> {
    pub fn new(name: &'static str, run: impl FnMut() -> Result<Sample> + 'a) -> Self {
        let run = Box::new(run);
        Self { name, run }
    }

    pub fn function(name: &'static str, work: impl Fn() -> u64 + 'a) -> Self {
        Self::new(name, move || Ok(Sample::of(&work)))
    }
}

/// One contender's measurements, one a round.
pub struct Series {
    pub name: &'static str,
    pub seconds: Vec<f64>,
    /// Empty unless the contender is a process.
    pub peak_memory: Vec<f64>,
    pub answer: u64,
}

#[derive(Clone, Copy)]
pub enum Rounds {
    Once,
    /// 51, or as few as 3 if they take longer than this.
    Within(Duration),
    /// The same, but as few as 1.
    Trial(Duration),
}

impl Rounds {
    /// Fewer rounds, for choosing among a peer's variants.
    pub fn trial(self) -> Self {
        match self {
            Self::Within(budget) => Self::Trial(budget / 15),
            other => other,
        }
    }

    fn are_over(self, done: usize, elapsed: Duration) -> bool {
        match self {
            Self::Once => done == 1,
            Self::Within(budget) => done == 51 || (done >= 3 && elapsed > budget),
            Self::Trial(budget) => done == 51 || (done >= 1 && elapsed > budget),
        }
    }

    /// Runs every heat in each round. The contenders of a heat do the same work and must agree.
    pub fn race<const N: usize>(
        self,
        mut heats: [Vec<Contender<'_>>; N],
    ) -> Result<[Vec<Series>; N]> {
        let empty = |contender: &Contender<'_>| Series {
            name: contender.name,
            seconds: Vec::new(),
            peak_memory: Vec::new(),
            answer: 0,
        };
        let mut results: [Vec<Series>; N] =
            heats.each_ref().map(|heat| heat.iter().map(empty).collect());
        let start = Instant::now();
        for round in (0..).take_while(|&done| !self.are_over(done, start.elapsed())) {
            for (heat, series) in heats.iter_mut().zip(&mut results) {
                let mut answers = Vec::new();
                for turn in 0..heat.len() {
                    // Each has its turn at going first, when the input is not yet in the cache.
                    let index = (round + turn) % heat.len();
                    let sample = (heat[index].run)()?;
                    series[index].seconds.push(sample.seconds);
                    series[index].peak_memory.extend(sample.peak_memory);
                    series[index].answer = sample.answer;
                    answers.push((heat[index].name, sample.answer));
                }
                let agree = answers.windows(2).all(|pair| pair[0].1 == pair[1].1);
                ensure!(agree, "the contenders disagree: {answers:?}");
            }
        }
        Ok(results)
    }
}

pub fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

pub fn median_ratio(numerators: &[f64], denominators: &[f64]) -> f64 {
    let ratios = numerators.iter().zip(denominators).map(|(n, d)| n / d);
    median(&ratios.collect::<Vec<f64>>())
}
