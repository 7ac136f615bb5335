//! Each construction against a naive reference, on seeded random automata.

use automata_core::{
    BooleanOp, ClassId, Dfa, LimitError, Limits, Mealy, Moore, Move, Nfa, NfaBuilder, StateId,
    SymbolClasses, SymbolSet, Tag,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const CLASSES: usize = 3;

fn limits() -> Limits {
    Limits::default()
}

/// Every string of up to five symbols, shortest first.
fn strings() -> Vec<Vec<ClassId>> {
    let mut all = vec![Vec::new()];
    for index in 0..(0..5).map(|length| CLASSES.pow(length)).sum() {
        for class in 0..CLASSES {
            all.push([&all[index][..], &[ClassId::new(class)]].concat());
        }
    }
    all
}

fn nfas() -> impl Strategy<Value = Nfa> {
    let states = |count| prop::collection::vec(0..6usize, count);
    let moves = prop::collection::vec((0..6usize, 0..=CLASSES, 0..6usize), 0..20);
    (states(0..3), states(0..3), moves).prop_map(|(starts, accepting, moves)| {
        let mut nfa = NfaBuilder::new(CLASSES, limits());
        nfa.add_states(6).unwrap();
        starts.into_iter().for_each(|state| nfa.add_start(StateId::new(state)));
        accepting.into_iter().for_each(|state| nfa.set_accepting(StateId::new(state), Tag::ACCEPT));
        for (from, class, to) in moves {
            let (from, to) = (StateId::new(from), StateId::new(to));
            match class {
                CLASSES => nfa.add_epsilon(from, to).unwrap(),
                _ => nfa.add_move(from, ClassId::new(class), to).unwrap(),
            }
        }
        nfa.build()
    })
}

/// Rings that one class turns, with stray moves and epsilon moves. Their many large subsets are
/// kept as bitsets, and their sizes lie on both sides of one and of two words.
fn crowded_nfas() -> impl Strategy<Value = Nfa> {
    let count = prop::sample::select(vec![20usize, 63, 64, 65, 127, 128, 129, 200]);
    let strays = prop::collection::vec((0..200usize, 1..=CLASSES, 0..200usize), 0..12);
    let starts = prop::collection::vec(0..200usize, 10..40);
    (count, starts, strays).prop_map(|(count, starts, strays)| {
        let mut nfa = NfaBuilder::new(CLASSES, limits());
        nfa.add_states(count).unwrap();
        let state = |index: usize| StateId::new(index % count);
        for index in 0..count {
            nfa.add_move(state(index), ClassId::new(0), state(index + 1)).unwrap();
        }
        starts.into_iter().for_each(|index| nfa.add_start(state(index)));
        (0..3).for_each(|tag| nfa.set_accepting(state(7 * tag + count - 1), Tag::new(tag)));
        for (from, class, to) in strays {
            match class {
                CLASSES => nfa.add_epsilon(state(from), state(to)).unwrap(),
                _ => nfa.add_move(state(from), ClassId::new(class), state(to)).unwrap(),
            }
        }
        nfa.build()
    })
}

/// A loop, and then chains whose links may be skipped or may end the chain, with stray moves.
/// Many states simulate others, and the subsets are kept both as lists and as bitsets.
fn redundant_nfas() -> impl Strategy<Value = Nfa> {
    let link = (prop::sample::select(vec![7, 7, 7, 7, 3, 5, 1]), 0..8usize);
    let chains = prop::collection::vec(prop::collection::vec(link, 3..9), 1..4);
    let strays = prop::collection::vec((0..30usize, 0..=CLASSES, 0..30usize), 0..3);
    (chains, strays, 0..80usize).prop_map(|(chains, strays, unused)| {
        let mut nfa = NfaBuilder::new(CLASSES, limits());
        // These push the other states across the end of a word.
        for _ in 0..unused {
            let state = nfa.add_state().unwrap();
            nfa.set_accepting(state, Tag::ACCEPT);
        }
        let (start, classes) = (nfa.add_state().unwrap(), || (0..CLASSES).map(ClassId::new));
        nfa.add_start(start);
        classes().for_each(|class| nfa.add_move(start, class, start).unwrap());
        let mut from = start;
        for (tag, chain) in chains.into_iter().enumerate() {
            let end = nfa.add_state().unwrap();
            nfa.set_accepting(end, Tag::new(tag));
            from = nfa.add_state().unwrap();
            nfa.add_move(start, ClassId::new(tag), from).unwrap();
            for (mask, skip) in chain {
                let to = nfa.add_state().unwrap();
                let read = classes().filter(|class| mask >> class.index() & 1 == 1);
                read.for_each(|class| nfa.add_move(from, class, to).unwrap());
                if skip > 0 {
                    nfa.add_epsilon(from, if skip == 1 { to } else { end }).unwrap();
                }
                from = to;
            }
            nfa.add_epsilon(from, end).unwrap();
        }
        let state = |index: usize| StateId::new(unused + index % (from.index() + 1 - unused));
        for (from, class, to) in strays {
            match class {
                CLASSES => nfa.add_epsilon(state(from), state(to)).unwrap(),
                _ => nfa.add_move(state(from), ClassId::new(class), state(to)).unwrap(),
            }
        }
        nfa.build()
    })
}

/// Several copies of a small automaton with crossed moves, so that many states merge.
fn dfas() -> impl Strategy<Value = Dfa> {
    let row = prop::collection::vec(prop::option::weighted(0.8, 0..5usize), CLASSES);
    let rows = prop::collection::vec((prop::option::of(0..2usize), row), 5);
    (rows, prop::collection::vec(0..3usize, 15 * CLASSES)).prop_map(|(rows, copies)| {
        let states = (0..15).map(|state| {
            let (tag, row) = &rows[state % 5];
            let to = |class: usize| {
                Some(StateId::new(row[class]? + 5 * copies[state * CLASSES + class]))
            };
            let moves =
                (0..CLASSES).filter_map(|c| Some(Move { class: ClassId::new(c), to: to(c)? }));
            (tag.map(Tag::new), moves.collect::<Vec<_>>())
        });
        Dfa::new(CLASSES, StateId::new(0), states)
    })
}

/// Table filling, with the dead state last.
fn distinguishable(dfa: &Dfa) -> Vec<Vec<bool>> {
    let dead = dfa.state_count();
    let state = |index: usize| (index < dead).then(|| StateId::new(index));
    let tag = |index: usize| state(index).and_then(|s| dfa.tag(s));
    let next = |index: usize, class: usize| {
        state(index).and_then(|s| dfa.step(s, ClassId::new(class))).map_or(dead, StateId::index)
    };
    let mut marked: Vec<Vec<bool>> =
        (0..=dead).map(|p| (0..=dead).map(|q| tag(p) != tag(q)).collect()).collect();
    loop {
        let differ = |p: usize, q: usize| {
            marked[p][q] || (0..CLASSES).any(|c| marked[next(p, c)][next(q, c)])
        };
        let refined: Vec<Vec<bool>> =
            (0..=dead).map(|p| (0..=dead).map(|q| differ(p, q)).collect()).collect();
        if refined == marked {
            return marked;
        }
        marked = refined;
    }
}

fn symbol_sets() -> impl Strategy<Value = SymbolSet> {
    prop::collection::vec((0..40u32, 0..6u32), 0..4).prop_map(|ranges| {
        SymbolSet::from_ranges(ranges.into_iter().map(|(first, n)| (first, first + n)))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn every_stage_accepts_alike(nfa in nfas()) {
        let dfa = nfa.determinize(limits())?;
        let (textbook, _) = nfa.subset_construction(limits())?;
        let (minimal, free, reversed) = (dfa.minimize(), nfa.without_epsilon_moves(limits())?, dfa.reverse(limits())?);
        prop_assert_eq!(&textbook.minimize(), &minimal);
        for string in strings() {
            let input = || string.iter().copied();
            let verdicts = [dfa.accepts(input()), minimal.accepts(input()), free.accepts(input()), reversed.accepts(input().rev())];
            prop_assert_eq!(verdicts, [nfa.accepts(input()); 4]);
        }
    }

    #[test]
    fn large_subsets_give_the_textbook_automaton(nfa in crowded_nfas()) {
        let mut limits = limits();
        limits.states = 1500;
        prop_assert_eq!(nfa.determinize(limits), nfa.subset_construction(limits).map(|(dfa, _)| dfa));
    }

    #[test]
    fn pruning_keeps_every_tag(nfa in redundant_nfas(), required in 0..3usize) {
        let required: Vec<Tag> = (0..required).map(Tag::new).collect();
        let choose = |tags: &[Tag]| tags.starts_with(&required).then(|| Tag::new(tags.iter().map(|tag| 1 << tag.index()).sum()));
        let mut limits = limits();
        limits.states = 3000;
        let Ok(plain) = nfa.determinize_with(limits, choose) else { return Ok(()) };
        let shortest = nfa.determinize(limits)?.shortest_matches();
        let shortest = shortest.retag(|state| shortest.tag(state).map(|_| Tag::ACCEPT)).minimize();
        // Lower limits start the pruning sooner, and then leave only reversal.
        for divisor in [1, 2, 4, 8] {
            limits.states = plain.state_count() / divisor;
            match nfa.determinize_pruned(limits, &required, choose) {
                Ok(pruned) => prop_assert_eq!(pruned.minimize(), plain.minimize()),
                Err(error) => prop_assert_eq!(error, LimitError::States(limits.states)),
            }
            if let Ok(found) = nfa.minimal_where(limits, &required, |tags| choose(tags).is_some()) {
                prop_assert_eq!(found, plain.retag(|state| plain.tag(state).map(|_| Tag::ACCEPT)).minimize());
            }
            if let Ok(found) = nfa.shortest_matches(limits) {
                prop_assert_eq!(&found, &shortest);
            }
        }
    }

    #[test]
    fn minimization_agrees_with_table_filling(dfa in dfas()) {
        let (marked, reachable, (_, map)) = (distinguishable(&dfa), dfa.reachable_states(), dfa.minimize_with_map());
        let states = || (0..dfa.state_count()).filter(|&state| reachable[state]);
        for p in states() {
            prop_assert_eq!(map[p].is_some(), marked[p][dfa.state_count()]);
            for q in states() {
                prop_assert_eq!(map[p] != map[q], marked[p][q]);
            }
        }
    }

    #[test]
    fn boolean_operations_combine_verdicts(left in dfas(), right in dfas()) {
        use BooleanOp::{Difference, Intersection, SymmetricDifference, Union};
        let products = [Union, Intersection, Difference, SymmetricDifference].map(|op| left.product(&right, op, limits()).unwrap());
        let complement = left.complement(limits())?;
        for string in strings() {
            let verdict = |dfa: &Dfa| dfa.accepts(string.iter().copied());
            let (a, b) = (verdict(&left), verdict(&right));
            prop_assert_eq!(products.each_ref().map(verdict), [a | b, a & b, a & !b, a ^ b]);
            prop_assert_eq!(verdict(&complement), !a);
        }
    }

    #[test]
    fn counterexamples_are_the_first_shortest(left in dfas(), right in dfas()) {
        let tag = |dfa: &Dfa, string: &[ClassId]| dfa.run(string.iter().copied()).and_then(|s| dfa.tag(s));
        let short = |found: Option<Vec<ClassId>>| found.filter(|string| string.len() <= 5);
        let unequal = strings().into_iter().find(|s| tag(&left, s) != tag(&right, s));
        let outside = strings().into_iter().find(|s| tag(&left, s).is_some() && tag(&right, s).is_none());
        prop_assert_eq!(short(left.equivalence_counterexample(&right, limits())?), unequal);
        prop_assert_eq!(short(left.inclusion_counterexample(&right, limits())?), outside);
        prop_assert_eq!(left.equivalence_counterexample(&left.minimize(), limits())?, None);
    }

    #[test]
    fn conversion_and_minimization_keep_outputs(graph in dfas()) {
        let moore = Moore::new(&graph, |state| graph.tag(state).unwrap_or(Tag::new(2)));
        let mealy = Mealy::new(&graph, |state, next| Tag::new(state.index() % 5 * next.class.index() % 2));
        let (small_moore, small_mealy) = (moore.minimize_with_map().0, mealy.minimize_with_map().0);
        let (to_moore, to_mealy) = (mealy.to_moore(Tag::new(9), limits())?.0, moore.to_mealy());
        prop_assert!(small_mealy.graph().state_count() <= 5 && small_moore.graph().state_count() <= 5);
        prop_assert_eq!(mealy.equivalence_counterexample(&small_mealy, limits())?, None);
        for string in strings() {
            let input = || string.iter().copied();
            prop_assert_eq!(small_moore.run(input()), moore.run(input()));
            prop_assert_eq!(small_mealy.run(input()), mealy.run(input()));
            prop_assert_eq!(&to_mealy.run(input())[..], &moore.run(input())[1..]);
            prop_assert_eq!(to_moore.run(input()), [vec![Tag::new(9)], mealy.run(input())].concat());
        }
    }

    #[test]
    fn a_word_list_is_minimal_and_exact(picks in prop::collection::vec(0..121usize, 0..40)) {
        let all = strings();
        let words: Vec<&[ClassId]> = picks.iter().map(|&pick| &all[pick][..]).collect();
        let dfa = Dfa::from_words(CLASSES, words.clone(), limits())?;
        prop_assert_eq!(dfa.state_count(), dfa.minimize().state_count());
        for string in &all {
            prop_assert_eq!(dfa.accepts(string.iter().copied()), words.contains(&&string[..]));
        }
    }

    #[test]
    fn classes_are_the_coarsest_split(alphabet in symbol_sets(), sets in prop::collection::vec(symbol_sets(), 0..30)) {
        let classes = SymbolClasses::new(&alphabet, &sets);
        for a in alphabet.iter() {
            for b in alphabet.iter() {
                let alike = sets.iter().all(|set| set.contains(a) == set.contains(b));
                prop_assert_eq!(classes.class_of(a) == classes.class_of(b), alike);
            }
        }
        for set in &sets {
            let inside: SymbolSet = set.iter().filter(|&symbol| alphabet.contains(symbol)).collect();
            prop_assert_eq!(&classes.union(classes.classes_in(set)), &inside);
            prop_assert_eq!(&set.intersection(&alphabet), &inside);
            prop_assert_eq!(set.difference(&set.difference(&alphabet)), inside);
        }
    }
}

#[test]
fn an_explosion_stops_at_each_limit() -> Result<(), LimitError> {
    // The 12th symbol from the end is the first class: 4,096 states.
    let mut nfa = NfaBuilder::new(2, limits());
    let start = nfa.add_states(13)?;
    nfa.add_start(start);
    nfa.set_accepting(StateId::new(12), Tag::ACCEPT);
    nfa.add_move(start, ClassId::new(0), StateId::new(1))?;
    for class in [0, 1].map(ClassId::new) {
        nfa.add_move(start, class, start)?;
        (1..12).try_for_each(|state| {
            nfa.add_move(StateId::new(state), class, StateId::new(state + 1))
        })?;
    }
    let nfa = nfa.build();
    let attempt = |change: fn(&mut Limits)| {
        let mut limits = limits();
        change(&mut limits);
        nfa.determinize(limits).map(|dfa| dfa.minimize().state_count())
    };
    assert_eq!(attempt(|limits| limits.states = 4096), Ok(4096));
    assert_eq!(attempt(|limits| limits.states = 4095), Err(LimitError::States(4095)));
    assert_eq!(attempt(|limits| limits.memory = 50_000), Err(LimitError::Memory(50_000)));
    assert_eq!(attempt(|limits| limits.steps = 50_000), Err(LimitError::Steps(50_000)));
    Ok(())
}
