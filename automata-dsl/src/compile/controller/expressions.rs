//! Rust in a controller that would act behind the back of its proofs, or see the wrong variable.

use crate::compile::Context;
use crate::diagnostic::{Diagnostic, Span};
use crate::model::{Controller, Name, Sources};
use crate::syntax::tree::controller::{self as tree, Action, State, arguments};

impl Context<'_> {
    /// Also gives the methods of the context that expressions call, and whether one awaits.
    pub(super) fn check_expressions(&mut self, written: &tree::Controller) -> (Vec<Name>, bool) {
        let (mut calls, mut awaits, mut on_context) = (Vec::new(), false, false);
        for expression in written.expressions() {
            expression.scan(|span, window| match window {
                [".", "await", _] => awaits = true,
                [before, ".", _] => on_context = before == "context",
                [".", method, "(" | "::"] if on_context => {
                    calls.push(Name { text: method.to_owned(), span })
                }
                [_, word @ ("?" | "return"), _] => {
                    self.error(
                        span,
                        format!(
                            "this `{word}` could end the move in a way that the arm does not show"
                        ),
                        "put this code in a function; only a `?` after an action ends a move",
                    );
                }
                [_, "self", after] if after != "::" => {
                    let remedy = "name the state's data, which its own block sees as `&mut`";
                    self.error(span, "a controller's code cannot use `self`", remedy);
                }
                _ => {}
            });
        }
        for label in written.arms().flat_map(|arm| &arm.labels) {
            if written.types.context.is_some() && label.bindings.iter().any(|it| it == "context") {
                let cause = "this pattern binds `context`, which is the controller's context";
                self.error(label.pattern.span, cause, "give the variable another name");
            }
        }
        (calls, awaits)
    }

    /// `enter` and `exit` are written out in each arm, so none of its variables may capture theirs.
    pub(super) fn check_scopes(&mut self, controller: &Controller) {
        for transition in &controller.transitions {
            let (arm, Some(target)) = (&transition.arm, transition.target) else { continue };
            let target = controller.state(target);
            let own = match transition.sources {
                Sources::Own(state) => Some(controller.state(state)),
                _ => None,
            };
            for label in &arm.labels {
                for name in &label.bindings {
                    let span = label.event.span;
                    self.check_capture(name, span, &target.enter, Some(target));
                    for source in controller.sources(transition) {
                        let source = controller.state(source);
                        // A shared arm binds the data again, after the event.
                        self.check_capture(
                            name,
                            span,
                            &source.exit,
                            own.is_none().then_some(source),
                        );
                    }
                }
            }
            for field in own.iter().flat_map(|state| &state.fields) {
                let name = &field.declaration.name;
                self.check_capture(&name.text, name.span, &target.enter, Some(target));
            }
        }
    }

    /// Reports a use of `variable` in `actions`, unless it is a field of `inner`.
    fn check_capture(
        &mut self,
        variable: &str,
        span: Span,
        actions: &[Action],
        inner: Option<&State>,
    ) {
        let mut fields = inner.iter().flat_map(|state| &state.fields);
        if actions.is_empty() || fields.any(|field| field.declaration.name.text == variable) {
            return;
        }
        if let Some(argument) = arguments(actions).find(|argument| argument.mentions(variable)) {
            let cause =
                format!("this `{variable}` would be taken for the one in an `enter` or `exit`");
            let error = Diagnostic::error(span, cause).related(argument.span, "used here");
            self.report.add(
                error.help(
                    "rename one of the two; `enter` and `exit` see only their own state's data",
                ),
            );
        }
    }
}
