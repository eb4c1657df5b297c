//! Prints the times of our own distributed routines beside ScaLAPACK's, as CSV. `make phases` runs it.

fn main() {
    let order: Option<usize> = std::env::args().nth(1).and_then(|text| text.parse().ok());
    scajac::benchmark::run(order.expect("the first argument is the order"));
}
