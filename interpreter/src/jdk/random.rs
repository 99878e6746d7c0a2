//! `java.util.Random`: the linear congruential generator that its specification fixes.

use std::cell::RefMut;

use super::{Table, initialize, state};
use crate::control::{Eval, illegal_argument, ok};
use crate::machine::Machine;
use crate::value::Value;

const MULTIPLIER: u64 = 0x5_DEEC_E66D;

pub struct Random {
    seed: u64,
    next_gaussian: Option<f64>,
}

pub const RANDOM: Table = &[
    ("<init>()", |m, a| initialize(&a[0], Random::unseeded(m)?)),
    ("<init>(long) setSeed(_)", |_, a| initialize(&a[0], Random::new(a[1].long()?))),
    ("next(_)", |_, a| ok(random(&a[0])?.bits(a[1].int()?.clamp(1, 32) as u32))),
    ("nextInt()", |_, a| ok(random(&a[0])?.bits(32))),
    ("nextInt(_)", |_, a| ok(random(&a[0])?.below(a[1].int()?)?)),
    ("nextBoolean()", |_, a| ok(random(&a[0])?.bits(1) != 0)),
    ("nextFloat()", |_, a| ok(random(&a[0])?.bits(24) as f32 / (1 << 24) as f32)),
    ("nextDouble()", |_, a| ok(random(&a[0])?.double())),
    ("nextGaussian()", |_, a| ok(random(&a[0])?.gaussian())),
    ("nextLong()", |_, a| {
        let mut random = random(&a[0])?;
        ok((i64::from(random.bits(32)) << 32).wrapping_add(random.bits(32).into()))
    }),
    ("nextBytes(_)", |_, a| {
        let (mut random, mut items) = (random(&a[0])?, a[1].array()?.items.borrow_mut());
        let bytes = std::iter::repeat_with(|| random.bits(32).to_le_bytes()).flatten();
        items.iter_mut().zip(bytes).for_each(|(item, byte)| *item = Value::Byte(byte as i8));
        ok(())
    }),
];

pub fn random(value: &Value) -> Eval<RefMut<'_, Random>> {
    state(value)
}

/// `Math.random`.
pub fn shared_double(m: &mut Machine, _: &[Value]) -> Eval {
    let fresh = Random::unseeded(m)?;
    ok(m.jdk.system.random.get_or_insert(fresh).double())
}

impl Random {
    fn new(seed: i64) -> Random {
        Random { seed: seed as u64 ^ MULTIPLIER, next_gaussian: None }
    }

    pub fn unseeded(m: &mut Machine) -> Eval<Random> {
        m.jdk.system.seeds += 1;
        Ok(Random::new(m.host()?.now() ^ m.jdk.system.seeds.wrapping_mul(0x2545_F491_4F6C_DD1D)))
    }

    fn bits(&mut self, count: u32) -> i32 {
        self.seed = self.seed.wrapping_mul(MULTIPLIER).wrapping_add(0xB) & ((1 << 48) - 1);
        (self.seed >> (48 - count)) as i32
    }

    pub fn below(&mut self, bound: i32) -> Eval<i32> {
        if bound <= 0 {
            return illegal_argument("bound must be positive");
        } else if bound.count_ones() == 1 {
            return Ok(((i64::from(bound) * i64::from(self.bits(31))) >> 31) as i32);
        }
        loop {
            let bits = self.bits(31);
            if (bits - bits % bound).checked_add(bound - 1).is_some() {
                return Ok(bits % bound);
            }
        }
    }

    fn double(&mut self) -> f64 {
        ((i64::from(self.bits(26)) << 27) + i64::from(self.bits(27))) as f64 / (1u64 << 53) as f64
    }

    /// The polar method, which makes two at a time.
    fn gaussian(&mut self) -> f64 {
        if let Some(second) = self.next_gaussian.take() {
            return second;
        }
        loop {
            let (x, y) = (2.0 * self.double() - 1.0, 2.0 * self.double() - 1.0);
            let square = x * x + y * y;
            if square < 1.0 && square != 0.0 {
                let factor = (-2.0 * libm::log(square) / square).sqrt();
                self.next_gaussian = Some(y * factor);
                return x * factor;
            }
        }
    }
}
