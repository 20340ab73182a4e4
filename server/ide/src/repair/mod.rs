//! Quick fixes for a structure that moves, each titled with what it comes to.

mod layout;
mod rewrite;
mod slips;

use std::sync::OnceLock;

use epure_mechanics::SupportKind;
use epure_mechanics::kinematics::{Edit, Fault, Kinematics, Repair, Slip, Verdict};
use epure_messages::{Arg, Message, msg};
use epure_model::Model;
use epure_syntax::{Diagnostic, Fix, TextEdit, TextRange, apply_edits};

use crate::Analysis;
use crate::diagnostics::places_of;
use crate::writer::{capitalised, in_each_language};

/// One request gets the fixes of this many faults, and of this many slips.
const AT_ONCE: usize = 4;
/// The most edits that a title names.
const NAMED: usize = 3;
/// Up to this many members, a repair is also read back from the edited text.
const READ_BACK: usize = 2000;

/// An editor asks again whenever the cursor moves, and on a large fault the search takes seconds.
#[derive(Default)]
pub(crate) struct Repairs {
    of_faults: Vec<OnceLock<Vec<Fix>>>,
    of_slips: Vec<OnceLock<Option<Fix>>>,
    full: OnceLock<Option<Fix>>,
}

impl Repairs {
    pub(crate) fn new(faults: usize, slips: usize) -> Self {
        let (of_faults, of_slips) = (vec![OnceLock::new(); faults], vec![OnceLock::new(); slips]);
        Self { of_faults, of_slips, full: OnceLock::new() }
    }
}

impl Analysis {
    /// The fixes for the faults and slips at a place. The first is preferred, if any is.
    pub(crate) fn repairs_at(&self, range: TextRange) -> Vec<(Fix, &Diagnostic)> {
        let (model, flaws) = (self.model(), self.flaws());
        let touches = |place: TextRange| place.intersect(range).is_some();
        let is_marked = |diagnostic: &Diagnostic| {
            let places = diagnostic.related.iter().map(|it| it.range).chain([diagnostic.range]);
            places.map(|place| whole_statements(model, place)).any(touches)
        };
        let faults = flaws.faults.iter().enumerate().filter(|(_, (fault, diagnostic))| {
            is_marked(diagnostic) || places_of(model, fault).any(|it| touches(it.statement))
        });
        let faults: Vec<_> = faults.take(AT_ONCE).collect();
        let slips = flaws.slips.iter().enumerate().filter(|(_, (slip, diagnostic))| {
            is_marked(diagnostic)
                || faults.iter().any(|(_, (fault, _))| concerns(model, slip, fault))
        });

        // A slip is the likelier cause, so mending it goes before adding links.
        let mut fixes = Vec::new();
        for (slip, (_, diagnostic)) in slips.take(AT_ONCE) {
            fixes.extend(self.slip_repair(slip).map(|fix| (fix, diagnostic)));
        }
        for (index, (fault, (_, diagnostic))) in faults.into_iter().enumerate() {
            let mut own = self.single_repairs(fault);
            if index == 0 && self.results().kinematics().is_ok_and(|it| it.mechanisms > 1) {
                let place = if flaws.faults.len() == 1 { 0 } else { own.len().min(1) };
                own.splice(place..place, self.full_repair());
            }
            for fix in own {
                if !fixes.iter().any(|(known, _)| known.edits == fix.edits) {
                    fixes.push((fix, diagnostic));
                }
            }
        }
        if let Some(best) = fixes.iter().position(|(fix, _)| fix.preferred) {
            fixes[..=best].rotate_right(1);
            fixes[1..].iter_mut().for_each(|(fix, _)| fix.preferred = false);
        }
        fixes
    }

    /// The next step toward a sound structure, wherever in the text it is.
    pub(crate) fn best_repair(&self) -> Option<Fix> {
        let flaws = self.flaws();
        let mut slips = (0..flaws.slips.len()).filter_map(|slip| self.slip_repair(slip));
        let single = |fault| self.single_repairs(fault).into_iter().next();
        slips
            .find(|fix| fix.preferred)
            .or_else(|| self.full_repair())
            .or_else(|| (0..flaws.faults.len()).find_map(single))
    }

    /// Slips and faults go by their index among the flaws.
    fn slip_repair(&self, slip: usize) -> Option<Fix> {
        let flaws = self.flaws();
        flaws.repairs.of_slips[slip].get_or_init(|| self.slip_fix(&flaws.slips[slip].0)).clone()
    }

