//! `regex` items give exactly the results of the `regex` crate.
#![cfg(test)]

#[macro_use]
mod oracle;

mod calls;
mod compiled;
mod errors;
mod interpreted;
mod linear_time;
mod published;
mod random;
