//! A few zeros by cancellation among many that the pattern forces, as in a sparse graph.
//!
//! Rung 1 mixes all their vectors, so that none shows the sensitivity of the few. But a change of the entries moves
//! no forced zero. So the couplings X^H dA X within the cluster have only the few in their range.

use super::problem::{Eigensystem, Needs, Problem};
use crate::dense::Scalar;
use crate::distributed::Distributed;
use crate::distributed::product::{adjoint_product, product};
use crate::factorization::geqp3::orthonormalized;
use crate::failure::Failure;
use crate::indices::sorted_by;
use crate::report::Phase;
use crate::settings::Accuracy;
use crate::tolerances::TARGET;

/// If the data determine none of the values at zero beyond the forced ones, gives the largest their sensitivities.
/// `load` gives all of A, in any unit that leaves room for products.
pub fn test<T: Scalar>(
    problem: &impl Problem<T>,
    Eigensystem { spectrum, fields }: &mut Eigensystem<T>,
    load: impl FnOnce() -> Result<Distributed<T>, Failure>,
) -> Result<(), Failure> {
    let by_size: Vec<usize> = sorted_by(spectrum.values.len(), |index| spectrum.values[index].abs());
    let cluster: Vec<usize> = by_size.into_iter().filter(|&index| spectrum.may_be_zero(index)).collect();
    let surplus: &[usize] = cluster.get(spectrum.forced_zeros..).unwrap_or_default();
    if !(1..spectrum.forced_zeros).contains(&surplus.len()) || spectrum.goal.accuracy != Accuracy::Relative {
        return Ok(());
    }
    let (_phase, grid, all) = (Phase::Test.enter(), &fields[0].grid, Vec::from_iter(0..surplus.len()));
    let (mut change, z) = (load()?, fields[0].select_columns(&cluster)?);
    change.combine(&Distributed::<f32>::patternless(grid, z.rows(), z.rows())?, |_, entries, signs| {
        entries.iter_mut().zip(signs).for_each(|(entry, sign)| *entry = entry.scaled(sign.real()));
    });
    let probes: Distributed<T> = product(&z, &Distributed::patternless(grid, cluster.len(), all.len())?)?;
    let mut range: Distributed<T> = adjoint_product(&{ z }, &product(&{ change }, &probes)?)?;
    range.level_columns();
    let range: Distributed<T> = orthonormalized(range, &all)?;
    let turn = |field: &Distributed<T>| product(&field.select_columns(&cluster)?, &range);
    let turned: Vec<Distributed<T>> = fields.iter().map(turn).collect::<Result<_, _>>()?;

    let reach = |&index: &usize| (spectrum.values[index].abs() + spectrum.errors[index]) / TARGET;
    let need: f64 = cluster.iter().map(reach).fold(0.0, f64::max);
    let needs = Needs { amounts: vec![need; all.len()], cluster: all.iter().map(|&column| (column, need)).collect() };
    let found: Vec<f64> = problem.sensitivities(&turned, &all, &spectrum.part(surplus), &needs)?;
    if found.iter().all(|found| (need..f64::INFINITY).contains(found)) {
        surplus.iter().zip(found).for_each(|(&index, found)| spectrum.sensitivities[index] = found);
    }
    Ok(())
}
