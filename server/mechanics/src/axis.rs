//! The line of a member, straight or curved, as a function of the distance along it.

use epure_numerics::{Piece, Piecewise, Polynomial, Side, fit_together};

use crate::Vec2;
use crate::structure::left_of;

/// The shape of a curved member. It is placed by the member's nodes, which must be its ends.
#[derive(Clone, Debug)]
pub struct Curve {
    /// The x and y of the unit tangent.
    tangent: [Piecewise; 2],
    /// The x and y of each point, from the first node.
    offset: [Piecewise; 2],
    /// The horizontal and the vertical distance covered.
    run: [Piecewise; 2],
}

impl Curve {
    /// The arc that spans `chord` while its tangent turns by `sweep`, counter-clockwise if positive.
    pub fn arc(chord: Vec2, sweep: f64) -> Self {
        let length = if sweep == 0.0 {
            chord.norm()
        } else {
            chord.norm() * 0.5 * sweep / (0.5 * sweep).sin()
        };
        let start = chord.y.atan2(chord.x) - 0.5 * sweep;
        Self::from_tangent(length, |at| {
            let angle = start + sweep * at / length;
            Vec2::new(angle.cos(), angle.sin())
        })
    }

    /// The graph with this smooth slope dy/dx between two values of x, in either order.
    pub fn graph(from_x: f64, to_x: f64, slope: impl Fn(f64) -> f64) -> Self {
        let (width, way) = ((to_x - from_x).abs(), (to_x - from_x).signum());
        let heading = |run: f64| way * Vec2::new(1.0, slope(from_x + way * run));
        let distance = Piecewise::fit(&[0.0, width], |run| heading(run).norm()).integral();
        Self::from_tangent(distance.at(width, Side::Before), |at| {
            heading(inverse(&distance, at)).normalize()
        })
    }

    fn from_tangent(length: f64, tangent_at: impl Fn(f64) -> Vec2) -> Self {
        let mut tangent = [Piecewise::default(), Piecewise::default()];
        for (end, shapes) in fit_together(0.0, length, [1.0; 2], |at| tangent_at(at).into()) {
            for (component, shape) in tangent.iter_mut().zip(shapes) {
                component.push(Piece { start: component.end(), end, shape });
            }
        }
        let offset = tangent.each_ref().map(Piecewise::integral);
        let run = tangent.each_ref().map(|component| component.abs().integral());
        Self { tangent, offset, run }
    }
}

/// Where a function that never falls first reaches `value`.
pub(crate) fn inverse(rising: &Piecewise, value: f64) -> f64 {
    let pieces = rising.pieces();
    let Some(piece) = pieces.get(pieces.partition_point(|piece| piece.shape.at(1.0) < value))
    else {
        return rising.end();
    };
    let excess = piece.shape.plus(-1.0, &Polynomial::constant(value));
    let nearer_end = if excess.at(0.0).abs() <= excess.at(1.0).abs() { 0.0 } else { 1.0 };
    piece.start + excess.sign_changes().first().unwrap_or(&nearer_end) * (piece.end - piece.start)
}

/// A member's line in global coordinates. A `coordinate` is 0 for x and 1 for y.
#[derive(Clone, Copy, Debug)]
pub struct Axis<'a> {
    ends: [Vec2; 2],
    curve: Option<&'a Curve>,
    length: f64,
}

impl<'a> Axis<'a> {
    #[inline]
    pub(crate) fn new(ends: [Vec2; 2], curve: Option<&'a Curve>) -> Self {
        let length =
            curve.map_or_else(|| (ends[1] - ends[0]).norm(), |curve| curve.tangent[0].end());
        Self { ends, curve, length }
    }

    pub fn is_straight(&self) -> bool {
        self.curve.is_none()
    }

    pub fn length(&self) -> f64 {
        self.length
    }

    pub fn point(&self, at: f64) -> Vec2 {
        self.ends[0] + self.offset(at)
    }

    /// From the first node to a point, which keeps its digits however far away the origin is.
    pub fn offset(&self, at: f64) -> Vec2 {
        match self.curve {
            Some(curve) if at < self.length => vector_at(&curve.offset, at),
            _ => (self.ends[1] - self.ends[0]) * (at / self.length),
        }
    }

