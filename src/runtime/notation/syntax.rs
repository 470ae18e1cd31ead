//! The grammar of polynomials and of the sizes of fields. Case and white space do not matter.
//!
//! ```text
//! sum        = [sign] term {sign term}
//! term       = [number] {["*"] factor [exponent]}
//! factor     = letter | "(" sum ")" | "Phi_" number "(" letter ")"
//! recurrence = symbol "=" [sign] [number] symbol {sign [number] symbol}
//! symbol     = "s[t" [sign number] "]"
//! ```

use crate::Error;
use crate::common::field::Field;
use alloc::collections::BTreeSet;
use alloc::{vec, vec::Vec};

/// Brackets may lie so deep within each other. That bounds the stack.
const MOST_DEPTH: usize = 16;
const SUPERSCRIPTS: [&str; 10] = ["⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"];

/// The product of a coefficient, a power of x, and some factors with their exponents.
pub struct Term {
    pub coefficient: u32,
    pub power: u32,
    pub factors: Vec<(Factor, u32)>,
}

pub enum Factor {
    Sum(Vec<Term>),
    /// The cyclotomic polynomial of this order, which is at least 1.
    Cyclotomic(u32),
}

impl Term {
    /// Returns a term without factors. Its coefficient is an element, or the negative of one.
    fn new(field: Field, signed: i64, power: u32) -> Result<Self, Error> {
        let element =
            u32::try_from(signed.unsigned_abs()).ok().filter(|&size| size < field.order());
        let element: u32 =
            element.ok_or(Error::Coefficient { power: power as usize, field: field.order() })?;
        let coefficient: u32 = if signed < 0 { field.neg(element)? } else { element };
        Ok(Self { coefficient, power, factors: Vec::new() })
    }
}

/// Returns the radix and the digits of a number that starts with `0x` or `0b`, lowest first.
fn prefixed(text: &str) -> Option<(u32, Vec<u32>)> {
    let (prefix, digits) = text.trim().split_at_checked(2)?;
    let (_, radix) =
        [("0x", 16), ("0b", 2)].into_iter().find(|known| prefix.eq_ignore_ascii_case(known.0))?;
    let digits = digits.chars().rev().filter(|&c| c != '_' && c != ' ').map(|c| c.to_digit(radix));
    Some((radix, digits.collect::<Option<Vec<u32>>>().filter(|all| !all.is_empty())?))
}

/// Returns the number that the whole text is, in decimal or after `0x` or `0b`.
pub fn value(text: &str) -> Option<u32> {
    let Some((radix, digits)) = prefixed(text) else { return text.trim().parse().ok() };
    digits.iter().try_rfold(0u32, |high, &digit| high.checked_mul(radix)?.checked_add(digit))
}

