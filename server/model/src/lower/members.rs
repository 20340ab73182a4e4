//! The `node`, `beam`, `bar` and `arch` statements.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use epure_mechanics::{Curve, Member, MemberId, MemberKind, NodeId, Vec2};
use epure_messages::msg;
use epure_syntax::{
    Diagnostic, Dimension, Keyword, MAX_DIAGNOSTICS, Namespace, Statement, TextRange,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{Chain, source};
use super::options::MAX_MAGNITUDE;
use super::properties::{Props, Resolved};
use super::{Checked, Lowerer, Reported, sound};
use crate::model::ends_key;

pub const MAX_MEMBERS: usize = 1_000_000;

pub(super) const KEYWORDS: &[Keyword] = &[Keyword::Beam, Keyword::Bar, Keyword::Arch];

/// What the options of a member's statement come to. Thousands of statements may share them.
struct Recipe {
    props: Props,
    /// For the whole of a path, and so for each of its members unless the props vary.
    whole: Resolved,
    varies: bool,
}

impl Recipe {
    fn new(props: Props, kind: MemberKind) -> Self {
        Self { whole: props.resolve(kind, [0.0, 1.0]), varies: props.varies(), props }
    }
}

fn kind_of(statement: Statement<'_>) -> MemberKind {
    if statement.keyword() == Some(Keyword::Bar) { MemberKind::Bar } else { MemberKind::Beam }
}

impl<'a> Lowerer<'a> {
    pub(super) fn lower_nodes(&mut self) {
        let count = self.definitions[Namespace::Node as usize].len();
        self.structure.nodes.reserve(count);
        for statement in
            self.tree.statements_with(&[Keyword::Node]).filter(|it| it.name().is_some())
        {
            let point = self.coordinates(statement);
            self.structure.nodes.push(point.unwrap_or_default());
            self.placed.push(point.is_ok());
            self.is_complete &= point.is_ok();
        }
    }

    fn coordinates(&mut self, statement: Statement<'a>) -> Checked<Vec2> {
        sound(statement)?;
        let mut values = statement.values();
        let [x, y] =
            [(); 2].map(|()| self.number(values.next().ok_or(Reported)?, Dimension::LENGTH));
        Ok(Vec2::new(x?, y?))
    }

    pub(super) fn lower_members(&mut self) {
        let count = self.tree.statements_with(KEYWORDS).count();
        self.members_by_ends.reserve(count);
        self.structure.members.reserve(count);
        self.sources.members.reserve(count);
        let mut recipes: FxHashMap<(&str, bool), Recipe> = FxHashMap::default();
        for statement in self.tree.statements_with(KEYWORDS) {
            let kind = kind_of(statement);
            let chains = sound(statement).and_then(|()| self.subjects(statement));
            let options = statement.items().next().map_or("", |first| {
                &self.tree.text()[first.key_range.cover_offset(statement.range().end())]
            });
            let recipe = match recipes.entry((options, kind == MemberKind::Bar)) {
                _ if chains.is_err() => Err(Reported),
                Entry::Occupied(known) => Ok(&*known.into_mut()),
                Entry::Vacant(new) => {
                    self.member_props(statement).map(|it| &*new.insert(Recipe::new(it, kind)))
                }
            };
            let outcome = match (chains, recipe) {
                (Ok(chains), Ok(recipe)) => {
                    chains.iter().try_for_each(|it| self.add_path(statement, it, recipe))
                }
                _ => Err(Reported),
            };
            if outcome.is_err() {
                self.is_complete = false;
                if self.structure.members.len() >= MAX_MEMBERS {
                    self.has_all_members = false;
                    break;
                }
                self.sketch(statement);
            }
        }
    }

    fn add_path(
        &mut self,
        statement: Statement<'a>,
        chain: &Chain<'a>,
        recipe: &Recipe,
    ) -> Checked<()> {
        self.require_path(chain)?;
        if !chain.nodes.iter().all(|node| self.placed[node.0]) {
            return Err(Reported);
        }
        let is_arch = statement.keyword() == Some(Keyword::Arch);
        let mut curves =
            if is_arch { self.arch(statement, chain)? } else { Vec::new() }.into_iter();
        let first = self.structure.members.len();
        for (pair, range) in chain.nodes.windows(2).zip(chain.member_ranges()) {
            let nodes = [pair[0], pair[1]];
            if let Some(error) = self.member_fault(nodes, range) {
                return Err(self.report(error));
            }
            self.add_member(statement, nodes, range, curves.next(), &recipe.whole);
        }
        if recipe.varies {
            let ids = first..self.structure.members.len();
            let lengths: Vec<_> =
                ids.clone().map(|id| self.structure.axis(MemberId(id)).length()).collect();
            let (total, mut walked) = (lengths.iter().sum::<f64>(), 0.0);
            for (id, length) in ids.zip(lengths) {
                let shares = [walked / total, (walked + length) / total];
                walked += length;
                (self.structure.members[id].properties, self.makeups[id]) =
                    recipe.props.resolve(kind_of(statement), shares);
            }
        }
        Ok(())
    }

    fn coincide(&self, nodes: [NodeId; 2]) -> bool {
        let [a, b] = nodes.map(|node| self.structure.nodes[node.0]);
        let rounding = 16.0 * f64::EPSILON * a.amax().max(b.amax());
        (b - a).amax() <= rounding.max(MAX_MAGNITUDE.recip())
    }

    fn member_fault(&self, nodes: [NodeId; 2], range: TextRange) -> Option<Diagnostic> {
        let name = &self.tree.text()[range];
        if self.coincide(nodes) {
            let error = Diagnostic::error("zero-length", range, msg!("zero-length", name = name));
            let places =
                nodes.map(|node| self.definitions[Namespace::Node as usize][node.0].statement);
            return Some(
                places
                    .into_iter()
                    .fold(error, |error, it| error.with_related(it, msg!("node-is-here"))),
            );
        }
        if let Some(earlier) = self.members_by_ends.get(&ends_key(nodes[0], nodes[1])) {
            let error =
                Diagnostic::error("duplicate-member", range, msg!("duplicate-member", name = name));
            return Some(
                error.with_related(self.sources.members[earlier.0].subject, msg!("first-defined")),
            );
        }
        (self.structure.members.len() >= MAX_MEMBERS).then(|| {
            Diagnostic::error(
                "too-many-members",
                range,
                msg!("too-many-members", limit = MAX_MEMBERS),
            )
        })
    }

    fn add_member(
        &mut self,
        statement: Statement<'a>,
        nodes: [NodeId; 2],
        range: TextRange,
        curve: Option<Curve>,
        (properties, makeup): &Resolved,
    ) {
        let id = MemberId(self.structure.members.len());
        self.members_by_ends.insert(ends_key(nodes[0], nodes[1]), id);
        let (kind, properties) = (kind_of(statement), properties.clone());
        self.structure.members.push(Member { nodes, kind, curve: curve.map(Arc::new), properties });
        self.makeups.push(makeup.clone());
        self.sources.members.push(source(statement, range));
    }

    /// Adds what it can of a statement that has an error, as plain straight members to be drawn.
    fn sketch(&mut self, statement: Statement<'a>) {
        let plain = Props::default().resolve(kind_of(statement), [0.0, 1.0]);
        // Positions on a straightened arch would be wrong.
        self.has_all_members &= statement.keyword() != Some(Keyword::Arch);
        for path in statement.subjects() {
            self.has_all_members &= path.single().is_none();
            for (from, to) in path.names().zip(path.names().skip(1)) {
                let node =
                    |name| self.scope.get(Namespace::Node, name).filter(|it| self.placed[*it]);
                let range = from.range.cover(to.range);
                match node(from.text).zip(node(to.text)).map(|(a, b)| [NodeId(a), NodeId(b)]) {
                    Some([a, b]) if self.find_member(a, b).is_some() => {}
                    Some(nodes) if self.member_fault(nodes, range).is_none() => {
                        self.add_member(statement, nodes, range, None, &plain);
                    }
                    _ => self.has_all_members = false,
                }
            }
        }
    }

    pub(super) fn hint_at_unused_nodes(&mut self) {
        if !self.is_complete || self.tracks.iter().any(Option::is_none) {
            return;
        }
        let on_tracks: FxHashSet<NodeId> = self
            .tracks
            .iter()
            .flatten()
            .flat_map(|track| track.nodes().map(|(node, _)| node))
            .collect();
        let is_unused =
            |it: &NodeId| self.joints.members_at(*it).is_empty() && !on_tracks.contains(it);
        let nodes = (0..self.structure.nodes.len()).map(NodeId);
        let unused: Vec<_> = nodes.filter(is_unused).take(MAX_DIAGNOSTICS + 1).collect();
        for node in unused {
            let range = self.definitions[Namespace::Node as usize][node.0].subject;
            let message = msg!("node-without-members", name = self.name_of(node));
            self.report(Diagnostic::hint("unused-node", range, message));
        }
    }
}
