//! Version numbers, with no dependency at run time and no standard library.
#![no_std]

include!(concat!(env!("OUT_DIR"), "/version.rs"));

/// The first number of a valid version.
///
/// ```
/// use build_script_example::major;
///
/// assert_eq!(major("12.0.3"), Some(12));
/// assert_eq!(major("12.00.3"), None);
/// ```
pub fn major(version: &str) -> Option<u32> {
    let Part::Number(major) = Part::lexer(version).next()?.ok()?;
    Version::accepts(version).then_some(major)
}
