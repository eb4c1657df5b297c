//! The eleven methods, as choices along three axes.

/// Which factor is transformed, and by what.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// J-unitary transformations make the columns of G orthogonal.
    Hyperbolic,
    /// Unitary transformations make the columns of G^H J-orthogonal.
    Trigonometric,
}

/// How far one visit takes a pivot block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocking {
    /// Each entry that couples the two block columns is annihilated once.
    Oriented,
    /// The block is diagonalized by Jacobi sweeps.
    Full,
    /// As `Full`, by `?syevd` while the block is far from diagonal.
    DivideAndConquer,
}

/// The order in which the columns of a pivot block come out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pivoting {
    /// They stay in place.
    None,
    /// Diagonal pivoting in the hyperbolic class, complete pivoting in the trigonometric one.
    Sorting,
    /// Positive signs by falling norm, then negative signs by rising norm.
    SignAware,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Method {
    pub name: &'static str,
    pub class: Class,
    pub blocking: Blocking,
    pub pivoting: Pivoting,
}

impl Method {
    pub const HFSC: Self = Self::new("hfsc", Class::Hyperbolic, Blocking::Full, Pivoting::SignAware);
    pub const TFC: Self = Self::new("tfc", Class::Trigonometric, Blocking::Full, Pivoting::Sorting);

    pub const ALL: [Self; 11] = [
        Self::new("hb", Class::Hyperbolic, Blocking::Oriented, Pivoting::None),
        Self::new("hbc", Class::Hyperbolic, Blocking::Oriented, Pivoting::Sorting),
        Self::new("hbsc", Class::Hyperbolic, Blocking::Oriented, Pivoting::SignAware),
        Self::new("hf", Class::Hyperbolic, Blocking::Full, Pivoting::None),
        Self::new("hfc", Class::Hyperbolic, Blocking::Full, Pivoting::Sorting),
        Self::HFSC,
        Self::new("tb", Class::Trigonometric, Blocking::Oriented, Pivoting::None),
        Self::new("tbc", Class::Trigonometric, Blocking::Oriented, Pivoting::Sorting),
        Self::new("tf", Class::Trigonometric, Blocking::Full, Pivoting::None),
        Self::TFC,
        Self::new("tfdc", Class::Trigonometric, Blocking::DivideAndConquer, Pivoting::Sorting),
    ];

    const fn new(name: &'static str, class: Class, blocking: Blocking, pivoting: Pivoting) -> Self {
        Self { name, class, blocking, pivoting }
    }

    /// This method if it is of `class`, or else its closest relative there.
    pub fn within(self, class: Class) -> Self {
        if self.class == class {
            return self;
        }
        let traits = |method: Self| (method.blocking == Blocking::Oriented, method.pivoting == Pivoting::None);
        Self::ALL
            .into_iter()
            .filter(|method| method.blocking != Blocking::DivideAndConquer)
            .rfind(|&method| method.class == class && traits(method) == traits(self))
            .expect("each class has every blocking with and without pivoting")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn relatives_keep_blocking_and_pivoting() {
        let relatives = |class| Method::ALL.map(|method| method.within(class).name).join(" ");
        assert_eq!(relatives(Class::Hyperbolic), "hb hbc hbsc hf hfc hfsc hb hbsc hf hfsc hfsc");
        assert_eq!(relatives(Class::Trigonometric), "tb tbc tbc tf tfc tfc tb tbc tf tfc tfdc");
    }
}
