//! Tuned code means what untuned code means, and threads keep the invariants under stress.

use ebgen_tests::{Sandbox, repository};
use rstest::rstest;

const UPDATES: &str = "tests/tests/tuning/updates.eventb";
const LOOPS: &str = "tests/tests/tuning/loops.eventb";
const UNBOUNDED: &str = "∃a, b · a ∗ a ∗ a + b ∗ b ∗ b = 33";

const PROGRAMS: [(&str, &str); 6] = [
    ("examples/binary-search", "bin_m2"),
    ("examples/linear-search", "lin_m1"),
    ("examples/minimum", "min_m1"),
    ("examples/reverse", "rev_m1"),
    ("examples/sort", "sort_m2"),
    ("examples/square-root", "sqrt_m2"),
];

const SYSTEMS: [(&str, &str); 4] = [
    (UPDATES, "updates"),
    ("examples/heating-controller", "heat_m3"),
    ("examples/mio", "mio_m4"),
    ("examples/social-event-planner", "ref6_socialpermissions"),
];

/// Translates each machine both ways, and returns the lines that `Differential` prints.
fn compared(mode: &str, machines: &[(&str, &str)]) -> Vec<String> {
    let sandbox = Sandbox::new();
    let mut arguments = vec![mode.to_owned()];
    for (input, machine) in machines {
        let input = repository(input).display().to_string();
        for (side, flags) in [("tuned", &[][..]), ("untuned", &["--untuned"])] {
            let (package, out) =
                (format!("{side}.{machine}_code"), format!("java/{side}/{machine}"));
            let command =
                ["java", &input, "--machine", machine, "--package", &package, "--out", &out];
            sandbox.ebgen(&[&command, flags].concat()).succeeded();
        }
        arguments.push(format!("{machine}_code.{machine}"));
    }
    sandbox.write("java/Differential.java", include_str!("Differential.java"));
    sandbox.compile(&["java"]);
    let arguments: Vec<_> = arguments.iter().map(String::as_str).collect();
    let printed = sandbox.run_class("Differential", &arguments).succeeded().stdout;
    printed.lines().filter_map(|line| Some(line.split_once('.')?.1.to_owned())).collect()
}

#[test]
fn the_same_traces_give_the_same_states() {
    let lines = compared("traces", &[&SYSTEMS[..], &PROGRAMS].concat());
    assert_eq!(lines.len(), SYSTEMS.len() + PROGRAMS.len());
    for line in &lines[..SYSTEMS.len()] {
        assert!(line.ends_with(" 450"), "a trace ended early: {line}");
    }
}

#[test]
fn programs_end_alike_even_when_they_fail() {
    let own = ["rotation", "overflow", "outside", "dice", "unsound"].map(|name| (LOOPS, name));
    let lines = compared("programs", &[&own[..], &PROGRAMS].concat());
    let expected = [
        "rotation returned [2, 3, 1, [(0,0), (1,9999), (2,9997), (3,9998)], 10000] after 10000",
        "overflow overflow/climb/up: integer overflow",
        "outside outside/scan/positive: 3 is outside the function's domain [[(0,1), (1,1), (2,1)], 3]",
        "dice returned [",
        "unsound returned [5] after 5",
        "bin_m2 returned [true, 8, 8, 8]",
        "lin_m1 returned [true, 5]",
        "min_m1 returned [true, 5,",
        "rev_m1 returned [true, [(1,35), (2,5), (3,26), (4,9), (5,15), (6,4), (7,31)],",
        "sort_m2 returned [true, [(1,4), (2,9), (3,15), (4,26), (5,31)],",
        "sqrt_m2 returned [64, 17, true, 7]",
    ];
    assert_eq!(lines.len(), expected.len());
    for (line, start) in lines.iter().zip(expected) {
        assert!(line.starts_with(start), "{line}");
    }
    let overflowed = "[-5000, 2147483647] after 5000";
    assert!(lines[1].ends_with(overflowed), "a failed step took effect: {}", lines[1]);
    assert!(lines[3].ends_with("after 100"), "{}", lines[3]);
}

#[rstest]
#[case::none(["⊤", "⊤", "⊤"], true)]
#[case::initialisation([UNBOUNDED, "⊤", "⊤"], false)]
#[case::guard(["⊤", UNBOUNDED, "⊤"], false)]
#[case::action(["⊤", "⊤", UNBOUNDED], false)]
fn a_method_to_supply_rules_out_a_program(#[case] formulas: [&str; 3], #[case] is_program: bool) {
    let [start, guard, action] = formulas;
    let model = format!(
        "machine m variables n k invariants @type n ∈ ℤ ∧ k ∈ BOOL events
         event INITIALISATION then @n n ≔ 0 @k k ≔ bool({start}) end
         event up where @more n < 9 @other {guard} then @n n ≔ n + 1 @k k ≔ bool({action}) end end"
    );
    let sandbox = Sandbox::new();
    sandbox.write("m.eventb", model);
    sandbox.ebgen(&["java", "m.eventb", "--package", "p", "--out", "out"]).succeeded();
    assert_eq!(sandbox.read("out/src/p/m.java").contains("new m_program("), is_program);
}

#[test]
fn a_million_events_in_threads_keep_the_invariants() {
    let model = repository("benchmarks/models/pipeline").display().to_string();
    let command = ["run", &model, "--threads", "--set", "n=333334", "--steps", "2000000", "--json"];
    let report = Sandbox::new().ebgen(&command).json();
    assert_eq!(report["outcome"], "deadlock", "{report}");
    assert_eq!(report["steps"], 1_000_002);
    let digest = (0..333_334).fold(0, |digest, item| (31 * digest + 2 * (item % 100)) % 10_000);
    assert_eq!(report["state"]["digest"], digest.to_string());
}
