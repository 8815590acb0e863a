//! Estimates a method's bytecode, which the JVM limits. The trees have no types, so each part is
//! counted at what it costs with boxing and casts, and the estimate is some 10 to 60% high.

use crate::syntax::{Class, Expr, Member, Stmt};

/// The methods of the prelude and the JDK that generated code gives long lists to.
const VARIADIC: [&str; 7] = ["of", "ofPairs", "asList", "partition", "read", "reads", "writes"];

/// What it takes to store one element in an array.
const ELEMENT: usize = 5;

/// The bytes and the name of the class's largest method, constructor or static initialiser.
pub(super) fn largest_method(class: &Class) -> (usize, &str) {
    let initialisers = |is_static: bool| -> usize {
        let part = |member: &Member| match member {
            Member::Field(field) if field.modifiers.contains("static") == is_static => {
                field.value.as_ref().map_or(0, |value| expr(value) + 4)
            }
            Member::StaticBlock(body) if is_static => block(body),
            _ => 0,
        };
        class.members.iter().map(part).sum()
    };
    let of_instance = initialisers(false);
    let methods = class.members.iter().filter_map(|member| {
        let Member::Method(method) = member else { return None };
        let body = block(method.body.as_ref()?);
        Some(match method.result {
            Some(_) => (body, method.name.as_str()),
            None => (body + of_instance, "the constructor"),
        })
    });
    methods.fold((initialisers(true), "the static initialiser"), Ord::max)
}

fn block(statements: &[Stmt]) -> usize {
    statements.iter().map(statement).sum()
}

fn statement(statement: &Stmt) -> usize {
    match statement {
        Stmt::Comment(_) | Stmt::Blank => 0,
        Stmt::Return(None) | Stmt::Continue => 3,
        Stmt::Expr(value) | Stmt::Throw(value) => expr(value) + 1,
        Stmt::Return(Some(value)) | Stmt::Local(_, _, value) => expr(value) + 4,
        Stmt::Assign(place, value) => expr(place) + expr(value) + 1,
        Stmt::If(test, body) | Stmt::While(test, body) => expr(test) + block(body) + 3,
        Stmt::ForEach(_, over, body) => expr(over) + block(body) + 32,
        Stmt::Catch(body, _, handler) => block(body) + block(handler) + 5,
        // The compiler copies the last part to each way out.
        Stmt::Finally(body, last) => block(body) + (exits(body) + 2) * block(last) + 8,
        Stmt::Switch(value, cases, default) => {
            let cases: usize = cases.iter().map(|case| block(case) + 4).sum();
            expr(value) + cases + block(default) + 16
        }
    }
}

fn exits(statements: &[Stmt]) -> usize {
    let within = |statement: &Stmt| match statement {
        Stmt::Return(_) => 1,
        Stmt::If(_, body) | Stmt::While(_, body) | Stmt::ForEach(_, _, body) => exits(body),
        Stmt::Catch(body, ..) | Stmt::Finally(body, _) => exits(body),
        _ => 0,
    };
    statements.iter().map(within).sum()
}

fn expr(code: &Expr) -> usize {
    let all = |items: &[Expr], each: usize| items.iter().map(|it| expr(it) + each).sum::<usize>();
    match code {
        Expr::Class(_) | Expr::Quantified(..) => 0,
        Expr::Text(_) => 3,
        Expr::Name(_) => 4,
        // Its body is a method of its own.
        Expr::Lambda(..) => 6,
        Expr::Field(inner, _) | Expr::Not(inner) | Expr::Negate(inner) | Expr::Cast(_, inner) => {
            expr(inner) + 3
        }
        Expr::Call { target, name, args, .. } => {
            let each = if VARIADIC.contains(&name.as_str()) { ELEMENT + 2 } else { 1 };
            target.as_deref().map_or(1, expr) + all(args, each) + 4
        }
        Expr::New(_, args) => all(args, 0) + 7,
        Expr::Array(_, items) => all(items, ELEMENT) + 6,
        Expr::Binary(_, left, right) => expr(left) + expr(right) + 5,
        Expr::Conditional(test, then, otherwise) => expr(test) + expr(then) + expr(otherwise) + 6,
    }
}
