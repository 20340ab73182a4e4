//! Corners of the language, against statics done by hand.

use epure_messages::Lang;
use epure_model::{Cost, Model, Release};
use epure_syntax::Namespace;

use crate::{BEAM, diagnostics, results, unanswered};

#[track_caller]
fn holds(text: &str) {
    let results = results(text);
    assert_eq!(diagnostics(&results), []);
    assert_eq!(unanswered(&results), [""; 0]);
}

#[test]
fn a_reversed_path_flips_moments_and_local_loads_only() {
    holds(&format!(
        "{BEAM}load B-C-A at=2 fn=6 ft=1
        check M(A-C-B, 4) = 8
        check M(B-C-A, 2) = -8
        check Q(A-C-B, 4) = -4
        check Q(B-C-A, 2) = 2
        check N(B-C-A, x(1)) = -1
        check min(M(B-C-A)) = -8
        case triangle
        load B-C-A qn=0..6
        check Ry(A, triangle) = 12
        case couples
        load B-C-A qm=2
        check Ry(A, couples) = 2"
    ));
}

#[test]
fn heat_follows_the_path_it_is_written_on() {
    holds(
        "node A (0, 0)\nnode B (2, 0)\nbeam A-B EI=1 alpha=1e-3 h=0.5\nsupport A fixed
        heat B-A left=30..0
        check rot(B) = 1e-3*15/0.5*2
        check uy(B) = 1e-3*30/0.5*2^2/6
        check ux(B) = 1e-3*7.5*2",
    );
}

#[test]
fn a_position_that_misses_a_node_by_rounding_is_at_it() {
    holds(
        "node A (0, 0)\nnode C (0.1 + 0.2, 0)\nnode B (0.9, 0)\nbeam A-C-B
        support A pin\nsupport B roller\nload C fy=-3
        check Q(A-C-B, 0.3) = -1
        check Q(A-C, 0.3) = 2
        check Q(A-C-B, 100/3%) = -1",
    );
}

#[test]
fn the_first_crossing_of_an_arch_depends_on_the_way_it_is_walked() {
    holds(
        "node A (-1, 0)\nnode C (0, 1)\nnode D (sqrt(0.5), sqrt(0.5))\narch A-C-D circle
        node B (1, 0)\nnode E (3, 0)\nnode F (2.8, 0.6)\narch B-F-E circle
        support A B fixed\nload E fy=-1\nload D fy=-1
        check M(B-F, y(0.8)) = -1.6
        check M(F-B, y(0.8)) = 0.4
        check Rm(A) = 1 + sqrt(0.5)",
    );
}

#[test]
fn a_name_may_be_a_value_and_a_case() {
    let text = format!("{BEAM}let q = 2\ncase q\nload C fy=-q\ncombo c = q*q - q/4\nshow Ry(A, q)");
    holds(&format!("{text}\ncheck Ry(A, c) = 1.75"));
    let model = Model::parse(text);
    let uses = model.occurrences().iter().filter(|it| &model.text()[it.range] == "q");
    let is_case: Vec<_> = uses.map(|it| it.symbol.namespace == Namespace::Case).collect();
    assert_eq!(is_case, [false, true, false, false, true, true, true]);
}

#[test]
fn values_are_labelled_in_the_units_of_the_file() {
    let labels = |text: &str| -> Vec<String> {
        let results = results(text);
        let shown = results.model().queries().iter().map(|query| {
            let value = results.answer(query).value.unwrap().number().unwrap();
            results.model().units().format(value, query.formula.unwrap().measure(), Lang::En, 3)
        });
        shown.collect()
    };
    let asks = "load C fy=-2\nload B fx=-1\nshow M(A-C, 3)\nshow uy(C)\nshow critical()\nshow W()";
    assert_eq!(labels(&format!("{BEAM}{asks}")), ["3 kN·m", "-9/EI", "0.274·EI", "0"]);
    let quantities = "units N mm\nshow 2 GPa\nshow 3 kg/m\nshow 1 cm4\nshow 2*1 m";
    assert_eq!(labels(quantities), ["2000 MPa", "3e-6 t/mm", "10000 mm⁴", "2000"]);
}

#[test]
fn queries_know_their_cost_and_redundants_their_links() {
    let asks =
        "let w = omega(1)\nshow 1\nshow W()\nshow Ry(A)\ncheck 1 < w\nredundant Ry(B) M(B-C, 3)";
    let model = Model::parse(format!("{BEAM}{asks}"));
    let costs: Vec<_> = model.queries().iter().map(|query| model.query_cost(query)).collect();
    assert_eq!(costs, [Cost::Constant, Cost::Kinematics, Cost::Statics, Cost::Heavy]);
    let [support, moment] = model.redundants().unwrap() else { panic!() };
    assert!(
        matches!(support.release, Release::SupportForce { direction, .. } if direction.y == 1.0)
    );
    assert!(
        matches!(moment.release, Release::Internal { cut, .. } if cut.at == 0.0 && cut.reversed)
    );
}

#[test]
fn rounding_decides_no_comparison() {
    let holds = |check: &str| {
        let results = results(&format!("check {check}\n"));
        results.answer(&results.model().queries()[0]).holds.unwrap()
    };
    assert!(holds("0.1 + 0.2 = 0.3 within 1e-30") && holds("0.1 + 0.2 <= 0.3"));
    assert!(!holds("0.1 + 0.2 > 0.3") && !holds("0.3 < 0.1 + 0.2"));
    assert!(holds("0.3 < 0.3000000001") && !holds("0.3 = 0.3000000001 within 1e-30"));
}
