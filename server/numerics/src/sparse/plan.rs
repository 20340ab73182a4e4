//! Plans an elimination as a tree of fronts, from the places of the entries alone.
//!
//! A front is a dense matrix. It eliminates a few unknowns, its *pivots*, and hands what that does to
//! the later ones, its *boundary*, up to its parent.

use std::ops::Range;

use super::dissection;
use super::graph::{Graph, is_new};
use super::triplets::Places;
use crate::Lists;

/// Eight gigabytes.
const MOST_ENTRIES: usize = 1 << 30;
/// The greatest share of two halves that one may have.
const MOST_UNEVEN: f64 = 0.65;
/// With fewer vertices, a second order costs about as much to find as it saves.
const LEAST_DISSECTED: usize = 20_000;
const NONE: u32 = u32::MAX;

pub(super) struct Plan {
    /// The unknowns in the order of their elimination. An index into this is a *position*.
    pub order: Vec<u32>,
    pub positions: Vec<u32>,
    /// Each comes right after its descendants, of whose subtrees the costliest is the last.
    pub fronts: Vec<Front>,
    /// For each front, positions in rising order.
    pub boundaries: Lists<u32>,
}

pub(super) struct Front {
    /// Positions.
    pub pivots: Range<usize>,
    /// Its columns among the entries of the factor.
    pub entries: Range<usize>,
    pub children: usize,
    /// The first front of its subtree.
    pub first: usize,
    /// Of its whole subtree, in nanoseconds or so.
    pub cost: f64,
}

impl Plan {
    /// `None` if the factor would not fit in memory.
    pub(super) fn new(size: usize, places: &Places) -> Option<Self> {
        let graph = Graph::new(size, places);
        let by_degree = || Tree::grow(&graph, &graph.minimum_degree()?);
        let dissected = || Tree::grow(&graph, &dissection::order(&graph.neighbours)?);
        let (first, second) = match graph.neighbours.len() < LEAST_DISSECTED {
            true => (by_degree(), None),
            false => rayon::join(by_degree, dissected),
        };
        let tree = first.into_iter().chain(second).min_by(|a, b| a.cost().total_cmp(&b.cost()))?;
        Some(tree.into_plan())
    }

    pub(super) fn entries(&self) -> usize {
        self.fronts.last().map_or(0, |front| front.entries.end)
    }

    /// Cuts a run of whole subtrees in three: two halves that are independent and cost `least` or more
    /// together, and the trunk that has to wait for both. Gives where the second and the third start.
    pub(super) fn halve(&self, forest: Range<usize>, least: f64) -> Option<[usize; 2]> {
        let roots = |end: usize| {
            let before = move |end: usize| (end > forest.start).then(|| &self.fronts[end - 1]);
            std::iter::successors(before(end), move |root| before(root.first))
        };
        let (mut trunk, mut total) = (forest.end, roots(forest.end).map(|it| it.cost).sum::<f64>());
        while let Some(last) = roots(trunk).next().filter(|_| total >= least) {
            if last.cost <= MOST_UNEVEN * total {
                let mut taken = 0.0;
                let second_half = roots(trunk).take_while(|root| {
                    taken += root.cost;
                    2.0 * taken - root.cost <= total
                });
                let middle = second_half.last()?.first;
                return (middle > forest.start).then_some([middle, trunk]);
            }
            trunk -= 1;
            total += roots(trunk).take(last.children).map(|it| it.cost).sum::<f64>() - last.cost;
        }
        None
    }
}

/// A front in the making. Vertices go by their rank in the order, and a front by that of its last pivot.
#[derive(Clone, Default)]
struct Draft {
    pivot_count: usize,
    boundary_size: usize,
    /// Its vertices in [`Tree::boundaries`].
    boundary: Range<usize>,
    cost: f64,
    /// The first vertex of its boundary.
    parent: u32,
    is_merged: bool,
}

struct Tree<'a> {
    /// Of each vertex.
    unknowns: Vec<&'a [u32]>,
    drafts: Vec<Draft>,
    boundaries: Vec<u32>,
}

impl Draft {
    /// Whether the zeros that this child would add to its parent cost less than a front of its own.
    fn is_worth_merging(&self, parent: &Self) -> bool {
        let zeros =
            self.pivot_count * (parent.pivot_count + parent.boundary_size - self.boundary_size);
        16 * zeros <= self.boundary_size.pow(2) + 300
    }

    fn own_cost(&self) -> f64 {
        let (pivots, rows) =
            (self.pivot_count as f64, (self.pivot_count + self.boundary_size) as f64);
        200.0 + rows * rows * (0.5 + 0.02 * pivots)
    }
}

