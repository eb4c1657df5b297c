//! What the user gets: a table or CSV, and files.

pub mod csv;
pub mod files;
pub mod table;
