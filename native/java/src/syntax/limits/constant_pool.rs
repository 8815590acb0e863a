//! Estimates the entries of a class's constant pool: its names, strings, large numbers and lambdas.

use std::collections::HashSet;

use crate::syntax::{Class, Expr, Member, Stmt};

/// The descriptors, overloads and attributes, which the trees do not show.
const UNSEEN: usize = 2000;

#[derive(PartialEq, Eq, Hash)]
enum Constant<'a> {
    Number(&'a str),
    Text(&'a str),
    /// A field or a method.
    Member(&'a str),
    Instantiated(&'a str),
}

#[derive(Default)]
struct Pool<'a> {
    constants: HashSet<Constant<'a>>,
    lambdas: usize,
}

pub(super) fn entries(class: &Class) -> usize {
    let mut pool = Pool::default();
    class.members.iter().for_each(|member| pool.member(member));
    let taken = |constant: &Constant<'_>| match constant {
        Constant::Number(digits) => 1 + usize::from(digits.ends_with('L')),
        Constant::Text(_) => 2,
        Constant::Member(_) => 3,
        Constant::Instantiated(_) => 4,
    };
    pool.constants.iter().map(taken).sum::<usize>() + 6 * pool.lambdas + UNSEEN
}

/// Whether a name is a number that no instruction can hold.
fn is_large_number(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_digit()) && name.parse::<i16>().is_err()
}

impl<'a> Pool<'a> {
    fn member(&mut self, member: &'a Member) {
        match member {
            Member::Field(field) => {
                self.constants.insert(Constant::Member(&field.name));
                self.exprs(field.value.as_slice());
            }
            Member::Method(method) => {
                self.constants.insert(Constant::Member(&method.name));
                self.block(method.body.as_deref().unwrap_or_default());
            }
            Member::StaticBlock(body) => self.block(body),
            _ => {}
        }
    }

    fn block(&mut self, statements: &'a [Stmt]) {
        for statement in statements {
            match statement {
                Stmt::Comment(_) | Stmt::Blank | Stmt::Continue => {}
                Stmt::Expr(value) | Stmt::Throw(value) | Stmt::Local(_, _, value) => {
                    self.expr(value)
                }
                Stmt::Return(value) => self.exprs(value),
                Stmt::Assign(place, value) => self.exprs([place, value]),
                Stmt::If(head, body) | Stmt::While(head, body) | Stmt::ForEach(_, head, body) => {
                    self.expr(head);
                    self.block(body);
                }
                Stmt::Catch(body, _, other) | Stmt::Finally(body, other) => {
                    self.block(body);
                    self.block(other);
                }
                Stmt::Switch(value, cases, default) => {
                    self.expr(value);
                    cases.iter().chain([default]).for_each(|case| self.block(case));
                }
            }
        }
    }

    fn exprs(&mut self, all: impl IntoIterator<Item = &'a Expr>) {
        all.into_iter().for_each(|code| self.expr(code));
    }

    fn expr(&mut self, code: &'a Expr) {
        self.constants.extend(match code {
            Expr::Name(name) if is_large_number(name) => Some(Constant::Number(name)),
            Expr::Text(text) => Some(Constant::Text(text)),
            Expr::Field(_, name) | Expr::Call { name, .. } => Some(Constant::Member(name)),
            Expr::New(ty, _) => Some(Constant::Instantiated(&ty.name)),
            _ => None,
        });
        match code {
            Expr::Name(_) | Expr::Text(_) | Expr::Class(_) | Expr::Quantified(..) => {}
            Expr::Lambda(_, body) => {
                self.lambdas += 1;
                self.expr(body);
            }
            Expr::Field(inner, _)
            | Expr::Not(inner)
            | Expr::Negate(inner)
            | Expr::Cast(_, inner) => self.expr(inner),
            Expr::Call { target, args, .. } => self.exprs(args.iter().chain(target.as_deref())),
            Expr::New(_, items) | Expr::Array(_, items) => self.exprs(items),
            Expr::Binary(_, left, right) => self.exprs([&**left, right]),
            Expr::Conditional(test, then, otherwise) => self.exprs([&**test, then, otherwise]),
        }
    }
}
