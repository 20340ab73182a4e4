//! The geometry of cross-sections.
//!
//! A section has axes of its own: y is up, in the plane of the structure, and x is across it.

mod contour;
mod figure;
mod rolled;
mod slabs;

use nalgebra::Matrix2;

pub use figure::Figure;
pub use rolled::{Family, Rolled};

use crate::Vec2;
use figure::Moments;
use slabs::Slabs;

/// Why figures make no section.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Flaw {
    #[error("two parts cover the same place")]
    Overlap,
    #[error("a hole covers a place with no material")]
    StrayHole,
    #[error("no material is left")]
    Empty,
}

/// Figures that together cover each place at most once. Moments are about the centroid.
#[derive(Clone, Debug)]
pub struct CrossSection {
    pub area: f64,
    pub centroid: Vec2,
    /// ∫y² dA, which resists bending in the plane of the structure.
    pub ix: f64,
    pub iy: f64,
    /// ∫xy dA
    pub ixy: f64,
    /// How far the highest fibre is above the centroid.
    pub top: f64,
    /// How far the lowest fibre is below it.
    pub bottom: f64,
    /// The section moduli of the top and the bottom fibre.
    pub moduli: [f64; 2],
    /// The lesser modulus about y.
    pub modulus_y: f64,
    figures: Vec<Figure>,
    slabs: Slabs,
    /// The convex hull, counter-clockwise, measured from the centroid.
    hull: Vec<Vec2>,
    /// Turns S/b into S/(I·b).
    per_inertia: f64,
}

impl CrossSection {
    pub fn new(figures: Vec<Figure>) -> Result<Self, Flaw> {
        let slabs = Slabs::new(&figures)?;
        let Moments { area, centroid, spread } = Moments::sum(figures.iter().map(Figure::moments));
        let (ix, iy) = (spread.m22, spread.m11);
        let hull: Vec<_> = slabs.hull().into_iter().map(|point| point - centroid).collect();
        let reach = |along: Vec2| hull.iter().map(|point| point.dot(&along)).fold(0.0, f64::max);
        let [top, bottom, right, left] = [Vec2::y(), -Vec2::y(), Vec2::x(), -Vec2::x()].map(reach);
        // Of a hairline at a slant, the least second moment would be rounding, of either sign.
        let breadth = (1.0 - 1e-12) * ix.sqrt() * iy.sqrt() - spread.m12.abs();
        if ![area, ix, iy, breadth, top, bottom, right, left].iter().all(|size| *size > 0.0) {
            return Err(Flaw::Empty);
        }
        let size = top + bottom + right + left;
        Ok(Self {
            area,
            centroid: centroid.map(|at| if at.abs() > 1e-13 * size { at } else { 0.0 }),
            ix,
            iy,
            ixy: if spread.m12.abs() > 1e-12 * (ix * iy).sqrt() { spread.m12 } else { 0.0 },
            top,
            bottom,
            moduli: [ix / top, ix / bottom],
            modulus_y: iy / right.max(left),
            per_inertia: ix.recip(),
            figures,
            slabs,
            hull,
        })
    }

    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    pub fn height(&self) -> f64 {
        self.top + self.bottom
    }

    /// The greatest and the least second moment.
    pub fn principal_inertias(&self) -> [f64; 2] {
        let greatest = 0.5 * (self.ix + self.iy) + (0.5 * (self.ix - self.iy)).hypot(self.ixy);
        [greatest, (self.ix * self.iy - self.ixy * self.ixy) / greatest]
    }

    /// From x to the axis of the greatest second moment, counter-clockwise, in (−π/2, π/2].
    pub fn principal_angle(&self) -> f64 {
        let excess = self.ix - self.iy;
        let excess = if excess.abs() > 1e-12 * self.ix { excess } else { 0.0 };
        0.5 * (0.0 - 2.0 * self.ixy).atan2(excess)
    }

    /// The radius of gyration that goes with a second moment.
    pub fn gyration(&self, inertia: f64) -> f64 {
        (inertia / self.area).sqrt()
    }

    /// The corners of the kern, in which an axial force leaves all stresses of one sign. They are
    /// measured from the centroid. Each has one side of the hull as its neutral line.
    pub fn kern(&self) -> Vec<Vec2> {
        let sides = self.hull.iter().zip(self.hull.iter().cycle().skip(1));
        let corner = |(from, to): (&Vec2, &Vec2)| {
            let outward = Vec2::new(to.y - from.y, from.x - to.x);
            -self.spread() * outward / (self.area * outward.dot(from))
        };
        sides.map(corner).collect()
    }

    /// How far the kern reaches from the centroid in a unit direction.
    pub fn kern_reach(&self, direction: Vec2) -> f64 {
        let gradient = self.spread().try_inverse().unwrap_or_default() * direction;
        let relief = self.hull.iter().map(|point| -gradient.dot(point)).fold(0.0, f64::max);
        (self.area * relief).recip()
    }

    fn spread(&self) -> Matrix2<f64> {
        Matrix2::new(self.iy, self.ixy, self.ixy, self.ix)
    }

    /// S/(I·b), the shear stress from a unit force, at a level above the centroid. Where the width
    /// jumps it is that of the narrower side; it is infinite in a gap between parts.
    pub fn shear_at(&self, level: f64) -> f64 {
        self.per_inertia * self.slabs.flow_at(self.centroid.y + level)
    }

    /// The greatest value over the depth of a function of the level and of [`Self::shear_at`].
    pub fn greatest(&self, value: &dyn Fn(f64, f64) -> f64) -> f64 {
        self.slabs.greatest(&|y, flow| value(y - self.centroid.y, self.per_inertia * flow))
    }
}
