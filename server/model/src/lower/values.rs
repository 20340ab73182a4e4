//! The `units` and `let` statements.

use epure_messages::msg;
use epure_syntax::{
    Diagnostic, Dimension, ExprKind, Keyword, Namespace, Parameters, Statement, UNITS, Unit,
};

use super::expression::Place;
use super::{Checked, Lowerer, Reported, sound};
use crate::formula::Term;
use crate::{Symbol, Units};

#[derive(Clone, Copy)]
pub(super) struct Let {
    /// It holds results, so it waits until the structure and the cases are known.
    pub(super) holds_results: bool,
    pub(super) term: Checked<Term>,
}

impl Let {
    pub(super) fn term(&self) -> Option<Term> {
        self.term.ok()
    }
}

pub(super) fn is_result(parameters: Parameters) -> bool {
    !matches!(parameters, Parameters::Number | Parameters::Numbers | Parameters::Coordinate)
}

fn calls(statement: Statement<'_>, is_wanted: impl Fn(Parameters) -> bool) -> bool {
    let mut kinds = statement.all_exprs().map(|expr| expr.kind());
    kinds
        .any(|kind| matches!(kind, ExprKind::Call(function, _) if is_wanted(function.parameters())))
}

impl<'a> Lowerer<'a> {
    pub(super) fn lower_units(&mut self) {
        let mut statements = self.tree.statements_with(&[Keyword::Units]);
        let Some(first) = statements.next() else { return };
        self.units = self.units_of(first);
        for again in statements {
            let error = Diagnostic::error("conflict", again.range(), msg!("units-twice"));
            self.units = Err(self.report(error.with_related(first.range(), msg!("first-defined"))));
        }
        self.is_complete &= self.units.is_ok();
    }

    fn units_of(&mut self, statement: Statement<'a>) -> Checked<Units> {
        sound(statement)?;
        let is_base = |unit: &Unit| matches!(unit.dimension, Dimension::FORCE | Dimension::LENGTH);
        let (mut force, mut length) = (None, None);
        for word in statement.subjects() {
            let Some(unit) = Unit::from_text(word.text()).filter(is_base) else {
                let known = UNITS.iter().filter(|(_, unit)| is_base(unit));
                let message = msg!("not-a-base-unit", word = word.text());
                let error = Diagnostic::error("unknown-unit", word.range(), message);
                let known = known.flat_map(|(names, _)| names.iter().copied());
                return Err(self.report(error.suggesting(word.text(), known)));
            };
            let slot = if unit.dimension == Dimension::FORCE { &mut force } else { &mut length };
            if slot.replace(unit).is_some() {
                return Err(self.error("conflict", word.range(), msg!("one-unit-each")));
            }
        }
        let default = Units::default();
        Ok(Units {
            force: force.unwrap_or(default.force),
            length: length.unwrap_or(default.length),
        })
    }

    /// Works out the `let`s that hold no results, and gives the others in the order to lower them.
    pub(super) fn lower_constants(&mut self) -> Vec<(usize, Statement<'a>)> {
        let statements = self.defining(Namespace::Value);
        let (order, uses) = self.in_order_of_use(Namespace::Value, &statements);
        self.lets = vec![Let { holds_results: false, term: Err(Reported) }; statements.len()];
        let mut waiting = Vec::new();
        for index in order {
            let Some(statement) = statements[index].filter(|it| !it.is_broken()) else { continue };
            if calls(statement, is_result)
                || uses[index].iter().any(|used| self.lets[*used].holds_results)
            {
                self.lets[index].holds_results = true;
                waiting.push((index, statement));
            } else {
                self.lower_lets(&[(index, statement)]);
            }
        }
        waiting
    }

    /// Works out the `let`s that waited only for the properties of sections, and gives the others.
    pub(super) fn lower_section_lets(
        &mut self,
        mut waiting: Vec<(usize, Statement<'a>)>,
    ) -> Vec<(usize, Statement<'a>)> {
        waiting.retain(|&(index, statement)| {
            let mut names = Vec::new();
            self.scope.occurrences(statement, &mut names);
            let mut used = names
                .iter()
                .filter(|it| !it.is_definition && it.symbol.namespace == Namespace::Value);
            let waits = calls(statement, |it| is_result(it) && it != Parameters::Property)
                || used.any(|it| self.lets[it.symbol.index].holds_results);
            if !waits {
                self.lower_lets(&[(index, statement)]);
                self.lets[index].holds_results = false;
            }
            waits
        });
        waiting
    }

    pub(super) fn lower_lets(&mut self, lets: &[(usize, Statement<'a>)]) {
        for &(index, statement) in lets {
            let Some(expr) = statement.values().next() else { continue };
            let term = self.term(expr, Place::Query);
            self.lets[index].term =
                self.unique(Symbol { namespace: Namespace::Value, index }).and(term);
        }
    }
}
