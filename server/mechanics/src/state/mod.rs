//! One deformed shape of a structure with its forces: the answer to a loading, or a mode.

mod rounding;

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, LazyLock, OnceLock};

use crate::rod::{AxialForce, Diagrams, Loading, Regime, Rod};
use crate::system::{Mesh, Solution, Stiffness};
use crate::{
    Component, Effect, Face, MemberId, NodeId, Piecewise, Polynomial, Profile, Quantity, Structure,
    Vec2,
};

/// Cheap to clone. Diagrams are worked out when first asked for, and a value that is only rounding
/// error comes out as exactly zero.
#[derive(Clone)]
pub struct State(Arc<Inner>);

struct Inner {
    mesh: Arc<Mesh>,
    regime: Regime,
    loading: Loading,
    /// Most modes are found for their value alone, and never looked at.
    solution: LazyLock<Solution, Box<dyn FnOnce() -> Solution + Send>>,
    /// Nothing moves: whatever displacements were computed are rounding.
    is_still: bool,
    diagrams: OnceLock<Vec<OnceLock<Box<Diagrams>>>>,
    /// For the members that do not deform.
    carried_noise: OnceLock<Vec<OnceLock<f64>>>,
}

impl State {
    pub(crate) fn new(stiffness: &Stiffness, loading: Loading, solution: Solution) -> Self {
        let (mesh, regime) = (&stiffness.mesh, &stiffness.regime);
        let state = Self::lazy(mesh, regime, loading, false, || solution);
        if state.may_move() {
            return state;
        }
        let mut solution = Solution::clone(&state.0.solution);
        solution.displacements.fill(0.0);
        Self::lazy(mesh, regime, state.0.loading.clone(), true, || solution)
    }

    /// The shape with these free unknowns, in a regime where it needs no load.
    pub(crate) fn of_mode(mesh: &Arc<Mesh>, regime: Regime, unknowns: Vec<f64>) -> Self {
        let (own_mesh, own_regime) = (mesh.clone(), regime.clone());
        let solve = move || Stiffness::new(&own_mesh, own_regime).free_solution(&unknowns);
        Self::lazy(mesh, &regime, Loading::default(), false, solve)
    }

    fn lazy(
        mesh: &Arc<Mesh>,
        regime: &Regime,
        loading: Loading,
        is_still: bool,
        solve: impl FnOnce() -> Solution + Send + 'static,
    ) -> Self {
        Self(Arc::new(Inner {
            mesh: mesh.clone(),
            regime: regime.clone(),
            loading,
            solution: LazyLock::new(Box::new(solve)),
            is_still,
            diagrams: OnceLock::new(),
            carried_noise: OnceLock::new(),
        }))
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub fn structure(&self) -> &Structure {
        &self.0.mesh.layout.structure
    }

    /// A node with no rotation of its own, or outside the structure, gives zero.
    pub fn value(&self, effect: Effect) -> f64 {
        let (value, noise) = match effect {
            Effect::Reaction(node, component) => {
                (self.0.solution.reactions[node.0][component as usize], self.force_noise(component))
            }
            Effect::Displacement(node, component) => {
                let members = self.0.mesh.layout.joints.members_at(node).iter();
                let noises =
                    members.map(|member| self.noise(*member, Quantity::Displacement(component)));
                (self.node_displacement(node)[component as usize], noises.fold(0.0, f64::max))
            }
            Effect::Section { member, at, side, quantity } => {
                (self.diagram(member, quantity).at(at, side), self.noise(member, quantity))
            }
        };
        without_noise(value, noise)
    }

    /// The quantity along a member, from its first node.
    pub fn diagram(&self, member: MemberId, quantity: Quantity) -> Cow<'_, Piecewise> {
        let diagrams = self.diagrams(member);
        Cow::Borrowed(match quantity {
            Quantity::N => &diagrams.n,
            Quantity::Q => &diagrams.q,
            Quantity::M => &diagrams.m,
            Quantity::Displacement(Component::X) => &diagrams.ux,
            Quantity::Displacement(Component::Y) => &diagrams.uy,
            Quantity::Displacement(Component::Rotation) => &diagrams.rotation,
            Quantity::Deflection => &diagrams.deflection,
            Quantity::Stress(face) => {
                let [per_n, per_m] = stress_factors(self.structure(), member, face);
                return Cow::Owned(
                    weighted(&diagrams.n, &per_n).plus(1.0, &weighted(&diagrams.m, &per_m)),
                );
            }
        })
    }

    /// Values of this quantity up to this size are rounding error.
    pub fn noise(&self, member: MemberId, quantity: Quantity) -> f64 {
        match quantity {
            Quantity::N | Quantity::Q => self.force_noise(Component::X),
            Quantity::M => self.force_noise(Component::Rotation),
            Quantity::Stress(face) => {
                let [per_n, per_m] = stress_factors(self.structure(), member, face)
                    .map(|factor| factor.at(0.5).abs());
                per_n * self.noise(member, Quantity::N) + per_m * self.noise(member, Quantity::M)
            }
            Quantity::Displacement(Component::Rotation) => {
                self.noise(member, Quantity::Deflection) / self.structure().axis(member).length()
            }
            Quantity::Displacement(_) | Quantity::Deflection => self.translation_noise(member),
        }
    }

    fn force_noise(&self, component: Component) -> f64 {
        self.0.solution.noise
            * if component == Component::Rotation { self.0.mesh.layout.length } else { 1.0 }
    }

