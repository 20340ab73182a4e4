//! What one version of a structure leaves for the next.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use epure_numerics::Pattern;

use crate::system::System;
use crate::{Member, Profile, Properties, Structure};

/// Keeps the last factorised stiffness, so that an edit repeats only the work that it affects.
///
/// It never changes an answer: work is taken over only where doing it again would give the same bits.
/// Clones share it.
#[derive(Clone, Default)]
pub struct Memory(Arc<Mutex<Kept>>);

#[derive(Default)]
struct Kept {
    system: Option<Arc<System>>,
    pattern: Option<Pattern>,
}

impl Memory {
    fn kept(&self) -> MutexGuard<'_, Kept> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// That of any other structure is forgotten, to make room.
    pub(crate) fn system_of(&self, structure: &Structure) -> Option<Arc<System>> {
        let mut kept = self.kept();
        kept.system.take_if(|system| !is_same(&system.mesh().layout.structure, structure));
        kept.system.clone()
    }

    pub(crate) fn pattern(&self) -> Option<Pattern> {
        self.kept().pattern.clone()
    }

    pub(crate) fn keep(&self, system: &Arc<System>) {
        *self.kept() =
            Kept { system: Some(system.clone()), pattern: Some(system.factor.pattern().clone()) };
    }
}

/// Curves and varying properties are functions, which cannot be compared, so they count as changed.
fn is_same(old: &Structure, new: &Structure) -> bool {
    // Every field is named, so that a new one cannot be overlooked.
    let Structure { nodes, members, hinges, slides, supports, springs, masses } = old;
    (nodes, hinges, slides) == (&new.nodes, &new.hinges, &new.slides)
        && (supports, springs, masses) == (&new.supports, &new.springs, &new.masses)
        && members.len() == new.members.len()
        && members.iter().zip(&new.members).all(|(old, new)| {
            let Member { nodes, kind, curve, properties } = old;
            (nodes, kind) == (&new.nodes, &new.kind)
                && curve.as_ref().or(new.curve.as_ref()).is_none()
                && profiles(properties).into_iter().zip(profiles(&new.properties)).all(|pair| {
                    match pair {
                        (Some(Profile::Constant(old)), Some(Profile::Constant(new))) => old == new,
                        (old, new) => old.or(new).is_none(),
                    }
                })
        })
}

fn profiles(properties: &Properties) -> [Option<&Profile>; 7] {
    let Properties { ea, ei, ga, mass, area, moduli } = properties;
    let [left, right] = [0, 1].map(|face| moduli.as_ref().map(|both| &both[face]));
    [ea.as_ref(), ei.as_ref(), ga.as_ref(), mass.as_ref(), area.as_ref(), left, right]
}
