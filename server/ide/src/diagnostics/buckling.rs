//! `buckles`: a linear case whose loads are past the critical load.

use epure_messages::msg;
use epure_model::{Ask, CaseId, CaseKind, Model, Results, Stiffness};
use epure_syntax::Diagnostic;

use super::{Check, Stage, loaded_cases};

/// No bound that is cheaper than a factorisation can prove a sway frame safe. So a model with more
/// members than this is looked at only in the cases whose stability it asks about.
const SCREENED: usize = 1000;
/// Loads that were set to be critical are not past it.
const ROUNDING: f64 = 1e-9;

pub(super) const CHECK: Check = Check {
    runs_at: |analysis, stage| stage == Stage::Heavy && cases(analysis.model()).next().is_some(),
    find: |analysis, _| {
        cases(analysis.model()).filter_map(|case| warning(analysis.results(), case)).collect()
    },
};

pub(crate) fn is_asked_about_buckling(model: &Model, case: CaseId) -> bool {
    let sides = model.queries().iter().flat_map(|it| [it.formula, it.check.map(|it| it.right)]);
    sides.flatten().flat_map(|formula| model.asks(formula)).any(|ask| {
        matches!(ask, Ask::Critical { .. } | Ask::Nu { .. } | Ask::Mu { .. })
            && ask.case() == Some(case)
    })
}

/// With EI left at 1, a factor is a multiple of EI and says nothing of safety. A second-order case
/// past its critical load is an error already.
fn cases(model: &Model) -> impl Iterator<Item = CaseId> {
    loaded_cases(model).filter(|case| {
        model.stiffness() == Stiffness::Given
            && matches!(model.case(*case).kind, CaseKind::Linear)
            && (model.structure().members.len() <= SCREENED
                || is_asked_about_buckling(model, *case))
    })
}

fn warning(results: &Results, case: CaseId) -> Option<Diagnostic> {
    let (model, state) = (results.model(), results.first_order(case).ok()?);
    let limit = 1.0 - ROUNDING;
    let is_past = || results.solver().is_ok_and(|it| it.buckles_below(state, limit) == Ok(true));
    if !is_asked_about_buckling(model, case) && !is_past() {
        return None;
    }
    let Ok(mut modes) = results.buckling(case, 1) else {
        let message = msg!("buckles-at-unknown-factor", name = model.case_name(case));
        return is_past()
            .then(|| Diagnostic::warning("buckles", results.case_range(case), message));
    };
    let mode = modes.pop().filter(|mode| mode.value < limit)?;
    let message = msg!("buckles", name = model.case_name(case), factor = mode.value);
    let warning = Diagnostic::warning("buckles", results.case_range(case), message);
    Some(mode.governing_member(state).into_iter().fold(warning, |warning, member| {
        let message = msg!("member-governs", member = model.member_name(member));
        warning.with_related(model.sources().members[member.0].subject, message)
    }))
}
