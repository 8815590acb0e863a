//! Every rule for turning a model's names into Java's.

use std::collections::{BTreeMap, BTreeSet};

use ebgen_model::{Diagnostic, Machine};

use crate::Options;

/// Keywords, literals, and the first names of the packages that generated code may spell out.
const RESERVED: &str = "_ abstract assert boolean break byte case catch char class const continue \
    default do double else enum extends false final finally float for goto if implements import \
    instanceof int interface long native new null package private protected public return short \
    static strictfp super switch synchronized this throw throws transient true try void volatile \
    while yield java org eventb_prelude";

/// OpenJML takes these for its own wherever a specification uses them.
const JML_WORDS: &str = "allow array forbid ignore non_null nullable";

/// A specification can use a variable of such a name, but cannot declare one.
const JML_MODIFIERS: &str = "captured code_bigint_math code_java_math code_safe_math extract \
    function ghost heap_free helper immutable inline instance model monitored no_state \
    non_null_by_default non_null_elements nullable_by_default nullable_elements options peer pure \
    query readonly rep secret skipesc skiprac spec_bigint_math spec_java_math spec_protected \
    spec_public spec_pure spec_safe_math strictly_pure two_state uninitialized";

/// Java forbids the first few as types. The others would hide a class that clients need, or be
/// hidden by one that events inherit from `Thread`.
const NO_CLASS: &str = "var record sealed permits Object String Integer Long Boolean Math Thread \
    System Exception RuntimeException Error Override BSet BRelation Pair State Builder \
    UncaughtExceptionHandler";

/// Windows has no file of these names.
const DEVICES: &str = "con prn aux nul com1 com2 com3 com4 com5 com6 com7 com8 com9 lpt1 lpt2 \
    lpt3 lpt4 lpt5 lpt6 lpt7 lpt8 lpt9";

/// Leaves room for prefixes and suffixes within a file name's 255 bytes.
const LONGEST: usize = 150;

fn listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|word| word == name)
}

/// A Java name, and the part that follows `get_`, `run_` and the like.
#[derive(Debug, Clone)]
pub struct Name {
    pub java: String,
    pub suffix: String,
}

#[derive(Debug, Clone, Default)]
pub struct Names {
    pub package: String,
    pub machine: String,
    pub constants: String,
    pub invariants: String,
    pub program: String,
    pub main: String,
    /// By which an event reaches its machine.
    pub machine_field: String,
    pub signature_field: String,
    /// The fields of the constants class that are not constants.
    pub context_field: String,
    pub found_field: String,
    /// In the machine's order.
    pub events: Vec<Name>,
    /// Carrier sets, constants and variables.
    pub members: BTreeMap<String, Name>,
    /// The generated classes.
    pub classes: BTreeSet<String>,
    /// What a local variable must not hide.
    visible: BTreeSet<String>,
}

/// `text` with only the characters of a Java identifier. It may still start with a digit.
fn spelled(text: &str, keep_letters: bool) -> String {
    let mut name = String::new();
    for c in text.chars().take(LONGEST) {
        // Java 8 knows few of the letters that Unicode has added past these blocks.
        let known = matches!(c, 'À'..='ſ' | 'Α'..='ω' | 'Ё'..='ё' | 'ぁ'..='ん' | 'ァ'..='ヺ' | '一'..='龥' | '가'..='힣');
        if c.is_ascii_alphanumeric() || keep_letters && known && c.is_alphabetic() {
            name.push(c);
        } else if let Some(ascii) = deunicode::deunicode_char(c).filter(|_| c.is_alphanumeric()) {
            name.extend(ascii.chars().filter(char::is_ascii_alphanumeric));
        } else {
            name.push('_');
        }
    }
    name.chars().take(LONGEST).collect()
}

/// A legal identifier near `wanted` that is not `taken`.
pub fn identifier(wanted: &str, taken: impl Fn(&str) -> bool) -> String {
    let mut stem = spelled(&wanted.replace('\'', "_next"), true);
    if stem.chars().next().is_none_or(|first| first.is_ascii_digit()) {
        stem.insert(0, '_');
    }
    numbered(&stem, |name| listed(RESERVED, name) || taken(name))
}

/// `stem`, `stem_`, `stem_2`… whichever is free first.
fn numbered(stem: &str, taken: impl Fn(&str) -> bool) -> String {
    let later = (2..).map(|number| format!("{stem}_{number}"));
    let mut all = [stem.to_owned(), format!("{stem}_")].into_iter().chain(later);
    all.find(|name| !taken(name)).unwrap_or_default()
}

