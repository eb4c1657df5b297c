//! Documented arguments, and the groups in which they reach `src/ffi`.

/// The type of an argument, up to the precision.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Letter,
    Integer,
    Real,
    /// Real or complex, like the routine.
    Scalar,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    In,
    Out,
    InOut,
    /// An output of which only the first element is used.
    Workspace,
}

pub struct Argument {
    pub name: String,
    pub kind: Kind,
    pub direction: Direction,
    /// The size of an array.
    pub size: Option<String>,
    meaning: String,
}

impl Argument {
    fn new(name: &str, kind: Kind, direction: Direction, size: Option<&str>, meaning: &str) -> Self {
        Self { name: name.to_owned(), kind, direction, size: size.map(String::from), meaning: meaning.to_owned() }
    }

    pub fn documentation(&self) -> String {
        let direction = match self.direction {
            Direction::In => "in",
            Direction::Out => "out",
            Direction::InOut => "in/out",
            Direction::Workspace => "workspace",
        };
        let size = self.size.as_ref().map(|size| format!(", {size}")).unwrap_or_default();
        format!("{} ({direction}{size}): {}", self.name.to_uppercase(), self.meaning)
    }
}

/// Consecutive arguments that fill one field of `Arguments`, which is named after the first.
pub struct Group {
    /// The field's type.
    pub holder: &'static str,
    /// The function of that type that makes it.
    pub constructor: &'static str,
    pub arguments: Vec<Argument>,
}

pub fn value(name: &str, kind: Kind, direction: Direction, meaning: &str) -> Group {
    Group { holder: "Value", constructor: "new", arguments: vec![Argument::new(name, kind, direction, None, meaning)] }
}

pub fn array(name: &str, kind: Kind, direction: Direction, size: &str, meaning: &str) -> Group {
    let argument = Argument::new(name, kind, direction, Some(&format!("size {size}")), meaning);
    Group { holder: "Array", constructor: "new", arguments: vec![argument] }
}

/// `A, IA, JA, DESCA`.
pub fn matrix(name: &str, direction: Direction, shape: &str, meaning: &str) -> Group {
    let upper = name.to_uppercase();
    let input = |prefix: &str, size: Option<&str>, meaning: &str| {
        let meaning = format!("{meaning} {upper}.");
        Argument::new(&format!("{prefix}{name}"), Kind::Integer, Direction::In, size, &meaning)
    };
    let arguments = vec![
        Argument::new(name, Kind::Scalar, direction, Some(&format!("distributed {shape}")), meaning),
        input("i", None, "The first global row, from 1, of the submatrix of"),
        input("j", None, "The first global column, from 1, of the submatrix of"),
        input("desc", Some("size 9"), "The array descriptor of"),
    ];
    Group { holder: "Matrix", constructor: "new", arguments }
}

/// `WORK, LWORK`.
pub fn workspace(name: &str, kind: Kind, least: &str) -> Group {
    let length = format!("l{name}");
    let arguments = vec![
        Argument::new(
            name,
            kind,
            Direction::Workspace,
            Some(&format!("size {}", length.to_uppercase())),
            "On exit the first element holds a length that suffices. No other is touched.",
        ),
        Argument::new(
            &length,
            Kind::Integer,
            Direction::In,
            None,
            &format!("At least {least}, or -1 to make the call a workspace query."),
        ),
    ];
    Group { holder: "Workspace", constructor: "new", arguments }
}

/// A workspace that comes without its length.
pub fn unmeasured_workspace(name: &str, kind: Kind, meaning: &str) -> Group {
    let argument = Argument::new(name, kind, Direction::Workspace, Some("size 1"), meaning);
    Group { holder: "Workspace", constructor: "unmeasured", arguments: vec![argument] }
}
