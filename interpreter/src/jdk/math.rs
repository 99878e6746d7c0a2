//! `Math`. As between JVMs, a transcendental function may differ in the last place.

use std::cmp::Ordering;

use super::Table;
use crate::control::{Eval, arithmetic_error, ok};
use crate::machine::Machine;
use crate::value::Value;

pub const EXTREMA: Table =
    &[("max(_,_)", |_, a| extremum(a, Ordering::Greater)), ("min(_,_)", |_, a| extremum(a, Ordering::Less))];

/// Applies one expression to a `Float` or a `Double`.
macro_rules! floating {
    ($value:expr, |$it:ident| $result:expr) => {
        match $value {
            Value::Float($it) => ok($result),
            ref other => other.double().and_then(|$it| ok($result)),
        }
    };
}

pub const MATH: Table = &[
    ("abs(int)", |_, a| ok(a[0].int()?.wrapping_abs())),
    ("abs(long)", |_, a| ok(a[0].long()?.wrapping_abs())),
    ("abs(_)", |_, a| floating!(a[0], |it| it.abs())),
    ("signum(_)", |_, a| floating!(a[0], |it| if it == 0.0 { it } else { it.signum() })),
    ("nextUp(_)", |_, a| floating!(a[0], |it| it.next_up())),
    ("nextDown(_)", |_, a| floating!(a[0], |it| it.next_down())),
    ("ulp(_)", |_, a| {
        floating!(a[0], |it| match it.abs() {
            size if size.is_infinite() => size,
            size if size.next_up().is_infinite() => size - size.next_down(),
            size => size.next_up() - size,
        })
    }),
    ("copySign(float,_)", |_, a| ok(a[0].float()?.copysign(a[1].float()?))),
    ("copySign(_,_)", |_, a| ok(a[0].double()?.copysign(a[1].double()?))),
    ("floor(_)", |_, a| ok(a[0].double()?.floor())),
    ("ceil(_)", |_, a| ok(a[0].double()?.ceil())),
    ("rint(_)", |_, a| ok(a[0].double()?.round_ties_even())),
    ("round(float)", |_, a| ok(round(a[0].double()?) as i32)),
    ("round(_)", |_, a| ok(round(a[0].double()?) as i64)),
    ("sqrt(_)", |_, a| ok(a[0].double()?.sqrt())),
    ("fma(double,_,_)", |_, a| ok(a[0].double()?.mul_add(a[1].double()?, a[2].double()?))),
    ("IEEEremainder(_,_)", |_, a| ok(libm::remainder(a[0].double()?, a[1].double()?))),
    ("scalb(double,_)", |_, a| ok(libm::scalbn(a[0].double()?, a[1].int()?))),
    ("toRadians(_)", |m, a| approximate(m, a, f64::to_radians)),
    ("toDegrees(_)", |m, a| approximate(m, a, f64::to_degrees)),
    ("cbrt(_)", |m, a| approximate(m, a, libm::cbrt)),
    ("exp(_)", |m, a| approximate(m, a, f64::exp)),
    ("expm1(_)", |m, a| approximate(m, a, libm::expm1)),
    ("log(_)", |m, a| approximate(m, a, f64::ln)),
    ("log1p(_)", |m, a| approximate(m, a, libm::log1p)),
    ("log10(_)", |m, a| approximate(m, a, f64::log10)),
    ("sin(_)", |m, a| approximate(m, a, f64::sin)),
    ("cos(_)", |m, a| approximate(m, a, f64::cos)),
    ("tan(_)", |m, a| approximate(m, a, f64::tan)),
    ("asin(_)", |m, a| approximate(m, a, libm::asin)),
    ("acos(_)", |m, a| approximate(m, a, libm::acos)),
    ("atan(_)", |m, a| approximate(m, a, libm::atan)),
    ("sinh(_)", |m, a| approximate(m, a, libm::sinh)),
    ("cosh(_)", |m, a| approximate(m, a, libm::cosh)),
    ("tanh(_)", |m, a| approximate(m, a, libm::tanh)),
    ("atan2(_,_)", |m, a| m.depends_on_jvm().and(ok(libm::atan2(a[0].double()?, a[1].double()?)))),
    ("hypot(_,_)", |m, a| m.depends_on_jvm().and(ok(libm::hypot(a[0].double()?, a[1].double()?)))),
    ("pow(_,_)", power),
    ("random()", super::random::shared_double),
    ("floorDiv(_,_)", |_, a| floor_division(a).map(|(quotient, _)| narrowed(&a[0], quotient))),
    ("floorMod(_,_)", |_, a| floor_division(a).map(|(_, remainder)| narrowed(&a[1], remainder))),
    ("addExact(_,_)", |_, a| exact(&a[0], wide(&a[0])? + wide(&a[1])?)),
    ("subtractExact(_,_)", |_, a| exact(&a[0], wide(&a[0])? - wide(&a[1])?)),
    ("multiplyExact(_,_)", |_, a| exact(&a[0], wide(&a[0])? * wide(&a[1])?)),
    ("negateExact(_)", |_, a| exact(&a[0], -wide(&a[0])?)),
    ("incrementExact(_)", |_, a| exact(&a[0], wide(&a[0])? + 1)),
    ("decrementExact(_)", |_, a| exact(&a[0], wide(&a[0])? - 1)),
    ("toIntExact(_)", |_, a| exact(&Value::Int(0), wide(&a[0])?)),
    ("multiplyHigh(_,_)", |_, a| ok(((wide(&a[0])? * wide(&a[1])?) >> 64) as i64)),
];

fn extremum(a: &[Value], wanted: Ordering) -> Eval {
    let is_nan = |it: &&Value| it.double().is_ok_and(f64::is_nan);
    let is_first = super::boxes::compare(&a[0], &a[1])?.cmp(&0) == wanted;
    ok(a.iter().find(is_nan).unwrap_or(if is_first { &a[0] } else { &a[1] }))
}

/// Rounds halves up.
fn round(value: f64) -> f64 {
    if value - value.floor() >= 0.5 { value.floor() + 1.0 } else { value.floor() }
}

fn approximate(m: &Machine, a: &[Value], function: fn(f64) -> f64) -> Eval {
    m.depends_on_jvm()?;
    ok(function(a[0].double()?))
}

/// Java has no exception for a base of 1, and promises exact powers of integers.
fn power(m: &mut Machine, a: &[Value]) -> Eval {
    let (base, exponent) = (a[0].double()?, a[1].double()?);
    let result = if base.abs() == 1.0 && !exponent.is_finite() { f64::NAN } else { base.powf(exponent) };
    m.doubt_unless(base.fract() == 0.0 && exponent.fract() == 0.0 && exponent >= 0.0 && result.abs() < 1e15)?;
    ok(result)
}

fn wide(value: &Value) -> Eval<i128> {
    value.long().map(i128::from)
}

fn narrowed(model: &Value, value: i128) -> Value {
    if matches!(model, Value::Long(_)) { Value::Long(value as i64) } else { Value::Int(value as i32) }
}

fn exact(model: &Value, value: i128) -> Eval {
    match narrowed(model, value) {
        result if wide(&result)? == value => Ok(result),
        Value::Long(_) => arithmetic_error("long overflow"),
        _ => arithmetic_error("integer overflow"),
    }
}

fn floor_division(a: &[Value]) -> Eval<(i128, i128)> {
    match wide(&a[1])? {
        0 => arithmetic_error("/ by zero"),
        divisor => Ok(num_integer::div_mod_floor(wide(&a[0])?, divisor)),
    }
}
