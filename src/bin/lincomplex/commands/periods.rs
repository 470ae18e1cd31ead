//! The `periods` command.

use crate::args::Basics;
use crate::output::{Out, text};
use lincomplex::runtime::Method;
use serde::Serialize;
use std::io::{self, Write};

/// Periods listed on each side.
const EACH_SIDE: usize = 3;

#[derive(Serialize)]
struct Nearest {
    field: u32,
    period: usize,
    /// Rising, and with `period` itself if that has a fast method.
    periods: Vec<usize>,
}

/// Prints the nearest periods. The field and the period are known to be valid.
pub fn print(&Basics { field, json }: &Basics, near: usize, out: &mut Out) -> io::Result<()> {
    let mut methods: Vec<Method> =
        Method::below(field, near).into_iter().flatten().take(EACH_SIDE).collect();
    methods.reverse();
    methods.extend(Method::of(field, near));
    methods.extend(Method::above(field, near).into_iter().flatten().take(EACH_SIDE));
    if json {
        let periods = methods.iter().map(|method| method.period()).collect();
        serde_json::to_writer(&mut *out, &Nearest { field, period: near, periods })?;
        return writeln!(out);
    }
    match Method::of(field, near) {
        Ok(_) => writeln!(out, "period {near} over GF({field}) has a fast method")?,
        Err(error) => writeln!(out, "{}", error.to_string().split(';').next().unwrap_or_default())?,
    }
    let periods = methods.iter().map(|&method| text::period(method.period(), Some(method)));
    let width = periods.clone().map(|period| period.len()).fold(6, usize::max);
    writeln!(out, "\n{:width$}  method", "period")?;
    periods
        .zip(&methods)
        .try_for_each(|(period, method)| writeln!(out, "{period:width$}  {}", method.name()))
}
