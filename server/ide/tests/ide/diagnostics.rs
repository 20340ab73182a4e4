//! Each finding: its code, its place, its words and its stage.

use epure_ide::{Config, Lang, Stage};

use crate::{BEAM, analyse, assert_has, diagnostics, example};

/// A line for each: `code [marked text] message`.
fn findings(text: &str) -> String {
    let found = diagnostics(&analyse(text));
    let lines = found
        .iter()
        .map(|it| format!("{} [{}] {}", it.code, &text[it.range], it.message.render(Lang::En)));
    lines.collect::<Vec<_>>().join("\n")
}

fn stage_of(text: &str, code: &str) -> Option<Stage> {
    let has =
        |stage: &Stage| analyse(text).diagnostics(*stage).unwrap().iter().any(|it| it.code == code);
    Stage::ALL.into_iter().find(has)
}

#[test]
fn only_the_part_that_moves_is_marked() {
    let text =
        "node A (0, 0)\nnode B (3, 0)\nnode C (6, 0)\nbeam A-B-C EI=1\nhinge B\nsupport A fixed\n";
    assert_eq!(
        findings(text),
        "mechanism [B-C] The structure is a mechanism (W = 1): B-C turns about B."
    );
    let related = &diagnostics(&analyse(text))[0].related;
    assert_eq!(usize::from(related[0].range.start()), text.find("B\nsupport").unwrap());
    assert_eq!(stage_of(text, "mechanism"), Some(Stage::Quick));
}

#[test]
fn three_hinges_in_line_are_named_in_their_order() {
    let text = BEAM.replace("roller", "pin") + "hinge C\n";
    assert_eq!(
        findings(&text),
        "instantaneous [beam A-C-B] The structure is instantaneously changeable (W = 0): \
         hinges A, C and B lie on one line."
    );
    let russian = Config { lang: Lang::Ru, ..Config::default() };
    let message = russian.render(&diagnostics(&analyse(&text))[0].message);
    assert_has(&message, &["мгновенно изменяемая", "шарниры A, C и B лежат на одной прямой"]);
}

#[test]
fn independent_faults_share_the_verdict_of_the_whole() {
    let text = BEAM.replace("roller", "pin")
        + "hinge C\nnode P (0, 5)\nnode Q (2, 5)\nbeam P-Q\nsupport P pin\n";
    let found = findings(&text);
    assert_eq!(found.lines().count(), 2, "{found}");
    assert_has(
        &found,
        &["mechanism [beam A-C-B] This part is instantaneously", "mechanism [beam P-Q]"],
    );
}

#[test]
fn an_open_panel_is_named() {
    let text = example("pratt-truss").replace("bar U1-L2 section=tube", "");
    assert_has(&findings(&text), &["mechanism [", "(W = 1)", "has no diagonal"]);
}

/// Two bars with a rise f over a span l multiply a force by l/4f.
#[test]
fn a_shallow_geometry_says_how_much_it_multiplies_forces() {
    let text = "node A (0, 0)\nnode C (3, 0.005)\nnode B (6, 0)\nbar A-C-B\nsupport A B pin\n";
    assert_has(
        &findings(text),
        &["near-instantaneous [bar A-C-B]", "at C can cause forces 300 times"],
    );
}

#[test]
fn slips_are_warned_of() {
    let on_member = BEAM.replace("A-C-B", "A-B") + "node D (3, 2)\nbeam C-D\n";
    assert_has(&findings(&on_member), &["node-on-member [node C (3, 0)]", "loose-part [beam C-D]"]);
    let twice = BEAM.replace("A-C-B", "A-C C2-B") + "node C2 (3, 0)\n";
    assert_has(&findings(&twice), &["coincident-nodes [node C2 (3, 0)]"]);
}

#[test]
fn a_slope_typed_to_three_digits_is_a_flat_arch() {
    let beam = |y: &str, options: &str| {
        format!(
            "node A (0, 0)\nnode C (1, {y})\nnode B (3, 1)\nbeam A-C-B {options}\nsupport A B pin\nload C fy=-10\n"
        )
    };
    assert_has(
        &findings(&beam("0.333", "")),
        &["slight-kink [node C (1, 0.333)]", "very flat arch"],
    );
    assert_eq!(findings(&beam("1/3", "")), "");
    assert_eq!(findings(&beam("0.333", "EI=2e4 EA=1e6")), "");
    assert_eq!(findings(&beam("0.333", "").replace("A B pin", "A pin\nsupport B roller")), "");
}

