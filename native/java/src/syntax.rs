//! Java and JML as trees. Only [`print`] decides parentheses, layout, imports and escaping.

mod expression;
pub mod library;
mod limits;
mod print;
mod text;

pub use expression::{Expr, Op, Param, Type};
pub use limits::oversized;
pub use print::print;

#[derive(Debug, Clone)]
pub enum Stmt {
    /// Any text: it cannot end the comment or pass for JML.
    Comment(String),
    Blank,
    Expr(Expr),
    Local(Type, String, Expr),
    Assign(Expr, Expr),
    Return(Option<Expr>),
    Continue,
    Throw(Expr),
    If(Expr, Vec<Stmt>),
    While(Expr, Vec<Stmt>),
    ForEach(Param, Expr, Vec<Stmt>),
    Catch(Vec<Stmt>, Param, Vec<Stmt>),
    Finally(Vec<Stmt>, Vec<Stmt>),
    /// On an `int`, with cases numbered from 0, and then the default.
    Switch(Expr, Vec<Vec<Stmt>>, Vec<Stmt>),
}

/// One line of a JML annotation.
#[derive(Debug, Clone)]
pub enum Clause {
    /// Keywords alone, such as `public normal_behavior` or `also`.
    Words(&'static str),
    /// Keywords, a list of expressions and a semicolon.
    Of(&'static str, Vec<Expr>),
}

#[derive(Debug, Clone, Default)]
pub struct Method {
    pub doc: Vec<String>,
    /// A line comment, which suits a formula better than Javadoc does.
    pub remark: Option<String>,
    pub contract: Vec<Clause>,
    pub overrides: bool,
    pub annotations: Vec<Type>,
    /// The javac lints to silence.
    pub suppress: Vec<&'static str>,
    pub modifiers: &'static str,
    /// JML's modifiers, such as `pure`.
    pub jml: &'static str,
    /// None for a constructor.
    pub result: Option<Type>,
    pub name: String,
    pub params: Vec<Param>,
    /// None for an abstract or a model method.
    pub body: Option<Vec<Stmt>>,
}

#[derive(Debug, Clone)]
pub struct Field {
    pub doc: Vec<String>,
    pub modifiers: &'static str,
    pub jml: &'static str,
    pub ty: Type,
    pub name: String,
    pub value: Option<Expr>,
}

#[derive(Debug, Clone)]
pub enum Member {
    Comment(String),
    Field(Field),
    Method(Method),
    /// A field that only specifications see.
    ModelField(Field),
    /// A method that only specifications see.
    ModelMethod(Method),
    /// A class-level annotation under a comment.
    Jml(String, Clause),
    StaticBlock(Vec<Stmt>),
}

#[derive(Debug, Clone, Default)]
pub struct Class {
    pub package: String,
    pub doc: Vec<String>,
    pub suppress: Vec<&'static str>,
    pub modifiers: &'static str,
    pub name: String,
    pub extends: Option<Type>,
    pub implements: Vec<Type>,
    pub members: Vec<Member>,
}

impl Clause {
    pub fn of(keywords: &'static str, expr: Expr) -> Clause {
        Clause::Of(keywords, vec![expr])
    }

    /// `assignable`, with `\nothing` for an empty list.
    pub fn assignable(places: Vec<Expr>) -> Clause {
        let places = if places.is_empty() { vec![Expr::name("\\nothing")] } else { places };
        Clause::Of("assignable", places)
    }
}

impl Method {
    pub fn new(
        modifiers: &'static str,
        result: Type,
        name: impl Into<String>,
        params: Vec<Param>,
        body: Vec<Stmt>,
    ) -> Method {
        let (result, name, body) = (Some(result), name.into(), Some(body));
        Method { modifiers, result, name, params, body, ..Method::default() }
    }

    pub fn documented(mut self, line: impl Into<String>) -> Method {
        self.doc.push(line.into());
        self
    }

    pub fn overriding(self) -> Method {
        Method { overrides: true, ..self }
    }

    /// Marks the method `pure`, with a postcondition for each of `ensures`.
    pub fn pure(self, ensures: Vec<Expr>) -> Method {
        let mut contract = Vec::new();
        if !ensures.is_empty() {
            contract.push(Clause::Words("public normal_behavior"));
            contract.push(Clause::assignable(Vec::new()));
            contract.extend(ensures.into_iter().map(|expr| Clause::of("ensures", expr)));
        }
        Method { contract, jml: "pure", ..self }
    }
}

impl Field {
    pub fn new(
        modifiers: &'static str,
        ty: Type,
        name: impl Into<String>,
        value: Option<Expr>,
    ) -> Field {
        Field { doc: Vec::new(), modifiers, jml: "", ty, name: name.into(), value }
    }

    pub fn documented(mut self, line: impl Into<String>) -> Field {
        self.doc.push(line.into());
        self
    }
}

impl From<Method> for Member {
    fn from(method: Method) -> Member {
        Member::Method(method)
    }
}

impl From<Field> for Member {
    fn from(field: Field) -> Member {
        Member::Field(field)
    }
}

impl Stmt {
    pub fn returning(value: Expr) -> Stmt {
        Stmt::Return(Some(value))
    }
}
