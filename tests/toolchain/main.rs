//! Tests that run the compiler, rustc or cargo, as a user's build does.

mod builder;
mod examples;
mod guest;
mod limits;
mod manual;
mod messages;
mod mutations;
mod rustc;
