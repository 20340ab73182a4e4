//! Parses a text that differs little from an earlier one, and copies the statements that are as they were.

use text_size::{TextRange, TextSize};

use super::{MAX_BYTES, MAX_DIAGNOSTICS, Parser};
use crate::expr::{ExprData, ExprId, Node};
use crate::tree::{ItemData, Run, StatementData};
use crate::{Token, Tree};

/// A place between two statements: how much of the text and of each arena lies before it.
#[derive(Clone, Copy, Default)]
struct Mark {
    text: u32,
    tokens: u32,
    statements: u32,
    subjects: u32,
    items: u32,
    exprs: u32,
    units: u32,
}

impl Tree {
    /// The same tree as [`Tree::parse`] gives, in less time if `text` is an edit of this one's.
    pub fn reparse(&self, text: impl Into<String>) -> Self {
        let text = text.into();
        if text.len().max(self.text.len()) > MAX_BYTES || self.diagnostics.len() >= MAX_DIAGNOSTICS
        {
            return Self::parse(text);
        }
        let stale = self.stale_range(&text);
        let starting_before =
            |offset| self.statements.partition_point(|it| self.start_of(it) < offset);
        // The last statement to start before the edit may reach into it.
        let first = starting_before(stale.start()).checked_sub(1);
        let resume = first.map_or_else(Mark::default, |index| self.mark_before(index));

        let mut parser = Parser::new(&text, resume.text as usize);
        parser.tree.copy(self, [Mark::default(), resume], 0);
        let mut later = (starting_before(stale.end())..self.statements.len()).peekable();
        let old_tail =
            |index: usize| self.text.len() - usize::from(self.start_of(&self.statements[index]));
        while !parser.rest.is_empty() {
            while later.next_if(|index| old_tail(*index) > parser.rest.len()).is_some() {}
            if let Some(index) = later.next_if(|index| old_tail(*index) == parser.rest.len()) {
                let offset = parser.offset().into();
                parser.tree.copy(self, [self.mark_before(index), self.end()], offset);
                break;
            }
            parser.line();
        }
        parser.tree.with_text(text)
    }

    /// What differs from `new`, and every statement with a diagnostic, as those are not copied.
    fn stale_range(&self, new: &str) -> TextRange {
        let (old, new) = (self.text.as_bytes(), new.as_bytes());
        let same_blocks = old.chunks(64).zip(new.chunks(64)).take_while(|(a, b)| a == b);
        let start: usize = same_blocks.map(|(block, _)| block.len()).sum();
        let same_blocks =
            old[start..].rchunks(64).zip(new[start..].rchunks(64)).take_while(|(a, b)| a == b);
        let end = old.len() - same_blocks.map(|(block, _)| block.len()).sum::<usize>();
        let changed = TextRange::new(TextSize::new(start as u32), TextSize::new(end as u32));

        let broken = self.statements().filter(|it| it.is_broken()).map(|it| it.range());
        broken.chain(self.diagnostics.iter().map(|it| it.range)).fold(changed, TextRange::cover)
    }

    fn mark_before(&self, index: usize) -> Mark {
        let statement = &self.statements[index];
        let last_unit = self.exprs[..statement.exprs.start as usize].iter().rev().find_map(|it| {
            match it.node {
                Node::Quantity(_, unit) => Some(unit),
                _ => None,
            }
        });
        Mark {
            text: self.start_of(statement).into(),
            tokens: statement.tokens.start,
            statements: index as u32,
            subjects: statement.subjects.start,
            items: statement.items.start,
            exprs: statement.exprs.start,
            units: last_unit.map_or(0, |last| last + 1),
        }
    }

    fn end(&self) -> Mark {
        Mark {
            text: self.text.len() as u32,
            tokens: self.tokens.len() as u32,
            statements: self.statements.len() as u32,
            subjects: self.subjects.len() as u32,
            items: self.items.len() as u32,
            exprs: self.exprs.len() as u32,
            units: self.units.len() as u32,
        }
    }

    /// Appends what lies between two marks of another tree, as if its text started at `offset`.
    fn copy(&mut self, other: &Self, [from, to]: [Mark; 2], offset: u32) {
        let here = self.end();
        let span = |range: TextRange| range - TextSize::new(from.text) + TextSize::new(offset);
        let run = |run: Run, old: u32, new: u32| Run {
            start: run.start - old + new,
            end: run.end - old + new,
        };
        let tokens = |it: Run| run(it, from.tokens, here.tokens);
        let id = |id: ExprId| ExprId::new(id.index() - from.exprs as usize + here.exprs as usize);
        let part = |start: u32, end: u32| start as usize..end as usize;

        let moved = other.tokens[part(from.tokens, to.tokens)].iter();
        self.tokens.extend(moved.map(|it| Token { range: span(it.range), ..*it }));
        self.subjects
            .extend(other.subjects[part(from.subjects, to.subjects)].iter().copied().map(tokens));
        self.units.extend_from_slice(&other.units[part(from.units, to.units)]);
        self.items.extend(other.items[part(from.items, to.items)].iter().map(|it| ItemData {
            key: it.key,
            key_range: span(it.key_range),
            value: it.value.map(id),
        }));
        let moved = other.statements[part(from.statements, to.statements)].iter();
        self.statements.extend(moved.map(|it| StatementData {
            tokens: tokens(it.tokens),
            subjects: run(it.subjects, from.subjects, here.subjects),
            items: run(it.items, from.items, here.items),
            exprs: run(it.exprs, from.exprs, here.exprs),
            first_value: it.first_value.map(id),
            ..*it
        }));
        let node = |node: Node| match node {
            Node::Number(_) | Node::Name => node,
            Node::Quantity(value, unit) => Node::Quantity(value, unit - from.units + here.units),
            Node::Path(path) => Node::Path(tokens(path)),
            Node::Negated(inner) => Node::Negated(id(inner)),
            Node::Group(inner) => Node::Group(id(inner)),
            Node::Percent(inner) => Node::Percent(id(inner)),
            Node::Power(base, exponent) => Node::Power(id(base), id(exponent)),
            Node::Varying(start, end) => Node::Varying(id(start), id(end)),
            Node::Sum(first) => Node::Sum(id(first)),
            Node::Product(first) => Node::Product(id(first)),
            Node::List(first) => Node::List(first.map(id)),
            Node::Call(function, first) => Node::Call(function, first.map(id)),
        };
        self.exprs.extend(other.exprs[part(from.exprs, to.exprs)].iter().map(|it| ExprData {
            node: node(it.node),
            range: span(it.range),
            next_sibling: it.next_sibling.map(id),
            inverted: it.inverted,
        }));
    }
}
