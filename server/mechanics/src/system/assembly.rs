//! The stiffness of every element and lump in one regime, and its matrix in the free unknowns.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use epure_numerics::{Term, Triplets};
use nalgebra::{Matrix6, Vector6};

use super::Mesh;
use super::mesh::Element;
use crate::Error;
use crate::rod::Regime;

/// Over a gigabyte with the factor. Only inextensible members at odd angles, in their thousands, come near it.
const MOST_TRIPLETS: usize = 40_000_000;

pub(super) fn check_size(triplets: usize) -> Result<(), Error> {
    if triplets > MOST_TRIPLETS { Err(Error::TooEntangled) } else { Ok(()) }
}

/// The forces inside the structure, apart from those in its constraints.
#[derive(Clone)]
pub(super) struct Forces {
    pub elements: Vec<Vector6<f64>>,
    /// The force that goes with each side of a lump.
    pub lumps: Vec<[f64; 2]>,
}

impl Forces {
    pub(super) fn zero(mesh: &Mesh) -> Self {
        Self {
            elements: vec![Vector6::zeros(); mesh.layout.elements.len()],
            lumps: vec![[0.0; 2]; mesh.lumps.len()],
        }
    }

    pub(super) fn subtract_from(&self, mesh: &Mesh, joint_forces: &mut [f64]) {
        for (element, forces) in mesh.layout.elements.iter().zip(&self.elements) {
            element.subtract(forces, joint_forces);
        }
        for (lump, forces) in mesh.lumps.iter().zip(&self.lumps) {
            for (side, force) in lump.sides.iter().zip(forces) {
                for (index, value) in side {
                    joint_forces[*index] -= force * value;
                }
            }
        }
    }
}

pub(crate) struct Stiffness {
    pub mesh: Arc<Mesh>,
    pub regime: Regime,
    /// For each kind of element.
    matrices: Vec<Matrix6<f64>>,
    turning_forces: OnceLock<Vec<Vector6<f64>>>,
    pub(super) lumps: Vec<f64>,
}

impl Stiffness {
    pub(crate) fn new(mesh: &Arc<Mesh>, regime: Regime) -> Self {
        let matrices = mesh.rods(&regime).map(|rod| rod.stiffness()).collect();
        let lumps = mesh.lumps.iter().map(|lump| lump.coefficient(&regime)).collect();
        Self { mesh: mesh.clone(), regime, matrices, turning_forces: OnceLock::new(), lumps }
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = (&Element, &Matrix6<f64>)> {
        let matrices =
            self.mesh.kinds.of_elements.iter().map(|kind| &self.matrices[*kind as usize]);
        self.mesh.layout.elements.iter().zip(matrices)
    }

    /// `(self − other)/step`, part by part so that what does not change cancels exactly.
    ///
    /// What is left of a stiff element is mostly rounding, which must not act on its rigid turn.
    pub(crate) fn difference(mut self, other: &Self, step: f64) -> Self {
        let pairs = self.turning_forces().iter().zip(other.turning_forces());
        let turning: Vec<_> = pairs.map(|(own, other)| (own - other) / step).collect();
        for (kind, (own, other)) in self.matrices.iter_mut().zip(&other.matrices).enumerate() {
            let segment = &self.mesh.layout.elements[self.mesh.kinds.examples[kind]].segment;
            *own = segment.with_turning_forces((*own - other) / step, turning[kind]);
        }
        self.turning_forces = turning.into();
        for (own, other) in self.lumps.iter_mut().zip(&other.lumps) {
            *own = (*own - other) / step;
        }
        self
    }

    /// The greatest entry of any part, as a force per length.
    pub(crate) fn magnitude(&self) -> f64 {
        let reaches = &self.mesh.layout.reaches;
        let scale =
            Vector6::from_fn(
                |row, _| if row % 3 == 2 { self.mesh.layout.length.recip() } else { 1.0 },
            );
        let elements = self
            .matrices
            .iter()
            .map(|matrix| matrix.component_mul(&(scale * scale.transpose())).amax());
        let lumps = self.mesh.lumps.iter().zip(&self.lumps).map(|(lump, coefficient)| {
            coefficient / lump.sides.iter().map(|side| reaches[side[0].0]).product::<f64>()
        });
        super::largest(elements.chain(lumps))
    }

    /// For each kind of element.
    fn turning_forces(&self) -> &[Vector6<f64>] {
        self.turning_forces
            .get_or_init(|| self.mesh.rods(&self.regime).map(|rod| rod.turning_forces()).collect())
    }

    /// Adds the forces that these displacements cause.
    pub(super) fn add_forces(&self, displacements: &[f64], forces: &mut Forces) {
        let of_turns = self.turning_forces();
        let turning = self.mesh.kinds.of_elements.iter().map(|kind| &of_turns[*kind as usize]);
        for (((element, matrix), turning), sum) in
            self.elements().zip(turning).zip(&mut forces.elements)
        {
            *sum += element.segment.forces(matrix, turning, element.coordinates(displacements));
        }
        for ((lump, coefficient), sum) in
            self.mesh.lumps.iter().zip(&self.lumps).zip(&mut forces.lumps)
        {
            for (sum, other_side) in sum.iter_mut().zip(lump.sides.iter().rev()) {
                let strain: f64 =
                    other_side.iter().map(|(index, value)| value * displacements[*index]).sum();
                *sum += 0.5 * coefficient * strain;
            }
        }
    }

    /// The product with a vector of free unknowns, which loses fewer digits than the assembled matrix.
    pub(crate) fn times(&self, unknowns: &[f64]) -> Vec<f64> {
        let (mesh, basis) = (&self.mesh, &self.mesh.reduction.basis);
        let mut forces = Forces::zero(mesh);
        self.add_forces(&basis.times(unknowns), &mut forces);
        let (mut joint_forces, mut product) =
            (vec![0.0; mesh.layout.size()], vec![0.0; mesh.size()]);
        forces.subtract_from(mesh, &mut joint_forces);
        basis.add_transposed(-1.0, &joint_forces, &mut product);
        product
    }

    /// The places of the triplets depend on the mesh alone.
    pub(crate) fn triplets(&self) -> Result<Triplets, Error> {
        let mut triplets =
            Triplets::with_capacity(21 * self.mesh.layout.elements.len() + self.lumps.len());
        let mut stencil = Stencil::new(&self.mesh);
        // For each kind, the block of an element that no constraint touches.
        let mut free_blocks: Vec<Option<Range<usize>>> = vec![None; self.matrices.len()];
        for ((element, matrix), kind) in self.elements().zip(&self.mesh.kinds.of_elements) {
            let (unknowns, known) = (stencil.if_free(element), &mut free_blocks[*kind as usize]);
            if let (Some(unknowns), Some(known)) = (unknowns, &known) {
                triplets.repeat_block(unknowns, known.clone());
                continue;
            }
            let block = add_block(&mut triplets, stencil.of_element(element), |it| matrix * it)?;
            *known = unknowns.map(|_| block).or(known.take());
        }
        for (lump, coefficient) in self.mesh.lumps.iter().zip(&self.lumps) {
            let columns = stencil.gather(lump.sides.iter().map(|side| side.iter().copied()));
            add_block(&mut triplets, columns, |sides| {
                0.5 * coefficient * Vector6::new(sides[1], sides[0], 0.0, 0.0, 0.0, 0.0)
            })?;
        }
        Ok(triplets)
    }
}

/// Adds the work that the forces of each column do on each other one. Returns where its values are.
fn add_block(
    triplets: &mut Triplets,
    columns: &[(usize, Vector6<f64>)],
    forces: impl Fn(&Vector6<f64>) -> Vector6<f64>,
) -> Result<Range<usize>, Error> {
    let start = triplets.values().len();
    check_size(start + columns.len().pow(2) / 2)?;
    let triangle = columns.iter().enumerate().flat_map(|(index, (_, right))| {
        let forces = forces(right);
        columns[..=index].iter().map(move |(_, left)| left.dot(&forces))
    });
    triplets.add_block(columns.iter().map(|column| column.0), triangle);
    Ok(start..triplets.values().len())
}

/// Finds the free unknowns that a few sums of displacements depend on.
struct Stencil<'a> {
    mesh: &'a Mesh,
    /// Each unknown with its coefficient in every sum.
    columns: Vec<(usize, Vector6<f64>)>,
    /// Where in `columns` an unknown last stood.
    places: Vec<usize>,
}

