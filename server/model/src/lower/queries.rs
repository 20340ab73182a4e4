//! The `show`, `check` and `redundant` statements.

use epure_mechanics::{MemberKind, Quantity, Turn};
use epure_messages::msg;
use epure_syntax::{
    Comparison, Diagnostic, Dimension, Expr, ExprKind, Function, Key, Keyword, Statement,
};

use super::asks::diagram_of;
use super::expression::Place;
use super::names::{Chain, source};
use super::options::Sign;
use super::{Checked, Lowerer, Reported, sound};
use crate::{Check, Cut, Diagram, Formula, Measure, Query, Redundant, Release, Tolerance};

impl<'a> Lowerer<'a> {
    pub(super) fn lower_queries(&mut self) -> Vec<Query> {
        let statements = self.tree.statements_with(&[Keyword::Show, Keyword::Check]);
        let lower = |statement: Statement<'a>| {
            let left = statement.values().next();
            let formula =
                sound(statement).and_then(|()| self.term(left.ok_or(Reported)?, Place::Query));
            let formula = formula.map(Formula);
            let is_check = statement.keyword() == Some(Keyword::Check);
            let check =
                (is_check && !statement.is_broken()).then(|| self.check(statement, formula));
            Query {
                source: source(statement, left.map_or(statement.range(), Expr::range)),
                formula: formula.ok(),
                is_check,
                check: check.and_then(Result::ok),
            }
        };
        statements.map(lower).collect()
    }

    fn check(&mut self, statement: Statement<'a>, left: Checked<Formula>) -> Checked<Check> {
        let (comparison, expr) =
            statement.comparison().zip(statement.values().nth(1)).ok_or(Reported)?;
        let right = self.term(expr, Place::Query)?;
        let left = left?.measure();
        self.common_measure(left, right.measure, expr.range())?;
        if comparison != Comparison::Equal {
            self.forbid(statement, |key| key == Key::Within, || msg!("only-equality"))?;
        }
        let within = statement.item(Key::Within).and_then(|item| item.value);
        let tolerance = within.map(|expr| self.tolerance(expr, left)).transpose()?;
        Ok(Check { comparison, right: Formula(right), tolerance })
    }

    fn tolerance(&mut self, expr: Expr<'a>, left: Measure) -> Checked<Tolerance> {
        if let ExprKind::Percent(inner) = expr.kind() {
            let percent = self.signed(Key::Within, inner, Dimension::NONE, Sign::NotNegative)?;
            return Ok(Tolerance::Relative(percent / 100.0));
        }
        let term = self.term(expr, Place::Constant)?;
        self.common_measure(left, term.measure, expr.range())?;
        let value = term.constant().ok_or(Reported)?;
        if value < 0.0 {
            let message = msg!("negative", key = Key::Within.text(), value = value);
            return Err(self.error("invalid-value", expr.range(), message));
        }
        Ok(Tolerance::Absolute(value))
    }

    pub(super) fn lower_redundants(&mut self) -> Checked<Vec<Redundant>> {
        let (mut redundants, mut outcome) = (Vec::<Redundant>::new(), Ok(()));
        for statement in self.tree.statements_with(&[Keyword::Redundant]) {
            outcome = outcome.and(sound(statement));
            for expr in statement.values().filter(|_| !statement.is_broken()) {
                let added = self.release_of(expr).and_then(|release| {
                    if let Some(earlier) =
                        redundants.iter().find(|it| is_same_link(it.release, release))
                    {
                        return Err(self.clash(
                            expr.range(),
                            msg!("released-twice"),
                            earlier.source.subject,
                        ));
                    }
                    redundants.push(Redundant { release, source: source(statement, expr.range()) });
                    Ok(())
                });
                outcome = outcome.and(added);
            }
        }
        outcome.map(|()| redundants)
    }

    fn release_of(&mut self, expr: Expr<'a>) -> Checked<Release> {
        use Function::{M, N, Q, Rm, Rx, Ry, V};
        let invalid =
            |this: &mut Self| this.error("invalid-redundant", expr.range(), msg!("not-a-link"));
        let ExprKind::Call(function @ (Rx | Ry | Rm | N | Q | V | M), exprs) = expr.kind() else {
            return Err(invalid(self));
        };
        let arguments = self.scope.arguments(function, exprs, false);
        if arguments.case.is_some() {
            return Err(invalid(self));
        }
        let chain = self.chain(arguments.subject.and_then(Expr::as_path).ok_or(Reported)?)?;
        let release = match diagram_of(function) {
            Some(Diagram::Of(quantity)) => {
                self.internal_link(&chain, arguments.number, quantity)?
            }
            _ => self.support_link(&chain, function)?,
        };
        release.ok_or_else(|| {
            let message = msg!("no-such-link", text = expr.text());
            self.report_if(
                self.is_complete,
                Diagnostic::error("invalid-redundant", expr.range(), message),
            )
        })
    }

    fn support_link(&mut self, chain: &Chain<'a>, function: Function) -> Checked<Option<Release>> {
        let (node, links) = self.links(chain)?;
        if function == Function::Rm {
            return Ok(links.holds_rotation.then_some(Release::SupportMoment { node }));
        }
        // An inclined link goes by either of its components.
        let axis = usize::from(function == Function::Ry);
        let nearest =
            links.directions.into_iter().max_by(|a, b| a[axis].abs().total_cmp(&b[axis].abs()));
        let direction = nearest.filter(|it| it[axis] != 0.0).map(|it| it * it[axis].signum());
        Ok(direction.map(|direction| Release::SupportForce { node, direction }))
    }

    fn internal_link(
        &mut self,
        chain: &Chain<'a>,
        position: Option<Expr<'a>>,
        quantity: Quantity,
    ) -> Checked<Option<Release>> {
        let route = self.route(chain)?;
        let cut = route.cut(position.map_or(Ok(0.0), |expr| self.position(expr, &route))?);
        let end =
            [0.0, self.structure.axis(cut.member).length()].iter().position(|end| *end == cut.at);
        let is_pinned = end.is_some_and(|end| self.joints.turns(cut.member)[end] == Turn::Free);
        let is_bar = self.structure.member(cut.member).kind == MemberKind::Bar;
        let exists = quantity == Quantity::N || !(is_bar || (quantity == Quantity::M && is_pinned));
        Ok(exists.then_some(Release::Internal { cut, quantity }))
    }
}

fn is_same_link(a: Release, b: Release) -> bool {
    let place = |Cut { member, at, .. }| (member, at);
    match (a, b) {
        (Release::Internal { cut: a, quantity: x }, Release::Internal { cut: b, quantity: y }) => {
            (place(a), x) == (place(b), y)
        }
        _ => a == b,
    }
}
