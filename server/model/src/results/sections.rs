//! Values at a cut, and extremes along a route.

use epure_mechanics::{
    Effect, Envelope, Extremes, Face, MemberId, Peak, Piecewise, Quantity, Response,
};
use epure_messages::msg;

use super::{Failure, Results};
use crate::route::{walking_quantity, walking_sign};
use crate::{CaseId, Cut, Diagram, Route, Value};

pub(super) const FACES: [Quantity; 2] =
    [Quantity::Stress(Face::Left), Quantity::Stress(Face::Right)];

impl Results {
    /// A number, or a range if the case has ranges.
    pub fn effect(&self, effect: Effect, case: CaseId) -> Result<Value, Failure> {
        self.require_modulus_for(effect, case)?;
        if let Some(state) = self.state(case)? {
            return Ok(Value::Number(state.value(effect)));
        }
        let bounds = self.response(case)?.bounds(effect).map_err(|error| self.failure(error))?;
        Ok(Value::Range { min: bounds.min, max: bounds.max })
    }

    pub(super) fn at_cut(
        &self,
        Cut { member, at, side, .. }: Cut,
        quantity: Quantity,
        case: CaseId,
    ) -> Result<Value, Failure> {
        self.effect(Effect::Section { member, at, side, quantity }, case)
    }

    /// |N|/A + |M|/W, the worse of the two faces. Without `A` it is |M|/W alone; bending
    /// without `W` is a failure.
    pub fn stress(&self, cut: Cut, case: CaseId) -> Result<Value, Failure> {
        let [left, right] = FACES.map(|face| self.at_cut(cut, face, case));
        let (left, [c, d]) = (left?, right?.bounds());
        let [a, b] = left.bounds();
        let (min, max) = ([a, -b, c, -d], [-a, b, -c, d]);
        let [min, max] = [min, max].map(|sizes| sizes.into_iter().fold(0.0, f64::max));
        Ok(if left.number().is_some() { Value::Number(max) } else { Value::Range { min, max } })
    }

    pub(super) fn require_modulus_for(&self, effect: Effect, case: CaseId) -> Result<(), Failure> {
        let Effect::Section { member, at, side, quantity: Quantity::Stress(_) } = effect else {
            return Ok(());
        };
        let moment = Effect::Section { member, at, side, quantity: Quantity::M };
        self.require_modulus(member, || Ok(self.effect(moment, case)?.bounds()))
    }

    fn require_modulus(
        &self,
        member: MemberId,
        moments: impl FnOnce() -> Result<[f64; 2], Failure>,
    ) -> Result<(), Failure> {
        if self.model.structure().member(member).properties.moduli.is_some()
            || moments()? == [0.0; 2]
        {
            return Ok(());
        }
        let message = msg!("bends-without-modulus", member = self.model.member_name(member));
        Err(Failure::Unanswerable { code: "missing-property", message })
    }

    /// The least and the greatest value, with the signs and the positions of the route.
    pub fn extremes(
        &self,
        route: &Route,
        diagram: Diagram,
        case: CaseId,
    ) -> Result<Extremes, Failure> {
        let mut whole: Option<Extremes> = None;
        for leg in route.legs() {
            let (own, sign) = match diagram {
                Diagram::Of(quantity) => (
                    self.on_member(leg.member, walking_quantity(quantity, leg.reversed), case)?,
                    walking_sign(quantity, leg.reversed),
                ),
                Diagram::Fibre(kind) => (self.fibre_extremes(leg.member, kind, case)?, 1.0),
                Diagram::Stress => (self.stress_extremes(leg.member, case)?, 1.0),
            };
            let peaks = if sign < 0.0 { [own.max, own.min] } else { [own.min, own.max] };
            let [min, max] = peaks.map(|peak| Peak {
                value: sign * peak.value + 0.0,
                at: leg.on_route(peak.at),
                side: if leg.reversed { peak.side.opposite() } else { peak.side },
            });
            whole = Some(whole.map_or(Extremes { min, max }, |so_far| Extremes {
                min: if min.value < so_far.min.value { min } else { so_far.min },
                max: if max.value > so_far.max.value { max } else { so_far.max },
            }));
        }
        whole.ok_or(Failure::Invalid)
    }

    pub(super) fn on_member(
        &self,
        member: MemberId,
        quantity: Quantity,
        case: CaseId,
    ) -> Result<Extremes, Failure> {
        if matches!(quantity, Quantity::Stress(_)) {
            let moments =
                || self.on_member(member, Quantity::M, case).map(|it| [it.min.value, it.max.value]);
            self.require_modulus(member, moments)?;
        }
        self.response(case)?.extremes(member, quantity).map_err(|error| self.failure(error))
    }

    fn stress_extremes(&self, member: MemberId, case: CaseId) -> Result<Extremes, Failure> {
        let [left, right] = FACES.map(|face| self.on_member(member, face, case));
        let [left, right] =
            [left?.largest(), right?.largest()].map(|it| Peak { value: it.value.abs(), ..it });
        let floor =
            stress_floor(self.response(case)?, member).map_err(|error| self.failure(error))?;
        let Peak { at, side, .. } = floor.extremes().min;
        let [least, _] = self.stress(Cut { member, at, side, reversed: false }, case)?.bounds();
        Ok(Extremes {
            min: Peak { value: least, at, side },
            max: if right.value > left.value { right } else { left },
        })
    }
}

/// What the stress on the worse face never falls below, along a member.
fn stress_floor(
    response: &Response,
    member: MemberId,
) -> Result<Piecewise, epure_mechanics::Error> {
    let [left, right] = FACES.map(|face| {
        let Envelope { min, max } = response.envelope(member, face)?;
        Ok(min.max(&max.scaled(-1.0)))
    });
    Ok(left?.max(&right?))
}
