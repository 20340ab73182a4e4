//! Declares names, and resolves them to nodes, members and other named things.

use epure_mechanics::{MemberId, NodeId};
use epure_messages::{Arg, Message, msg};
use epure_syntax::{
    Diagnostic, Expr, Keyword, MAX_DIAGNOSTICS, Name, Namespace, Path, Role, Statement, Suggestion,
    TextEdit, TextRange,
};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::order::dependency_order;
use super::{Checked, Lowerer, Reported, sound};
use crate::model::ends_key;
use crate::symbols::defined_name;
use crate::{Route, Source, Symbol};

#[derive(Default)]
pub(super) struct Troubles<'a> {
    /// Defined twice, so that no use of it can be trusted.
    doubled: FxHashSet<Symbol>,
    /// Where each unknown name stands. It is reported once, however often it is used.
    pub(super) unknown: FxHashMap<(Namespace, &'a str), Vec<TextRange>>,
}

/// A path whose names are all nodes.
pub(super) struct Chain<'a> {
    pub(super) path: Path<'a>,
    pub(super) nodes: SmallVec<[NodeId; 2]>,
}

impl Chain<'_> {
    /// The text of each member, such as `B-C` in `A-B-C`.
    pub(super) fn member_ranges(&self) -> impl Iterator<Item = TextRange> {
        self.path.names().zip(self.path.names().skip(1)).map(|(a, b)| a.range.cover(b.range))
    }
}

pub(super) fn source(statement: Statement<'_>, subject: TextRange) -> Source {
    Source { statement: statement.range(), subject }
}

impl<'a> Lowerer<'a> {
    pub(super) fn declare(&mut self) {
        self.scope.reserve(Namespace::Node, self.tree.statements_with(&[Keyword::Node]).count());
        let opens_case = |it: Keyword| it == Keyword::Case || it.role() == Role::Action;
        let first = self.tree.statements().find(|it| it.keyword().is_some_and(opens_case));
        if first.is_none_or(|first| first.keyword() != Some(Keyword::Case)) {
            let statement = first.map(Statement::range).unwrap_or_default();
            let subject = TextRange::empty(statement.start());
            self.define(Namespace::Case, "main", Source { statement, subject });
        }
        for statement in self.tree.statements() {
            let Some(namespace) = statement.keyword().and_then(Keyword::defines) else { continue };
            match statement.name() {
                Some(name) => self.define(namespace, name.text, source(statement, name.range)),
                // The loads below it still belong to no earlier case.
                None if statement.keyword() == Some(Keyword::Case) => {
                    let nameless = source(statement, statement.keyword_range());
                    self.definitions[namespace as usize].push(nameless);
                }
                None => {}
            }
        }
    }

    fn define(&mut self, namespace: Namespace, name: &'a str, source: Source) {
        let definitions = &mut self.definitions[namespace as usize];
        let index = self.scope.define(namespace, name, definitions.len());
        definitions.push(source);
        if index + 1 < definitions.len() {
            let first = definitions[index];
            let first = if first.subject.is_empty() { first.statement } else { first.subject };
            let message = msg!("duplicate-name", kind = kind(namespace), name = name);
            let error = Diagnostic::error("duplicate-name", source.subject, message);
            self.report(error.with_related(first, msg!("first-defined")));
            self.names.doubled.insert(Symbol { namespace, index });
            self.is_complete &= namespace != Namespace::Node;
        }
    }

