//! Cross-sections, against closed forms.

use std::f64::consts::{FRAC_PI_4, PI};

use epure_mechanics::Vec2;
use epure_mechanics::section::{CrossSection, Figure, Flaw, Rolled};

use crate::build::close;

fn at(figure: Figure, x: f64, y: f64) -> Figure {
    figure.placed(false, 0.0, Vec2::new(x, y))
}

fn peak_shear(section: &CrossSection) -> f64 {
    section.greatest(&|_, shear| shear)
}

#[test]
fn a_pipe_is_exact_wherever_it_stands() {
    let pipe = Figure::circle(4.0).without(Figure::circle(2.0));
    let pipe = CrossSection::new(vec![pipe.placed(true, 0.3, Vec2::new(7.0, -9.0))]).unwrap();
    close(pipe.area, 3.0 * PI, 1e-13);
    close(pipe.moduli[1], PI * 15.0 / 8.0, 1e-13);
    close(pipe.kern_reach(Vec2::y()), 5.0 / 8.0, 1e-13);
    close(peak_shear(&pipe), 4.0 / 3.0 * 7.0 / 5.0 / pipe.area, 1e-12);
    assert_eq!((pipe.ixy, pipe.principal_angle()), (0.0, 0.0));
}

#[test]
fn a_triangle_shears_most_at_half_its_height() {
    let corners = [Vec2::new(-1.0, 0.0), Vec2::new(0.0, 9.0), Vec2::new(1.0, 0.0)];
    let triangle = CrossSection::new(vec![Figure::polygon(&corners)]).unwrap();
    close(triangle.ix, 2.0 * 729.0 / 36.0, 1e-13);
    close(triangle.top, 6.0, 1e-13);
    close(triangle.shear_at(0.0), 4.0 / 3.0 / 9.0, 1e-13);
    close(peak_shear(&triangle), 1.5 / 9.0, 1e-12);
    // The kern is the same triangle at a quarter of the size.
    assert_eq!(triangle.kern().len(), 3);
    for corner in corners.map(|corner| (corner - triangle.centroid) / 4.0) {
        assert!(triangle.kern().iter().any(|it| (it - corner).norm() < 1e-13), "{corner}");
    }
}

#[test]
fn a_notch_takes_its_corner_out_of_the_hull() {
    let notch = at(Figure::rectangle(2.0, 2.0), 0.5, 0.5).hole();
    let angle = CrossSection::new(vec![Figure::rectangle(3.0, 3.0), notch]).unwrap();
    close(angle.centroid.x, -0.4, 1e-13);
    close(angle.ixy, 9.0 * 0.16 - 4.0 * 0.81, 1e-13);
    close(angle.principal_angle(), FRAC_PI_4, 1e-13);
    close(angle.principal_inertias()[0], (81.0 - 16.0) / 12.0, 1e-13);
    assert_eq!(angle.kern().len(), 5);
}

#[test]
fn figures_must_fit_together() {
    let square = || Figure::rectangle(2.0, 2.0);
    let with = |other| CrossSection::new(vec![square(), other]);
    assert_eq!(with(at(square(), 1.9, 1.9)).err(), Some(Flaw::Overlap));
    assert_eq!(with(at(Figure::circle(1.0), 0.51, 0.0).hole()).err(), Some(Flaw::StrayHole));
    assert_eq!(with(square().hole()).err(), Some(Flaw::Empty));

    let spike =
        Figure::polygon(&[(0.0, 0.0), (6.0, 0.0), (1e6, 6.0)].map(|(x, y)| Vec2::new(x, y)));
    let beside = at(Figure::circle(2.0), 2.0, 2.0).hole();
    assert_eq!(CrossSection::new(vec![spike, beside]).err(), Some(Flaw::StrayHole));
    let hairline = Figure::rectangle(1.0, 1e-8).placed(false, 0.7, Vec2::zeros());
    assert_eq!(CrossSection::new(vec![hairline]).err(), Some(Flaw::Empty));
    close(peak_shear(&with(at(square(), 0.0, 2.0)).unwrap()), 1.5 / 8.0, 1e-12);
    assert_eq!(peak_shear(&with(at(square(), 0.0, 3.0)).unwrap()), f64::INFINITY);
}

#[test]
fn rolled_sections_keep_the_figures_of_their_tables() {
    let beam = Rolled::find("двутавр18").unwrap().section(0.1, false).unwrap();
    close(beam.moduli[0], 143.0, 1e-13);
    close(peak_shear(&beam), 81.4 / (1290.0 * 0.51), 1e-12);
    let trough = Rolled::find("u20").unwrap().section(0.1, true).unwrap();
    close(trough.moduli[0], 20.5, 1e-13);
    close(trough.moduli[1], 113.0 / 2.07, 1e-13);
    assert_eq!(Rolled::find("HE200A").unwrap().name, "HEA200");
}
