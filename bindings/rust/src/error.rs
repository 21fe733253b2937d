//! Failures, with the library's message.

use crate::{ffi, sys};
use std::fmt;

/// The outcome of a call that can fail.
pub type Result<T> = std::result::Result<T, Error>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument or the problem is invalid.
    Argument,
    /// An allocation failed, or would pass the memory limit.
    Memory,
    /// This method cannot solve this problem.
    Unsuitable,
    /// An iteration or a factorisation failed.
    Numerical,
    /// A fault in the library.
    Internal,
}

/// A failure. Its message names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cause and the cure.
    pub fn message(&self) -> &str {
        &self.message
    }

    pub(crate) fn argument(message: String) -> Self {
        Self {
            kind: ErrorKind::Argument,
            message,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Passes on a count, or turns a negative status into this thread's latest error.
pub(crate) fn counted(status: i64) -> Result<usize> {
    if status >= 0 {
        return Ok(status as usize);
    }
    let kind = match status as i32 {
        sys::MEPTT_ERROR_ARGUMENT => ErrorKind::Argument,
        sys::MEPTT_ERROR_MEMORY => ErrorKind::Memory,
        sys::MEPTT_ERROR_UNSUITABLE => ErrorKind::Unsuitable,
        sys::MEPTT_ERROR_NUMERICAL => ErrorKind::Numerical,
        _ => ErrorKind::Internal,
    };
    // SAFETY: the message is never null, and stays until this thread's next failing call.
    let message = unsafe { ffi::string(sys::meptt_last_error()) };
    Err(Error { kind, message })
}

pub(crate) fn check(status: i32) -> Result<()> {
    counted(status.into()).map(drop)
}

pub(crate) fn require_length(name: &str, found: usize, expected: usize) -> Result<()> {
    if found == expected {
        return Ok(());
    }
    Err(Error::argument(format!(
        "{name} has {found} entries, but needs {expected}"
    )))
}
