//! `assert` items.

use automata_core::{ClassId, Dfa, LimitError, Limits};

use super::Context;
use crate::diagnostic::{Reported, Span, all};
use crate::model::{Alphabet, Body, ComparisonError, Machine, difference};
use crate::resolve::{ItemId, Place, Scope};
use crate::syntax::tree::{Assertion, Claim, Pattern, PatternKind};

/// That of the first machine that the assertion names, or else of the first variant.
pub(super) fn alphabet(
    scope: &Scope<'_>,
    id: ItemId,
    assertion: &Assertion,
) -> Result<Alphabet, Reported> {
    if let Some(machine) = scope.first_machine(id) {
        return Ok(scope.machine(machine)?.alphabet.clone());
    }
    let mut found = None;
    for pattern in [&assertion.subject].into_iter().chain(&assertion.objects) {
        pattern.walk(&mut |part| {
            if let PatternKind::Reference(name) = &part.kind {
                found = found.or(scope.enum_with_variant(name));
            }
        });
    }
    Ok(found.cloned().map_or(Alphabet::Chars, Alphabet::Enum))
}

impl<'a> Context<'a> {
    pub(super) fn prove(&mut self, assertion: &Assertion) -> Result<(), Reported> {
        let Assertion { subject, claim, objects } = assertion;
        if let (Claim::Equal | Claim::Different, [object]) = (claim, &objects[..])
            && let (Some(left), Some(right)) =
                (self.machine_named(subject), self.machine_named(object))
            && matches!(left.body, Body::Transducer(_))
        {
            return self.compare_transducers([left, right], *claim, subject.span.to(object.span));
        }
        let mut resolver = self.resolver(Place::Assertion);
        let are_examples = matches!(claim, Claim::Accepts | Claim::Rejects);
        let first = resolver.resolve_side(subject);
        let rest = objects.iter().map(|object| {
            if are_examples { resolver.resolve(object) } else { resolver.resolve_side(object) }
        });
        let terms = all([first].into_iter().chain(rest))?;
        let mut lowering = self.lowering(&terms)?;
        let left = self.within_limits(lowering.minimal(&terms[0]))?;
        all(objects.iter().zip(&terms[1..]).map(|(object, term)| {
            let right = self.within_limits(lowering.minimal(term))?;
            let witness = self.within_limits(witness(*claim, &left, &right, lowering.limits))?;
            let (a, b) = (self.side(subject, "the left side"), self.side(object, "the right side"));
            let whole = subject.span.to(object.span);
            let (span, cause) = match (claim, witness) {
                (Claim::Different, None) => (whole, format!("{a} and {b} accept the same strings")),
                (Claim::Different, Some(_)) | (_, None) => return Ok(()),
                (_, Some(string)) => {
                    let input = self.alphabet.show_example(&lowering.classes, &string);
                    match claim {
                        Claim::Accepts => (object.span, format!("{a} rejects {input}")),
                        Claim::Rejects => (object.span, format!("{a} accepts {input}")),
                        _ if left.accepts(string) => {
                            (whole, format!("{a} accepts {input}, and {b} does not"))
                        }
                        _ => (whole, format!("{b} accepts {input}, and {a} does not")),
                    }
                }
            };
            Err(self.failure(span, &cause))
        }))
        .map(drop)
    }

    fn machine_named(&self, pattern: &Pattern) -> Option<&'a Machine> {
        let PatternKind::Reference(name) = &pattern.kind else { return None };
        self.scope.machine(self.scope.find(name)?).ok().map(|machine| &**machine)
    }

    fn side(&self, pattern: &Pattern, otherwise: &str) -> String {
        if let PatternKind::Reference(name) = &pattern.kind {
            format!("`{name}`")
        } else {
            otherwise.to_owned()
        }
    }

    fn failure(&mut self, span: Span, cause: &str) -> Reported {
        self.error(
            span,
            format!("assertion failed: {cause}"),
            "correct the machine or the assertion; `fsm run --trace` shows each step on an input",
        )
    }

    fn compare_transducers(
        &mut self,
        machines: [&Machine; 2],
        claim: Claim,
        span: Span,
    ) -> Result<(), Reported> {
        let [a, b] = machines.map(Machine::name);
        let value_type = |machine: &Machine| match &machine.body {
            Body::Transducer(transducer) => {
                Some(std::mem::discriminant(&transducer.output_type.value))
            }
            _ => None,
        };
        if matches!(machines.map(value_type), [Some(left), Some(right)] if left != right) {
            return Err(self.error(
                span,
                format!("`{a}` and `{b}` have outputs of different types"),
                "give both the same type after `->`",
            ));
        }
        let cause = match (difference(machines, self.header.options.limits()), claim) {
            (Err(ComparisonError::TooLarge(error)), _) => return self.within_limits(Err(error)),
            (Err(ComparisonError::Incomparable(cause, remedy)), _) => {
                return Err(self.error(span, cause, remedy));
            }
            (Ok(Some(found)), Claim::Equal) => {
                format!(
                    "on {}, `{a}` {}, but `{b}` {}",
                    found.input, found.behaviours[0], found.behaviours[1]
                )
            }
            (Ok(None), Claim::Different) => {
                format!("`{a}` and `{b}` give the same outputs on every input")
            }
            _ => return Ok(()),
        };
        Err(self.failure(span, &cause))
    }
}

/// A shortest string that refutes the claim, or that proves `!=`.
fn witness(
    claim: Claim,
    left: &Dfa,
    right: &Dfa,
    limits: Limits,
) -> Result<Option<Vec<ClassId>>, LimitError> {
    match claim {
        Claim::Equal | Claim::Different => left.equivalence_counterexample(right, limits),
        Claim::Included => left.inclusion_counterexample(right, limits),
        Claim::Accepts => right.inclusion_counterexample(left, limits),
        Claim::Rejects => left.common_string(right, limits),
    }
}
