//! Evaluates formulas, and answers `show` and `check`.

use std::f64::consts::TAU;

use epure_mechanics::{Effect, MemberId, Quantity};
use epure_messages::{Arg, format_number, msg};
use epure_syntax::{Comparison, Diagnostic, Function, TextRange};
use rustc_hash::FxHashSet;

use super::{Failure, Results};
use crate::arithmetic::Operator;
use crate::units::{digits_apart, in_each_language};
use crate::{Ask, Check, Cost, Cut, Diagram, Formula, Measure, Query, Tolerance, Value};

/// The default tolerance of `=`, as a share of the right side, and where that is zero.
const RELATIVE_TOLERANCE: f64 = 1e-6;
const ZERO_TOLERANCE: f64 = 1e-9;
/// Values that differ by no more than this share are equal, in every comparison.
const ROUNDING: f64 = 1e-12;

#[derive(Clone, Debug)]
pub struct Answer {
    /// What is shown, or the left side of a check. Its measure is that of the query's formula.
    pub value: Result<Value, Failure>,
    /// `None` for a `show`, and for a check that lacks a side.
    pub holds: Option<bool>,
    /// A failed check, or why there is no value. Queries on one failed case give the same one.
    pub diagnostics: Vec<Diagnostic>,
}

impl Results {
    pub fn evaluate(&self, formula: Formula) -> Result<Value, Failure> {
        let answer = |ask: &Ask, range| self.ask(ask).map_err(|failure| failure.placed_at(range));
        let value = self
            .model
            .parts
            .formulas
            .evaluate(formula.0, answer, |fault, at| fault.at(at).into())?;
        // Adding zero turns −0 into 0.
        Ok(value.apply(Operator::Add, Value::Number(0.0)).unwrap_or(value))
    }

    pub fn ask(&self, ask: &Ask) -> Result<Value, Failure> {
        Ok(Value::Number(match *ask {
            Ask::W => self.kinematics()?.w as f64,
            Ask::Mechanisms => self.kinematics()?.mechanisms as f64,
            Ask::Redundants => self.kinematics()?.redundants as f64,
            Ask::Effect { effect, sign, case } => match self.effect(effect, case)? {
                Value::Number(value) => sign * value,
                Value::Range { min, max } => return Ok(Value::between(sign * min, sign * max)),
            },
            Ask::Stress { cut, case } => return self.stress(cut, case),
            Ask::Fibre { cut, kind, level, case } => {
                return self.fibre_stress(cut, kind, level, case);
            }
            Ask::Along { ref route, diagram, case } => {
                let extremes = self.extremes(route, diagram, case)?;
                return Ok(Value::between(extremes.min.value, extremes.max.value));
            }
            Ask::Critical { mode, case } => self.critical(case, mode)?,
            Ask::Nu { member, case } => self.compressed(member, case)?.nu,
            Ask::Mu { member, case } => self.compressed(member, case)?.mu,
            Ask::Slenderness { member, case } => self.column(member, case)?.slenderness,
            Ask::Phi { member, case } => self.within_table(member, case, |it| it.phi)?,
            Ask::Capacity { member, case } => self.within_table(member, case, |it| it.capacity)?,
            Ask::Dynamic { case } => self.blow(case)?.ok_or(Failure::Invalid)?.factor,
            Ask::Instant { effect, sign, time, case } => {
                sign * self.followed(effect, case)?.value(effect, time)
            }
            Ask::When { effect, sign, extreme, case } => {
                let peaks = self.followed(effect, case)?.peaks(effect);
                match extreme {
                    Function::MaxAbs => super::dynamics::first_largest(peaks).at,
                    _ if (extreme == Function::Max) == (sign > 0.0) => peaks.max.at,
                    _ => peaks.min.at,
                }
            }
            Ask::Omega { mode } => self.omega(mode)?,
            Ask::Freq { mode } => self.omega(mode)? / TAU,
            Ask::Influence { ref terms, track, at } => self.influence(terms, track)?.ordinate(at),
        }))
    }

    pub fn answer(&self, query: &Query) -> Answer {
        let value = query.formula.ok_or(Failure::Invalid).and_then(|it| self.evaluate(it));
        let right = query.check.map(|check| (check, self.evaluate(check.right)));
        let failures = [Some(&value), right.as_ref().map(|(_, right)| right)].into_iter().flatten();
        let failures =
            failures.filter_map(|side| side.as_ref().err()?.diagnostic(query.source.subject));
        let (mut diagnostics, mut holds): (Vec<_>, _) = (failures.collect(), None);
        if let (Some(formula), Ok(value)) = (query.formula, &value) {
            let asks = self.model.parts.formulas.asks(formula.0);
            diagnostics
                .extend(asks.filter_map(|(ask, range)| self.neglected_axial_stress(ask, range)));
            if let Some((check, Ok(right))) = right {
                holds = Some(is_true(*value, check, right));
                if holds == Some(false) {
                    diagnostics.push(self.failed_check(
                        query,
                        formula.measure(),
                        *value,
                        check,
                        right,
                    ));
                }
            }
        }
        Answer { value, holds, diagnostics }
    }

