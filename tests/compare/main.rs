//! End-to-end tests of `scajac-compare`, started as a user starts it.

mod bosons;
mod bounds;
mod files;
mod generated;
mod harness;
#[path = "../launch/mod.rs"]
mod launch;
mod refusals;
mod requests;
mod semidefinite;
mod svd;
