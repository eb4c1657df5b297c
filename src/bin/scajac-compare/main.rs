//! Compares ScaJAC with ScaLAPACK.

fn main() {}
