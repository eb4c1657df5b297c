//! The Fortran module. It holds interfaces and a constant, so no object file goes with it.

use super::argument::{Argument, Direction, Kind};
use super::routine::{Precision, Routine, comment, wrap};
use super::table::CONVENTIONS;

const CONTROL_INTERFACES: &str = include_str!("control.inc");

pub fn module(routines: &[Routine]) -> String {
    let conventions = comment("!", CONVENTIONS.lines());
    let interfaces: String = routines.iter().map(interface).collect();
    format!(
        "{conventions}module scajac
  implicit none

  ! In place of a BLACS context: the calling process holds all entries and works by itself.
  ! MPI need not be running.
  integer, parameter :: scajac_alone = -2147483647

  interface

{interfaces}{CONTROL_INTERFACES}
  end interface
end module scajac
"
    )
}

fn interface(routine: &Routine) -> String {
    let name = format!("scajac_{}", routine.name());
    let documentation = comment("    !", routine.documentation());
    let arguments = wrap(&routine.argument_list()).join(" &\n        ");
    let declarations: String = routine.arguments().map(|argument| declaration(argument, routine.precision)).collect();
    format!(
        "{documentation}    subroutine {name}( &
        {arguments})
      use, intrinsic :: iso_c_binding
      implicit none
{declarations}    end subroutine {name}

"
    )
}

fn declaration(argument: &Argument, precision: Precision) -> String {
    let name = &argument.name;
    let kind = if precision.is_double { "c_double" } else { "c_float" };
    let type_name = match argument.kind {
        Kind::Letter => "character".to_owned(),
        Kind::Integer => "integer(c_int)".to_owned(),
        Kind::Scalar if precision.is_complex => format!("complex({kind}_complex)"),
        Kind::Scalar | Kind::Real => format!("real({kind})"),
    };
    // Some calls leave an output as it was, which intent(out) would let a compiler ignore.
    let intent = match argument.direction {
        Direction::In => "in",
        _ if name == "info" => "out",
        _ => "inout",
    };
    // An assumed size takes an array of any rank, or an element of one.
    let shape = if argument.size.is_some() { "(*)" } else { "" };
    let mut declaration = format!("      {type_name}, intent({intent}) :: {name}{shape}\n");
    if argument.direction == Direction::Workspace {
        // Queries often pass a scalar.
        declaration += &format!("      !GCC$ ATTRIBUTES NO_ARG_CHECK :: {name}\n");
    }
    declaration
}
