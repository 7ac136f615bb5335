//! Tests that run the compiler, rustc or cargo, as a user's build does.

mod builder;
mod controllers;
mod examples;
mod fragments;
mod guest;
mod limits;
mod manual;
mod messages;
mod mutations;
mod names;
mod output;
mod rustc;
