//! The route that a call took. The solver fills this in as it goes, the same on every working rank.

use crate::method::Method;
use crate::settings::Stages;

/// What the sweeps started from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    None,
    Cold,
    Warm,
    Qr,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Summary {
    pub ranks: usize,
    /// The method that was named, or that ran on the ring.
    pub method: Option<Method>,
    pub origin: Origin,
    pub sweeps: usize,
    pub block: usize,
    pub positions: usize,
    /// The eigenvalues that went beyond the tridiagonal solver, and those of them that took extended precision.
    pub refined: usize,
    pub extended: usize,
    /// The returned values that are not known to be within the target.
    pub unresolved: usize,
    /// The most that a reduction to tridiagonal form took.
    pub stages: usize,
    /// Of Newton's method.
    pub passes: usize,
    /// The returned energies that belong to the null space of H.
    pub zero_modes: usize,
    pub is_proved: bool,
    /// Whether the errors are relative to the norms of the input, whatever accuracy was asked for.
    pub has_fallen_back: bool,
}

impl Summary {
    /// The length of its encoding.
    pub const WORDS: usize = 14;

    pub fn note_stages(&mut self, stages: Stages) {
        self.stages = self.stages.max(stages as usize);
    }

    pub fn method_name(&self) -> &'static str {
        match self.method {
            _ if self.sweeps == 0 => "none",
            Some(method) => method.name,
            None => "simultaneous",
        }
    }

    pub fn start_name(&self) -> &'static str {
        ["none", "cold", "warm", "qr"][self.origin as usize]
    }

    /// Takes in the sweeps of a later solve. The earlier one, if any, names the method and the start.
    pub fn absorb(&mut self, later: Self) {
        self.sweeps += later.sweeps;
        self.stages = self.stages.max(later.stages);
        if self.origin == Origin::None {
            self.origin = later.origin;
        }
        self.method = self.method.or(later.method);
        if self.positions == 0 {
            (self.block, self.positions) = (later.block, later.positions);
        }
    }

    /// Takes in the route of a piece of a direct sum. The longest counts for all.
    pub fn add_piece(&mut self, piece: Self) {
        let sweeps: usize = self.sweeps.max(piece.sweeps);
        self.absorb(piece);
        (self.sweeps, self.passes) = (sweeps, self.passes.max(piece.passes));
        (self.refined, self.extended) = (self.refined + piece.refined, self.extended + piece.extended);
        self.is_proved |= piece.is_proved;
    }

    /// Takes in the route of another member of a stack, likewise.
    pub fn add_member(&mut self, member: Self) {
        let is_proved: bool = self.is_proved && member.is_proved;
        self.add_piece(member);
        (self.unresolved, self.zero_modes) = (self.unresolved + member.unresolved, self.zero_modes + member.zero_modes);
        (self.is_proved, self.has_fallen_back) = (is_proved, self.has_fallen_back || member.has_fallen_back);
    }

    pub fn encode(self) -> [usize; Self::WORDS] {
        let Self { ranks, sweeps, block, positions, refined, extended, unresolved, stages, passes, .. } = self;
        let method: usize = Method::ALL.iter().position(|&known| Some(known) == self.method).unwrap_or(usize::MAX);
        let [origin, proved, fallen] = [self.origin as usize, self.is_proved.into(), self.has_fallen_back.into()];
        [
            ranks,
            method,
            origin,
            sweeps,
            block,
            positions,
            refined,
            extended,
            unresolved,
            stages,
            passes,
            self.zero_modes,
            proved,
            fallen,
        ]
    }

    pub fn decode(words: [usize; Self::WORDS]) -> Self {
        let [
            ranks,
            method,
            origin,
            sweeps,
            block,
            positions,
            refined,
            extended,
            unresolved,
            stages,
            passes,
            zero_modes,
            flags @ ..,
        ] = words;
        let origin: Origin = [Origin::None, Origin::Cold, Origin::Warm, Origin::Qr][origin];
        let (method, [is_proved, has_fallen_back]) = (Method::ALL.get(method).copied(), flags.map(|flag| flag != 0));
        Self {
            ranks,
            method,
            origin,
            sweeps,
            block,
            positions,
            refined,
            extended,
            unresolved,
            stages,
            passes,
            zero_modes,
            is_proved,
            has_fallen_back,
        }
    }
}
