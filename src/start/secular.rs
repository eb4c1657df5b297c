//! The eigenproblem of diag(poles) + rho z z^T, for rho >= 0.
//!
//! Every rank repeats the same scalar arithmetic and so takes the same decisions; only the search
//! for the roots is shared out. The vectors follow Gu and Eisenstat: z is recomputed from the
//! roots, which makes them orthogonal however close the roots are.

use crate::dense::lapack;
use crate::distributed::Team;

/// Replaces vectors (`first`, `second`) by (c first - s second, s first + c second).
pub struct Turn {
    pub first: usize,
    pub second: usize,
    pub cosine: f64,
    pub sine: f64,
}

/// Which poles are eigenvalues already, after turning some of the basis vectors.
pub struct Deflation {
    pub turns: Vec<Turn>,
    /// Indices of the poles that are left, ascending in value.
    pub active: Vec<usize>,
    pub settled: Vec<usize>,
}

/// Changes `poles` and the unit vector `z` to match the turns; perturbs by at most `tolerance`.
pub fn deflate(poles: &mut [f64], z: &mut [f64], rho: f64, tolerance: f64) -> Deflation {
    let mut order: Vec<usize> = (0..poles.len()).collect();
    order.sort_by(|&a, &b| poles[a].total_cmp(&poles[b]));
    let mut deflation = Deflation { turns: Vec::new(), active: Vec::new(), settled: Vec::new() };
    for second in order {
        if rho * z[second].abs() <= tolerance {
            deflation.settled.push(second);
            continue;
        }
        if let Some(&first) = deflation.active.last() {
            let length: f64 = (z[first] * z[first] + z[second] * z[second]).sqrt();
            let (cosine, sine, gap) = (z[second] / length, z[first] / length, poles[second] - poles[first]);
            if (gap * cosine * sine).abs() <= tolerance {
                poles[first] += sine * sine * gap;
                poles[second] -= sine * sine * gap;
                (z[first], z[second]) = (0.0, length);
                deflation.turns.push(Turn { first, second, cosine, sine });
                deflation.settled.extend(deflation.active.pop());
            }
        }
        deflation.active.push(second);
    }
    deflation
}

/// A root as the nearest pole and the distance from it, which keeps all differences accurate.
type Root = [f64; 2];

fn distance(pole: f64, [origin, offset]: Root) -> f64 {
    (pole - origin) - offset
}

/// The solved problem, for distinct ascending poles and a z without zeros.
pub struct Secular {
    roots: Vec<Root>,
    /// The z for which the roots are exact, up to a factor.
    pub weights: Vec<f64>,
}

impl Secular {
    /// `None` if a root was not found.
    pub fn solve(team: &Team, poles: &[f64], z: &[f64], rho: f64) -> Option<Self> {
        let squared_length: f64 = z.iter().map(|entry| entry * entry).sum();
        let unit: Vec<f64> = z.iter().map(|entry| entry / squared_length.sqrt()).collect();
        let mut roots: Vec<Root> = vec![[0.0; 2]; poles.len()];
        let mut distances: Vec<f64> = vec![0.0; poles.len()];
        for index in (team.rank()..poles.len()).step_by(team.size()) {
            roots[index] = find_root(poles, &unit, rho * squared_length, index, &mut distances);
        }
        team.sum(roots.as_flattened_mut());

        // Pairing each root with its own pole keeps the product in range.
        let mut products: Vec<f64> = poles.iter().zip(&roots).map(|(&pole, &root)| -distance(pole, root)).collect();
        for (index, (&own_pole, &root)) in poles.iter().zip(&roots).enumerate() {
            for others in [0..index, index + 1..poles.len()] {
                for (product, &pole) in products[others.clone()].iter_mut().zip(&poles[others]) {
                    *product *= distance(pole, root) / (pole - own_pole);
                }
            }
        }
        let sound: bool = products.iter().all(|product| *product > 0.0 && product.is_finite());
        sound.then(|| Self {
            roots,
            weights: products.iter().zip(z).map(|(product, z)| product.sqrt().copysign(*z)).collect(),
        })
    }

    pub fn value(&self, root: usize) -> f64 {
        self.roots[root][0] + self.roots[root][1]
    }

    /// Sets `vector` to a multiple of eigenvector `root`, for poles and weights in any common order.
    pub fn vector(&self, root: usize, poles: &[f64], weights: &[f64], vector: &mut [f64]) {
        let root: Root = self.roots[root];
        vector
            .iter_mut()
            .zip(poles)
            .zip(weights)
            .for_each(|((entry, &pole), weight)| *entry = weight / distance(pole, root));
    }
}

fn find_root(poles: &[f64], z: &[f64], rho: f64, index: usize, distances: &mut [f64]) -> Root {
    let offsets: [f64; 2] = match *poles {
        [_] => [rho, f64::INFINITY],
        // LAPACK returns a vector in place of the distances here, and the equation is a quadratic.
        [low, high] => [(high - low, z[0], z[1]), (low - high, z[1], z[0])].map(|(gap, own, other)| {
            let (own, other) = (rho * own * own, rho * other * other);
            let sum: f64 = gap + own + other;
            let far: f64 = 0.5 * (sum + ((gap - own + other).powi(2) + 4.0 * own * other).sqrt().copysign(sum));
            let near: f64 = own * gap / far;
            if index == 0 { far.min(near) } else { far.max(near) }
        }),
        _ if lapack::secular_distances(poles, z, rho, index, distances) => {
            [index, index + 1].map(|pole| distances.get(pole).map_or(f64::INFINITY, |distance| -distance))
        }
        _ => [f64::NAN; 2],
    };
    let first: usize = if poles.len() == 2 { 0 } else { index };
    let nearer: usize = usize::from(offsets[1].abs() < offsets[0].abs());
    [poles[first + nearer], offsets[nearer]]
}
