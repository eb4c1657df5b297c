//! The report for a person to read.

use crate::{
    blas::Blas,
    comparison::{Comparison, Disagreement, Measured, Run},
    options::{Form, word},
};

const WORST_SHOWN: usize = 8;
const RANGES_SHOWN: usize = 12;
/// Phases that take less of the time are left out.
const SMALLEST_SHARE: f64 = 0.02;

pub fn render(comparison: &Comparison) -> String {
    let header = ["seconds", "ratio", "sweeps", "residual", "orthogonality", "rel. error", "memory MB"];
    let mut lines = vec![title(comparison), String::new(), row(comparison, "solver", header.map(String::from))];
    lines.extend(comparison.runs.iter().map(|run| solver_row(comparison, run)));
    lines.push(String::new());
    lines.extend(account(comparison));
    lines.push(accuracy(comparison));
    lines.extend(blas(&comparison.blas));
    lines.extend(comparison.elpa.iter().map(|elpa| format!("ELPA: {elpa}")));
    for run in &comparison.runs[1..] {
        if let Ok(theirs) = &run.result {
            lines.extend(agreement(comparison, &run.solver, theirs));
        }
    }
    lines.join("\n") + "\n"
}

fn title(comparison: &Comparison) -> String {
    let Comparison { name, shape: (m, n), finite, request, precision, block, grid: (rows, columns), .. } = comparison;
    let size = if m == n { format!("order {n}") } else { format!("a {m} x {n} matrix") };
    let facts = [
        Some(format!("{name}: {} of {size}", word(comparison.form))),
        finite.map(|count| format!("{count} finite eigenvalue{}", if count == 1 { "" } else { "s" })),
        (request.count < finite.unwrap_or(*m.min(n))).then(|| format!("the lowest {}", request.count)),
        (!request.with_vectors).then(|| "values only".into()),
        Some(format!("{precision}, {rows} x {columns} grid, blocks of {block}")),
    ];
    facts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn name_width(comparison: &Comparison) -> usize {
    comparison.runs.iter().map(|run| run.solver.len()).fold(8, usize::max)
}

fn row(comparison: &Comparison, solver: &str, cells: [String; 7]) -> String {
    let ([seconds, ratio, sweeps, residual, orthogonality, error, memory], width) = (cells, name_width(comparison));
    format!(
        "{solver:<width$}{seconds:>10}{ratio:>8}{sweeps:>8}{residual:>10}{orthogonality:>15}{error:>12}{memory:>11}"
    )
}

fn solver_row(comparison: &Comparison, run: &Run) -> String {
    let Measured { cost, accuracy, .. } = match &run.result {
        Ok(result) => result,
        Err(reason) => return format!("{:<1$}   {reason}", run.solver, name_width(comparison)),
    };
    let is_ours = std::ptr::eq(run, &comparison.runs[0]);
    let cells = [
        Some(format!("{:.3}", cost.seconds)),
        Some(format!("{:.2}", cost.seconds / comparison.ours().cost.seconds)),
        is_ours.then(|| comparison.report.text("sweeps")),
        accuracy.residual.map(|residual| format!("{residual:.1e}")),
        accuracy.orthogonality.map(|departure| format!("{departure:.1e}")),
        accuracy.error.map(|error| format!("{error:.1e}")),
        cost.bytes.map(|bytes| format!("{:.1}", bytes / 1e6)),
    ];
    let row = row(comparison, &run.solver, cells.map(|cell| cell.unwrap_or_else(|| "-".into())));
    match run.info {
        Some(info) if info != 0 => format!("{row}   INFO = {info}"),
        _ => row,
    }
}

/// What ScaJAC ran, and where its time went.
fn account(comparison: &Comparison) -> [String; 2] {
    let (report, total) = (&comparison.report, comparison.ours().cost.seconds);
    let share = |(name, seconds): (&str, f64)| format!("{} {:.0} %", name.replace('_', " "), 100.0 * seconds / total);
    let (communication, mut phases): (Vec<_>, Vec<_>) = report.times().partition(|time| time.0 == "communication");
    phases.retain(|phase| phase.1 >= SMALLEST_SHARE * total);
    phases.sort_by(|a, b| b.1.total_cmp(&a.1));
    let facts = ["routine", "method", "start", "ranks", "kernel"].map(|name| format!("{name} {}", report.text(name)));
    let facts: Vec<_> = facts.into_iter().chain(communication.into_iter().map(share)).collect();
    let phases: Vec<_> = phases.into_iter().map(share).collect();
    [format!("ScaJAC: {}", facts.join(", ")), format!("Phases: {}", phases.join(", "))]
}

fn accuracy(comparison: &Comparison) -> String {
    let report = &comparison.report;
    // Rounding up would claim more than the bounds do.
    let digits = report.number("digits").map_or(0.0, |digits| (10.0 * digits).floor() / 10.0);
    format!(
        "Accuracy: {}, {digits} {} digits, {} unresolved, {} refined by Jacobi, \
         {} projected in extended precision",
        report.text(if report.text("fallback") == "none" { "accuracy" } else { "fallback" }),
        report.text("bounds"),
        report.text("unresolved"),
        report.text("refined"),
        report.text("projected")
    )
}

fn blas(Blas { kernel, threads }: &Blas) -> Option<String> {
    let facts =
        [kernel.as_ref().map(|kernel| format!("kernel {kernel}")), threads.map(|count| format!("threads {count}"))];
    let facts: Vec<_> = facts.into_iter().flatten().collect();
    (!facts.is_empty()).then(|| format!("BLAS: {}", facts.join(", ")))
}

fn agreement(comparison: &Comparison, solver: &str, theirs: &Measured) -> Vec<String> {
    let (found, count, digits) = (comparison.disagreements(theirs), theirs.values.len(), comparison.digits);
    let noun = if comparison.form == Form::Svd { "singular value" } else { "eigenvalue" };
    if found.is_empty() {
        return vec![format!("{solver} agrees with ScaJAC on every {noun} to {digits} digits or more.")];
    }
    let outside: Vec<_> = found.iter().filter(|found| found.is_outside_bound).collect();
    let mut lines = vec![
        format!(
            "{solver} agrees with ScaJAC to fewer than {digits} digits on {} of {count} {noun}s: {}",
            found.len(),
            ranges(found.iter().map(|found| found.index + 1))
        ),
        match outside.len() {
            0 => "Its value lies within ScaJAC's error bound for all of these, so either may be right.".into(),
            count => format!(
                "Its value lies outside ScaJAC's error bound for {count} of these: {}",
                ranges(outside.iter().map(|found| found.index + 1))
            ),
        },
    ];
    // Where the eigenvalues are known, the table has already said who is right.
    if theirs.accuracy.error.is_none() {
        lines.extend(worst(comparison, solver, theirs, found));
    }
    lines
}

fn worst(comparison: &Comparison, solver: &str, theirs: &Measured, mut found: Vec<Disagreement>) -> Vec<String> {
    found.sort_by(|a, b| a.shared_digits.total_cmp(&b.shared_digits));
    let header = format!("{:>8}{:>26}{solver:>26}{:>15}{:>10}", "worst", "ScaJAC", "shared digits", "bound");
    let line = |&Disagreement { index, shared_digits, is_outside_bound }: &Disagreement| {
        let (ours, theirs) = (comparison.ours().values[index], theirs.values[index]);
        let (bound, verdict) = (comparison.report.bounds[index], if is_outside_bound { "outside" } else { "within" });
        format!("{:>8}{ours:>26.15e}{theirs:>26.15e}{shared_digits:>15.1}{bound:>10.1e}  {verdict}", index + 1)
    };
    [header].into_iter().chain(found.iter().take(WORST_SHOWN).map(line)).collect()
}

/// Ascending numbers as `1-3, 7`.
fn ranges(numbers: impl Iterator<Item = usize>) -> String {
    let numbers: Vec<_> = numbers.collect();
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    let mut ranges: Vec<_> = numbers.chunk_by(|a, b| a + 1 == *b).map(range).collect();
    if ranges.len() > RANGES_SHOWN {
        ranges.splice(RANGES_SHOWN - 1..ranges.len() - 1, ["...".to_owned()]);
    }
    ranges.join(", ")
}

#[cfg(test)]
mod tests {
    use super::ranges;

    #[test]
    fn runs_of_indices_are_joined_and_long_lists_cut() {
        assert_eq!(ranges([1, 2, 3, 7, 9, 10].into_iter()), "1-3, 7, 9-10");
        assert!(ranges((1..100).step_by(2)).ends_with("19, 21, ..., 99"));
    }
}
