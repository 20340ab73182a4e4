//! From a tree to a model, in stages: names, values, members, joints, actions, cases, queries.
//!
//! Whatever fails is reported once, where it is written. What depends on it fails in silence, with
//! [`Reported`] as the proof that the user has been told.

mod actions;
mod arch;
mod asks;
mod cases;
mod dynamics;
mod expression;
mod joints;
mod loads;
mod members;
mod moving;
mod names;
mod options;
mod order;
mod properties;
mod quantities;
mod queries;
mod sections;
mod strength;
mod supports;
mod unknown;
mod values;

use std::sync::Arc;

use epure_mechanics::section::CrossSection;
use epure_mechanics::{Joints, MemberId, Structure, Track, Train};
use epure_messages::Message;
use epure_syntax::{Diagnostic, Keyword, MAX_DIAGNOSTICS, Role, Statement, TextRange, Tree};
use rustc_hash::FxHashMap;

pub use members::MAX_MEMBERS;

use crate::formula::Formulas;
use crate::model::Parts;
use crate::symbols::{Definitions, Scope};
use crate::{Case, CaseId, Makeup, Sources, Stiffness, Units};

/// An error that is already among the diagnostics, or follows from one that is.
#[derive(Clone, Copy, Debug)]
struct Reported;

type Checked<T> = Result<T, Reported>;

struct Lowerer<'a> {
    tree: &'a Tree,
    diagnostics: Vec<Diagnostic>,

    scope: Scope<'a>,
    definitions: Definitions,
    names: names::Troubles<'a>,
    units: Checked<Units>,
    lets: Vec<values::Let>,
    formulas: Formulas,
    materials: Vec<Checked<properties::Props>>,
    sections: Vec<Checked<properties::Props>>,
    /// The sections are lowered, so their properties may be used.
    has_sections: bool,
    /// By name, and whether it lies on its side.
    rolled_geometry: FxHashMap<(&'static str, bool), Arc<CrossSection>>,

    structure: Structure,
    sources: Sources,
    placed: Vec<bool>,
    members_by_ends: FxHashMap<[u32; 2], MemberId>,
    makeups: Vec<Arc<Makeup>>,
    joints: Joints,
    /// The index of each node's support.
    support_at: FxHashMap<usize, usize>,
    /// The indices of each node's springs.
    springs_at: FxHashMap<usize, Vec<usize>>,
    stiffness: Stiffness,
    /// No member is missing for an error, so one that is not found is worth a diagnostic.
    has_all_members: bool,
    is_complete: bool,

    cases: Vec<Case>,
    default_case: CaseId,
    /// For each case, whether it strains or moves the structure other than by loads.
    imposes: Vec<bool>,
    starts: FxHashMap<CaseId, dynamics::Starts>,
    tracks: Vec<Option<Arc<Track>>>,
    trains: Vec<Option<Train>>,
}

pub(crate) fn lower(tree: &Tree) -> Parts {
    let mut lowerer = Lowerer::new(tree);
    lowerer.declare();
    lowerer.lower_units();
    let waiting_lets = lowerer.lower_constants();
    lowerer.lower_materials_and_sections();
    let waiting_lets = lowerer.lower_section_lets(waiting_lets);
    lowerer.lower_nodes();
    lowerer.lower_members();
    lowerer.lower_joints();
    lowerer.lower_supports_and_masses();
    lowerer.judge_stiffness();
    lowerer.lower_tracks_and_trains();
    lowerer.hint_at_unused_nodes();
    lowerer.lower_actions();
    lowerer.lower_cases();
    lowerer.lower_combos();
    lowerer.lower_lets(&waiting_lets);
    lowerer.lower_frequencies();
    lowerer.finish()
}

