//! How far rounding can have moved the roots of a stiffness.

use epure_numerics::{Factor, Scatter, add_multiple};
use nalgebra::Vector6;

use super::{Stiffness, largest};

const NEGLIGIBLE: f64 = 1e-9;

impl Stiffness {
    /// The share by which a factor of this stiffness misjudges the shape that it knows least well.
    ///
    /// Assembly adds a soft member to a stiff one, and may keep few of its digits or none. The forces of
    /// the elements one by one do keep them, so a step that should undo a shape shows what was lost.
    pub(crate) fn blur(&self, factor: &Factor) -> f64 {
        let (mut shape, mut blur) = (Scatter::default().vector(self.mesh.size()), 0.0);
        for step in 1..=4 {
            let mut left_over = self.times(&shape);
            factor.solve(&mut left_over);
            add_multiple(&mut left_over, -1.0, &shape);
            let [before, after] = [&shape, &left_over].map(|it| largest(it.iter().copied()));
            // Either may fall short: the first while rounding in the step hides that shape, the second if
            // the start had little of it.
            blur = largest([after / before, after.powf(1.0 / f64::from(step))]);
            if after == 0.0 || blur < NEGLIGIBLE {
                return 0.0;
            }
            shape = left_over;
        }
        blur
    }

    /// About the greatest error in `unknowns · self.times(unknowns)`.
    pub(crate) fn energy_rounding(&self, unknowns: &[f64]) -> f64 {
        let displacements = self.mesh.reduction.basis.times(unknowns);
        // The diagonal gives the size of the other entries too.
        let errors = self.elements().map(|(element, matrix)| {
            let energy = |sizes: Vector6<f64>| {
                2.0 * sizes.component_mul(&sizes).dot(&matrix.diagonal().abs())
            };
            let (rest, _) = element.segment.without_turn(element.coordinates(&displacements));
            // The last digit of a motion strains the element, and no vector can be a mode better than that.
            let [x, y, turn] = element.ends[0].map(|index| displacements[index].abs());
            let along = element.segment.along.abs();
            let (stretch, sway) = (along.x * x + along.y * y, along.y * x + along.x * y);
            let motion = Vector6::new(0.0, 0.0, turn, stretch, sway, turn);
            f64::EPSILON * (energy(rest) + f64::EPSILON * energy(motion))
        });
        errors.sum()
    }
}
