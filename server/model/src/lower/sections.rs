//! The `section`, `part` and `hole` statements, and rolled sections by name.

use std::sync::Arc;

use epure_mechanics::Vec2;
use epure_mechanics::section::{CrossSection, Figure, Flaw, Rolled};
use epure_messages::msg;
use epure_syntax::{
    Diagnostic, Dimension, Expr, ExprKind, Key, Keyword, Namespace, Statement, Suggestion,
    TextRange,
};

use super::options::Sign;
use super::properties::Props;
use super::{Checked, Lowerer, Reported, sound};
use crate::{Built, RolledUse};

/// The keys that give an outline.
pub(super) const OUTLINES: [Key; 7] =
    [Key::Rect, Key::Circle, Key::Pipe, Key::Box, Key::IBeam, Key::Rolled, Key::Polygon];

const MAX_PARTS: usize = 100;
const MAX_CORNERS: usize = 1000;

impl<'a> Lowerer<'a> {
    pub(super) fn lower_sections(&mut self) {
        let mut parts = vec![Vec::new(); self.definitions[Namespace::Section as usize].len()];
        for statement in self.tree.statements_with(&[Keyword::Part, Keyword::Hole]) {
            match statement
                .name()
                .ok_or(Reported)
                .and_then(|it| self.resolve(Namespace::Section, it))
            {
                Ok(index) => parts[index].push(statement),
                // Any section may be the one that lacks it.
                Err(Reported) => parts.iter_mut().for_each(|own| own.insert(0, statement)),
            }
        }
        self.sections = self.lower_definitions(Namespace::Section, |this, statement| {
            let index = this.resolve(Namespace::Section, statement.name().ok_or(Reported)?)?;
            this.section(statement, &parts[index])
        });
        self.has_sections = true;
    }

