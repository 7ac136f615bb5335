//! Measurements as Markdown.

use crate::inputs::Input;
use crate::race::{DERIVE, Series, median, median_ratio};

enum Cell {
    Text(String),
    Ratio(f64),
    /// Goes in a second table, which keeps the first narrow.
    Detail(String),
}

/// Cells under their headings.
#[derive(Default)]
pub struct Row(Vec<(String, Cell)>);

impl Row {
    /// Begins the row of a race on `input` and on ten copies of it.
    pub fn tenfold(input: &Input) -> Self {
        let bytes = input.text.len() as f64;
        let sizes = format!("{} → {}", size(bytes), size(bytes * 10.0));
        let row = Self::default().text("Input", &input.origin);
        row.text("Size", sizes)
    }

    pub fn text(mut self, heading: &str, text: impl ToString) -> Self {
        let cell = Cell::Text(text.to_string());
        self.0.push((heading.to_owned(), cell));
        self
    }

    pub fn detail(mut self, heading: &str, text: String) -> Self {
        self.0.push((heading.to_owned(), Cell::Detail(text)));
        self
    }

    /// Our lead over each peer, under `label` and its name.
    pub fn leads(self, label: &str, heat: &[Series]) -> Self {
        heat[1..].iter().fold(self, |row, peer| {
            row.ratio(
                &format!("{label} {}", peer.name),
                median_ratio(&peer.seconds, &heat[0].seconds),
            )
        })
    }

    /// A column of ratios ends in its geometric mean and its least case.
    pub fn ratio(mut self, heading: &str, ratio: f64) -> Self {
        self.0.push((heading.to_owned(), Cell::Ratio(ratio)));
        self
    }

    /// Each contender's time, as `show` writes it, and our lead over each peer and over the fastest.
    pub fn speeds(mut self, heat: &[Series], show: impl Fn(f64) -> String) -> Self {
        for series in heat {
            self = self.text(series.name, show(median(&series.seconds)));
        }
        let lead = |peer: &Series| median_ratio(&peer.seconds, &heat[0].seconds);
        self = self.leads("vs", heat);
        let peers = || heat[1..].iter().filter(|series| series.name != DERIVE);
        match peers().map(lead).reduce(f64::min) {
            Some(least) if peers().count() > 1 => self.ratio("vs fastest", least),
            _ => self,
        }
    }

    pub fn memory(self, heat: &[Series]) -> Self {
        heat.iter().fold(self, |row, series| {
            let peak = size(median(&series.peak_memory));
            row.text(&format!("{} memory", series.name), peak)
        })
    }

    /// What each contender takes for a small and a large job, and the factor between the two.
    pub fn growth(mut self, [small, large]: &[Vec<Series>; 2]) -> Self {
        let change = |small: &[f64], large: &[f64], show: fn(f64) -> String| {
            let factor = median_ratio(large, small);
            let [small, large] = [small, large].map(median).map(show);
            format!("{small} → {large} ({factor:.1}x)")
        };
        for (small, large) in small.iter().zip(large) {
            self = self.text(small.name, change(&small.seconds, &large.seconds, time));
            if !small.peak_memory.is_empty() {
                let peaks = change(&small.peak_memory, &large.peak_memory, size);
                self = self.text(&format!("{} memory", small.name), peaks);
            }
        }
        self
    }

    fn get(&self, heading: &str) -> Option<&Cell> {
        let found = self.0.iter().find(|(name, _)| name == heading);
        found.map(|(_, cell)| cell)
    }
}

pub fn time(seconds: f64) -> String {
    scaled(seconds * 1e9, ["ns", "µs", "ms", "s"])
}

pub fn size(bytes: f64) -> String {
    scaled(bytes, ["B", "KB", "MB", "GB"])
}

/// Writes a time as the rate at which it gets through `text`.
pub fn throughput(text: &str) -> impl Fn(f64) -> String {
    |seconds| size(text.len() as f64 / seconds) + "/s"
}

/// Three significant digits, in units that are a thousand apart.
fn scaled(value: f64, units: [&str; 4]) -> String {
    // 999.5 rounds up into the next unit.
    let step = ((value / 0.9995).log10() as usize / 3).min(units.len() - 1);
    let value = value / 1000_f64.powi(step as i32);
    let decimals = 2_usize.saturating_sub(value.log10() as usize);
    format!("{value:.decimals$} {}", units[step])
}

pub fn markdown(rows: &[(String, Row)]) -> String {
    let tables = [false, true].map(|details| table(rows, details));
    tables.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

/// The table of the details or of the rest, if it has any column.
fn table(rows: &[(String, Row)], details: bool) -> Option<String> {
    let mut headings: Vec<&str> = Vec::new();
    for (heading, cell) in rows.iter().flat_map(|(_, row)| &row.0) {
        if matches!(cell, Cell::Detail(_)) == details && !headings.contains(&heading.as_str()) {
            headings.push(heading);
        }
    }
    let line = |first: &str, cell: &dyn Fn(&str) -> String| {
        let cells: Vec<String> = headings.iter().map(|heading| cell(heading)).collect();
        format!("| {first} | {} |\n", cells.join(" | "))
    };
    let mut table = line("Case", &str::to_owned) + &line("---", &|_| "---".to_owned());
    for (case, row) in rows {
        table += &line(case, &|heading| match row.get(heading) {
            Some(Cell::Text(text) | Cell::Detail(text)) => text.clone(),
            Some(Cell::Ratio(ratio)) => format!("{ratio:.2}x"),
            None => String::new(),
        });
    }
    if headings.iter().any(|heading| ratios(rows, heading).is_some()) {
        table += &line("Geometric mean", &|heading| {
            ratios(rows, heading).map_or(String::new(), |ratios| {
                let logarithms: f64 = ratios.iter().map(|(ratio, _)| ratio.ln()).sum();
                format!("**{:.2}x**", (logarithms / ratios.len() as f64).exp())
            })
        });
        table += &line("Least", &|heading| {
            let least =
                ratios(rows, heading).into_iter().flatten().min_by(|a, b| a.0.total_cmp(&b.0));
            least.map_or(String::new(), |(ratio, case)| format!("{ratio:.2}x, {case}"))
        });
    }
    (!headings.is_empty()).then_some(table)
}

/// A column's ratios with their cases, or `None` if it has fewer than two.
fn ratios<'r>(rows: &'r [(String, Row)], heading: &str) -> Option<Vec<(f64, &'r str)>> {
    let ratio = |(case, row): &'r (String, Row)| match row.get(heading)? {
        Cell::Ratio(ratio) => Some((*ratio, case.as_str())),
        Cell::Text(_) | Cell::Detail(_) => None,
    };
    Some(rows.iter().filter_map(ratio).collect::<Vec<_>>()).filter(|ratios| ratios.len() > 1)
}
