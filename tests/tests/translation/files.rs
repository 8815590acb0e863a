//! What the command line reads, refuses and writes. The reader's and the store's own tests go deeper.

use std::collections::BTreeMap;
use std::path::PathBuf;

use ebgen_tests::{Sandbox, files_under, repository};
use rstest::rstest;

const COUNTER: &str = "machine m
variables x
invariants
  @type x ∈ ℕ
events
  event INITIALISATION then @zero x ≔ 0 end
  event up then @more x ≔ x + 1 end
  event down where @some x > 0 then @less x ≔ x − 1 end
end";

fn contents(sandbox: &Sandbox, folder: &str) -> BTreeMap<PathBuf, String> {
    let root = sandbox.path(folder);
    let entry = |file: PathBuf| (file.strip_prefix(&root).unwrap().to_owned(), sandbox.read(&file));
    files_under(&root).into_iter().map(entry).collect()
}

#[test]
fn text_and_its_rodin_export_give_the_same_bytes() {
    let sandbox = Sandbox::new();
    let example = repository("examples/sort").display().to_string();
    sandbox.ebgen(&["rodin", &example, "--checked", "--out", "exported"]).succeeded();
    sandbox.ebgen(&["java", &example, "--out", "a"]).succeeded();
    sandbox.ebgen(&["java", "exported", "--out", "b"]).succeeded();
    assert_eq!(contents(&sandbox, "a"), contents(&sandbox, "b"));
}

#[test]
fn a_faulty_model_gets_all_its_errors_and_the_earlier_output_stays() {
    let sandbox = Sandbox::new();
    sandbox.generate("p", COUNTER, &[]);
    let before = contents(&sandbox, "p");
    sandbox.write("p.eventb", COUNTER.replace("x + 1", "x + TRUE").replace("x > 0", "size(x) > 0"));
    for out in ["p", "new"] {
        let refused = sandbox.ebgen(&["java", "p.eventb", "--out", out, "--json"]).exited(2);
        assert_eq!(refused.json()["outcome"], "error");
        refused.said(&["p.eventb:7: m/up/more", "x + TRUE", "p.eventb:8: m/down/some", "`size`"]);
    }
    assert_eq!(contents(&sandbox, "p"), before);
    assert!(!sandbox.path("new").exists());
}

#[test]
fn regenerating_spares_the_users_files_until_forced() {
    let sandbox = Sandbox::new();
    let [up, down, mine] =
        ["up", "down", "Mine"].map(|name| format!("p/src/p_sequential/{name}.java"));
    sandbox.generate("p", COUNTER, &[]);
    sandbox.write(&mine, "// Added.");
    sandbox.write(&up, "// Edited.");
    let before = contents(&sandbox, "p");

    sandbox.write("p.eventb", COUNTER.replace("x + 1", "x + 2").replace("down", "back"));
    sandbox.ebgen(&["java", "p.eventb", "--out", "p"]).exited(2).said(&["up.java", "--force"]);
    assert_eq!(contents(&sandbox, "p"), before);

    sandbox.ebgen(&["java", "p.eventb", "--out", "p", "--force"]).succeeded();
    assert!(sandbox.read(&up).contains("x + 2"));
    assert!(!sandbox.path(&down).exists());
    assert_eq!(sandbox.read(&mine), "// Added.");
}

#[rstest]
#[case::unknown(&["--set", "N=1"], "did you mean `n`?")]
#[case::ill_typed(&["--set", "n=TRUE"], "must have the type ℤ")]
#[case::machine(&["--machine", "sqrt_m9"], "there is no machine `sqrt_m9`")]
#[case::folder(&["--out", "taken"], "not a folder")]
fn a_faulty_argument_is_named(#[case] arguments: &[&str], #[case] cause: &str) {
    let sandbox = Sandbox::new();
    sandbox.write("taken", "mine");
    let example = repository("examples/square-root").display().to_string();
    sandbox.ebgen(&[&["java", &example], arguments].concat()).exited(2).said(&[cause]);
    assert_eq!(contents(&sandbox, "").into_values().collect::<Vec<_>>(), ["mine"]);
}

#[test]
fn formulas_just_within_the_limits_on_nesting_run() {
    let sandbox = Sandbox::new();
    let brackets = format!("{}x{}", "(1 − ".repeat(200), ")".repeat(200));
    let chain = format!("x{}", " − 1 + 1".repeat(900));
    let model = COUNTER
        .replace("x + 1", &format!("{chain} + 1"))
        .replace("x > 0", &format!("{brackets} > 0"));
    sandbox.write("deep.eventb", model);
    let report =
        sandbox.ebgen(&["run", "deep.eventb", "--steps", "20", "--json"]).succeeded().json();
    let fired = |event: &str| report["fired"][event].as_i64().unwrap();
    assert_eq!(report["state"]["x"], (fired("up") - fired("down")).to_string());
}