    /// The unit vector pointing forward.
    pub fn tangent(&self, at: f64) -> Vec2 {
        match self.curve {
            Some(curve) => vector_at(&curve.tangent, at),
            None => (self.ends[1] - self.ends[0]) / self.length,
        }
    }

    /// The unit vector pointing to the left-hand side.
    pub fn normal(&self, at: f64) -> Vec2 {
        left_of(self.tangent(at))
    }

    /// The horizontal or vertical distance covered up to a position, turning back counted too.
    pub fn run(&self, coordinate: usize, at: f64) -> f64 {
        match self.curve {
            Some(curve) => curve.run[coordinate].at(at, Side::After),
            None => self.offset(at)[coordinate].abs(),
        }
    }

    /// The first position by which [`Axis::run`] reaches this distance.
    pub fn position_of_run(&self, coordinate: usize, run: f64) -> f64 {
        match self.curve {
            Some(curve) => inverse(&curve.run[coordinate], run),
            None if run <= 0.0 => 0.0,
            None => (run / self.run(coordinate, self.length)).min(1.0) * self.length,
        }
    }

    /// The first position with this global coordinate, give or take rounding.
    pub fn position_of(&self, coordinate: usize, value: f64) -> Option<f64> {
        self.positions_of(coordinate, value).first().copied()
    }

    /// All such positions, in order; both ends if the whole axis has that coordinate.
    pub fn positions_of(&self, coordinate: usize, value: f64) -> Vec<f64> {
        let wanted = value - self.ends[0][coordinate];
        let slack = 1e-12 * self.length + 4.0 * f64::EPSILON * value.abs();
        let miss =
            |at: f64| crate::state::without_noise(self.offset(at)[coordinate] - wanted, slack);
        let mut found = Vec::new();
        let mut start = 0.0;
        // Between these the coordinate only rises or only falls.
        for end in std::iter::once(0.0).chain(self.turning_points(coordinate)).chain([self.length])
        {
            if miss(end) == 0.0 {
                found.push(end);
            } else if miss(start) * miss(end) < 0.0 {
                found.push(
                    self.position_of_run(
                        coordinate,
                        self.run(coordinate, start) + miss(start).abs(),
                    ),
                );
            }
            start = end;
        }
        found
    }

    /// The inner positions where the axis turns back in x or in y.
    pub fn turning_points(&self, coordinate: usize) -> Vec<f64> {
        let Some(curve) = self.curve else { return Vec::new() };
        let stretches = curve.tangent[coordinate].split_at_zeros();
        let pairs = stretches.pieces().windows(2);
        pairs
            .filter(|pair| pair[0].shape.mean() * pair[1].shape.mean() < 0.0)
            .map(|pair| pair[0].end)
            .collect()
    }
}

fn vector_at(components: &[Piecewise; 2], at: f64) -> Vec2 {
    components.each_ref().map(|component| component.at(at, Side::After)).into()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn a_semicircle_has_its_length_crown_and_first_crossings() {
        let curve = Curve::arc(Vec2::new(4.0, 0.0), -PI);
        let axis = Axis::new([Vec2::new(1.0, 1.0), Vec2::new(5.0, 1.0)], Some(&curve));
        assert!((axis.length() - 2.0 * PI).abs() < 1e-13);
        assert!((axis.point(PI) - Vec2::new(3.0, 3.0)).norm() < 1e-13);
        assert!((axis.position_of(1, 2.0).unwrap() - PI / 3.0).abs() < 1e-12);
        assert!((axis.position_of(1, 3.0).unwrap() - PI).abs() < 1e-12);
        assert!((axis.run(1, axis.length()) - 4.0).abs() < 1e-13);
        assert_eq!(axis.position_of(1, 3.001), None);
    }

    #[test]
    fn a_parabola_walked_leftward_has_its_closed_form_length() {
        let curve = Curve::graph(2.0, 0.0, |x| x);
        let axis = Axis::new([Vec2::new(2.0, 2.0), Vec2::zeros()], Some(&curve));
        assert!((axis.length() - (5_f64.sqrt() + 0.5 * 2_f64.asinh())).abs() < 1e-13);
        assert!((axis.point(axis.position_of(0, 1.0).unwrap()).y - 0.5).abs() < 1e-12);
    }
}