    pub(crate) fn node_displacement(&self, node: NodeId) -> [f64; 3] {
        self.0.mesh.layout.nodes[node.0].map(|index| self.0.solution.displacements[index])
    }

    /// On the member's side of a slide, but outside any dislocation at that end.
    pub(crate) fn end_translation(&self, member: MemberId, end: usize) -> Vec2 {
        let [x, y, _] = self
            .0
            .mesh
            .layout
            .member_end(member, end)
            .map(|index| self.0.solution.displacements[index]);
        Vec2::new(x, y)
    }

    /// The axial force in every member, for a state that does not vibrate.
    pub(crate) fn axial_forces(&self) -> Vec<AxialForce> {
        let Inner { mesh, loading, solution, .. } = &*self.0;
        let structure = self.structure();
        let of = |member: MemberId| {
            let axis = structure.axis(member);
            if axis.is_straight() && loading.on(structure, member).are_across(axis.tangent(0.0)) {
                let force = solution.forces[mesh.layout.elements_of(member).start][3];
                return AxialForce::Constant(without_noise(force, solution.noise));
            }
            let diagram = &self.diagrams(member).n;
            let extremes = diagram.extremes();
            if extremes.max.value - extremes.min.value <= solution.noise {
                AxialForce::Constant(without_noise(extremes.max.value, solution.noise))
            } else {
                AxialForce::Varying(diagram.clone())
            }
        };
        structure.member_ids().map(of).collect()
    }

    pub(crate) fn force_resolution(&self) -> f64 {
        self.0.solution.noise
    }

    /// `∫ m·u·v` over all masses, where `u` and `v` are the two states' displacements.
    pub fn mass_product(&self, other: &Self) -> f64 {
        let structure = self.structure();
        let of_points = structure.masses.iter().map(|point| {
            let (own, other) =
                (self.node_displacement(point.node), other.node_displacement(point.node));
            point.mass * (own[0] * other[0] + own[1] * other[1])
                + point.rotary_inertia * own[2] * other[2]
        });
        let of_members = structure.member_ids().filter_map(|member| {
            let mass = structure.member(member).properties.mass.as_ref()?;
            let (own, other) = (self.diagrams(member), other.diagrams(member));
            Some(
                weighted(&own.ux.times(&other.ux).plus(1.0, &own.uy.times(&other.uy)), mass).area(),
            )
        });
        of_points.chain(of_members).sum()
    }

    fn diagrams(&self, member: MemberId) -> &Diagrams {
        let Inner { mesh, regime, loading, solution, is_still, diagrams, .. } = &*self.0;
        let diagrams = diagrams
            .get_or_init(|| self.structure().member_ids().map(|_| OnceLock::new()).collect());
        diagrams[member.0].get_or_init(|| {
            let mut diagrams = Box::<Diagrams>::default();
            let loads = loading.on(self.structure(), member);
            for index in mesh.layout.elements_of(member) {
                let element = &mesh.layout.elements[index];
                let coordinates = element.coordinates(&solution.displacements);
                let rod = Rod::new(self.structure(), &element.segment, regime);
                rod.extend(&mut diagrams, loads, &coordinates, &solution.forces[index]);
            }
            let Diagrams { n, q, m, ux, uy, rotation, deflection } = &mut *diagrams;
            let zero = |diagram: &mut Piecewise| {
                *diagram = Piecewise::single(0.0, diagram.end(), Polynomial::default())
            };
            if *is_still {
                [ux, uy, rotation, deflection].into_iter().for_each(zero);
            }
            for (diagram, component) in
                [(n, Component::X), (q, Component::Y), (m, Component::Rotation)]
            {
                if diagram.magnitude() <= self.force_noise(component) {
                    zero(diagram);
                }
            }
            diagrams
        })
    }

    /// The greatest translation anywhere, with its sign in the coordinate that is greater there.
    pub fn greatest_translation(&self) -> f64 {
        let peaks = self.structure().member_ids().flat_map(|member| {
            [Component::X, Component::Y].map(|along| {
                let diagram = self.diagram(member, Quantity::Displacement(along));
                diagram.extremes().largest().value
            })
        });
        peaks.fold(
            0.0,
            |so_far: f64, peak| {
                if peak.abs() > so_far.abs() * (1.0 + 1e-9) { peak } else { so_far }
            },
        )
    }
}

impl fmt::Debug for State {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("State").finish_non_exhaustive()
    }
}

pub(crate) fn without_noise(value: f64, noise: f64) -> f64 {
    if value.abs() <= noise { 0.0 } else { value }
}

/// The stress on a face from a unit N and from a unit M.
pub(crate) fn stress_factors(structure: &Structure, member: MemberId, face: Face) -> [Profile; 2] {
    let properties = &structure.member(member).properties;
    let per = |size: Option<&Profile>, sign: f64| match size {
        Some(size) => size.zip(&sign.into(), |size, sign| sign / size),
        None => 0.0.into(),
    };
    let modulus = properties.moduli.as_ref().map(|moduli| &moduli[face as usize]);
    [per(properties.area.as_ref(), 1.0), per(modulus, if face == Face::Right { 1.0 } else { -1.0 })]
}

/// A member's diagram times a profile along it.
pub(crate) fn weighted(diagram: &Piecewise, profile: &Profile) -> Piecewise {
    match profile.constant() {
        Some(factor) => diagram.scaled(factor),
        None => diagram
            .times(&Piecewise::fit(&[0.0, diagram.end()], |at| profile.at(at / diagram.end()))),
    }
}
