//! A section cut into horizontal slabs, in each of which the same edges bound the material.
//!
//! This is what holes and parts come to together: the width at each level, and the outermost points.

use super::contour::Edge;
use super::{Figure, Flaw};
use crate::Vec2;

/// Lengths below this share of the section's size are rounding.
const ROUNDING: f64 = 1e-10;
/// Parts may overlap by this share of it, as when their offsets are typed to six digits.
const SLACK: f64 = 1e-5;
const SAMPLES: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Slabs {
    /// From the top down, without gaps; the first and the last hold material.
    slabs: Vec<Slab>,
    /// The level of the outline's own centroid.
    axis: f64,
    size: f64,
}

#[derive(Clone, Debug)]
struct Slab {
    low: f64,
    high: f64,
    /// The left and the right edge of each stretch of material, from the left.
    spans: Vec<[Edge; 2]>,
    /// The first moment of all that is above it.
    moment_above: f64,
}

impl Slab {
    fn width(&self, y: f64) -> f64 {
        self.spans.iter().map(|[left, right]| right.x_at(y) - left.x_at(y)).sum()
    }

    /// Of its part above a level.
    fn first_moment(&self, y: f64, axis: f64) -> f64 {
        let of = |edge: &Edge| edge.first_moment([y, self.high], axis);
        self.spans.iter().map(|[left, right]| of(right) - of(left)).sum()
    }

    fn level(&self, share: f64) -> f64 {
        self.low + share * (self.high - self.low)
    }
}

/// The stretches of material along a level. Each edge comes with the layers that it adds.
fn spans_at(
    y: f64,
    edges: &mut [(Edge, i32)],
    size: f64,
    slack: f64,
) -> Result<Vec<[Edge; 2]>, Flaw> {
    edges.sort_by(|a, b| a.0.x_at(y).total_cmp(&b.0.x_at(y)));
    let (mut layers, mut spans) = (0, Vec::new());
    for pair in edges.windows(2) {
        layers += pair[0].1;
        let width = pair[1].0.x_at(y) - pair[0].0.x_at(y);
        match layers {
            2.. if width > slack => return Err(Flaw::Overlap),
            ..=-1 if width > slack => return Err(Flaw::StrayHole),
            1.. if width > ROUNDING * size => spans.push([pair[0].0, pair[1].0]),
            _ => {}
        }
    }
    Ok(spans)
}

impl Slabs {
    pub(super) fn new(figures: &[Figure]) -> Result<Self, Flaw> {
        let edges = figures.iter().flat_map(|figure| figure.contours.iter().flatten());
        let pieces: Vec<_> =
            edges.flat_map(|edge| edge.pieces()).map(|it| (it, it.ends())).collect();
        let origin = pieces.first().ok_or(Flaw::Empty)?.1[0];
        let size = pieces.iter().map(|(_, ends)| (ends[0] - origin).amax()).fold(0.0, f64::max);
        // In a very long section, a share of its length alone would let a whole part pass.
        let breadths = figures.iter().map(|figure| figure.area().abs().sqrt());
        let slack =
            breadths.fold(SLACK * size, |least, it| least.min(0.01 * it)).max(ROUNDING * size);
        let mut levels: Vec<f64> = pieces.iter().map(|(_, ends)| ends[0].y).collect();
        levels.sort_by(|a, b| b.total_cmp(a));
        levels.dedup_by(|lower, higher| *higher - *lower <= ROUNDING * size);

        let mut slabs = Vec::new();
        for pair in levels.windows(2) {
            let mut slab =
                Slab { low: pair[1], high: pair[0], spans: Vec::new(), moment_above: 0.0 };
            let middle = slab.level(0.5);
            let crossing =
                pieces.iter().filter(|(_, [from, to])| (from.y < middle) != (to.y < middle));
            let mut edges: Vec<_> = crossing
                .map(|(edge, [from, to])| (*edge, if to.y < from.y { 1 } else { -1 }))
                .collect();
            let is_sliver = slab.high - slab.low <= slack;
            let slack = if is_sliver { f64::INFINITY } else { slack };
            // Edges that cross inside the slab are out of order near one of its ends.
            for share in [0.001, 0.999, 0.5] {
                slab.spans = spans_at(slab.level(share), &mut edges, size, slack)?;
            }
            if !(slab.spans.is_empty() && (is_sliver || slabs.is_empty())) {
                slabs.push(slab);
            }
        }
        while slabs.pop_if(|slab| slab.spans.is_empty()).is_some() {}
        if slabs.is_empty() {
            return Err(Flaw::Empty);
        }
        // The first moment is linear in the level of the axis, and zero at the centroid.
        let about = |axis| slabs.iter().map(|slab| slab.first_moment(slab.low, axis)).sum::<f64>();
        let (here, higher) = (about(origin.y), about(origin.y + size));
        let axis = origin.y + size * here / (here - higher);
        let mut above = 0.0;
        for slab in &mut slabs {
            slab.moment_above = above;
            above += slab.first_moment(slab.low, axis);
        }
        Ok(Self { slabs, axis, size })
    }