#[test]
fn long_listings_fit_a_class_and_keep_their_members() {
    let listing = |count: i64, text: &dyn Fn(i64) -> String| {
        (1..=count).map(text).collect::<Vec<_>>().join(", ")
    };
    let row = |n: i64| listing(n % 40, &|m| (n * m).to_string());
    let model = format!(
        "context c sets S constants red blue wide rows few mixed axioms
         @S partition(S, {{red}}, {{blue}})
         @wide wide = {{{}}} @rows rows = {{{}}} @few few = {{{}}} @mixed mixed = {{{}}} end
         machine m sees c variables x y invariants
         @wide wide = (λn · n ∈ 1 ‥ 70000 ∣ 100000 − 7 ∗ n)
         @rows rows = (λn · n ∈ 1 ‥ 400 ∣ {{m · m ∈ 1 ‥ n mod 40 ∣ n ∗ m}})
         @few few = 1 ‥ 100 ◁ rows
         @mixed mixed = (λn ↦ s · n ∈ 1 ‥ 1500 ∧ s = red ∣ bool(n mod 2 = 0) ↦ n)
         @x x ∈ 0 ‥ 1 @y y = x ‥ 5000 ∗ x
         events event INITIALISATION then @a x, y ≔ 0, {{0}} end
         event e where @g x = 0 then @a x, y ≔ 1, {{x + 1, {}}} end end",
        listing(70_000, &|n| format!("{n} ↦ {}", 100_000 - 7 * n).replace('-', "−")),
        listing(400, &|n| format!("{n} ↦ {{{}}}", row(n))),
        listing(100, &|n| format!("{n} ↦ {{{}}}", row(n))),
        listing(1500, &|n| format!("{n} ↦ red ↦ ({} ↦ {n})", ["TRUE", "FALSE"][n as usize % 2])),
        listing(4999, &|n| (n + 1).to_string()),
    );
    let sandbox = Sandbox::new();
    sandbox.write("listings.eventb", model);
    let report = sandbox.ebgen(&["run", "listings.eventb", "--json"]).succeeded().json();
    assert_eq!((&report["outcome"], &report["steps"]), (&"deadlock".into(), &1.into()));
    assert_eq!(report["unchecked"], serde_json::json!({}));
}

fn each(count: usize, text: fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

/// A context with constants that an axiom each defines, and more axioms that only bound one.
fn many_axioms(constants: usize, bounds: usize) -> Sandbox {
    let model = format!(
        "context c constants {} axioms {} {} theorem @last k0 = 1 end machine m sees c end",
        each(constants, |n| format!(" k{n}")),
        each(constants, |n| format!(" @a{n} k{n} = {n}")),
        each(bounds, |n| format!(" @b{n} k0 < {}", 100_000 + n)),
    );
    let sandbox = Sandbox::new();
    sandbox.write("many.eventb", model);
    sandbox
}

#[test]
fn a_large_context_compiles_and_is_checked_to_its_end() {
    let sandbox = many_axioms(2000, 0);
    let written = sandbox.ebgen(&["java", "many.eventb", "--out", "out"]).succeeded();
    assert!(!written.stderr.contains("javac may refuse"), "{}", written.stderr);
    let report = sandbox.ebgen(&["run", "many.eventb", "--json"]).json();
    assert_eq!(report["false_theorems"], serde_json::json!({"c/last": "k0 = 1"}));
}

#[rstest]
#[case::method(2800, 0, "the static initialiser may take", "code too large")]
#[case::constant_pool(1, 5400, "it may need", "too many constants")]
fn a_class_that_javac_refuses_comes_with_a_warning(
    #[case] constants: usize,
    #[case] bounds: usize,
    #[case] cause: &str,
    #[case] refusal: &str,
) {
    let sandbox = many_axioms(constants, bounds);
    let written = sandbox.ebgen(&["java", "many.eventb", "--out", "out"]).succeeded();
    let warning = format!("javac may refuse class m_constants: {cause}");
    assert!(written.stderr.contains(&warning), "{}", written.stderr);
    let run = sandbox.ebgen(&["run", "many.eventb"]);
    assert!(run.stderr.contains(refusal), "{}", run.stderr);
    assert!(run.stderr.contains("too large for the JVM's class files"), "{}", run.stderr);
}

#[test]
fn no_method_outgrows_the_jvm_in_a_large_machine() {
    let table = each(5000, |n| format!(", {n} ↦ {}", 100_000 + n));
    let model = format!(
        "context c constants table axioms @table table = {{−1 ↦ 0{table}}} end
         machine m sees c variables {} invariants {} events
         event INITIALISATION then {} end {} end",
        each(500, |n| format!(" s{n}")),
        each(500, |n| format!(" @i{n} s{n} ⊆ ran(table)")),
        each(500, |n| format!(" @a{n} s{n} ≔ {{table({n})}}")),
        each(1000, |n| format!(" event e{n} then @a s{} ≔ {{table({n})}} end\n", n / 2)),
    );
    let sandbox = Sandbox::new();
    sandbox.write("large.eventb", model);
    let report = sandbox.ebgen(&["run", "large.eventb", "--steps", "50", "--json"]);
    assert_eq!(report.succeeded().json()["steps"], 50);
}