    fn single_repairs(&self, fault: usize) -> Vec<Fix> {
        let (structure, results, flaws) = (self.model().structure(), self.results(), self.flaws());
        let search = || {
            let Ok(kinematics) = results.kinematics() else { return Vec::new() };
            let repairs = kinematics.repairs(structure, &flaws.faults[fault].0, results.cancel());
            repairs.iter().flatten().filter_map(|repair| self.repair_fix(repair)).collect()
        };
        flaws.repairs.of_faults[fault].get_or_init(search).clone()
    }

    fn full_repair(&self) -> Option<Fix> {
        let (structure, results) = (self.model().structure(), self.results());
        let search = || {
            let repair = results.kinematics().ok()?.full_repair(structure, results.cancel());
            self.repair_fix(&repair.ok()??)
        };
        self.flaws().repairs.full.get_or_init(search).clone()
    }

    fn repair_fix(&self, repair: &Repair) -> Option<Fix> {
        let model = self.model();
        let edits = rewrite::text_edits(model, &repair.edits)?;
        if model.structure().members.len() <= READ_BACK
            && self.outcome_of(&edits)?.mechanisms > repair.outcome.mechanisms
        {
            return None;
        }
        let changes = Arg::at_most(NAMED, repair.edits.iter().map(|edit| change(model, edit)));
        Some(Fix { title: self.title(changes, &repair.outcome), edits, preferred: true })
    }

    /// The kinematics of the edited text; `None` if the edits bring a new error.
    fn outcome_of(&self, edits: &[TextEdit]) -> Option<Kinematics> {
        let edited = Self::new(apply_edits(self.text(), edits)?, self.results().cancel().clone());
        let errors = |it: &Self| it.model().diagnostics().iter().filter(|it| it.is_error()).count();
        (errors(&edited) <= errors(self)).then(|| edited.results().kinematics().ok().cloned())?
    }

    fn title(&self, changes: Arg, kinematics: &Kinematics) -> Message {
        let outcome = self.model().wording().outcome(kinematics);
        let outcome = match kinematics.verdict {
            Verdict::Stable if kinematics.near_instantaneous.is_empty() => outcome,
            Verdict::Stable => msg!("outcome-shallow"),
            _ => msg!("outcome-still", outcome = outcome, w = kinematics.w),
        };
        let changes = in_each_language(self, |writer| capitalised(&writer.say(changes.clone())));
        msg!("repair", changes = changes, outcome = outcome)
    }
}

fn whole_statements(model: &Model, range: TextRange) -> TextRange {
    let ends = [range.start(), range.end()].map(|offset| model.tree().statement_at(offset));
    ends.into_iter().flatten().fold(range, |range, statement| range.cover(statement.range()))
}

fn concerns(model: &Model, slip: &Slip, fault: &Fault) -> bool {
    let moves = |member: &_| fault.members.binary_search(member).is_ok();
    let moves_at = |node: &_| model.joints().members_at(*node).iter().any(moves);
    match slip {
        Slip::NodeOnMember { node, member, .. } => moves(member) || moves_at(node),
        Slip::CoincidentNodes { kept, duplicate } => moves_at(kept) || moves_at(duplicate),
        Slip::LoosePart { .. } => false,
    }
}

fn change(model: &Model, edit: &Edit) -> Message {
    let name = |node| model.node_name(node);
    let flag = |kind: SupportKind| msg!("support-kind", kind = rewrite::flag(kind).text());
    match edit {
        Edit::AddSupport(support) => match rewrite::degrees(support) {
            Some(angle) => {
                let (kind, node) = (flag(support.kind), name(support.node));
                msg!("add-turned-support", kind = kind, node = node, angle = angle)
            }
            None => msg!("add-support", kind = flag(support.kind), node = name(support.node)),
        },
        Edit::StrengthenSupport(support) => {
            msg!("strengthen-support", kind = flag(support.kind), node = name(support.node))
        }
        Edit::TurnSupport(support) => {
            let angle = rewrite::degrees(support).unwrap_or(0.0);
            msg!(
                "turn-support",
                kind = flag(support.kind),
                node = name(support.node),
                angle = angle
            )
        }
        Edit::AddBar(ends) => msg!("add-bar", name = ends.map(name).join("-")),
        Edit::RemoveHinge(hinge) => msg!("remove-hinge", node = name(hinge.node)),
        Edit::RemoveSlide(slide) => msg!("remove-slide", node = name(slide.node)),
        Edit::MoveNode { node, to } => {
            let point = format!("({}, {})", rewrite::number(to.x), rewrite::number(to.y));
            msg!("move-node", node = name(*node), point = point)
        }
    }
}
