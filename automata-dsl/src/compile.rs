//! The front half of the pipeline: source text to checked, minimal machines.

mod assertion;
mod controller;
mod conversion;
mod graph;
mod lexer;
mod names;
mod placeholder;
mod recognizer;
mod regex;
mod rules;
pub(crate) mod stack;
mod tokens;
mod transducer;

use std::sync::Arc;

use automata_core::{LimitError, SymbolClasses};

use crate::diagnostic::{Diagnostic, Lint, Report, Reported, Severity, Span, thousands};
use crate::lower::Lowering;
use crate::model::{Alphabet, Body, Header, Machine, Program};
use crate::options::Options;
use crate::resolve::{ItemId, Place, Resolver, Scope, Term};
use crate::syntax::{self, tree::Item, tree::ItemKind};
pub use lexer::{Effect, RuleSet, RuleSetError};

/// A source's machines and its diagnostics, in source order.
#[derive(Debug)]
pub struct Compilation {
    /// After an error, an item that failed is a placeholder with the same names and no moves.
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    /// Where the machines that are placeholders have their names.
    pub failed: Vec<Span>,
}

impl Compilation {
    /// As [`compile`], where `fragments` are the pieces of several tokens that `macro_rules!` put
    /// into `source`. Each starts and ends with a space of its own.
    #[cfg(feature = "language")]
    pub fn of_expansion(source: &str, fragments: &[Span], options: &Options) -> Self {
        stack::with_room(|| run(source, fragments, options))
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// Parses, resolves, lowers, determinizes, minimizes and checks `source`.
#[cfg(feature = "language")]
pub fn compile(source: &str, options: &Options) -> Compilation {
    Compilation::of_expansion(source, &[], options)
}

#[cfg(feature = "language")]
fn run(source: &str, fragments: &[Span], options: &Options) -> Compilation {
    let mut report = Report::default();
    let items = syntax::parse(source, fragments, &mut report);
    let mut scope = Scope::new(&items, options, &mut report);
    for id in scope.order() {
        if let Ok(Some(machine)) = compile_item(&scope, id, &mut report) {
            scope.define(id, machine);
        }
    }
    let mut failed = Vec::new();
    let machine = |id: ItemId| {
        scope.machine(id).ok().cloned().or_else(|| {
            let placeholder = placeholder::machine(&scope, id)?;
            failed.push(scope.item(id).name().span);
            Some(Arc::new(placeholder))
        })
    };
    let machines = scope.ids().filter(|&id| scope.is_declared(id)).filter_map(machine).collect();
    let controllers = controller::compile(&scope, &mut report);
    let mut program = Program { controllers, enums: scope.enums().cloned().collect(), machines };
    names::remove_clashes(&mut program, &mut report);
    Compilation { program, diagnostics: report.finish(source), failed }
}

fn compile_item(
    scope: &Scope<'_>,
    id: ItemId,
    report: &mut Report,
) -> Result<Option<Machine>, Reported> {
    let item = scope.usable(id)?;
    let alphabet = match &item.kind {
        ItemKind::Controller(_) | ItemKind::Proof(_) => Alphabet::Chars,
        ItemKind::Assertion(claim) => assertion::alphabet(scope, id, claim)?,
        ItemKind::Conversion(_, source) => conversion::alphabet(scope, source)?,
        _ => scope.alphabet(item, report)?,
    };
    let mut context = Context { scope, item, header: scope.header(id), alphabet, report };
    let (classes, body) = match &item.kind {
        ItemKind::Let(_) | ItemKind::Enum(_) => return Ok(None),
        // These are no automata over an alphabet, and come after all that are.
        ItemKind::Controller(_) | ItemKind::Proof(_) => return Ok(None),
        ItemKind::Assertion(claim) => return context.prove(claim).map(|()| None),
        ItemKind::Pattern(pattern) => context.pattern_recognizer(pattern)?,
        ItemKind::Graph(states) => context.graph_recognizer(states)?,
        ItemKind::Transducer(kind, output, states) => context.transducer(*kind, output, states)?,
        ItemKind::Conversion(kind, source) => context.conversion(*kind, source)?,
        ItemKind::Regex(fields, pattern) => context.regex(fields, pattern)?,
        ItemKind::Lexer(lexer) => context.lexer(lexer)?,
    };
    let machine = Machine {
        header: context.header.clone(),
        alphabet: context.alphabet.clone(),
        classes,
        body,
    };
    context.within_limits(within_state_limit(machine)).map(Some)
}

fn within_state_limit(machine: Machine) -> Result<Machine, LimitError> {
    let limit = machine.header.options.state_limit();
    // Past its limits, a `regex` is simulated.
    let is_bounded = !matches!(machine.body, Body::Regex(_));
    if is_bounded && machine.state_count() > limit {
        Err(LimitError::States(limit))
    } else {
        Ok(machine)
    }
}

/// A machine's automata, and the classes that they read.
type Compiled = Result<(SymbolClasses, Body), Reported>;

/// The compilation of one item.
struct Context<'a> {
    scope: &'a Scope<'a>,
    item: &'a Item,
    header: &'a Header,
    alphabet: Alphabet,
    report: &'a mut Report,
}

impl Context<'_> {
    fn resolver(&mut self, place: Place) -> Resolver<'_> {
        Resolver::new(self.scope, &self.alphabet, place, self.report)
    }

    /// Refuses a pattern that is too large at once, rather than after filling memory with it.
    fn check_size(&mut self, size: u64) -> Result<(), Reported> {
        let options = &self.header.options;
        if size > options.pattern_limit() {
            let cause = format!(
                "{} is too large: with its counts and `let`s written out it has more than {} \
                 symbols",
                self.subject(),
                thousands(options.pattern_limit() as usize)
            );
            let remedy = format!(
                "use smaller counts, or raise the limits with `#[fsm(max_states = {})]` before \
                 the item",
                options.state_limit().saturating_mul(10)
            );
            return Err(self.error(self.item.name().span, cause, remedy));
        }
        Ok(())
    }

    fn lowering<'t>(
        &mut self,
        terms: impl IntoIterator<Item = &'t Term> + Clone,
    ) -> Result<Lowering, Reported> {
        self.check_size(terms.clone().into_iter().map(Term::size).fold(0, u64::saturating_add))?;
        let alphabet = if matches!(self.item.kind, ItemKind::Assertion(_)) {
            self.alphabet.widened()
        } else {
            self.alphabet.clone()
        };
        Ok(Lowering::new(&alphabet.symbols(), terms, self.header.options.limits()))
    }

    fn within_limits<T>(&mut self, result: Result<T, LimitError>) -> Result<T, Reported> {
        result.map_err(|error| {
            self.report.add(self.header.options.too_large(
                &self.subject(),
                self.item.name().span,
                error,
            ))
        })
    }

    fn subject(&self) -> String {
        match self.item.kind {
            ItemKind::Assertion(_) | ItemKind::Proof(_) => "this assertion".to_owned(),
            _ => format!("`{}`", self.item.name().text),
        }
    }

    fn error(
        &mut self,
        span: Span,
        cause: impl Into<String>,
        remedy: impl Into<String>,
    ) -> Reported {
        self.report.add(Diagnostic::error(span, cause).help(remedy))
    }

    fn warn(&mut self, lint: Lint, span: Span, message: String, remedy: &str) {
        self.report.warn(lint, &self.header.options.allow, span, message, remedy);
    }
}
