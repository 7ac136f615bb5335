//! Other tools' file formats, for the `fsm` command and the fuzz targets. Not a stable API.
//!
//! Every format is read into, and written from, one plain type: [`drawing::Drawing`].
#![doc(hidden)]

pub mod drawing;
pub mod export;
pub mod import;