impl<'a> Tree<'a> {
    fn grow(graph: &'a Graph, order: &[u32]) -> Option<Self> {
        let ranks = inverse(order);
        let unknowns = order.iter().map(|vertex| graph.unknowns.of(*vertex as usize)).collect();
        let mut tree =
            Self { unknowns, drafts: Vec::with_capacity(order.len()), boundaries: Vec::new() };
        let (mut last_child, mut elder) = (vec![NONE; order.len()], vec![NONE; order.len()]);
        let (mut seen_at, mut boundary, mut entries) = (vec![NONE; order.len()], Vec::new(), 0);
        for (vertex, rank) in order.iter().zip(0..) {
            let link = |child: u32| Some(child as usize).filter(|_| child != NONE);
            let children =
                std::iter::successors(link(last_child[rank as usize]), |child| link(elder[*child]));
            let mut reach = |other: u32| {
                if other > rank && is_new(&mut seen_at[other as usize], rank) {
                    boundary.push(other);
                }
            };
            for child in children.clone() {
                tree.boundaries[tree.drafts[child].boundary.clone()]
                    .iter()
                    .for_each(|it| reach(*it));
            }
            graph.neighbours.of(*vertex as usize).iter().for_each(|it| reach(ranks[*it as usize]));

            let mut draft = Draft {
                pivot_count: tree.unknowns[rank as usize].len(),
                boundary_size: boundary.iter().map(|it| tree.unknowns[*it as usize].len()).sum(),
                parent: boundary.iter().copied().min().unwrap_or(NONE),
                ..Draft::default()
            };
            entries += draft.pivot_count * (draft.pivot_count + draft.boundary_size);
            if entries > MOST_ENTRIES {
                return None;
            }
            for child in children {
                let child = &mut tree.drafts[child];
                draft.cost += child.cost;
                if child.is_worth_merging(&draft) {
                    child.is_merged = true;
                    draft.pivot_count += child.pivot_count;
                    draft.cost -= child.own_cost();
                    if child.boundary.end == tree.boundaries.len() {
                        tree.boundaries.truncate(child.boundary.start);
                    }
                }
            }
            draft.cost += draft.own_cost();
            if let Some(youngest) = last_child.get_mut(draft.parent as usize) {
                draft.boundary = tree.boundaries.len()..tree.boundaries.len() + boundary.len();
                tree.boundaries.append(&mut boundary);
                elder[rank as usize] = std::mem::replace(youngest, rank);
            }
            tree.drafts.push(draft);
        }
        Some(tree)
    }

    fn cost(&self) -> f64 {
        self.drafts.iter().filter(|draft| draft.parent == NONE).map(|root| root.cost).sum()
    }

    /// For each vertex, the front that eliminates it.
    fn owners(&self) -> Vec<usize> {
        let mut owners: Vec<_> = (0..self.drafts.len()).collect();
        for (rank, draft) in self.drafts.iter().enumerate().rev().filter(|it| it.1.is_merged) {
            owners[rank] = owners[draft.parent as usize];
        }
        owners
    }

    /// The fronts as [`Plan::fronts`] orders them, each with its number of children.
    fn postorder(&self, owners: &[usize]) -> Vec<(usize, usize)> {
        let ground = self.drafts.len();
        let parent = |draft: &Draft| owners.get(draft.parent as usize).copied().unwrap_or(ground);
        let kept = self.drafts.iter().enumerate().filter(|(_, draft)| !draft.is_merged);
        let children = Lists::new(ground + 1, kept.map(|(rank, draft)| (parent(draft), rank)));
        let (mut reversed, mut pending) = (Vec::new(), vec![ground]);
        while let Some(front) = pending.pop() {
            let start = pending.len();
            pending.extend(children.of(front));
            pending[start..].sort_by(|a, b| self.drafts[*a].cost.total_cmp(&self.drafts[*b].cost));
            reversed.push((front, pending.len() - start));
        }
        reversed.drain(1..).rev().collect()
    }

    fn into_plan(self) -> Plan {
        let owners = self.owners();
        let pivots = Lists::new(owners.len(), owners.iter().copied().zip(0..));
        let postorder = self.postorder(&owners);
        let (mut order, mut fronts) = (Vec::new(), Vec::<Front>::with_capacity(postorder.len()));
        let mut spans = vec![[0; 2]; owners.len()];
        for (front, children) in postorder.iter().copied() {
            let (draft, start) = (&self.drafts[front], order.len());
            for rank in pivots.of(front) {
                spans[*rank as usize] =
                    [0, self.unknowns[*rank as usize].len()].map(|it| (order.len() + it) as u32);
                order.extend(self.unknowns[*rank as usize]);
            }
            let offset = fronts.last().map_or(0, |before| before.entries.end);
            let rows = draft.pivot_count + draft.boundary_size;
            fronts.push(Front {
                pivots: start..order.len(),
                entries: offset..offset + rows * draft.pivot_count,
                children,
                first: (0..children).fold(fronts.len(), |next, _| fronts[next - 1].first),
                cost: draft.cost,
            });
        }
        let (mut boundaries, mut sorted) = (Lists::default(), Vec::new());
        for (front, _) in postorder {
            let vertices = &self.boundaries[self.drafts[front].boundary.clone()];
            sorted.extend(vertices.iter().map(|rank| spans[*rank as usize]));
            sorted.sort_unstable_by_key(|[start, _]| *start);
            boundaries.push(sorted.drain(..).flat_map(|[start, end]| start..end));
        }
        Plan { positions: inverse(&order), order, fronts, boundaries }
    }
}

fn inverse(permutation: &[u32]) -> Vec<u32> {
    let mut places = vec![0; permutation.len()];
    permutation.iter().zip(0..).for_each(|(item, place)| places[*item as usize] = place);
    places
}