#[derive(Clone, Copy)]
pub struct Parser<'a> {
    text: &'a str,
    /// What has not been read. It starts with no white space.
    rest: &'a str,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text.trim_start() }
    }

    fn error(&self, problem: &'static str) -> Error {
        let read: &str = &self.text[..self.text.len() - self.rest.len()];
        Error::Notation { position: Some(read.chars().count()), problem }
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    /// Passes over a token, and tells whether it was there.
    fn eat(&mut self, token: &str) -> bool {
        let is_next: bool =
            self.rest.get(..token.len()).is_some_and(|start| start.eq_ignore_ascii_case(token));
        self.advance(if is_next { token.len() } else { 0 });
        is_next
    }

    fn eat_any(&mut self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.eat(token))
    }

    fn expect(&mut self, tokens: &[&str], problem: &'static str) -> Result<(), Error> {
        if self.eat_any(tokens) { Ok(()) } else { Err(self.error(problem)) }
    }

    fn finish<T>(&self, read: T) -> Result<T, Error> {
        if self.rest.is_empty() { Ok(read) } else { Err(self.error("this does not belong here")) }
    }

    /// Returns 1 or -1.
    fn sign(&mut self) -> Option<i64> {
        if self.eat("+") { Some(1) } else { self.eat_any(&["-", "\u{2212}"]).then_some(-1) }
    }

    fn has_number(&self) -> bool {
        self.rest.starts_with(|c: char| c.is_ascii_digit())
    }

    fn number(&mut self) -> Result<u32, Error> {
        let len: usize = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        let number: u32 =
            self.rest[..len].parse().map_err(|_| self.error("a number below 2^32 is needed"))?;
        self.advance(len);
        Ok(number)
    }

    /// Reads `^9`, `**9`, `^{9}` or a raised digit. Where there is none of these, the exponent is 1.
    fn exponent(&mut self) -> Result<u32, Error> {
        if self.eat("^{") {
            let exponent: u32 = self.number()?;
            return self.expect(&["}"], "a closing brace is needed").map(|()| exponent);
        } else if self.eat_any(&["^", "**"]) {
            return self.number();
        }
        let digits = core::iter::from_fn(|| SUPERSCRIPTS.iter().position(|digit| self.eat(digit)));
        Ok(digits
            .map(|digit| digit as u32)
            .reduce(|high, digit| high.saturating_mul(10).saturating_add(digit))
            .unwrap_or(1))
    }

    /// Reads the whole text as the size of a field.
    pub fn size(mut self) -> Result<u32, Error> {
        if self.eat("Z") {
            let problem =
                "the ring Z_n is not a field unless n is prime, and then it is written as n alone";
            return Err(Error::Notation { position: None, problem });
        }
        let is_named: bool =
            self.eat("GF") && self.expect(&["("], "a bracket is needed").map(|()| true)?;
        let mut size: Option<i64> = Some(0);
        let mut next: Option<i64> = Some(1);
        while let Some(sign) = next {
            let first: i64 = self.number()?.into();
            let term: Option<i64> = match self.eat("e") {
                true => {
                    10i64.checked_pow(self.number()?).and_then(|power| power.checked_mul(first))
                }
                false => first.checked_pow(self.exponent()?),
            };
            size = size.zip(term).and_then(|(size, term)| size.checked_add(sign * term));
            next = self.sign();
        }
        if is_named {
            self.expect(&[")"], "a closing bracket is needed")?;
        }
        let problem: &str = "the size of a field must be from 2 and below 2^32";
        self.finish(size)?
            .and_then(|size| size.try_into().ok())
            .ok_or(Error::Notation { position: None, problem })
    }

    pub fn is_recurrence(mut self) -> bool {
        self.eat("s") && self.eat("[")
    }

    /// Reads the whole text as a polynomial in any of these letters.
    pub fn polynomial(mut self, field: Field, letters: &[&str]) -> Result<Vec<Term>, Error> {
        let sum: Vec<Term> = if let Some((radix, digits)) = prefixed(self.text) {
            return if field.order() == 2 {
                mask(field, radix, &digits)
            } else {
                Err(self.error("a mask is only for GF(2)"))
            };
        } else if !self.text.contains(char::is_alphabetic) {
            self.list(field)?
        } else if self.is_recurrence() {
            self.recurrence(field)?
        } else {
            self.sum(field, letters, 0)?
        };
        self.finish(sum)
    }

    /// Reads numbers that commas or else spaces keep apart. They are coefficients, constant first, or else taps.
    fn list(&mut self, field: Field) -> Result<Vec<Term>, Error> {
        let closing =
            [("[", "]"), ("(", ")")].into_iter().find(|pair| self.eat(pair.0)).map(|pair| pair.1);
        let has_commas: bool = self.text.contains(',');
        let mut numbers: Vec<i64> = Vec::new();
        loop {
            numbers.push(self.sign().unwrap_or(1) * i64::from(self.number()?));
            // With a space after it, a sign would be arithmetic.
            let is_negative: bool =
                self.rest.strip_prefix('-').is_some_and(|rest| !rest.starts_with(' '));
            if !if has_commas { self.eat(",") } else { self.has_number() || is_negative } {
                break;
            }
        }
        closing.map_or(Ok(()), |closing| self.expect(&[closing], "a closing bracket is needed"))?;
        // No coefficient of GF(2) is above 1, so such a list can only be the exponents. Tables leave out the last.
        let falls = numbers.is_sorted_by(|a, b| a > b && *b >= 0);
        if field.order() == 2 && falls && numbers.len() > 1 && numbers[0] > 1 {
            let exponents = numbers.into_iter().filter(|&exponent| exponent > 0).chain([0]);
            return exponents.map(|exponent| Term::new(field, 1, exponent as u32)).collect();
        }
        numbers
            .into_iter()
            .zip(0..)
            .map(|(signed, power)| Term::new(field, signed, power))
            .collect()
    }

    fn sum(&mut self, field: Field, letters: &[&str], depth: usize) -> Result<Vec<Term>, Error> {
        let (mut sum, mut powers): (Vec<Term>, BTreeSet<u32>) = Default::default();
        let mut next: Option<i64> = self.sign().or(Some(1));
        while let Some(sign) = next {
            let start: Self = *self;
            let term: Term = self.term(field, letters, depth, sign)?;
            if term.factors.is_empty() && !powers.insert(term.power) {
                return Err(start.error("this power is there already"));
            }
            sum.push(term);
            next = self.sign();
        }
        Ok(sum)
    }

    fn term(
        &mut self,
        field: Field,
        letters: &[&str],
        depth: usize,
        sign: i64,
    ) -> Result<Term, Error> {
        let mut power: u32 = 0;
        let mut factors: Vec<(Factor, u32)> = Vec::new();
        let mut needs_factor: bool = !self.has_number();
        let size: u32 = if needs_factor { 1 } else { self.number()? };
        loop {
            needs_factor = needs_factor || self.eat_any(&["*", "·"]);
            if self.eat_any(letters) {
                if self.has_number() {
                    return Err(self.error("an exponent needs ^ before it, as in x^9 + x^5 + 1"));
                }
                power = power.saturating_add(self.exponent()?);
            } else if let Some(factor) = self.factor(field, letters, depth)? {
                factors.push((factor, self.exponent()?));
            } else if needs_factor {
                return Err(self.error("a term such as 2x^3 is needed"));
            } else {
                return Ok(Term { factors, ..Term::new(field, sign * i64::from(size), power)? });
            }
            needs_factor = false;
        }
    }

    fn factor(
        &mut self,
        field: Field,
        letters: &[&str],
        depth: usize,
    ) -> Result<Option<Factor>, Error> {
        let factor: Factor = if self.eat("Phi_") {
            let order: u32 = self.number()?;
            if order == 0 || !(self.eat("(") && self.eat_any(letters)) {
                return Err(self.error("a cyclotomic polynomial is written as Phi_5(x)"));
            }
            Factor::Cyclotomic(order)
        } else if !self.eat("(") {
            return Ok(None);
        } else if depth < MOST_DEPTH {
            Factor::Sum(self.sum(field, letters, depth + 1)?)
        } else {
            return Err(self.error("the brackets lie too deep"));
        };
        self.expect(&[")"], "a closing bracket is needed").map(|()| Some(factor))
    }

    /// Reads `s[t+i]`, and returns i.
    fn symbol(&mut self) -> Result<i64, Error> {
        const PROBLEM: &str = "a symbol such as s[t+1] is needed";
        ["s", "[", "t"].into_iter().try_for_each(|token| self.expect(&[token], PROBLEM))?;
        let offset: i64 =
            self.sign().map_or(Ok(0), |sign| self.number().map(|size| sign * i64::from(size)))?;
        self.expect(&["]"], PROBLEM).map(|()| offset)
    }

    /// Reads a recurrence as its left side less its right one. The earliest symbol, or else `s[t]`, becomes 1.
    fn recurrence(&mut self, field: Field) -> Result<Vec<Term>, Error> {
        let latest: i64 = self.symbol()?;
        self.expect(&["="], "an equals sign is needed")?;
        let mut terms: Vec<(i64, i64)> = vec![(1, latest)];
        let mut offsets: BTreeSet<i64> = BTreeSet::from([latest]);
        let mut next: Option<i64> = if self.rest.trim_end() == "0" && self.eat("0") {
            None
        } else {
            self.sign().or(Some(1))
        };
        while let Some(sign) = next {
            let start: Self = *self;
            let size: u32 = if self.has_number() { self.number()? } else { 1 };
            self.eat("*");
            let offset: i64 = self.symbol()?;
            if offset > latest || !offsets.insert(offset) {
                return Err(start.error(
                    "each symbol on the right must be earlier than the left one, and stand once",
                ));
            }
            terms.push((-sign * i64::from(size), offset));
            next = self.sign();
        }
        let earliest: i64 = offsets.first().map_or(0, |&first| first.min(0));
        let power = |offset: i64| u32::try_from(offset - earliest).unwrap_or(u32::MAX);
        terms.into_iter().map(|(signed, offset)| Term::new(field, signed, power(offset))).collect()
    }
}

/// Returns a term for each bit that is set in some digits, of which the lowest is first.
fn mask(field: Field, radix: u32, digits: &[u32]) -> Result<Vec<Term>, Error> {
    let bits =
        digits.iter().flat_map(|digit| (0..radix.ilog2()).map(move |place| digit >> place & 1));
    bits.zip(0..)
        .filter(|&(bit, _)| bit == 1)
        .map(|(_, power)| Term::new(field, 1, power))
        .collect()
}
