//! The exported functions, each of which only names its arguments for `src/ffi`.

use super::argument::{Direction, Kind};
use super::routine::{Precision, Routine, comment};

pub fn exports(routines: &[Routine]) -> String {
    routines.iter().map(export).collect()
}

fn export(routine: &Routine) -> String {
    let documentation = comment("///", routine.documentation());
    let parameters: String = routine
        .arguments()
        .map(|argument| {
            let access = if argument.direction == Direction::In { "const" } else { "mut" };
            let element = type_name(argument.kind, routine.precision);
            format!("    {}: *{access} {element},\n", argument.name)
        })
        .collect();

    let mut fields = String::new();
    let mut position = 1;
    for group in &routine.groups {
        let names: Vec<&str> = group.arguments.iter().map(|argument| &*argument.name).collect();
        let (field, holder, pointers) = (names[0], group.holder, names.join(", "));
        fields += &format!("            {field}: {holder}::{}({position}, {pointers}),\n", group.constructor);
        position += names.len();
    }

    let (name, family) = (routine.name(), routine.family);
    let scalar = type_name(Kind::Scalar, routine.precision);
    format!(
        "{documentation}///
/// # Safety
/// Each pointer is null or valid for the size and direction given above.
#[unsafe(no_mangle)]
pub unsafe extern \"C\" fn scajac_{name}_(
{parameters}) {{
    // SAFETY: the caller vouches for the pointers, and they are not kept past this call.
    let arguments = unsafe {{
        Arguments::<{scalar}> {{
{fields}            ..Arguments::ABSENT
        }}
    }};
    enter(Family::{family}, \"{name}\", arguments);
}}

"
    )
}

fn type_name(kind: Kind, precision: Precision) -> &'static str {
    match (kind, precision.is_complex, precision.is_double) {
        (Kind::Letter, ..) => "c_char",
        (Kind::Integer, ..) => "c_int",
        (Kind::Scalar, true, false) => "Complex32",
        (Kind::Scalar, true, true) => "Complex64",
        (.., false) => "f32",
        (.., true) => "f64",
    }
}
