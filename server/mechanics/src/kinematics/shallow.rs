//! Finds stable geometry that a slight change would make instantaneous.
//!
//! Large forces alone do not show it, for a long cantilever has them too. The sign is a large force in
//! a link that also turns a lot in the softest mode: that product is the relative change of the mode's
//! stiffness per radian of error in the link's direction.

use epure_numerics::dot;

use super::fuzzy::weight;
use super::normal::{Jacobian, peak};
use super::scheme::Scheme;
use super::system::{Equation, Origin, System, angle_in};
use crate::{Cancel, Error, MemberId, NodeId};

/// Both the forces and their sensitivity must be multiplied by this much.
const ALARM: f64 = 50.0;

/// How many of a part's softest modes are examined, and by how many steps of inverse iteration.
const MODES: usize = 4;
const STEPS: usize = 6;

/// What moves by less than this share of the mode's peak is not concerned.
const CONCERNED: f64 = 0.05;

/// A part that is stable, but only just.
#[derive(Clone, Debug, PartialEq)]
pub struct NearInstantaneous {
    /// The largest link force that a unit force at `node` can cause, with all links equally stiff.
    pub amplification: f64,
    /// The joint that is held worst.
    pub node: NodeId,
    /// The members that would move, in rising order.
    pub members: Vec<MemberId>,
}

pub(super) fn find(
    part: &Scheme,
    system: &System,
    cancel: &Cancel,
) -> Result<Vec<NearInstantaneous>, Error> {
    let jacobian = Jacobian::at_rest(system);
    let mut pattern = None;
    let factor = [1e-14, 1e-11].into_iter().find_map(|shift| jacobian.factor(shift, &mut pattern));
    let Some(factor) = factor else { return Ok(Vec::new()) };
    let mut modes: Vec<Vec<f64>> = Vec::new();
    let mut found: Vec<NearInstantaneous> = Vec::new();
    for draw in 0..MODES.min(system.unknowns) {
        cancel.check()?;
        let mut mode: Vec<_> = (0..system.unknowns).map(|index| weight(draw, index)).collect();
        for _ in 0..STEPS {
            factor.solve(&mut mode);
            for earlier in modes.iter().chain(&modes) {
                let share = dot(earlier, &mode);
                mode.iter_mut().zip(earlier).for_each(|(value, other)| *value -= share * other);
            }
            let norm = dot(&mode, &mode).sqrt();
            mode.iter_mut().for_each(|value| *value /= norm);
        }
        let strains = jacobian.times(&mode);
        if dot(&strains, &strains).sqrt() * ALARM > 4.0 {
            break;
        }
        let is_new = |new: &NearInstantaneous| {
            found
                .iter()
                .all(|old| new.members.iter().all(|m| old.members.binary_search(m).is_err()))
        };
        let new = examine(part, system, &mode, &strains).filter(is_new);
        found.extend(new);
        modes.push(mode);
    }
    Ok(found)
}

fn examine(
    part: &Scheme,
    system: &System,
    mode: &[f64],
    strains: &[f64],
) -> Option<NearInstantaneous> {
    let energy = dot(strains, strains);
    let (mut largest, mut sensitivity) = (0.0_f64, 0.0_f64);
    for (index, equation) in system.equations.iter().enumerate() {
        let paired = system.origins.get(index + 1) == Some(&system.origins[index]);
        let force = strains[index].hypot(if paired { strains[index + 1] } else { 0.0 }) / energy;
        let swing = match (equation, system.origins[index]) {
            (Equation::Turn { .. }, _) => continue,
            (Equation::Guide { angle, .. }, Origin::Pin(disk, _)) => {
                2.0 * angle_in(*angle, mode) * system.bodies[disk].radius
            }
            (Equation::Guide { offset, angle, arm }, _) => {
                offset.resolve(mode).1 - angle_in(*angle, mode) * arm[0].value
            }
            (Equation::Bar { offset, .. }, _) => offset.resolve(mode).1,
        };
        largest = largest.max(force);
        sensitivity = sensitivity.max(force * swing.abs());
    }
    let travel = |column: Option<usize>| column.map_or(0.0, |at| mode[at].hypot(mode[at + 1]));
    let (point, farthest) = peak(system.point_columns.iter().map(|column| travel(*column)));
    let amplification = largest * farthest;
    if !(amplification >= ALARM && sensitivity >= ALARM) {
        return None;
    }
    let moves = |point: &usize| travel(system.point_columns[*point]) > CONCERNED * farthest;
    let bars = part.ties.iter().filter(|tie| tie.points().iter().any(moves));
    let disks = part.disks.iter().zip(&system.bodies).filter(|(_, body)| {
        body.column.is_some_and(|at| travel(Some(at)) + mode[at + 2].abs() > CONCERNED * farthest)
    });
    let mut members: Vec<_> = bars.flat_map(|tie| tie.members()).copied().collect();
    members.extend(disks.flat_map(|(disk, _)| &disk.members));
    members.sort_unstable();
    Some(NearInstantaneous { amplification, node: part.points[point].node, members })
}