    /// Counter-clockwise.
    pub(super) fn hull(&self) -> Vec<Vec2> {
        let side = |pick: fn(&Slab) -> Option<&Edge>| -> Vec<Vec2> {
            let edges = self.slabs.iter().filter_map(|slab| Some((slab, pick(slab)?)));
            edges
                .flat_map(|(slab, edge)| [slab.high, slab.low].map(|y| Vec2::new(edge.x_at(y), y)))
                .collect()
        };
        let mut points = side(|slab| Some(&slab.spans.first()?[0]));
        points.extend(side(|slab| Some(&slab.spans.last()?[1])));
        points.sort_by(|a, b| a.y.total_cmp(&b.y).then(a.x.total_cmp(&b.x)));
        let mut hull = Vec::new();
        for _ in 0..2 {
            let mut chain: Vec<Vec2> = Vec::new();
            for point in &points {
                while let [.., before, last] = chain[..]
                    && (last - before).perp(&(point - last))
                        <= 1e-9 * self.size * (point - before).norm()
                {
                    chain.pop();
                }
                chain.push(*point);
            }
            chain.pop();
            hull.extend(chain);
            points.reverse();
        }
        hull
    }

    /// S/b
    fn flow(&self, slab: &Slab, y: f64) -> f64 {
        let is_face = |face: f64| (y - face).abs() <= ROUNDING * self.size;
        if is_face(self.slabs[0].high) || is_face(self.slabs[self.slabs.len() - 1].low) {
            return 0.0;
        }
        let width = slab.width(y);
        if width <= ROUNDING * self.size {
            return f64::INFINITY;
        }
        (slab.moment_above + slab.first_moment(y, self.axis)).max(0.0) / width
    }

    /// S/b on the narrower side of a level.
    pub(super) fn flow_at(&self, y: f64) -> f64 {
        let near = 10.0 * ROUNDING * self.size;
        let slabs =
            self.slabs.iter().filter(|slab| (slab.low - near..=slab.high + near).contains(&y));
        slabs.map(|slab| self.flow(slab, y.clamp(slab.low, slab.high))).fold(0.0, f64::max)
    }

    /// Of a function of the level and of S/b there.
    pub(super) fn greatest(&self, value: &dyn Fn(f64, f64) -> f64) -> f64 {
        let at = |slab: &Slab, step: f64| {
            let y = slab.level(step / SAMPLES as f64);
            value(y, self.flow(slab, y))
        };
        let best_sample = |slab: &Slab| {
            let samples = (0..=SAMPLES).map(|step| (step as f64, at(slab, step as f64)));
            samples.fold((0.0, f64::MIN), |best, next| if next.1 > best.1 { next } else { best })
        };
        let bests: Vec<_> = self.slabs.iter().map(best_sample).collect();
        let best = bests.iter().map(|it| it.1).fold(f64::MIN, f64::max);
        let hopeful =
            self.slabs.iter().zip(bests).filter(|(_, own)| own.1 > best - 0.05 * best.abs());
        let refined = hopeful.map(|(slab, (step, _))| {
            let around = [(step - 1.0).max(0.0), (step + 1.0).min(SAMPLES as f64)];
            crate::golden_section(around, |step| at(slab, step)).1
        });
        refined.fold(best, f64::max)
    }
}