impl<'a> Stencil<'a> {
    fn new(mesh: &'a Mesh) -> Self {
        Self { mesh, columns: Vec::new(), places: vec![0; mesh.size()] }
    }

    fn gather(
        &mut self,
        sums: impl Iterator<Item = impl Iterator<Item = Term>>,
    ) -> &[(usize, Vector6<f64>)] {
        self.columns.clear();
        for (row, sum) in sums.enumerate() {
            for (displacement, factor) in sum {
                for (unknown, value) in self.mesh.reduction.basis.row(displacement) {
                    let place = &mut self.places[*unknown];
                    if self.columns.get(*place).is_none_or(|column| column.0 != *unknown) {
                        *place = self.columns.len();
                        self.columns.push((*unknown, Vector6::zeros()));
                    }
                    self.columns[*place].1[row] += factor * value;
                }
            }
        }
        &self.columns
    }

    /// The element's unknowns, if each of its displacements is one of its own.
    fn if_free(&self, element: &Element) -> Option<[usize; 6]> {
        let mut unknowns = [0; 6];
        for (index, displacement) in element.ends.as_flattened().iter().enumerate() {
            match *self.mesh.reduction.basis.row(*displacement) {
                [(unknown, 1.0)] if !unknowns[..index].contains(&unknown) => {
                    unknowns[index] = unknown
                }
                _ => return None,
            }
        }
        Some(unknowns)
    }

    /// The element's coordinates for a unit value of each unknown that strains it.
    fn of_element(&mut self, element: &Element) -> &[(usize, Vector6<f64>)] {
        self.gather(element.ends.as_flattened().iter().map(|index| std::iter::once((*index, 1.0))));
        let member = self.mesh.layout.structure.member(element.segment.member);
        let feels_translation = self.mesh.has_inertia && member.properties.mass.is_some();
        self.columns.retain_mut(|(_, column)| {
            // Down a chain of inextensible members, most unknowns merely carry an element along.
            let carried = (0..2)
                .all(|row| (column[row + 3] - column[row]).abs() <= 1e-14 * column[row].abs());
            let strains = feels_translation || !carried || column[2] != 0.0 || column[5] != 0.0;
            *column = element.coordinates_of([
                [column[0], column[1], column[2]],
                [column[3], column[4], column[5]],
            ]);
            strains
        });
        &self.columns
    }
}
