//! A minimal polynomial for people, in each form that they may expect, and a register's state.

use super::answer::{Factors, Minimal, Recurrence};
use lincomplex::runtime::Field;
use std::fmt::{self, Display};
use std::io::{self, Write};

/// Past this degree a polynomial is given in one form only.
const SHORT: usize = 100;

pub fn block(out: &mut dyn Write, recurrence: &Recurrence, field: Field) -> io::Result<()> {
    let (minimal, degree) = (&recurrence.minimal_polynomial, recurrence.degree());
    let (polynomial, factored): (&dyn Display, _) = match minimal {
        // The factors need not be shown twice.
        Minimal::OfPeriod(polynomial) => (
            polynomial,
            polynomial.factorization().filter(|_| recurrence.irreducible_factors.is_none()),
        ),
        Minimal::OfWord(register) => (register, None),
    };
    if degree <= SHORT {
        writeln!(
            out,
            "recurrence          s[t+{degree}] = {}",
            right_side(&minimal.coefficients()[..degree], field)
        )?;
        writeln!(out, "connection          {polynomial:#}")?;
    }
    recurrence
        .irreducible_factors
        .as_ref()
        .filter(|_| degree > 0)
        .map_or(Ok(()), |all| factors(out, all, field))?;
    match recurrence.unique {
        Some(true) => writeln!(out, "unique              yes")?,
        Some(false) if recurrence.states.len() > 1 => {
            writeln!(out, "unique              no, as the words are too short or too much alike")?;
        }
        Some(false) => writeln!(
            out,
            "unique              no, as the word is shorter than twice its complexity"
        )?,
        None => {}
    }
    if let Some(state) = recurrence.state.as_ref().filter(|_| degree > 0) {
        writeln!(out, "state               {}", State(state, field))?;
    }
    recurrence
        .cells
        .as_ref()
        .map_or(Ok(()), |cells| writeln!(out, "cells               {cells}"))?;
    for (sequence, state) in
        recurrence.states.iter().enumerate().filter(|_| recurrence.state.is_none() && degree > 0)
    {
        writeln!(out, "{:18}  {}", format!("state {sequence}"), State(state, field))?;
    }
    writeln!(out, "minimal polynomial  {}", factored.map_or(polynomial, |product| product))?;
    if factored.is_some() && (2..=SHORT).contains(&degree) {
        writeln!(out, "expanded            {polynomial}")?;
    }
    for part in recurrence.parts.iter().filter(|_| degree <= SHORT) {
        writeln!(out, "part                {part} with state {}", State(part.state(), field))?;
    }
    Ok(())
}

/// A state as `--state` takes it.
struct State<'a>(&'a [u32], Field);

impl Display for State<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gap: &str = if self.1.order() <= 10 { "" } else { "," };
        let mut symbols = self.0.iter();
        symbols.next().map_or(Ok(()), |first| write!(f, "{first}"))?;
        symbols.try_for_each(|symbol| write!(f, "{gap}{symbol}"))
    }
}

fn factors(out: &mut dyn Write, factors: &Factors, field: Field) -> io::Result<()> {
    write!(out, "irreducible factors")?;
    match factors {
        Factors::OfPeriod(all) => all.iter().try_for_each(|factor| write!(out, " {factor}"))?,
        Factors::OfWord(all) => {
            for (factor, multiplicity) in all {
                write!(out, " ({factor})")?;
                (*multiplicity > 1).then(|| write!(out, "^{multiplicity}")).transpose()?;
            }
            if field.order() == 2
                && all.iter().any(|(factor, multiplicity)| {
                    factor.coefficients() == [1, 1] && *multiplicity == 1
                })
            {
                write!(
                    out,
                    "\nremark              the factor x + 1 means that the inverted bits have a register one cell shorter"
                )?;
            }
        }
    }
    writeln!(out)
}

/// Returns the sum that gives the next symbol, from all coefficients but the leading one.
fn right_side(coefficients: &[u32], field: Field) -> String {
    let term = |(at, &coefficient): (usize, &u32)| {
        let symbol: String = if at == 0 { "s[t]".into() } else { format!("s[t+{at}]") };
        match field.neg(coefficient).ok()? {
            0 => None,
            1 => Some(symbol),
            factor => Some(format!("{factor} {symbol}")),
        }
    };
    let terms: Vec<String> = coefficients.iter().enumerate().rev().filter_map(term).collect();
    if terms.is_empty() { "0".into() } else { terms.join(" + ") }
}
