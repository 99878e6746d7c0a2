//! What a running program can reach outside itself.

use std::io;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    Out,
    Err,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileMode {
    Replace,
    Append,
}

/// The standard streams, the clock, the environment and the files.
pub trait Host {
    /// The host may buffer, as long as it flushes before it reads or sleeps, and when the run ends.
    fn write(&mut self, stream: Stream, bytes: &[u8]);

    /// Reads some bytes of standard input; none at its end.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize>;

    /// Nanoseconds since 1970.
    fn now(&mut self) -> i64;

    fn sleep(&mut self, milliseconds: u64);

    fn environment(&mut self) -> Vec<(String, String)>;

    fn read_file(&mut self, path: &str) -> io::Result<Vec<u8>>;

    fn write_file(&mut self, path: &str, bytes: &[u8], mode: FileMode) -> io::Result<()>;
}
