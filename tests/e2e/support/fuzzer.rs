//! Seeded damage to bytes: for a fixed number of rounds, or with `FUZZ_SECONDS` for that long.

use std::time::{Duration, Instant};

use super::dice::Dice;
use super::setting;

pub struct Fuzzer {
    pub dice: Dice,
    pub rounds: usize,
    fewest_rounds: usize,
    deadline: Instant,
}

impl Fuzzer {
    pub fn new(fewest_rounds: usize) -> Fuzzer {
        let deadline = Instant::now() + Duration::from_secs(setting("FUZZ_SECONDS").unwrap_or(0));
        Fuzzer { dice: Dice(setting("SEED").unwrap_or(0)), rounds: 0, fewest_rounds, deadline }
    }

    pub fn goes_on(&mut self) -> bool {
        let goes_on = self.rounds < self.fewest_rounds || Instant::now() < self.deadline;
        self.rounds += usize::from(goes_on);
        goes_on
    }

    /// A copy with a few bytes changed, and now and then with one removed or with its end cut off.
    pub fn damaged(&mut self, original: &[u8]) -> Vec<u8> {
        let (dice, mut bytes) = (&mut self.dice, original.to_vec());
        for _ in 0..=dice.below(3) {
            let at = dice.below(bytes.len());
            bytes[at] = match dice.below(4) {
                0 => dice.below(256) as u8,
                1 => dice.pick(&[0, 0xFF]),
                2 => bytes[at].wrapping_add(1),
                _ => dice.pick(original),
            };
        }
        match (dice.below(20), dice.below(bytes.len())) {
            (0, at) => bytes.truncate(at),
            (1, at) => bytes.copy_within(at + 1.., at),
            _ => {}
        }
        bytes
    }
}
