//! Seeded damage to bytes: for a fixed number of rounds, or with `FUZZ_SECONDS` for that long.

use std::time::{Duration, Instant};

pub struct Fuzzer {
    state: u64,
    pub rounds: usize,
    fewest_rounds: usize,
    deadline: Instant,
}

impl Fuzzer {
    pub fn new(fewest_rounds: usize) -> Fuzzer {
        let number = |variable| std::env::var(variable).map_or(0, |it| it.parse().unwrap());
        let deadline = Instant::now() + Duration::from_secs(number("FUZZ_SECONDS"));
        Fuzzer { state: number("SEED"), rounds: 0, fewest_rounds, deadline }
    }

    pub fn goes_on(&mut self) -> bool {
        let goes_on = self.rounds < self.fewest_rounds || Instant::now() < self.deadline;
        self.rounds += usize::from(goes_on);
        goes_on
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.state = self.state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % limit
    }

    /// A copy with a few bytes changed, and now and then with one removed or with its end cut off.
    pub fn damaged(&mut self, original: &[u8]) -> Vec<u8> {
        let mut bytes = original.to_vec();
        for _ in 0..=self.below(3) {
            let at = self.below(bytes.len());
            bytes[at] = match self.below(4) {
                0 => self.below(256) as u8,
                1 => [0, 0xFF][self.below(2)],
                2 => bytes[at].wrapping_add(1),
                _ => original[self.below(original.len())],
            };
        }
        match (self.below(20), self.below(bytes.len())) {
            (0, at) => bytes.truncate(at),
            (1, at) => bytes.copy_within(at + 1.., at),
            _ => {}
        }
        bytes
    }
}
