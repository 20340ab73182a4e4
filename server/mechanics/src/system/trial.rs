//! A solution in the making: displacements and forces that do not balance yet.

use epure_numerics::add_multiple;
use nalgebra::{Vector3, Vector6};

use super::assembly::Forces;
use super::constraints::{Source, rigid_forces};
use super::lumps::LumpKind;
use super::mesh::STILL;
use super::{Mesh, Stiffness, largest};

#[derive(Clone)]
pub(crate) struct Solution {
    pub displacements: Vec<f64>,
    /// On each element, as they go with its coordinates.
    pub forces: Vec<Vector6<f64>>,
    /// For each node.
    pub reactions: Vec<Vector3<f64>>,
    /// A force smaller than this is rounding.
    pub noise: f64,
}

pub(super) struct Trial {
    pub loads: Vec<f64>,
    pub displacements: Vec<f64>,
    pub forces: Forces,
    /// The forces in each rank of constraints.
    held: Vec<Vec<f64>>,
}

impl Trial {
    pub(super) fn unloaded(mesh: &Mesh) -> Self {
        let zeros = vec![0.0; mesh.layout.size()];
        let held = mesh
            .reduction
            .ranks
            .iter()
            .map(|rank| vec![0.0; rank.constraints.rows.len()])
            .collect();
        Self { loads: zeros.clone(), displacements: zeros, forces: Forces::zero(mesh), held }
    }

    pub(super) fn displace(&mut self, stiffness: &Stiffness, step: &[f64]) {
        stiffness.add_forces(step, &mut self.forces);
        add_multiple(&mut self.displacements, 1.0, step);
    }

    pub(super) fn unbalanced(&self, mesh: &Mesh) -> Vec<f64> {
        let mut joint_forces = self.loads.clone();
        self.forces.subtract_from(mesh, &mut joint_forces);
        for (rank, held) in mesh.reduction.ranks.iter().zip(&self.held) {
            rank.constraints.rows.add_transposed(-1.0, held, &mut joint_forces);
        }
        joint_forces[STILL] = 0.0;
        joint_forces
    }

    /// Lets the constraints take what they can, and returns the rest.
    pub(super) fn load_constraints(&mut self, mesh: &Mesh) -> Vec<f64> {
        let mut joint_forces = self.unbalanced(mesh);
        for (rank, held) in mesh.reduction.ranks.iter().zip(&mut self.held).rev() {
            let taken = rank.balancing(&joint_forces);
            rank.constraints.rows.add_transposed(-1.0, &taken, &mut joint_forces);
            add_multiple(held, 1.0, &taken);
        }
        joint_forces
    }

    fn element_forces(&self, mesh: &Mesh) -> Vec<Vector6<f64>> {
        let mut forces = self.forces.elements.clone();
        for (source, force) in self.constraint_forces(mesh) {
            if let Source::Rigid { element, direction } = source {
                forces[element] +=
                    force * rigid_forces(&mesh.layout.elements[element].segment, direction);
            }
        }
        forces
    }

    fn constraint_forces<'a>(&'a self, mesh: &'a Mesh) -> impl Iterator<Item = (Source, f64)> + 'a {
        let sources =
            mesh.reduction.ranks.iter().flat_map(|rank| rank.constraints.sources.iter().copied());
        sources.zip(self.held.iter().flatten().copied())
    }

    pub(super) fn greatest_force(&self, mesh: &Mesh) -> f64 {
        let length = mesh.layout.length;
        let in_elements = self.forces.elements.iter().map(|forces| force_size(forces, length));
        let in_lumps = mesh.lumps.iter().zip(&self.forces.lumps);
        let in_lumps =
            in_lumps.map(|(lump, forces)| forces[0] / mesh.layout.reaches[lump.sides[0][0].0]);
        let in_constraints =
            self.constraint_forces(mesh).map(|(source, force)| force / source.reach(length));
        largest(
            in_elements
                .chain(in_lumps)
                .chain(in_constraints)
                .chain([joint_force_size(mesh, &self.loads)]),
        )
    }

    pub(super) fn finish(self, mesh: &Mesh, noise: f64) -> Solution {
        let mut reactions = vec![Vector3::zeros(); mesh.layout.nodes.len()];
        for (source, force) in self.constraint_forces(mesh) {
            if let Source::Support { node, direction } = source {
                reactions[node.0] -= force * direction;
            }
        }
        for (lump, forces) in mesh.lumps.iter().zip(&self.forces.lumps) {
            if let LumpKind::Spring { node, direction, .. } = lump.kind {
                reactions[node.0] -= (forces[0] + forces[1]) * direction;
            }
        }
        Solution {
            forces: self.element_forces(mesh),
            displacements: self.displacements,
            reactions,
            noise,
        }
    }
}

fn force_size(forces: &Vector6<f64>, length: f64) -> f64 {
    largest([forces[0], forces[1], forces[2] / length, forces[3], forces[4], forces[5] / length])
}

pub(super) fn joint_force_size(mesh: &Mesh, joint_forces: &[f64]) -> f64 {
    largest(joint_forces.iter().zip(&mesh.layout.reaches).map(|(force, reach)| force / reach))
}

impl Stiffness {
    /// The forces that go with a mode, which needs no load.
    pub(crate) fn free_solution(&self, unknowns: &[f64]) -> Solution {
        let mesh = &self.mesh;
        let mut trial = Trial::unloaded(mesh);
        trial.displace(self, &mesh.reduction.basis.times(unknowns));
        for _ in 0..2 {
            trial.load_constraints(mesh);
        }
        let noise = 1e-11 * trial.greatest_force(mesh);
        trial.finish(mesh, noise)
    }
}
