//! Translates formulas to Java, or to JML.
//!
//! Both share one operator table. They differ in arithmetic, which JML does without overflow, and
//! in binders: Java gets a static method that runs the planner's loops, JML a quantifier.

mod arithmetic;
mod classical;
mod comprehension;
mod expression;
mod extension;
mod helper;
mod loops;
mod membership;
mod obstacle;
mod postcondition;
mod predicate;
mod spec;

use std::collections::{BTreeSet, HashMap};

use ebgen_model::{Decl, Type};
use ebgen_planner::Planner;

pub use loops::Stage;
pub use membership::matched;
pub use obstacle::obstacle;

use crate::names::{Names, identifier};
use crate::syntax::{self, Expr, Member, Param};
use crate::{Integers, JmlDialect};

/// What holds for every class of one generated project.
#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub planner: &'a Planner,
    pub names: &'a Names,
    pub integers: Integers,
    /// Whether to use the fused forms that spare temporary sets.
    pub tuned: bool,
    pub jml: JmlDialect,
}

impl<'a> Target<'a> {
    pub fn new(planner: &'a Planner, names: &'a Names, integers: Integers) -> Self {
        Self { planner, names, integers, tuned: true, jml: JmlDialect::OpenJml }
    }

    /// KeY proves nothing of boxed values or of the runtime's classes.
    pub fn is_for_key(self) -> bool {
        self.jml == JmlDialect::Key
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Primitive,
    Object,
    /// `boolean` or `Boolean`.
    Truth,
    /// JML's `\bigint`.
    Wide,
}

/// Translated code, and how Java holds its value.
#[derive(Debug, Clone)]
pub struct Value {
    pub code: Expr,
    pub form: Form,
}

impl Value {
    pub fn primitive(code: Expr) -> Value {
        Value { code, form: Form::Primitive }
    }

    pub fn object(code: Expr) -> Value {
        Value { code, form: Form::Object }
    }
}

/// Translates the formulas of one class, and gathers the helper methods that they need.
pub struct Translator<'a> {
    pub target: Target<'a>,
    /// The class that holds the constants, unless it is this one.
    holder: Option<syntax::Type>,
    /// Whether loops draw on the budget of a check.
    metered: bool,
    /// Whether the constants are fields of an instance, which a static helper could not read.
    over_fields: bool,
    spec: bool,
    scope: Scope,
    /// The label at hand, after which helpers are named.
    stem: String,
    helpers: Vec<Member>,
    methods: BTreeSet<String>,
    known_helpers: HashMap<helper::Key, String>,
}

#[derive(Default)]
struct Scope {
    /// The model's identifiers other than constants, innermost last.
    values: Vec<(String, Value)>,
    locals: Vec<String>,
    /// The sets that were built before a loop, each with its local variable.
    hoisted: Vec<(ebgen_model::Expr, String)>,
}

impl<'a> Translator<'a> {
    pub fn new(target: Target<'a>, holder: Option<syntax::Type>) -> Self {
        Self {
            target,
            holder,
            metered: false,
            over_fields: false,
            spec: false,
            scope: Scope::default(),
            stem: String::new(),
            helpers: Vec::new(),
            methods: BTreeSet::new(),
            known_helpers: HashMap::new(),
        }
    }

    /// For a class of checks, which give up when they take too long.
    pub fn metered(self) -> Self {
        Self { metered: true, ..self }
    }

    /// For a class whose instances each have their own constants, and which has these methods.
    pub fn over_fields(self, methods: impl Iterator<Item = String>) -> Self {
        Self { over_fields: true, methods: methods.collect(), ..self }
    }

    /// Names the helpers that follow after `label`.
    pub fn at(&mut self, label: &str) -> &mut Self {
        label.clone_into(&mut self.stem);
        self
    }

    /// The helper methods that the translated formulas call.
    pub fn finish(self) -> Vec<Member> {
        self.helpers
    }

    /// Runs `translate` with JML as the language.
    pub fn in_spec<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.spec, true);
        let result = self.scoped(translate);
        self.spec = outer;
        result
    }

    /// Runs `translate`, then forgets what it bound and declared.
    pub fn scoped<T>(&mut self, translate: impl FnOnce(&mut Self) -> T) -> T {
        let (values, locals) = (self.scope.values.len(), self.scope.locals.len());
        let hoisted = self.scope.hoisted.len();
        let result = translate(self);
        self.scope.hoisted.truncate(hoisted);
        self.scope.values.truncate(values);
        self.scope.locals.truncate(locals);
        result
    }

    /// Lets an identifier of the model stand for any code.
    pub fn bind(&mut self, name: &str, value: Value) {
        self.scope.values.push((name.to_owned(), value));
    }

    /// Lets an identifier stand for code that has its unboxed type.
    pub fn bind_unboxed(&mut self, decl: &Decl, code: Expr) {
        self.bind(&decl.name, self.unboxed_value(code, &decl.ty));
    }

    /// A name for a local variable that hides nothing.
    pub fn local(&mut self, wanted: &str) -> String {
        let name = identifier(wanted, |name| {
            self.target.names.is_visible(name)
                || self.scope.locals.iter().any(|local| local == name)
        });
        self.scope.locals.push(name.clone());
        name
    }

    /// A local variable or parameter for `decl`, unboxed.
    pub fn declare(&mut self, decl: &Decl) -> Param {
        let param = Param::new(self.target.integers.unboxed(&decl.ty), self.local(&decl.name));
        self.bind_unboxed(decl, param.expr());
        param
    }

    /// A parameter of the generated API for `decl`.
    pub fn declare_boxed(&mut self, decl: &Decl) -> Param {
        if self.target.is_for_key() {
            return self.declare(decl);
        }
        let param = Param::new(self.target.integers.boxed(&decl.ty), self.local(&decl.name));
        self.bind(&decl.name, Value::object(param.expr()));
        param
    }

    /// A name for a private method of this class. Its prefix keeps it apart from the API's.
    pub fn method_name(&mut self, prefix: &str) -> String {
        let name =
            identifier(&format!("{prefix}_{}", self.stem), |name| self.methods.contains(name));
        self.methods.insert(name.clone());
        name
    }

    pub fn unboxed_value(&self, code: Expr, ty: &Type) -> Value {
        match self.target.integers.primitive(ty) {
            Some(_) => Value::primitive(code),
            None => Value::object(code),
        }
    }

    /// The identifier of the model that `code` stands for.
    pub fn held_in(&self, code: &Expr) -> Option<&str> {
        let mut values = self.scope.values.iter();
        values.find(|(_, value)| value.code == *code).map(|(name, _)| name.as_str())
    }

    /// Whether to write for speed. A specification keeps to the plain operators.
    fn is_tuned(&self) -> bool {
        self.target.tuned && !self.spec && !self.target.is_for_key()
    }

    fn lookup(&self, name: &str) -> Option<&Value> {
        self.scope.values.iter().rev().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    fn identifier(&self, name: &str, ty: &Type) -> Value {
        if let Some(value) = self.lookup(name) {
            return value.clone();
        }
        if let (None, Type::Carrier(carrier)) = (self.target.names.members.get(name), ty)
            && let Some(number) = ebgen_model::element_number(carrier, name).or(name.parse().ok())
        {
            return Value::primitive(Expr::name(number));
        }
        let field = self.target.names.members.get(name).map_or(name, |member| &member.java);
        let code = match &self.holder {
            Some(class) => class.clone().field(field),
            None => Expr::name(field),
        };
        if self.target.is_for_key() { Value::primitive(code) } else { Value::object(code) }
    }
}
