//! Disjoint sets and adjacency lists over small integers.

pub(super) struct Sets(Vec<usize>);

impl Sets {
    pub(super) fn new(size: usize) -> Self {
        Self((0..size).collect())
    }

    /// The least item of the set.
    pub(super) fn root(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    /// False if they were in one set already.
    pub(super) fn join(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
        a != b
    }

    /// Gathers values by the set of their item, in order of first appearance.
    pub(super) fn gather<T>(&mut self, pairs: impl Iterator<Item = (usize, T)>) -> Vec<Vec<T>> {
        let mut slots = vec![usize::MAX; self.0.len()];
        let mut groups: Vec<Vec<T>> = Vec::new();
        for (item, value) in pairs {
            let slot = &mut slots[self.root(item)];
            if *slot == usize::MAX {
                *slot = groups.len();
                groups.push(Vec::new());
            }
            groups[*slot].push(value);
        }
        groups
    }
}

pub(super) type Lists = epure_numerics::Lists<usize>;

/// In rising order, each once.
pub(super) fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}
