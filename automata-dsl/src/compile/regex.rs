//! `regex` items.

use std::collections::HashSet;

use automata_core::tagged::{Goal, Node, OrderedNfa, TaggedDfa};
use automata_core::{Limits, Neighbor, StateId};

use super::{Compiled, Context};
use crate::diagnostic::{Diagnostic, Report, Reported, all, list, thousands};
use crate::model::{Alphabet, Body, Declaration, Field, Name, NfaTable, Regex};
use crate::options::{Options, Strategy};
use crate::resolve::{Group, OrderedResolver, Place, Resolver, Scope, declarations};
use crate::syntax::tree::{self, Pattern};

/// With no more states and no cycle, a failed attempt costs little.
const FEW_STATES: usize = 16;
/// The bytes of stack that a simulation may take, unless `max_states` allows more.
const MAX_STACK: usize = 1 << 20;

impl Context<'_> {
    pub(super) fn regex(&mut self, written: &[tree::Field], pattern: &Pattern) -> Compiled {
        if !matches!(self.alphabet, Alphabet::Chars | Alphabet::Bytes) {
            let cause = "a `regex` searches text or bytes, and has no other alphabet";
            return Err(self.error(
                self.item.name().span,
                cause,
                "remove the `over`, or write `over bytes`",
            ));
        }
        let mut resolver = OrderedResolver::new(self.resolver(Place::Unit));
        let ordered = resolver.resolve(pattern);
        let OrderedResolver { groups, units, .. } = resolver;
        let ordered = ordered?;
        let fields = fields(&groups, written, &self.alphabet);
        self.check_fields(written, &fields)?;
        self.check_size(ordered.size)?;
        let mut lowering = self.lowering(&units)?;
        let nfa = self.within_limits(lowering.ordered_nfa(&ordered))?;

        let (options, slots) = (&self.header.options, 2..2 * groups.len());
        let build =
            |goal: Goal, slots| nfa.determinize(goal, slots, limits(options, &nfa, goal)).ok();
        let is_forced = options.force == Some(Strategy::Simulation);
        let prefix = if is_forced { None } else { build(Goal::Prefix, slots.clone()) };
        let fails_late = |dfa: &TaggedDfa| {
            !dfa.is_anchored() && (dfa.states.len() > FEW_STATES || dfa.can_fail_late())
        };
        let regex = Regex {
            groups: groups.into_iter().map(|group| group.name.map(|name| name.text)).collect(),
            fields,
            leading_run: lowering.leading_run(&ordered),
            leftmost: prefix
                .as_ref()
                .filter(|dfa| fails_late(dfa))
                .and_then(|_| build(Goal::Leftmost, 0..1)),
            // It cuts no thread short, so it is seldom the smaller, and failing again takes time.
            whole: prefix.as_ref().and_then(|_| build(Goal::Whole, slots)),
            prefix,
            nfa,
        };
        self.check_stack(&regex)?;
        Ok((lowering.classes, Body::Regex(regex)))
    }

    fn check_fields(&mut self, written: &[tree::Field], fields: &[Field]) -> Result<(), Reported> {
        let is_sound =
            declarations(written.iter().map(|it| &it.declaration), "a field", &[], self.report);
        let names = || fields.iter().map(|field| &field.declaration.name.text[..]);
        let check = |(field, is_sound): (&tree::Field, bool)| {
            let (name, of_type) = (&field.declaration.name, &field.of_type);
            let slice = if self.alphabet.is_text() { "&'s str" } else { "&'s [u8]" };
            let is_reference = of_type.text.starts_with('&');
            let error = if !is_sound {
                return Err(Reported);
            } else if !names().any(|known| known == name.text) {
                let others = match fields.len() {
                    1..=12 => format!("; the groups are {}", list(names(), "and")),
                    _ => String::new(),
                };
                let remedy =
                    format!("capture it with `(?<{0}>...)` or `({0}: pattern)`{others}", name.text);
                Diagnostic::error(name.span, format!("no group is named `{}`", name.text)).suggest(
                    &name.text,
                    names(),
                    &remedy,
                )
            } else if of_type.lifetimes().any(|lifetime| !matches!(lifetime, "s" | "static"))
                || (is_reference && of_type.lifetimes().next().is_none())
            {
                let cause = "a field can borrow only from the input, whose lifetime is `'s`";
                Diagnostic::error(of_type.span, cause).help(format!("write it as in `{slice}`"))
            } else if field.with.is_none() && is_reference && !is_slice(field, &self.alphabet) {
                Diagnostic::error(of_type.span, format!("the text of a group is a `{slice}` here"))
                    .help("write that type, or convert it with `with function`")
            } else if field.with.is_none() && of_type.text.replace(' ', "").starts_with("Option<") {
                Diagnostic::error(of_type.span, "an `Option` cannot be parsed from text").help(
                    "write the type inside it; the field becomes an `Option` if its group may \
                     take no part",
                )
            } else {
                return Ok(());
            };
            Err(self.report.add(error))
        };
        all(written.iter().zip(is_sound).map(check)).map(drop)
    }

    fn check_stack(&mut self, regex: &Regex) -> Result<(), Reported> {
        let bytes = NfaTable::layout(&regex.nfa, regex.slot_count()).memory() * size_of::<u64>();
        let allowed = MAX_STACK.max(self.header.options.max_states.unwrap_or(0).saturating_mul(8));
        if bytes <= allowed || !(regex.engines().simulation || regex.whole.is_none()) {
            return Ok(());
        }
        let cause = format!(
            "{} is too large: simulating its NFA would take {} KiB of stack",
            self.subject(),
            thousands(bytes >> 10)
        );
        let remedy = format!(
            "use smaller counts, or allow that with `#[fsm(max_states = {})]` before the item",
            (bytes / 8).next_multiple_of(10_000)
        );
        Err(self.error(self.item.name().span, cause, remedy))
    }
}

