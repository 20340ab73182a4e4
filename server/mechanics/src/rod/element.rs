//! A rod's stiffness and fixed-end forces.
//!
//! Its six coordinates, in the chord's axes, are the start's translation and rotation, the end's
//! translation *relative to the start*, and the end's rotation. The forces that go with them are the
//! sum of both end forces, the start's moment, the end's force and the end's moment.

use nalgebra::{Matrix3, Matrix6, Vector3, Vector6};

use super::{
    FX, FY, MOMENT, MemberLoads, Rod, SHADOW, Section, Segment, TURN, Transfer, UX, UY, series,
};

/// What loads do to a rod whose ends are held.
pub(crate) struct FixedEnds {
    pub forces: Vector6<f64>,
    /// How far the end wants to move from the start, which matters in the rigid directions.
    pub gap: Vector3<f64>,
}

/// The conditions at the rod's end, which decide what is unknown at its start.
struct EndConditions {
    transfer: Transfer,
    /// Indices into a [`Section`], at the end and at the start.
    given: [usize; 3],
    unknown: [usize; 3],
    inverse: Matrix3<f64>,
}

impl Segment {
    /// Coordinates less the rigid turn of the chord, and its angle.
    pub(crate) fn without_turn(&self, mut coordinates: Vector6<f64>) -> (Vector6<f64>, f64) {
        let turn = std::mem::take(&mut coordinates[4]) / self.span;
        coordinates[2] -= turn;
        coordinates[5] -= turn;
        (coordinates, turn)
    }

    /// The forces of a stiffness on coordinates, given also its [turning forces](Rod::turning_forces).
    ///
    /// Without its rigid turn, a stiff rod's forces are right to their own last digit. That fails if it
    /// is stiff in bending alone, so the end moments are then made to balance the rest.
    pub(crate) fn forces(
        &self,
        matrix: &Matrix6<f64>,
        turning: &Vector6<f64>,
        coordinates: Vector6<f64>,
    ) -> Vector6<f64> {
        let (rest, turn) = self.without_turn(coordinates);
        let mut forces = matrix * rest;
        if !self.is_link {
            let excess = forces[2] + forces[5] + self.span * forces[4] - turning.dot(&rest);
            forces[2] -= 0.5 * excess;
            forces[5] -= 0.5 * excess;
        }
        forces + turning * turn
    }

    /// A stiffness with the row and column of the end's deflection set to give these turning forces.
    pub(crate) fn with_turning_forces(
        &self,
        matrix: Matrix6<f64>,
        forces: Vector6<f64>,
    ) -> Matrix6<f64> {
        let mut matrix = matrix.symmetric_part();
        let mut column = (forces - matrix.column(2) - matrix.column(5)) / self.span;
        column[4] = (forces[4] - column[2] - column[5]) / self.span;
        matrix.set_column(4, &column);
        matrix.set_row(4, &column.transpose());
        matrix
    }
}

impl Rod<'_> {
    /// In a rigid direction it has no stiffness: a constraint takes its place.
    pub(crate) fn stiffness(&self) -> Matrix6<f64> {
        let conditions = self.end_conditions();
        let mut stiffness = Matrix6::zeros();
        let first = if self.regime.omega_squared() == 0.0 { TURN } else { UX };
        for coordinate in first..6 {
            if self.segment.is_link && coordinate % 3 == TURN {
                continue;
            }
            let [mut change, mut wanted] = [Section::default(); 2];
            if coordinate < 3 {
                change = conditions.transfer[coordinate];
                wanted[TURN] = -f64::from(coordinate == TURN);
            } else {
                wanted[coordinate - 3] = 1.0;
            }
            stiffness.set_column(coordinate, &conditions.forces(change, wanted));
        }
        stiffness
    }

    pub(crate) fn fixed_ends(&self, loads: MemberLoads<'_>) -> FixedEnds {
        let change = self
            .closed_form_change(loads)
            .unwrap_or_else(|| series::change(&self.steps(loads), Section::default()));
        let forces = self.end_conditions().forces(change, Section::default());
        FixedEnds { forces, gap: Vector3::new(change[UX], change[UY], change[TURN]) }
    }

    /// The forces when it turns about its start by a unit angle, as a rigid body.
    ///
    /// The stiffness gives these too, but for a stiff rod as a difference in which no digit is left.
    pub(crate) fn turning_forces(&self) -> Vector6<f64> {
        let member = self.segment.member;
        let has_inertia = self.properties.mass.is_some() && self.regime.omega_squared() != 0.0;
        let force = self.regime.axial_force(member, 0.0);
        let is_plain =
            self.regime.axial_breaks(member).is_none() && (self.axis.is_straight() || force == 0.0);
        if is_plain && !has_inertia {
            return Vector6::new(0.0, 0.0, 0.0, 0.0, force, 0.0);
        }
        let change = series::change(&self.steps(MemberLoads::OF_TURNING), Section::default());
        self.end_conditions().forces(change, Section::default())
    }

    fn end_conditions(&self) -> EndConditions {
        let transfer = self.transfer();
        let row =
            |direction: usize| direction + if self.segment.rigid[direction] { SHADOW } else { 0 };
        let (given, unknown) = if self.segment.is_link {
            ([row(UX), UY, MOMENT], [TURN, FX, FY])
        } else {
            ([row(UX), row(UY), row(TURN)], [FX, FY, MOMENT])
        };
        let flexibility = Matrix3::from_fn(|i, j| transfer[unknown[j]][given[i]]);
        // A failure shows as an answer that is not finite, which is refused.
        let inverse = flexibility.try_inverse().unwrap_or(Matrix3::repeat(f64::NAN));
        EndConditions { transfer, given, unknown, inverse }
    }
}

impl EndConditions {
    /// The forces that turn `change`, which comes about without them, into the change that is `wanted`.
    fn forces(&self, mut change: Section, wanted: Section) -> Vector6<f64> {
        let mut start = Section::default();
        let values = self.inverse * Vector3::from(self.given.map(|row| wanted[row] - change[row]));
        for (index, value) in self.unknown.into_iter().zip(&values) {
            start[index] = *value;
            for force in [FX, FY, MOMENT] {
                change[force] += value * self.transfer[index][force];
            }
        }
        let end = |force: usize| start[force] + change[force];
        let end_moment = if self.given.contains(&MOMENT) { 0.0 } else { end(MOMENT) };
        Vector6::new(change[FX], change[FY], -start[MOMENT], end(FX), end(FY), end_moment)
    }
}