    fn section(&mut self, statement: Statement<'a>, parts: &[Statement<'a>]) -> Checked<Props> {
        if let Some(item) = statement.item(Key::Section) {
            return Err(self.error("misplaced-option", item.range(), msg!("section-in-section")));
        }
        let mut props = self.shaped_props(statement)?;
        if let Some(name) =
            statement.item(Key::Rolled).and_then(|it| it.value).filter(|_| parts.is_empty())
        {
            props.built = Some(self.rolled_section(name, statement.item(Key::Weak).is_some())?);
            return Ok(props);
        }
        self.forbid(statement, |key| key == Key::Weak, || msg!("only-rolled-is-weak"))?;
        if parts.is_empty() && statement.item(Key::Polygon).is_none() {
            return Ok(props);
        }
        if let Some(extra) = parts.get(MAX_PARTS) {
            let message = msg!("too-many-parts", parts = MAX_PARTS, corners = MAX_CORNERS);
            return Err(self.error("invalid-section", extra.range(), message));
        }
        let mut figures = Vec::new();
        if statement.items().any(|item| OUTLINES.contains(&item.key)) {
            figures.push(self.figure(statement, &props).map(|it| (it, statement.range())));
        }
        for part in parts {
            let is_own = part.name().map(|it| it.text) == statement.name().map(|it| it.text);
            let figure = if is_own { self.part(*part) } else { Err(Reported) };
            figures.push(figure.map(|it| (it, part.range())));
        }
        let geometry = self.assemble(figures.into_iter().collect::<Checked<_>>()?)?;
        (props.shape, props.built) =
            (None, Some(Built { geometry: Arc::new(geometry), rolled: None }));
        Ok(props)
    }

    fn part(&mut self, statement: Statement<'a>) -> Checked<Figure> {
        sound(statement)?;
        let outline = self.exactly_one(statement, &OUTLINES)?;
        if !matches!(outline.key, Key::Rect | Key::Box | Key::IBeam) {
            self.forbid(statement, |key| key == Key::Height, || msg!("not-a-size"))?;
        }
        let props = self.shaped_props(statement)?;
        let [x, y] = self.options(statement, [Key::OffsetX, Key::OffsetY], Sign::Any)?;
        let (mirrored, angle) = (statement.item(Key::Mirror).is_some(), self.angle(statement)?);
        let figure = self.figure(statement, &props)?.placed(mirrored, angle, Vec2::new(x, y));
        Ok(if statement.keyword() == Some(Keyword::Hole) { figure.hole() } else { figure })
    }

    /// Of a statement that has one of the [`OUTLINES`].
    fn figure(&mut self, statement: Statement<'a>, props: &Props) -> Checked<Figure> {
        let value = |key| statement.item(key).and_then(|item| item.value);
        match (&props.shape, value(Key::Rolled)) {
            (Some(shape), _) if shape.varies() => {
                Err(self.error("invalid-section", statement.range(), msg!("parts-cannot-vary")))
            }
            (Some(shape), _) => Ok(shape.at(0.0).figure()),
            (None, Some(name)) => Ok(self.rolled(name)?.figure(self.units?.millimetre())),
            (None, None) => self.polygon(value(Key::Polygon).ok_or(Reported)?),
        }
    }

    fn polygon(&mut self, list: Expr<'a>) -> Checked<Figure> {
        let entries = |list: Expr<'a>| match list.kind() {
            ExprKind::List(entries) => Ok(entries),
            _ => Err(Reported),
        };
        let mut corners = Vec::new();
        for point in entries(list)? {
            let pair = entries(point)?.map(|it| self.number(it, Dimension::LENGTH));
            corners.push(Vec2::from_vec(pair.collect::<Checked<_>>()?));
        }
        let figure = Figure::polygon(&corners);
        let message = match corners.len() {
            count if count > MAX_CORNERS => {
                msg!("too-many-parts", parts = MAX_PARTS, corners = MAX_CORNERS)
            }
            _ if CrossSection::new(vec![figure.clone()]).is_err() => msg!("not-a-polygon"),
            _ => return Ok(figure),
        };
        Err(self.error("invalid-section", list.range(), message))
    }

    fn assemble(&mut self, mut placed: Vec<(Figure, TextRange)>) -> Checked<CrossSection> {
        placed.sort_by_key(|(figure, _)| figure.area() < 0.0);
        let first = |count: usize| {
            CrossSection::new(placed[..count].iter().map(|it| it.0.clone()).collect())
        };
        let section = first(placed.len()).map_err(|flaw| {
            // Parts come before holes, so the figure that brings the flaw in is the one at fault.
            let counts: Vec<_> = (1..placed.len()).collect();
            let culprit = counts.partition_point(|count| first(*count).err() != Some(flaw));
            let message = match flaw {
                Flaw::Overlap => msg!("parts-overlap"),
                Flaw::StrayHole => msg!("stray-hole"),
                Flaw::Empty => msg!("nothing-left"),
            };
            self.error("invalid-section", placed[culprit].1, message)
        })?;
        self.require_computable(&section, placed[0].1).map(|()| section)
    }

    /// Principal axes and the kern take products of second moments.
    pub(super) fn require_computable(
        &mut self,
        section: &CrossSection,
        range: TextRange,
    ) -> Checked<()> {
        if (section.ix * section.iy).is_normal() {
            return Ok(());
        }
        Err(self.error("overflow", range, msg!("section-out-of-range")))
    }

    /// A section of the model's own wins over a rolled one of the same name.
    pub(super) fn names_rolled(&self, name: Expr<'a>) -> bool {
        self.scope.get(Namespace::Section, name.text()).is_none()
            && Rolled::find(name.text()).is_some()
    }

    fn rolled(&mut self, name: Expr<'a>) -> Checked<&'static Rolled> {
        Rolled::find(name.text()).ok_or_else(|| {
            let message = msg!("unknown-rolled", name = name.text());
            let mut error = Diagnostic::error("unknown-section", name.range(), message);
            if let Some(near) =
                Suggestion::find(name.text(), Rolled::all().iter().map(|it| it.name))
            {
                error = near.explain(error, &[name.range()]);
            }
            self.report(error)
        })
    }

    pub(super) fn rolled_section(&mut self, name: Expr<'a>, weak: bool) -> Checked<Built> {
        let row = self.rolled(name)?;
        self.build(RolledUse { row, weak })
    }

    fn build(&mut self, rolled: RolledUse) -> Checked<Built> {
        let key = (rolled.row.name, rolled.weak);
        if !self.rolled_geometry.contains_key(&key) {
            let geometry = self.units?.rolled(rolled.row, rolled.weak);
            let geometry = geometry.expect("rolled outlines are sound in every unit of length");
            self.rolled_geometry.insert(key, geometry);
        }
        Ok(Built { geometry: self.rolled_geometry[&key].clone(), rolled: Some(rolled) })
    }

    /// Turns a member's section if the member says `weak`, and warns if it would bend sideways.
    pub(super) fn fit_to_member(
        &mut self,
        statement: Statement<'a>,
        built: &mut Built,
    ) -> Checked<()> {
        match built.rolled {
            Some(rolled) if statement.item(Key::Weak).is_some() => {
                *built = self.build(RolledUse { weak: true, ..rolled })?;
            }
            _ => self.forbid(statement, |key| key == Key::Weak, || msg!("only-rolled-is-weak"))?,
        }
        let CrossSection { ix, iy, ixy, .. } = *built.geometry;
        if let Some(item) = statement.item(Key::Section)
            && statement.keyword() != Some(Keyword::Bar)
            && ixy.abs() > 1e-3 * (ix * iy).sqrt()
        {
            let angle = built.geometry.principal_angle().to_degrees();
            self.warn("oblique-bending", item.range(), msg!("oblique-bending", angle = angle));
        }
        Ok(())
    }
}
