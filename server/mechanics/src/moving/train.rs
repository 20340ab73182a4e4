//! The exact worst position of a train on an influence line.
//!
//! As the train rolls, its effect is a polynomial in its position until an axle or the edge of a
//! distributed part meets a break of the line. So the extremes are at those moments, or just beside them,
//! or at a root of the polynomial's derivative.

use super::InfluenceLine;
use crate::{Piece, Piecewise, Polynomial, Side};

/// Offsets are distances behind the head, and loads are positive downward.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Train {
    pub axles: Vec<Axle>,
    pub stretches: Vec<TrainStretch>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axle {
    pub offset: f64,
    pub force: f64,
}

/// A distributed part of a train; `to` is infinite for wagons without end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TrainStretch {
    pub from: f64,
    pub to: f64,
    pub intensity: f64,
}

/// Where a train stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    /// The position of its head, which may be off the track.
    pub head: f64,
    /// Whether it travels from the track's first node toward its last.
    pub forward: bool,
    /// −1 or 1 if the value is reached only just before or just past `head`, else 0.
    pub approach: f64,
    /// The index of the axle that stands on a peak or a jump of the line, if one does.
    pub critical_axle: Option<usize>,
}

impl Placement {
    /// Where on the track the part of the train at this offset is.
    pub fn position(&self, offset: f64) -> f64 {
        if self.forward { self.head - offset } else { self.head + offset }
    }
}

/// An extreme of an effect, and the loads that bring it about.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Worst {
    pub value: f64,
    /// `None` if the train is best kept off the track.
    pub placement: Option<Placement>,
    /// The stretches of track under the freely laid load.
    pub covered: Vec<[f64; 2]>,
}

/// The range of each piece of a function.
struct Hulls {
    /// Where each piece ends.
    pieces: Vec<(f64, [f64; 2])>,
    last: f64,
}

impl Hulls {
    fn new(function: &Piecewise) -> Self {
        let pieces = function.pieces().iter().map(|piece| (piece.end, piece.shape.hull()));
        Self { pieces: pieces.collect(), last: function.at(function.end(), Side::Before) }
    }

    fn at(&self, position: f64, beyond: f64) -> [f64; 2] {
        let piece = self.pieces.get(self.pieces.partition_point(|(end, _)| *end <= position));
        if position < 0.0 { [0.0; 2] } else { piece.map_or([beyond; 2], |(_, hull)| *hull) }
    }
}

impl Train {
    /// The least and the greatest effect.
    pub(super) fn worst(&self, line: &InfluenceLine) -> [Worst; 2] {
        let mut worst = [Worst::default(), Worst::default()];
        let length = line.shape().end();
        let weight: f64 = self.axles.iter().map(|axle| axle.force.abs()).sum::<f64>()
            + self
                .stretches
                .iter()
                .map(|part| part.intensity.abs() * length.min(part.to - part.from))
                .sum::<f64>();
        let tie = line.noise * weight;
        let areas =
            if self.stretches.is_empty() { Piecewise::default() } else { line.shape().integral() };
        let hulls = [line.shape(), &areas].map(Hulls::new);
        for forward in [true, false] {
            let way = Placement { head: 0.0, forward, approach: 0.0, critical_axle: None };
            let consider = |worst: &mut [Worst; 2], value: f64, head: f64, approach: f64| {
                for (worst, sign) in worst.iter_mut().zip([-1.0, 1.0]) {
                    if sign * (value - worst.value) > tie {
                        *worst = Worst {
                            value,
                            placement: Some(Placement { head, approach, ..way }),
                            covered: Vec::new(),
                        };
                    }
                }
            };
            let moments = self.moments(line, &way);
            for head in &moments {
                consider(
                    &mut worst,
                    self.effect(line, &areas, &Placement { head: *head, ..way }),
                    *head,
                    0.0,
                );
            }
            for span in moments.windows(2) {
                // Most of a long line is far too low to matter.
                let midway = Placement { head: 0.5 * (span[0] + span[1]), ..way };
                let [low, high] = self.hull_around(line, &hulls, midway);
                if worst[0].value - tie <= low && high <= worst[1].value + tie {
                    continue;
                }
                let shape = self.effect_between(line, &areas, &way, span[0], span[1]);
                consider(&mut worst, shape.at(0.0), span[0], 1.0);
                consider(&mut worst, shape.at(1.0), span[1], -1.0);
                for share in shape.derivative().sign_changes() {
                    consider(
                        &mut worst,
                        shape.at(share),
                        span[0] + share * (span[1] - span[0]),
                        0.0,
                    );
                }
            }
        }
        for placement in worst.iter_mut().filter_map(|worst| worst.placement.as_mut()) {
            placement.critical_axle = self.critical_axle(line, placement);
        }
        worst
    }