impl<'a> Lowerer<'a> {
    fn new(tree: &'a Tree) -> Self {
        let mut has_all_members = true;
        let mut is_complete = true;
        for statement in tree.statements().filter(|statement| statement.is_broken()) {
            let keyword = statement.keyword();
            is_complete &= keyword.is_some_and(|it| it.role() != Role::Structure);
            has_all_members &= keyword.is_some_and(|it| !members::KEYWORDS.contains(&it));
        }
        Self {
            tree,
            diagnostics: tree.diagnostics().to_vec(),
            scope: Scope::default(),
            definitions: Definitions::default(),
            names: names::Troubles::default(),
            units: Ok(Units::default()),
            lets: Vec::new(),
            formulas: Formulas::default(),
            materials: Vec::new(),
            sections: Vec::new(),
            has_sections: false,
            rolled_geometry: FxHashMap::default(),
            structure: Structure::default(),
            sources: Sources::default(),
            placed: Vec::new(),
            members_by_ends: FxHashMap::default(),
            makeups: Vec::new(),
            joints: Joints::new(&Structure::default()),
            support_at: FxHashMap::default(),
            springs_at: FxHashMap::default(),
            stiffness: Stiffness::Given,
            has_all_members,
            is_complete,
            cases: Vec::new(),
            default_case: CaseId(0),
            imposes: Vec::new(),
            starts: FxHashMap::default(),
            tracks: Vec::new(),
            trains: Vec::new(),
        }
    }

    fn finish(mut self) -> Parts {
        let queries = self.lower_queries();
        let redundants = self.lower_redundants().ok();
        self.report_unknown_names();
        let mut diagnostics = self.diagnostics;
        diagnostics.retain(|diagnostic| diagnostic.code != "too-many-errors");
        diagnostics.sort_by_key(|diagnostic| (diagnostic.severity, diagnostic.range.start()));
        if let Some(first_left_out) = diagnostics.get(MAX_DIAGNOSTICS) {
            let severity = first_left_out.severity;
            let notice = Diagnostic { severity, ..Diagnostic::too_many(first_left_out.range) };
            diagnostics.splice(MAX_DIAGNOSTICS.., [notice]);
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.range.start());
        Parts {
            units: self.units.unwrap_or_default(),
            definitions: self.definitions,
            is_complete: self.is_complete && !self.structure.members.is_empty(),
            structure: Arc::new(self.structure),
            joints: self.joints,
            placed: self.placed,
            members_by_ends: self.members_by_ends,
            makeups: self.makeups,
            sections: self.sections.iter().map(|it| Some(it.as_ref().ok()?.makeup())).collect(),
            stiffness: self.stiffness,
            sources: self.sources,
            formulas: self.formulas,
            values: self.lets.iter().map(values::Let::term).collect(),
            cases: self.cases,
            default_case: self.default_case,
            tracks: self.tracks,
            trains: self.trains,
            queries,
            redundants,
            diagnostics,
        }
    }

    /// Lowers each sound statement of a kind that the structure cannot do without.
    fn lower_each(
        &mut self,
        keywords: &'static [Keyword],
        mut lower: impl FnMut(&mut Self, Statement<'a>) -> Checked<()>,
    ) {
        for statement in
            self.tree.statements_with(keywords).filter(|statement| !statement.is_broken())
        {
            if lower(self, statement).is_err() {
                self.is_complete = false;
            }
        }
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        // A part that serves many members would repeat itself.
        let is_repeat =
            |last: &Diagnostic| (last.code, last.range) == (diagnostic.code, diagnostic.range);
        if !self.diagnostics.last().is_some_and(is_repeat) {
            self.diagnostics.push(diagnostic);
        }
        Reported
    }

    fn error(&mut self, code: &'static str, range: TextRange, message: Message) -> Reported {
        self.report(Diagnostic::error(code, range, message))
    }

    fn warn(&mut self, code: &'static str, range: TextRange, message: Message) {
        self.report(Diagnostic::warning(code, range, message));
    }

    /// For a finding that something is absent, which an earlier error may well explain.
    fn report_if(&mut self, is_sure: bool, diagnostic: Diagnostic) -> Reported {
        if is_sure { self.report(diagnostic) } else { Reported }
    }
}

fn sound(statement: Statement<'_>) -> Checked<()> {
    if statement.is_broken() { Err(Reported) } else { Ok(()) }
}
