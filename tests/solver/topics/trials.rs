//! Which trials a seeded test makes: `SCAJAC_TEST_TRIALS` of them, from number `SCAJAC_TEST_FIRST_TRIAL`.

use std::env;
use std::ops::Range;

pub fn numbers(default_count: usize) -> Range<usize> {
    let first = variable("SCAJAC_TEST_FIRST_TRIAL", 0);
    first..first + variable("SCAJAC_TEST_TRIALS", default_count)
}

fn variable(name: &str, default: usize) -> usize {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} is no count: {text:?}")))
}