    /// The positions of the head at which some part of the train meets a break of the line.
    fn moments(&self, line: &InfluenceLine, way: &Placement) -> Vec<f64> {
        let edges = self
            .stretches
            .iter()
            .flat_map(|part| [part.from, part.to])
            .filter(|edge| edge.is_finite());
        let offsets = self.axles.iter().map(|axle| axle.offset).chain(edges);
        let heads = offsets
            .flat_map(|offset| line.shape().breaks().map(move |at| at - way.position(offset)));
        let mut heads: Vec<f64> = heads.collect();
        heads.sort_unstable_by(f64::total_cmp);
        heads.dedup_by(|later, earlier| *later - *earlier <= line.slack());
        heads
    }

    /// Leaves out those that are clearly off the track, as most of a long train is.
    fn axles_near(
        &self,
        line: &InfluenceLine,
        placement: Placement,
    ) -> impl Iterator<Item = &Axle> {
        let margin = 2.0 * line.slack();
        let track = -margin..=line.shape().end() + margin;
        self.axles.iter().filter(move |axle| track.contains(&placement.position(axle.offset)))
    }

    /// Each edge of a distributed part, with the factor on the area of the line up to it.
    fn edges(&self, way: &Placement) -> impl Iterator<Item = (f64, f64)> + '_ {
        let sign = if way.forward { 1.0 } else { -1.0 };
        self.stretches.iter().flat_map(move |part| {
            [(part.from, sign * part.intensity), (part.to, -sign * part.intensity)]
        })
    }

    fn effect(&self, line: &InfluenceLine, areas: &Piecewise, placement: &Placement) -> f64 {
        let axles = self
            .axles_near(line, *placement)
            .map(|axle| axle.force * line.exactly_at(placement.position(axle.offset)));
        let edges = self
            .edges(placement)
            .map(|(offset, factor)| factor * areas.at(placement.position(offset), Side::After));
        axles.chain(edges).sum()
    }

    /// Two values that the effect stays between until the train next meets a break, either way.
    fn hull_around(
        &self,
        line: &InfluenceLine,
        [ordinates, areas]: &[Hulls; 2],
        placement: Placement,
    ) -> [f64; 2] {
        let axles = self
            .axles_near(line, placement)
            .map(|axle| (axle.force, ordinates.at(placement.position(axle.offset), 0.0)));
        let edges = self
            .edges(&placement)
            .map(|(offset, factor)| (factor, areas.at(placement.position(offset), areas.last)));
        axles.chain(edges).fold([0.0; 2], |[low, high], (factor, hull)| {
            let [first, second] = hull.map(|value| factor * value);
            [low + first.min(second), high + first.max(second)]
        })
    }

    /// The effect as the head goes from one moment to the next.
    fn effect_between(
        &self,
        line: &InfluenceLine,
        areas: &Piecewise,
        way: &Placement,
        from: f64,
        to: f64,
    ) -> Polynomial {
        let under = |function: &Piecewise, offset: f64, beyond: f64| {
            let (from, to) = (from + way.position(offset), to + way.position(offset));
            let middle = 0.5 * (from + to);
            let piece: Option<&Piece> = function
                .piece_at(middle, Side::After)
                .filter(|_| (0.0..function.end()).contains(&middle));
            piece.map_or_else(
                || Polynomial::constant(if middle < 0.0 { 0.0 } else { beyond }),
                |piece| piece.between(from, to),
            )
        };
        let whole_area = areas.at(areas.end(), Side::Before);
        let midway = Placement { head: 0.5 * (from + to), ..*way };
        let axles = self
            .axles_near(line, midway)
            .map(|axle| (axle.force, under(line.shape(), axle.offset, 0.0)));
        let edges =
            self.edges(way).map(|(offset, factor)| (factor, under(areas, offset, whole_area)));
        axles
            .chain(edges)
            .fold(Polynomial::default(), |sum, (factor, shape)| sum.plus(factor, &shape))
    }

    /// Of the axles on a break of the line, the one on the greatest ordinate.
    fn critical_axle(&self, line: &InfluenceLine, placement: &Placement) -> Option<usize> {
        let on_breaks = self.axles.iter().enumerate().filter_map(|(index, axle)| {
            let at = line
                .shape()
                .breaks()
                .find(|at| (at - placement.position(axle.offset)).abs() <= line.slack())?;
            let ordinates = [
                line.shape().at(at, Side::Before),
                line.shape().at(at, Side::After),
                line.exactly_at(at),
            ];
            Some((index, ordinates.into_iter().fold(0.0, |size: f64, value| size.max(value.abs()))))
        });
        on_breaks.max_by(|left, right| left.1.total_cmp(&right.1)).map(|(index, _)| index)
    }
}
