//! Chooses the libraries to link.

#[path = "build/link.rs"]
mod link;

fn main() {
    println!("cargo::rerun-if-changed=build");
    link::emit_directives(&link::numerical_libraries());
}
