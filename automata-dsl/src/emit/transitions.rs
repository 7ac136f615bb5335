//! The transition function over numbered states and classes, in each of its forms.

use automata_core::{ClassId, SymbolClasses};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::item::Item;
use super::table::table;
use super::tokens::{group, number, number_pattern, ranges, word};
use crate::model::Machine;
use crate::strategy::class_map::{ClassMap, Rest};
use crate::strategy::step::StepForm;

/// For each state, its moves in order of class, each with a number for its result.
pub(super) type Rows = Vec<Vec<(ClassId, u64)>>;

/// `const fn class_of(symbol: u32) -> usize`, and after it its tables. A symbol outside the
/// alphabet gets the number of classes.
pub(super) fn class_function(item: &Item<'_>, machine: &Machine) -> TokenStream {
    let (body, tables) = if machine.header.options.plain {
        (class_match(&machine.classes), TokenStream::new())
    } else {
        class_tables(item, machine)
    };
    quote! {
        /// The class of a symbol. The machine treats all symbols of a class alike.
        #[inline]
        pub const fn class_of(symbol: u32) -> usize { #body }
        #tables
    }
}

fn class_match(classes: &SymbolClasses) -> TokenStream {
    let arms = classes.ids().map(|class| {
        let (symbols, class) = (
            ranges(classes.symbols(class).ranges(), |symbol| number(symbol as usize)),
            number(class.index()),
        );
        quote!(#symbols => #class,)
    });
    let outside = number(classes.len());
    quote!(match symbol { #(#arms)* _ => #outside })
}

/// The body of `class_of`, and its tables.
fn class_tables(item: &Item<'_>, machine: &Machine) -> (TokenStream, TokenStream) {
    let map = ClassMap::new(&machine.alphabet, &machine.classes);
    let table = |name, summary, values| table(item.host, name, summary, "usize", values);
    let mut tables = table("class_of_small", "The classes of the first symbols.", &map.small);
    let rest = match &map.rest {
        Rest::Nothing => return (quote!(class_of_small(symbol as usize)), tables),
        Rest::Constant(class) => number(*class as usize).into_token_stream(),
        Rest::Trie([top, middle, leaves]) => {
            tables.extend([
                table("class_top", "For each 4,096 code points, a block of `class_middle`.", top),
                table("class_middle", "For each 64 code points, a block of `class_leaf`.", middle),
                table("class_leaf", "For each code point, its class.", leaves),
            ]);
            quote! {
                let block = if symbol <= 0xFFFF { symbol / 64 } else { 64 * class_top(symbol / 4096) + symbol / 64 % 64 };
                class_leaf(64 * class_middle(block) + symbol % 64)
            }
        }
    };
    let count = number(map.small.len());
    let body = quote! {
        let symbol = symbol as usize;
        if symbol < #count { class_of_small(symbol) } else { #rest }
    };
    (body, tables)
}

/// `const fn transition(state: usize, class: usize) -> Option<returned>`.
pub(super) fn transition_function(
    item: &Item<'_>,
    form: StepForm,
    class_count: usize,
    rows: &Rows,
    returned: &str,
) -> TokenStream {
    let body = match form {
        StepForm::Symbols | StepForm::Classes => matches(rows),
        StepForm::Table => dense(item, class_count, rows, returned),
        StepForm::SparseTable => sparse(item, rows, returned),
    };
    let returned = word(returned);
    quote! {
        /// The move of a state on a class of symbols.
        #[inline]
        pub const fn transition(state: usize, class: usize) -> Option<#returned> { #body }
    }
}

fn matches(rows: &Rows) -> TokenStream {
    let states = rows.iter().enumerate().filter(|(_, row)| !row.is_empty()).map(|(state, row)| {
        let arms = group(row.iter().map(|&(class, result)| (result, class.index())))
            .into_iter()
            .map(|(result, classes)| {
                let (classes, result) =
                    (number_pattern(classes), proc_macro2::Literal::u64_unsuffixed(result));
                quote!(#classes => Some(#result),)
            });
        let state = number(state);
        quote!(#state => match class { #(#arms)* _ => None, },)
    });
    if rows.iter().all(Vec::is_empty) {
        return quote!(let _ = (state, class); None);
    }
    quote!(match state { #(#states)* _ => None, })
}

fn dense(item: &Item<'_>, class_count: usize, rows: &Rows, returned: &str) -> TokenStream {
    let width = class_count + 1;
    let mut entries = vec![0; rows.len() * width];
    for (state, row) in rows.iter().enumerate() {
        row.iter().for_each(|&(class, result)| entries[state * width + class.index()] = result + 1);
    }
    let (entry, width) = (
        table(item.host, "entry", "One more than each move's result, or 0.", returned, &entries),
        number(width),
    );
    quote!(#entry entry(state * #width + class).checked_sub(1))
}

fn sparse(item: &Item<'_>, rows: &Rows, returned: &str) -> TokenStream {
    let ends = rows.iter().scan(0, |end, row| {
        *end += row.len() as u64;
        Some(*end)
    });
    let starts: Vec<u64> = [0].into_iter().chain(ends).collect();
    let (classes, results): (Vec<u64>, Vec<u64>) =
        rows.iter().flatten().map(|&(class, result)| (class.index() as u64, result)).unzip();
    let starts =
        table(item.host, "first_move", "Where each state's moves begin.", "usize", &starts);
    let classes = table(
        item.host,
        "class_read",
        "The class of each move, in order within a state.",
        "usize",
        &classes,
    );
    let results = table(item.host, "result", "The result of each move.", returned, &results);
    quote! {
        #starts #classes #results
        let (mut low, mut high) = (first_move(state), first_move(state + 1));
        while low < high {
            let middle = low + (high - low) / 2;
            if class_read(middle) == class {
                return Some(result(middle));
            } else if class_read(middle) < class {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        None
    }
}
