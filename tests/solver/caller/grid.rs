//! BLACS grids, each with a communicator of the tests' own.

use std::ffi::c_char;

use mpi::collective::SystemOperation;
use mpi::ffi::MPI_Comm;
use mpi::topology::{Color, SimpleCommunicator};
use mpi::traits::{AsRaw, Communicator, CommunicatorCollectives, Root};

unsafe extern "C" {
    fn Csys2blacs_handle(communicator: MPI_Comm) -> i32;
    fn Cfree_blacs_system_handle(handle: i32);
    fn Cblacs_gridinit(context: &mut i32, order: *const c_char, rows: i32, columns: i32);
    fn Cblacs_gridmap(context: &mut i32, map: *const i32, stride: i32, rows: i32, columns: i32);
    fn Cblacs_gridinfo(context: i32, rows: &mut i32, columns: &mut i32, row: &mut i32, column: &mut i32);
    fn Cblacs_gridexit(context: i32);
}

/// Which ranks of the parent communicator go where.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    RowMajor,
    ColumnMajor,
    /// The ranks column by column.
    Mapped(&'static [i32]),
}

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub shape: [usize; 2],
    pub order: Order,
}

impl Plan {
    pub const fn new(rows: usize, columns: usize, order: Order) -> Self {
        Self { shape: [rows, columns], order }
    }

    pub fn fits(&self, ranks: usize) -> bool {
        match self.order {
            Order::Mapped(map) => map.iter().all(|&rank| (rank as usize) < ranks),
            _ => self.shape[0] * self.shape[1] <= ranks,
        }
    }
}

pub struct Grid {
    pub plan: Plan,
    pub context: i32,
    /// This rank's row and column.
    pub position: [usize; 2],
    members: SimpleCommunicator,
}

impl Grid {
    /// Collective over `parent`. The ranks that the plan leaves out get `None`.
    pub fn new(parent: &SimpleCommunicator, plan: Plan) -> Option<Self> {
        assert!(plan.fits(parent.size() as usize));
        let [mut rows, mut columns] = plan.shape.map(|size| size as i32);
        let (mut row, mut column) = (-1, -1);
        // SAFETY: the parent is live and large enough, and a map has a rank for each position.
        let context = unsafe {
            let handle = Csys2blacs_handle(parent.as_raw());
            let mut context = handle;
            match plan.order {
                Order::RowMajor => Cblacs_gridinit(&mut context, c"R".as_ptr(), rows, columns),
                Order::ColumnMajor => Cblacs_gridinit(&mut context, c"C".as_ptr(), rows, columns),
                Order::Mapped(map) => Cblacs_gridmap(&mut context, map.as_ptr(), rows, rows, columns),
            }
            Cfree_blacs_system_handle(handle);
            Cblacs_gridinfo(context, &mut rows, &mut columns, &mut row, &mut column);
            context
        };
        let color = if row < 0 { Color::undefined() } else { Color::with_value(0) };
        let members = parent.split_by_color(color)?;
        let position = [row as usize, column as usize];
        Some(Self { plan, context, position, members })
    }

    pub fn size(&self) -> usize {
        self.members.size() as usize
    }

    /// Whether this is the rank whose settings hold.
    pub fn is_first(&self) -> bool {
        self.position == [0, 0]
    }

    /// The lowest rank measures the errors, so that one process caches the exact answers.
    pub fn is_judge(&self) -> bool {
        self.members.rank() == 0
    }

    pub fn sum(&self, local: &[f64]) -> Vec<f64> {
        let mut total = vec![0.0; local.len()];
        self.members.all_reduce_into(local, &mut total[..], SystemOperation::sum());
        total
    }

    /// Whether this rank's `values` have the same bits as the judge's.
    pub fn agrees(&self, values: &[f64]) -> bool {
        let own: Vec<u64> = values.iter().map(|value| value.to_bits()).collect();
        let judge = self.members.process_at_rank(0);
        let mut length = own.len() as u64;
        judge.broadcast_into(&mut length);
        let mut judges = own.clone();
        judges.resize(length as usize, 0);
        judge.broadcast_into(&mut judges[..]);
        judges == own
    }
}

impl Drop for Grid {
    fn drop(&mut self) {
        // SAFETY: the context is live, and this is its only owner.
        unsafe { Cblacs_gridexit(self.context) }
    }
}
