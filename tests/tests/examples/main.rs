//! The examples: each runs in both modes, and the text of one is on record.

use ebgen_tests::{Sandbox, repository};
use rstest::rstest;

fn example(name: &str) -> String {
    repository("examples").join(name).display().to_string()
}

#[rstest]
#[case("binary-search", "r", "8")]
#[case("linear-search", "r", "5")]
#[case("minimum", "m", "5")]
#[case("reverse", "g", "{1 ↦ 35, 2 ↦ 5, 3 ↦ 26, 4 ↦ 9, 5 ↦ 15, 6 ↦ 4, 7 ↦ 31}")]
#[case("sort", "g", "{1 ↦ 4, 2 ↦ 9, 3 ↦ 15, 4 ↦ 26, 5 ↦ 31}")]
#[case("square-root", "r", "7")]
fn a_program_ends_with_its_answer(#[case] name: &str, #[case] result: &str, #[case] answer: &str) {
    for mode in [&[][..], &["--threads"]] {
        let report = Sandbox::new().ebgen(&[&["run", &example(name), "--json"], mode].concat());
        let report = report.succeeded().json();
        assert_eq!(report["outcome"], "deadlock", "{report}");
        assert_eq!(report["state"][result], answer, "{report}");
    }
}

#[rstest]
fn a_system_keeps_its_invariants(
    #[values("heating-controller", "mio", "social-event-planner", "state-machine", "tokeneer")]
    name: &str,
) {
    for mode in [&[][..], &["--threads"]] {
        let report = Sandbox::new().ebgen(&[&["run", &example(name), "--json"], mode].concat());
        let report = report.succeeded().json();
        assert_eq!(report["steps"], 1000, "{report}");
    }
}

/// The other tests show what the output does. These show a reviewer how it reads.
#[rstest]
#[case::machine(&["java"], "src/binary_search_sequential/bin_m2.java")]
#[case::event(&["java"], "src/binary_search_sequential/inc.java")]
#[case::program(&["java"], "src/binary_search_sequential/bin_m2_program.java")]
#[case::threaded_event(&["java", "--threads"], "src/binary_search_multi_threaded/inc.java")]
#[case::abstract_class(&["jml"], "src/binary_search_jml/bin_m2.java")]
#[case::lemma(&["dafny"], "bin_m1/inc.window.INV.dfy")]
fn the_text_for_binary_search_is_on_record(#[case] command: &[&str], #[case] file: &str) {
    let sandbox = Sandbox::new();
    sandbox.ebgen(&[command, &[&example("binary-search"), "--out", "out"]].concat()).succeeded();
    let name = file.trim_start_matches("src/").replace(['/', '.'], "_");
    insta::assert_snapshot!(name, sandbox.read(format!("out/{file}")));
}