/// An ASCII name for a class or a package, which is also the name of a file or folder.
pub fn file_name(wanted: &str, taken: impl Fn(&str) -> bool) -> String {
    identifier(&spelled(wanted, false), |name| {
        listed(NO_CLASS, name) || listed(DEVICES, &name.to_lowercase()) || taken(name)
    })
}

impl Names {
    pub fn new(machine: &Machine, options: &Options) -> Result<Names, Diagnostic> {
        let mode = if options.threads { "multi_threaded" } else { "sequential" };
        let package = match &options.package {
            Some(package) => checked_package(package)?,
            None => file_name(&format!("{}_{mode}", machine.project), |_| false),
        };
        let mut names = Names { package, ..Names::default() };
        // Some file systems ignore case.
        let mut files = BTreeSet::new();
        let mut class = |wanted: &str| {
            let name = file_name(wanted, |name| files.contains(&name.to_lowercase()));
            files.insert(name.to_lowercase());
            names.classes.insert(name.clone());
            name
        };
        names.machine = class(&machine.name);
        names.main = class(&format!("Test_{}", names.machine));
        let mut suffixes = BTreeSet::new();
        for event in &machine.events {
            let suffix = numbered(&spelled(&event.label, false), |name| suffixes.contains(name));
            suffixes.insert(suffix.clone());
            names.events.push(Name { java: class(&event.label), suffix });
        }
        names.constants = class(&format!("{}_constants", names.machine));
        names.invariants = class(&format!("{}_invariants", names.machine));
        names.program = class(&format!("{}_program", names.machine));
        names.visible.extend([&names.main, &names.constants, &names.invariants].map(String::clone));
        names.visible.extend(names.events.iter().map(|event| format!("evt_{}", event.suffix)));
        names.visible.insert("lock".into());
        let declared = machine.constants().chain(&machine.variables).map(|decl| &decl.name);
        names.add_members(machine.carriers().chain(declared));
        names.visible.insert(names.machine.clone());
        names.machine_field = names.reserve("machine");
        names.signature_field = names.reserve("SIGNATURE");
        names.context_field = names.reserve("CONTEXT");
        names.found_field = names.reserve("FOUND");
        Ok(names)
    }

    /// Gives each of `declared` a field. Those that need no change of spelling choose first.
    pub fn add_members<'a>(&mut self, declared: impl Iterator<Item = &'a String>) {
        let mut declared: Vec<_> = declared.collect();
        declared.sort_by_key(|name| identifier(name, |_| false) != **name);
        let mut suffixes: BTreeSet<_> =
            self.members.values().map(|name| name.suffix.clone()).collect();
        for name in declared {
            let suffix = numbered(&spelled(name, true), |name| suffixes.contains(name));
            suffixes.insert(suffix.clone());
            let java = self.reserve(name);
            self.members.insert(name.clone(), Name { java, suffix });
        }
    }

    /// A name for a field, which no other field or local variable will get.
    pub fn reserve(&mut self, wanted: &str) -> String {
        let name =
            identifier(wanted, |name| self.visible.contains(name) || listed(JML_WORDS, name));
        self.visible.insert(name.clone());
        name
    }

    /// Renames the members that JML could not declare as model fields.
    pub fn avoid_jml_modifiers(&mut self) {
        let mut members = std::mem::take(&mut self.members);
        for member in members.values_mut().filter(|member| listed(JML_MODIFIERS, &member.java)) {
            member.java = self.reserve(&member.java);
        }
        self.members = members;
    }

    /// Whether a local variable, of Java or of JML, must not have this name.
    pub fn is_visible(&self, name: &str) -> bool {
        self.visible.contains(name) || listed(JML_WORDS, name) || listed(JML_MODIFIERS, name)
    }

    /// Where the source of a generated class goes.
    pub fn path(&self, class: &str) -> String {
        format!("src/{}/{class}.java", self.package.replace('.', "/"))
    }
}

fn checked_package(package: &str) -> Result<String, Diagnostic> {
    let legal = |(index, part): (usize, &str)| {
        let root_only = matches!(part, "java" | "eventb_prelude") && index > 0;
        part.is_ascii() && (identifier(part, |_| false) == part || part == "org" || root_only)
    };
    if package.split('.').enumerate().all(legal) {
        return Ok(package.to_owned());
    }
    let error = Diagnostic::error(format!("{package:?} cannot be the name of the Java package"));
    Err(error.with_hint("use ASCII identifiers that are not keywords, joined by dots"))
}
