//! Expressions, predicates and assignments.
//!
//! Identifiers are scoped by name. A reader keeps a bound name as written, and changes it with
//! [`crate::fresh_name`] only where it would capture another identifier.

use crate::classical::ClassicalOp;
use crate::{BigInt, Node, Type};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Decl {
    pub name: String,
    pub ty: Type,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum ExprKind {
    /// A carrier set, constant, variable, parameter or bound variable. An after-value is `x'`.
    Ident(String),
    Int(BigInt),
    Atom(Atom),
    /// `bool(P)`.
    Bool(Box<Pred>),
    /// `{a, b}`; with no member, `∅`.
    Extension(Vec<Expr>),
    Unary(UnaryOp, Box<Expr>),
    Binary(BinaryOp, Box<Expr>, Box<Expr>),
    /// Two operands or more.
    Nary(NaryOp, Vec<Expr>),
    /// `{x · P ∣ E}`, `⋃x · P ∣ E` or `⋂x · P ∣ E`. A λ is a comprehension of maplets.
    Bind(Binder, Vec<Decl>, Box<Pred>, Box<Expr>),
    /// What classical B has and Event-B lacks.
    Classical(ClassicalOp, Vec<Expr>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Atom {
    Integers,
    Naturals,
    Naturals1,
    Booleans,
    True,
    False,
    Pred,
    Succ,
    Prj1,
    Prj2,
    Id,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum UnaryOp {
    Card,
    Pow,
    Pow1,
    Union,
    Inter,
    Dom,
    Ran,
    Min,
    Max,
    Inverse,
    Negate,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Maplet,
    Relations,
    TotalRelations,
    SurjectiveRelations,
    TotalSurjectiveRelations,
    PartialFunctions,
    TotalFunctions,
    PartialInjections,
    TotalInjections,
    PartialSurjections,
    TotalSurjections,
    Bijections,
    Difference,
    Product,
    DirectProduct,
    ParallelProduct,
    DomainRestriction,
    DomainSubtraction,
    RangeRestriction,
    RangeSubtraction,
    UpTo,
    Subtract,
    /// Rounds toward zero.
    Divide,
    Modulo,
    Power,
    Apply,
    Image,
}

/// What an arrow such as `↣` demands of a relation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Arrow {
    pub functional: bool,
    pub injective: bool,
    pub total: bool,
    pub surjective: bool,
}

impl BinaryOp {
    pub fn arrow(self) -> Option<Arrow> {
        let (functional, injective, total, surjective) = match self {
            Self::Relations => (false, false, false, false),
            Self::TotalRelations => (false, false, true, false),
            Self::SurjectiveRelations => (false, false, false, true),
            Self::TotalSurjectiveRelations => (false, false, true, true),
            Self::PartialFunctions => (true, false, false, false),
            Self::TotalFunctions => (true, false, true, false),
            Self::PartialInjections => (true, true, false, false),
            Self::TotalInjections => (true, true, true, false),
            Self::PartialSurjections => (true, false, false, true),
            Self::TotalSurjections => (true, false, true, true),
            Self::Bijections => (true, true, true, true),
            _ => return None,
        };
        Some(Arrow { functional, injective, total, surjective })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum NaryOp {
    Union,
    Inter,
    /// `p ∘ q`: first `q`, then `p`.
    BackwardCompose,
    /// `p ; q`: first `p`, then `q`.
    ForwardCompose,
    Override,
    Add,
    Multiply,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Binder {
    Set,
    Union,
    Inter,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Pred {
    Literal(bool),
    Not(Box<Pred>),
    /// Two operands or more, evaluated from left to right.
    And(Vec<Pred>),
    Or(Vec<Pred>),
    Connect(Connective, Box<Pred>, Box<Pred>),
    Compare(Relation, Expr, Expr),
    Quantified(Quantifier, Vec<Decl>, Box<Pred>),
    Finite(Expr),
    /// The whole, then its parts.
    Partition(Expr, Vec<Expr>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Connective {
    Implies,
    Equivalent,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Quantifier {
    ForAll,
    Exists,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    In,
    NotIn,
    ProperSubset,
    NotProperSubset,
    Subset,
    NotSubset,
}

impl Relation {
    pub fn negated(self) -> Relation {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterEqual,
            Self::LessEqual => Self::Greater,
            Self::Greater => Self::LessEqual,
            Self::GreaterEqual => Self::Less,
            Self::In => Self::NotIn,
            Self::NotIn => Self::In,
            Self::ProperSubset => Self::NotProperSubset,
            Self::NotProperSubset => Self::ProperSubset,
            Self::Subset => Self::NotSubset,
            Self::NotSubset => Self::Subset,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Assignment {
    /// `x, y ≔ E, F`. As in Rodin, `f(x) ≔ E` is held as an override of `f` by `{x ↦ E}`.
    Equal(Vec<(Decl, Expr)>),
    /// `x :∈ S`.
    Member(Decl, Expr),
    /// `x, y :∣ P`, where `P` calls the after-values `x'` and `y'`.
    SuchThat(Vec<Decl>, Pred),
}

impl Assignment {
    /// What it establishes between the values before, `x`, and after, `x'`.
    pub fn before_after(&self) -> Pred {
        match self {
            Self::Equal(pairs) => Pred::all(
                pairs
                    .iter()
                    .map(|(x, value)| Pred::equal(x.primed().expr(), value.clone()))
                    .collect(),
            ),
            Self::Member(target, set) => Pred::member(target.primed().expr(), set.clone()),
            Self::SuchThat(_, condition) => condition.clone(),
        }
    }

    /// The formulas on its right-hand side.
    pub fn formulas(&self) -> Vec<Node<'_>> {
        match self {
            Self::Equal(pairs) => pairs.iter().map(|(_, value)| value.node()).collect(),
            Self::Member(_, set) => vec![set.node()],
            Self::SuchThat(_, condition) => vec![condition.node()],
        }
    }

    pub fn is_deterministic(&self) -> bool {
        matches!(self, Self::Equal(_))
    }

    pub fn targets(&self) -> Vec<&Decl> {
        match self {
            Self::Equal(pairs) => pairs.iter().map(|(target, _)| target).collect(),
            Self::Member(target, _) => vec![target],
            Self::SuchThat(targets, _) => targets.iter().collect(),
        }
    }
}