/// M = ql²/8 = 45 at midspan, over W = 2.5e-4.
#[test]
fn stress_past_the_allowed_is_placed_in_its_worst_case() {
    let beam = |allow: &str| {
        format!(
            "node A (0, 0)\nnode B (6, 0)\nbeam A-B W=2.5e-4 allow={allow}\nsupport A pin\nsupport B roller\n\
             case light\nload A-B qy=-9\ncase heavy\nload A-B qy=-10\n"
        )
    };
    assert_eq!(
        findings(&beam("160 MPa")),
        "overstressed [A-B] The stress in A-B reaches 180000 kN/m² (180 MPa) at 3 m from A, which is \
         12.5% more than the allowed 160000 kN/m² (160 MPa). (Case `heavy`.)"
    );
    assert_eq!(stage_of(&beam("160 MPa"), "overstressed"), Some(Stage::Statics));
    assert_eq!(findings(&beam("180 MPa")), "");
    assert_has(&findings(&beam("160 MPa").replace("W=", "A=")), &["unchecked-stress [A-B]"]);
}

fn column(options: &str, force: &str) -> String {
    format!(
        "node A (0, 0)\nnode B (0, 5)\nbeam A-B {options}\nsupport A fixed\ncase c\nload B fy=-{force}\n"
    )
}

/// Euler's load is π²·1000/10² = 98.70.
#[test]
fn loads_past_the_critical_are_a_warning_unless_ei_is_left_out() {
    assert_has(&findings(&column("EI=1000", "200")), &["buckles [case c]", "0.4935"]);
    assert_eq!(stage_of(&column("EI=1000", "200"), "buckles"), Some(Stage::Heavy));
    assert_eq!(findings(&column("EI=1000", "98")), "");
    assert_eq!(findings(&column("", "200")), "");
}

#[test]
fn a_case_that_fails_is_one_error_with_or_without_queries() {
    let text = column("EI=1000", "200").replace("case c", "case c order=2");
    for text in [text.clone(), text + "show ux(B)\nshow Ry(A)\n"] {
        let codes: Vec<_> = diagnostics(&analyse(&text)).iter().map(|it| it.code).collect();
        assert_eq!(codes, ["past-critical"]);
    }
}

#[test]
fn a_large_model_is_searched_for_buckling_only_when_it_asks() {
    let mut text = column("EI=1000", "200");
    for index in 0..1001 {
        text += &format!("node p{index} ({}, 1)\nbeam A-p{index} EI=1 EA=1\n", index + 1);
    }
    assert_eq!(analyse(&text).last_stage(), Stage::Statics);
    assert_eq!(analyse(&(text + "show critical()\n")).last_stage(), Stage::Heavy);
}

#[test]
fn a_load_within_a_fifth_of_a_natural_frequency_is_near_resonance() {
    let motor = |share: &str| example("motor-on-a-beam").replace("0.7", share);
    assert_has(&findings(&motor("0.9")), &["near-resonance [case running", "within 10%", "mode 1"]);
    assert_has(&findings(&motor("1.15")), &["near-resonance", "within 15%"]);
    assert_eq!(findings(&motor("1.25")), "");
    assert!(!findings(&motor("1")).contains("near-resonance"));
}

#[test]
fn loads_past_the_critical_are_a_warning_even_where_the_factor_is_blurred() {
    // Rounding decides for which of these the factor, 0.0014, can be found.
    for ei in ["1e12", "1e13", "3e13", "1e14", "2e14"] {
        let bar = format!("node A (0, 0)\nnode B (3, 4)\nbeam A-B EI={ei}\nsupport A pin\n");
        let found = findings(&(bar + "spring A kr=7\nload B fx=-600 fy=-800\n"));
        assert_has(&found, &["buckles", "below 1"]);
        assert!(found.contains("is 0.0014,") || found.contains("cannot be found"), "{found}");
    }
}