/// Where the construction of a DFA gives way to simulation. They are low, since reaching them costs
/// time at every build, but leave room for a DFA that is as large as its NFA.
fn limits(options: &Options, nfa: &OrderedNfa, goal: Goal) -> Limits {
    let (mut limits, size) = (options.limits(), nfa.nodes.len());
    let (usual, size) = if goal == Goal::Leftmost { (1_000, 0) } else { (4_000, size) };
    limits.states = options.max_states.unwrap_or(usual + 2 * size);
    limits.steps = 100 * (options.max_states.unwrap_or(0).max(usual) as u64 + size as u64);
    limits
}

fn is_slice(field: &tree::Field, alphabet: &Alphabet) -> bool {
    let text: String = field.of_type.text.split_whitespace().collect();
    field.with.is_none() && text == if alphabet.is_text() { "&'sstr" } else { "&'s[u8]" }
}

/// A field for each named group.
fn fields(groups: &[Group], written: &[tree::Field], alphabet: &Alphabet) -> Vec<Field> {
    let named =
        || groups.iter().enumerate().filter_map(|(index, it)| Some((index, it.name.as_ref()?)));
    let mut taken: HashSet<String> = named().map(|(_, name)| name.text.clone()).collect();
    taken.extend(["self", "Self", "super", "crate", "_"].map(String::from));
    let field = |(group, name): (usize, &Name)| {
        let name = Name { text: field_name(&name.text, &mut taken), span: name.span };
        let written = written.iter().find(|field| field.declaration.name.text == name.text);
        Field {
            declaration: written
                .map_or(Declaration { name, attributes: Vec::new() }, |it| it.declaration.clone()),
            group,
            is_optional: groups[group].is_optional,
            of_type: written.filter(|it| !is_slice(it, alphabet)).map(|it| it.of_type.clone()),
            with: written.and_then(|field| field.with.clone()),
        }
    };
    named().map(field).collect()
}

/// A group can have a name that Rust does not allow, such as `a.b` or `self`.
fn field_name(group: &str, taken: &mut HashSet<String>) -> String {
    let mend = |(index, c): (usize, char)| match index {
        0 if unicode_ident::is_xid_start(c) => c,
        1.. if unicode_ident::is_xid_continue(c) => c,
        _ => '_',
    };
    let mut name: String = group.chars().enumerate().map(mend).collect();
    if name != group || matches!(group, "self" | "Self" | "super" | "crate" | "_") {
        while !taken.insert(name.clone()) {
            name.push('_');
        }
    }
    name
}

/// An item with the fields that could be made out, which matches nothing.
pub(super) fn placeholder(
    scope: &Scope<'_>,
    alphabet: &Alphabet,
    written: &[tree::Field],
    pattern: Option<&Pattern>,
) -> Regex {
    let mut report = Report::default();
    let mut resolver =
        OrderedResolver::new(Resolver::new(scope, alphabet, Place::Unit, &mut report));
    let _ = pattern.map(|pattern| resolver.resolve(pattern));
    let mut groups = resolver.groups;
    for name in written.iter().map(|field| &field.declaration.name) {
        if !groups.iter().filter_map(|group| group.name.as_ref()).any(|it| it.text == name.text) {
            groups.push(Group { name: Some(name.clone()), is_optional: false });
        }
    }
    let mut fields = fields(&groups, written, alphabet);
    // A type that was refused would be refused again by rustc.
    for field in fields.iter_mut().filter(|field| field.with.is_none()) {
        field.of_type.take_if(|it| it.text.contains(['&', '\'']) || it.text.starts_with("Option"));
    }
    let nfa = OrderedNfa {
        nodes: vec![Node::Accept, Node::Read(0, StateId::new(0))],
        start: StateId::new(1),
        sets: vec![Vec::new()],
        kinds: vec![Neighbor::Other, Neighbor::Edge],
    };
    let nothing = TaggedDfa { starts: vec![None; 2], states: Vec::new(), registers: 0 };
    Regex {
        groups: groups.into_iter().map(|group| group.name.map(|name| name.text)).collect(),
        fields,
        nfa,
        leading_run: Vec::new(),
        prefix: Some(nothing.clone()),
        whole: Some(nothing),
        leftmost: None,
    }
}