    /// The diagnostics of every query that costs no more than this, each once.
    pub fn query_diagnostics(&self, up_to: Cost) -> Vec<Diagnostic> {
        let queries = self.model.queries().iter().filter(|it| self.model.query_cost(it) <= up_to);
        let mut seen = FxHashSet::default();
        let all = queries.flat_map(|query| self.answer(query).diagnostics);
        all.filter(|diagnostic| seen.insert((diagnostic.code, diagnostic.range))).collect()
    }

    /// Hand methods often drop N/A from a beam's stress, so its absence is only a warning.
    fn neglected_axial_stress(&self, ask: &Ask, range: TextRange) -> Option<Diagnostic> {
        let lacks_area =
            |it: &MemberId| self.model.structure().member(*it).properties.area.is_none();
        let quantity = Quantity::N;
        let member = match *ask {
            Ask::Stress { cut: Cut { member, at, side, .. }, case }
            | Ask::Effect {
                effect: Effect::Section { member, at, side, quantity: Quantity::Stress(_) },
                case,
                ..
            } if lacks_area(&member) => {
                let force =
                    self.effect(Effect::Section { member, at, side, quantity }, case).ok()?;
                (force.bounds() != [0.0; 2]).then_some(member)
            }
            Ask::Along {
                ref route,
                diagram: Diagram::Stress | Diagram::Of(Quantity::Stress(_)),
                case,
            } => route.legs().iter().map(|leg| leg.member).filter(lacks_area).find(|member| {
                self.on_member(*member, quantity, case).is_ok_and(|it| it.largest().value != 0.0)
            }),
            _ => None,
        }?;
        let message = msg!("stress-without-area", member = self.model.member_name(member));
        Some(Diagnostic::warning("missing-property", range, message))
    }

    fn failed_check(
        &self,
        query: &Query,
        measure: Measure,
        left: Value,
        check: Check,
        right: Value,
    ) -> Diagnostic {
        let [a, b] = left.bounds();
        let [c, d] = right.bounds();
        let digits = match check.comparison {
            Comparison::Less | Comparison::AtMost => digits_apart(b, c),
            Comparison::Equal if b - c > d - a => digits_apart(b, c),
            _ => digits_apart(a, d),
        };
        let text = |value: Value| -> Arg {
            in_each_language(|lang| match value {
                Value::Number(value) => self.model.units().format(value, measure, lang, digits),
                Value::Range { min, max } => {
                    let max = self.model.units().format(max, measure, lang, digits);
                    format!("{} … {max}", format_number(min, digits))
                }
            })
        };
        let (left, right) = (text(left), text(right));
        let wanted = match check.comparison {
            Comparison::Less => msg!("less-than", right = right),
            Comparison::AtMost => msg!("at-most", right = right),
            Comparison::Greater => msg!("greater-than", right = right),
            Comparison::AtLeast => msg!("at-least", right = right),
            Comparison::Equal => msg!("equal-to", right = right, tolerance = tolerance(check, d)),
        };
        let expression = &self.model.text()[query.source.subject];
        let message = msg!("check-failed", expression = expression, left = left, wanted = wanted);
        Diagnostic::error("check-failed", query.source.statement, message)
    }
}

fn tolerance(check: Check, right: f64) -> f64 {
    match check.tolerance {
        Some(Tolerance::Absolute(tolerance)) => tolerance,
        Some(Tolerance::Relative(share)) => share * right.abs(),
        None if right == 0.0 => ZERO_TOLERANCE,
        None => RELATIVE_TOLERANCE * right.abs(),
    }
}

/// With a range on either side, it must be true of every value in it.
fn is_true(left: Value, check: Check, right: Value) -> bool {
    let holds = |left: f64, right: f64| match check.comparison {
        Comparison::Less => left < right - ROUNDING * right.abs(),
        Comparison::AtMost => left <= right + ROUNDING * right.abs(),
        Comparison::Greater => left > right + ROUNDING * right.abs(),
        Comparison::AtLeast => left >= right - ROUNDING * right.abs(),
        Comparison::Equal => {
            (left - right).abs() <= tolerance(check, right).max(ROUNDING * right.abs())
        }
    };
    left.bounds().into_iter().all(|left| right.bounds().into_iter().all(|right| holds(left, right)))
}
