//! The Matrix Market format. Nothing here knows of MPI.

mod header;
mod reader;
#[cfg(test)]
mod tests;
mod text;
mod words;
mod writer;

pub use reader::Reader;
pub use writer::Writer;
