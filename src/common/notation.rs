//! How polynomials and tables are written for people.

use core::fmt;

/// Writes a sum of terms, each given as its power and coefficient. Those that are zero are left out.
pub fn write_terms(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (usize, u32)>,
) -> fmt::Result {
    let mut separator: &str = "";
    for (power, coefficient) in terms.filter(|term| term.1 != 0) {
        f.write_str(core::mem::replace(&mut separator, " + "))?;
        if coefficient != 1 || power == 0 {
            write!(f, "{coefficient}")?;
        }
        match power {
            0 => {}
            1 => f.write_str("x")?,
            _ => write!(f, "x^{power}")?,
        }
    }
    Ok(())
}

/// Writes a polynomial whose constant is given first, from its highest power down. With the flag `#` it
/// writes the connection polynomial, which has the same coefficients in reverse, from its constant up.
#[cfg(feature = "runtime")]
pub fn write_polynomial(f: &mut fmt::Formatter<'_>, coefficients: &[u32]) -> fmt::Result {
    let coefficients = coefficients.iter().copied();
    match f.alternate() {
        true => write_terms(f, coefficients.rev().enumerate()),
        false => write_terms(f, coefficients.enumerate().rev()),
    }
}

/// Writes a table of complexities under a heading. Each row is a number, which rises, with a lower and
/// an upper bound on its complexity.
pub fn write_table(
    f: &mut fmt::Formatter<'_>,
    heading: &str,
    rows: impl Iterator<Item = (usize, usize, usize)> + Clone,
) -> fmt::Result {
    const COMPLEXITY: &str = "complexity";
    let digits = |number: usize| number.max(1).ilog10() as usize + 1;
    let width: usize = rows.clone().map(|row| digits(row.0)).fold(heading.len(), usize::max);
    write!(f, "{heading:>width$}  {COMPLEXITY}")?;
    for (number, least, most) in rows {
        write!(f, "\n{number:>width$}  {least:>0$}", COMPLEXITY.len())?;
        if least < most {
            write!(f, " to {most}")?;
        }
    }
    Ok(())
}
