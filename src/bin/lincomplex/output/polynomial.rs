//! A minimal polynomial for people, in each form that they may expect.

use super::report::Minimal;
use lincomplex::runtime::{Field, Polynomial};
use std::io::{self, Write};

/// Past this degree a polynomial is given in one form only.
const SHORT: usize = 100;

pub fn block(
    out: &mut dyn Write,
    minimal: &Minimal,
    factors: Option<&[(Vec<u32>, usize)]>,
    field: Field,
) -> io::Result<()> {
    let coefficients = minimal.coefficients();
    let degree = coefficients.len() - 1;
    let factored = match minimal {
        Minimal::OfPeriod(polynomial) => factored(polynomial),
        Minimal::OfWord(_) => None,
    };
    if degree <= SHORT {
        write!(out, "recurrence          s[t+{degree}] = ")?;
        let earlier = coefficients[..degree].iter().map(|&coefficient| negated(field, coefficient));
        sum(out, &mut earlier.enumerate().rev(), |out, coefficient, at| {
            (coefficient != 1).then(|| write!(out, "{coefficient} ")).transpose()?;
            if at == 0 { write!(out, "s[t]") } else { write!(out, "s[t+{at}]") }
        })?;
        write!(out, "\nconnection          ")?;
        sum(out, &mut coefficients.iter().copied().rev().enumerate(), term)?;
        writeln!(out)?;
    }
    if let Some(factors) = factors.filter(|factors| !factors.is_empty()) {
        write!(out, "irreducible factors")?;
        for (factor, multiplicity) in factors {
            write!(out, " (")?;
            sum(out, &mut factor.iter().copied().enumerate().rev(), term)?;
            if *multiplicity == 1 { write!(out, ")") } else { write!(out, ")^{multiplicity}") }?;
        }
        writeln!(out)?;
    }
    if let Minimal::OfWord(recurrence) = minimal {
        let unique = if recurrence.is_unique() {
            "yes"
        } else {
            "no, as the word is shorter than twice its complexity"
        };
        writeln!(out, "unique              {unique}")?;
    }
    factored.as_ref().map_or(Ok(()), |product| writeln!(out, "minimal polynomial  {product}"))?;
    if factored.is_none() || (2..=SHORT).contains(&degree) {
        write!(out, "{:18}  ", if factored.is_some() { "expanded" } else { "minimal polynomial" })?;
        sum(out, &mut coefficients.iter().copied().enumerate().rev(), term)?;
        writeln!(out)?;
    }
    Ok(())
}

fn factored(polynomial: &Polynomial) -> Option<String> {
    polynomial.factorization().map(ToString::to_string)
}

/// Negates a field element, digit by digit.
fn negated(field: Field, element: u32) -> u32 {
    let p = field.characteristic();
    (0..field.degree())
        .map(|digit| p.pow(digit))
        .map(|place| (p - element / place % p) % p * place)
        .sum()
}

fn term(out: &mut dyn Write, coefficient: u32, power: usize) -> io::Result<()> {
    if coefficient != 1 || power == 0 {
        write!(out, "{coefficient}")?;
    }
    match power {
        0 => Ok(()),
        1 => write!(out, "x"),
        _ => write!(out, "x^{power}"),
    }
}

/// Writes the terms that are not zero, with plus signs between.
fn sum(
    out: &mut dyn Write,
    terms: &mut dyn Iterator<Item = (usize, u32)>,
    write: fn(&mut dyn Write, u32, usize) -> io::Result<()>,
) -> io::Result<()> {
    let mut before = "";
    for (at, coefficient) in terms.filter(|term| term.1 != 0) {
        out.write_all(std::mem::replace(&mut before, " + ").as_bytes())?;
        write(out, coefficient, at)?;
    }
    write!(out, "{}", if before.is_empty() { "0" } else { "" })
}
