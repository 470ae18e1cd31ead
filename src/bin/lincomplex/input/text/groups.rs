//! Whether runs of digits are laid out as one long string, cut up.
//!
//! Uneven runs may just as well be numbers, or have lost a digit, so most are refused.

use crate::input::fault::{Fault, Place};
use crate::input::options::Flag;

/// From this length on, a run is too long to be a mistyped symbol or an index.
const LONG: usize = 8;

#[derive(Clone, Copy, Debug)]
struct Group {
    len: usize,
    place: Place,
    starts_line: bool,
}

#[derive(Debug, Default)]
pub struct Groups {
    width: usize,
    last: Option<Group>,
    /// The last group was short, and nothing has made up for that yet.
    short: bool,
    pub lines: u64,
}

impl Groups {
    /// Returns the place of a group that does not fit.
    #[inline]
    pub fn add(&mut self, len: usize, place: Place) -> Result<(), (Place, usize)> {
        let starts_line = self.last.is_none_or(|last| last.place.line != place.line);
        self.lines += u64::from(starts_line);
        let Some(last) = self.last.replace(Group { len, place, starts_line }) else {
            self.width = len;
            return Ok(());
        };
        let (width, was_short) = (self.width, std::mem::replace(&mut self.short, len < self.width));
        if was_short && starts_line && !last.starts_line && last.len + len == width && width >= 4 {
            // A line break fell within a group.
            self.short = false;
        } else if was_short && !(starts_line && width >= LONG && last.len >= 4) {
            return Err((last.place, last.len));
        } else if len > width && !(starts_line && width >= LONG) {
            return Err((place, len));
        }
        Ok(())
    }

    /// Returns the note for digits on several lines.
    pub fn joined(&self) -> Option<Fault> {
        (self.lines > 1).then(|| {
            fault!("joined {} lines of digits into one sequence", self.lines)
                .or(Flag::EachLine, "if each is a sequence of its own")
        })
    }

    pub fn uneven(&self, (place, len): (Place, usize), way_out: &str) -> Fault {
        let (digits, first) = (if len == 1 { "digit" } else { "digits" }, self.width);
        fault!("this group has {len} {digits}, but the first has {first}; {way_out}").at(place)
    }
}