    pub(super) fn name_of(&self, symbol: impl Into<Symbol>) -> &'a str {
        let Symbol { namespace, index } = symbol.into();
        defined_name(self.tree.text(), self.definitions[namespace as usize][index])
    }

    pub(super) fn member_name(&self, member: MemberId) -> String {
        self.structure.member(member).nodes.map(|node| self.name_of(node)).join("-")
    }

    /// The statement of each symbol in a namespace; `None` for the case `main` that no line opens.
    pub(super) fn defining(&self, namespace: Namespace) -> Vec<Option<Statement<'a>>> {
        let statement = |it: &Source| self.tree.statement_at(it.subject.start());
        let definitions = self.definitions[namespace as usize].iter();
        definitions.map(|it| statement(it).filter(|_| !it.subject.is_empty())).collect()
    }

    /// Whether a definition is the only one of its name.
    pub(super) fn unique(&self, symbol: Symbol) -> Checked<()> {
        let is_first = self.scope.get(symbol.namespace, self.name_of(symbol)) == Some(symbol.index);
        if is_first && !self.names.doubled.contains(&symbol) { Ok(()) } else { Err(Reported) }
    }

    /// Lowers every definition in a namespace, in the order of the text.
    pub(super) fn lower_definitions<T>(
        &mut self,
        namespace: Namespace,
        mut lower: impl FnMut(&mut Self, Statement<'a>) -> Checked<T>,
    ) -> Vec<Checked<T>> {
        let statements = self.defining(namespace).into_iter().flatten().enumerate();
        statements
            .map(|(index, statement)| {
                sound(statement)?;
                let lowered = lower(self, statement)?;
                self.unique(Symbol { namespace, index }).map(|()| lowered)
            })
            .collect()
    }

    /// The indices of a namespace's statements, each after those that it uses. Reports cycles.
    pub(super) fn in_order_of_use(
        &mut self,
        namespace: Namespace,
        statements: &[Option<Statement<'a>>],
    ) -> (Vec<usize>, Vec<Vec<usize>>) {
        let mut found = Vec::new();
        let uses_of = |statement: &Option<Statement<'a>>| {
            statement
                .iter()
                .filter(|it| !it.is_broken())
                .for_each(|it| self.scope.occurrences(*it, &mut found));
            let uses = found.drain(..).filter(|it| !it.is_definition).map(|it| it.symbol);
            uses.filter(|symbol| symbol.namespace == namespace).map(|it| it.index).collect()
        };
        let uses: Vec<Vec<usize>> = statements.iter().map(uses_of).collect();
        let (order, cycles) = dependency_order(&uses);
        for cycle in cycles {
            let mut names = cycle.iter().map(|&index| self.name_of(Symbol { namespace, index }));
            let name = names.next().unwrap_or_default();
            let message = match cycle.len() {
                1 => msg!("cycle-direct", name = name),
                _ => msg!("cycle", name = name, others = Arg::at_most(6, names)),
            };
            let place = |index: usize| self.definitions[namespace as usize][index].subject;
            let mut error = Diagnostic::error("cycle", place(cycle[0]), message);
            for index in cycle.iter().skip(1).take(6) {
                error = error.with_related(place(*index), msg!("part-of-cycle"));
            }
            self.report(error);
        }
        (order, uses)
    }

    pub(super) fn resolve(&mut self, namespace: Namespace, name: Name<'a>) -> Checked<usize> {
        let Some(index) = self.scope.get(namespace, name.text) else {
            self.names.unknown.entry((namespace, name.text)).or_default().push(name.range);
            return Err(Reported);
        };
        let is_doubled = self.names.doubled.contains(&Symbol { namespace, index });
        if is_doubled && namespace != Namespace::Node { Err(Reported) } else { Ok(index) }
    }

    /// An expression that must be a name.
    pub(super) fn resolve_expr(&mut self, namespace: Namespace, expr: Expr<'a>) -> Checked<usize> {
        let message = || msg!("name-expected", kind = kind(namespace), text = expr.text());
        let name = expr.as_name().ok_or_else(|| self.error("syntax", expr.range(), message()))?;
        self.resolve(namespace, name)
    }

    pub(super) fn chain(&mut self, path: Path<'a>) -> Checked<Chain<'a>> {
        let (mut nodes, mut outcome) = (SmallVec::new(), Ok(()));
        for name in path.names() {
            match self.resolve(Namespace::Node, name) {
                Ok(index) => nodes.push(NodeId(index)),
                Err(reported) => outcome = Err(reported),
            }
        }
        outcome.map(|()| Chain { path, nodes })
    }

    /// All of a statement's nodes and paths.
    pub(super) fn subjects(
        &mut self,
        statement: Statement<'a>,
    ) -> Checked<SmallVec<[Chain<'a>; 1]>> {
        let (mut chains, mut outcome) = (SmallVec::new(), Ok(()));
        for (index, path) in statement.subjects().enumerate() {
            if index > 0
                && let Some(error) = self.option_as_subject(statement, path)
            {
                return Err(self.report(error));
            }
            match self.chain(path) {
                Ok(chain) => chains.push(chain),
                Err(reported) => outcome = Err(reported),
            }
        }
        if chains.len() > 1
            && matches!(
                statement.keyword(),
                Some(
                    Keyword::Load
                        | Keyword::Mass
                        | Keyword::Spring
                        | Keyword::Settle
                        | Keyword::Heat
                        | Keyword::Misfit
                )
            )
        {
            let mut seen = FxHashSet::default();
            if let Some(again) = statement.subjects().find(|path| !seen.insert(path.text())) {
                self.warn(
                    "repeated-subject",
                    again.range(),
                    msg!("repeated-subject", text = again.text()),
                );
            }
        }
        outcome.map(|()| chains)
    }

    /// A mistyped flag, or a key without its `=`, is read as one more subject.
    fn option_as_subject(&self, statement: Statement<'a>, path: Path<'a>) -> Option<Diagnostic> {
        let name =
            Some(path.first()).filter(|it| self.scope.get(Namespace::Node, it.text).is_none())?;
        statement.missing_equals(name).or_else(|| {
            let keyword = statement.keyword()?;
            let flags = keyword.keys().filter(|key| key.text().len() > 2 && !key.is_assigned());
            let near = Suggestion::find(path.single()?.text, flags.map(|key| key.text()))?;
            let message = msg!("no-node-or-flag", word = name.text, keyword = keyword.text());
            Some(
                near.explain(
                    Diagnostic::error("unknown-option", name.range, message),
                    &[name.range],
                ),
            )
        })
    }

    pub(super) fn node(&mut self, chain: &Chain<'a>) -> Checked<NodeId> {
        let [node] = chain.nodes[..] else {
            let message = msg!("node-expected", text = chain.path.text());
            return Err(self.error("node-expected", chain.path.range(), message));
        };
        Ok(node)
    }

    /// A node that is part of the structure.
    pub(super) fn joint(&mut self, chain: &Chain<'a>) -> Checked<NodeId> {
        let node = self.node(chain)?;
        if self.joints.members_at(node).is_empty() {
            let message = msg!("node-without-members", name = chain.path.text());
            let error = Diagnostic::error("node-without-members", chain.path.range(), message);
            return Err(self.report_if(self.has_all_members, error));
        }
        Ok(node)
    }

    pub(super) fn require_path(&mut self, chain: &Chain<'a>) -> Checked<()> {
        if chain.nodes.len() < 2 {
            let message = msg!("path-expected", text = chain.path.text());
            return Err(self.error("path-expected", chain.path.range(), message));
        }
        Ok(())
    }

    /// The member between two nodes, and whether it runs from the second to the first.
    pub(super) fn find_member(&self, from: NodeId, to: NodeId) -> Option<(MemberId, bool)> {
        let member = *self.members_by_ends.get(&ends_key(from, to))?;
        Some((member, self.structure.member(member).nodes[0] != from))
    }

    pub(super) fn route(&mut self, chain: &Chain<'a>) -> Checked<Route> {
        self.require_path(chain)?;
        let mut members: SmallVec<[(MemberId, bool); 4]> = SmallVec::new();
        for (index, pair) in chain.nodes.windows(2).enumerate() {
            let range = || chain.member_ranges().nth(index).unwrap_or_default();
            match self.find_member(pair[0], pair[1]) {
                Some((member, _)) if members.last().is_some_and(|last| last.0 == member) => {
                    return Err(self.error("duplicate-member", range(), msg!("path-turns-back")));
                }
                Some(member) => members.push(member),
                None => return Err(self.unknown_member([pair[0], pair[1]], range())),
            }
        }
        Route::new(&self.structure, members).ok_or(Reported)
    }

    /// A path of one member.
    pub(super) fn member(&mut self, chain: &Chain<'a>) -> Checked<MemberId> {
        if let [leg] = self.route(chain)?.legs() {
            return Ok(leg.member);
        }
        let message = msg!("member-expected", text = chain.path.text());
        Err(self.error("member-expected", chain.path.range(), message))
    }

    fn unknown_member(&mut self, ends: [NodeId; 2], range: TextRange) -> Reported {
        let [from, to] = ends.map(|node| self.name_of(node));
        let message = msg!("unknown-member", from = from, to = to);
        let mut error = Diagnostic::error("unknown-member", range, message);
        if self.diagnostics.len() < MAX_DIAGNOSTICS
            && let Some(nodes) = self.straight_walk(ends)
        {
            let path = nodes.iter().map(|node| self.name_of(*node)).collect::<Vec<_>>().join("-");
            error =
                error.with_fix(msg!("fix-change", text = &path), [TextEdit::replace(range, path)]);
        }
        self.report_if(self.has_all_members, error)
    }

    /// The nodes of the members that lead in a straight line from one node to another.
    fn straight_walk(&self, [from, to]: [NodeId; 2]) -> Option<Vec<NodeId>> {
        let left =
            |node: NodeId| (self.structure.nodes[to.0] - self.structure.nodes[node.0]).norm();
        let mut walk = vec![from];
        while let Some(&here) = walk.last().filter(|here| **here != to) {
            let next = self.joints.members_at(here).iter().find_map(|member| {
                let next =
                    self.structure.member(*member).nodes.into_iter().find(|it| *it != here)?;
                let (step, gain) = (self.structure.axis(*member).length(), left(here) - left(next));
                (gain > step * (1.0 - 1e-9)).then_some(next)
            });
            walk.push(next?);
        }
        (walk.len() > 2).then_some(walk)
    }
}

/// In the genitive, where a language has one.
pub(super) fn kind(namespace: Namespace) -> Message {
    match namespace {
        Namespace::Node => msg!("kind-node"),
        Namespace::Value => msg!("kind-value"),
        Namespace::Section => msg!("kind-section"),
        Namespace::Material => msg!("kind-material"),
        Namespace::Case => msg!("kind-case"),
        Namespace::Track => msg!("kind-track"),
        Namespace::Train => msg!("kind-train"),
    }
}
