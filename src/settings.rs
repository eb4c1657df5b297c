//! Settings: set by the program, or else read from the environment, at the start of each call.

use std::sync::atomic::{AtomicU32, Ordering};

use crate::failure::Failure;
use crate::method::Method;

/// Each setting's variable and the values that it takes.
const NAMES: [(&str, &str); COUNT] = [
    ("SCAJAC_METHOD", "auto, hb, hbc, hbsc, hf, hfc, hfsc, tb, tbc, tf, tfc or tfdc"),
    ("SCAJAC_START", "auto, cold or warm"),
    ("SCAJAC_BLOCK", "auto or a positive integer"),
    ("SCAJAC_MAX_SWEEPS", "auto or a positive integer"),
    ("SCAJAC_INNER_SWEEPS", "auto or a positive integer"),
    ("SCAJAC_RANKS", "auto or a positive integer"),
    ("SCAJAC_VERBOSE", "0, 1 or 2"),
    ("SCAJAC_ACCURACY", "relative, full or normwise"),
    ("SCAJAC_STAGES", "auto, 1 or 2"),
    ("SCAJAC_MEMORY_CHECK", "on or off"),
    ("SCAJAC_BOUNDS", "estimated or proved"),
    ("SCAJAC_THREADS", "auto or a positive integer up to 1024"),
];
const COUNT: usize = 12;
const MOST_THREADS: u32 = 1024;

/// The settings as numbers that can be broadcast; 0 is each one's default.
pub type Codes = [u32; COUNT];
const UNREADABLE: u32 = u32::MAX;
const UNSET: u32 = u32::MAX - 1;

const DEFAULT_MAX_SWEEPS: usize = 200;

/// A lock that another thread holds at a fork would never be released in the child.
static SET_BY_PROGRAM: [AtomicU32; COUNT] = [const { AtomicU32::new(UNSET) }; COUNT];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SettingError {
    UnknownName,
    BadValue,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    Auto,
    Cold,
    Warm,
}

/// Of the reduction to tridiagonal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stages {
    One = 1,
    Two = 2,
}

/// How the stages are chosen. What a call selects has no say, since its values keep their bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Staging {
    Given(Stages),
    ForAnySelection,
    ForAllVectors,
}

impl Staging {
    /// For a routine, or a step of one, that always forms every vector.
    pub fn for_all_vectors(self) -> Self {
        if self == Self::ForAnySelection { Self::ForAllVectors } else { self }
    }
}

/// What each eigenvalue's error is measured against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Accuracy {
    /// What rounding the entries could do to it.
    #[default]
    Relative,
    /// The eigenvalue itself.
    Full,
    /// The largest eigenvalue.
    Normwise,
}

impl Accuracy {
    const ALL: [Self; 3] = [Self::Relative, Self::Full, Self::Normwise];

    pub fn name(self) -> &'static str {
        ["relative", "full", "normwise"][self as usize]
    }
}

/// `None` leaves a choice to the library.
#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub method: Option<Method>,
    pub start: Start,
    pub block: Option<usize>,
    pub max_sweeps: usize,
    pub inner_sweeps: Option<usize>,
    pub ranks: Option<usize>,
    pub verbosity: u32,
    pub accuracy: Accuracy,
    pub staging: Staging,
    pub checks_memory: bool,
    pub wants_proof: bool,
    pub threads: Option<usize>,
}

fn parse(index: usize, text: &str) -> Option<u32> {
    let text: String = text.trim().to_ascii_lowercase();
    let among = |words: &[&str]| words.iter().position(|&word| word == text).map(|place| place as u32);
    match NAMES[index].0 {
        _ if text.is_empty() => Some(0),
        "SCAJAC_VERBOSE" => among(&["0", "1", "2"]),
        _ if text == "auto" => Some(0),
        "SCAJAC_METHOD" => among(&Method::ALL.map(|method| method.name)).map(|place| place + 1),
        "SCAJAC_ACCURACY" => among(&Accuracy::ALL.map(Accuracy::name)),
        "SCAJAC_STAGES" => among(&["auto", "1", "2"]),
        "SCAJAC_MEMORY_CHECK" => among(&["on", "off"]).or_else(|| among(&["1", "0"])),
        "SCAJAC_BOUNDS" => among(&["estimated", "proved"]),
        "SCAJAC_THREADS" => text.parse().ok().filter(|count| (1..=MOST_THREADS).contains(count)),
        "SCAJAC_START" => among(&["auto", "cold", "warm"]),
        _ => text.parse::<i32>().ok().filter(|&number| number > 0).map(|number| number as u32),
    }
}

