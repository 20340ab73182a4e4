//! The solver against closed forms, and against invariants over seeded random structures.

mod arches;
mod build;
mod contrasts;
mod dynamics;
mod invariants;
mod memory;
mod modal;
mod moving;
mod random;
mod sections;
mod stability;
mod statics;
