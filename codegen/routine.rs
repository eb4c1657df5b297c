//! A family of routines in one precision.

use super::argument::{Argument, Group};

const DOCUMENTATION_WIDTH: usize = 94;

#[derive(Clone, Copy)]
pub struct Precision {
    pub letter: char,
    pub is_complex: bool,
    pub is_double: bool,
}

pub const PRECISIONS: [Precision; 4] = [
    Precision { letter: 's', is_complex: false, is_double: false },
    Precision { letter: 'd', is_complex: false, is_double: true },
    Precision { letter: 'c', is_complex: true, is_double: false },
    Precision { letter: 'z', is_complex: true, is_double: true },
];

pub struct Routine {
    /// The variant of `Family` in `src/ffi`, which is the real routines' name.
    pub family: &'static str,
    pub precision: Precision,
    pub purpose: &'static str,
    pub groups: Vec<Group>,
}

impl Routine {
    /// Such as `pzhegvx`.
    pub fn name(&self) -> String {
        let symmetry = if self.precision.is_complex { "he" } else { "sy" };
        let stem = self.family.to_lowercase().replacen("sy", symmetry, 1);
        format!("p{}{stem}", self.precision.letter)
    }

    /// ScaJAC's own routines take no workspace.
    pub fn replaces_scalapack(&self) -> bool {
        self.groups.iter().any(|group| group.holder == "Workspace")
    }

    pub fn arguments(&self) -> impl Iterator<Item = &Argument> {
        self.groups.iter().flat_map(|group| &group.arguments)
    }

    pub fn argument_list(&self) -> String {
        let names: Vec<&str> = self.arguments().map(|argument| argument.name.as_str()).collect();
        names.join(", ")
    }

    /// Lines of Markdown that read well as plain text.
    pub fn documentation(&self) -> Vec<String> {
        let mut lines = wrap(self.purpose);
        lines.push(String::new());
        for argument in self.arguments() {
            for (index, line) in wrap(&argument.documentation()).iter().enumerate() {
                lines.push(format!("{} {line}", if index == 0 { '-' } else { ' ' }));
            }
        }
        lines
    }
}

pub fn wrap(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < DOCUMENTATION_WIDTH => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

pub fn comment(marker: &str, lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let commented = |line: &str| format!("{marker} {line}").trim_end().to_owned() + "\n";
    lines.into_iter().map(|line| commented(line.as_ref())).collect()
}