/// The place of a variable, named with or without `SCAJAC_`.
fn place_of(name: &str) -> Result<usize, SettingError> {
    let is_meant =
        |known: &str| [known, &known["SCAJAC_".len()..]].iter().any(|form| form.eq_ignore_ascii_case(name.trim()));
    NAMES.iter().position(|&(known, _)| is_meant(known)).ok_or(SettingError::UnknownName)
}

/// Overrides a variable. No value hands it back to the environment.
pub fn set(name: &str, value: Option<&str>) -> Result<(), SettingError> {
    let index: usize = place_of(name)?;
    let value: Option<&str> = value.filter(|text| !text.trim().is_empty());
    let code: u32 = value.map_or(Some(UNSET), |text| parse(index, text)).ok_or(SettingError::BadValue)?;
    SET_BY_PROGRAM[index].store(code, Ordering::Relaxed);
    Ok(())
}

/// Overrides a variable for one call.
#[cfg(feature = "python")]
pub fn set_in(codes: &mut Codes, name: &str, value: &str) -> Result<(), SettingError> {
    let index: usize = place_of(name)?;
    codes[index] = parse(index, value).ok_or(SettingError::BadValue)?;
    Ok(())
}

/// This process's settings.
pub fn current() -> Codes {
    std::array::from_fn(|index| match SET_BY_PROGRAM[index].load(Ordering::Relaxed) {
        UNSET => std::env::var_os(NAMES[index].0)
            .map_or(Some(0), |text| parse(index, &text.to_string_lossy()))
            .unwrap_or(UNREADABLE),
        code => code,
    })
}

impl Settings {
    pub fn decode(codes: Codes) -> Result<Self, Failure> {
        if let Some(index) = codes.iter().position(|&code| code == UNREADABLE) {
            return Err(Failure::BadSetting { name: NAMES[index].0, values: NAMES[index].1 });
        }
        let [
            method,
            start,
            block,
            max_sweeps,
            inner_sweeps,
            ranks,
            verbosity,
            accuracy,
            stages,
            memory_check,
            bounds,
            threads,
        ] = codes;
        let given = |code: u32| (code > 0).then_some(code as usize);
        Ok(Self {
            method: given(method).map(|place| Method::ALL[place - 1]),
            start: [Start::Auto, Start::Cold, Start::Warm][start as usize],
            block: given(block),
            max_sweeps: given(max_sweeps).unwrap_or(DEFAULT_MAX_SWEEPS),
            inner_sweeps: given(inner_sweeps),
            ranks: given(ranks),
            verbosity,
            accuracy: Accuracy::ALL[accuracy as usize],
            staging: [Staging::ForAnySelection, Staging::Given(Stages::One), Staging::Given(Stages::Two)]
                [stages as usize],
            checks_memory: memory_check == 0,
            wants_proof: bounds == 1,
            threads: given(threads),
        })
    }

    /// Whether a method or a start is named, which asks for Jacobi sweeps on every column.
    pub fn asks_for_jacobi(&self) -> bool {
        self.method.is_some() || self.start != Start::Auto
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::decode(Codes::default()).expect("zero is each setting's default")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_read_in_any_case() {
        let texts = ["HfSc", " Warm ", "48", "", "AUTO", "3", "2", "Full", "2", "Off", "Proved", "5"];
        let settings = Settings::decode(std::array::from_fn(|index| parse(index, texts[index]).unwrap())).unwrap();
        assert_eq!((settings.method, settings.start, settings.block), (Some(Method::HFSC), Start::Warm, Some(48)));
        assert_eq!((settings.max_sweeps, settings.inner_sweeps), (DEFAULT_MAX_SWEEPS, None));
        assert_eq!((settings.ranks, settings.verbosity, settings.accuracy), (Some(3), 2, Accuracy::Full));
        assert_eq!((settings.staging, settings.checks_memory), (Staging::Given(Stages::Two), false));
        assert_eq!((settings.wants_proof, settings.threads), (true, Some(5)));
    }

    #[test]
    fn nonsense_is_refused() {
        assert_eq!(set("colour", Some("red")), Err(SettingError::UnknownName));
        for (name, value) in [
            ("method", "qr"),
            ("block", "0"),
            ("block", "-4"),
            ("ranks", "1e3"),
            ("verbose", "3"),
            ("stages", "3"),
            ("threads", "0"),
        ] {
            assert_eq!(set(name, Some(value)), Err(SettingError::BadValue), "{name}={value}");
        }
    }
}
