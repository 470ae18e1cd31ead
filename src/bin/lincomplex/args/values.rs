//! The values that flags take.

use crate::input::Column;
use lincomplex::{Error, runtime::Field};
use num_bigint::BigInt;
use std::time::Duration;

/// Parses `1000`, `1e9`, `2.5e9`, `2^30` or `4G`, where K, M, G and T are powers of 1024.
pub fn amount(text: &str) -> Result<u64, String> {
    let unit_at =
        text.find(|c: char| "KMGT".contains(c.to_ascii_uppercase())).unwrap_or(text.len());
    let (number, unit) = text.split_at(unit_at);
    let unit = unit.to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&name| unit.trim_end_matches('B').trim_end_matches('I') == name);
    let number: Option<f64> = match number.trim().split_once('^') {
        Some((base, exponent)) => base
            .parse::<f64>()
            .ok()
            .zip(exponent.parse().ok())
            .map(|(base, exponent)| base.powi(exponent)),
        None => number.trim().parse().ok(),
    };
    let value = number.zip(power).map(|(number, power)| number * 1024f64.powi(power as i32));
    let whole =
        value.filter(|value| *value >= 0.0 && (value.fract() == 0.0 || unit_at < text.len()));
    whole
        .map(|value| value as u64)
        .ok_or_else(|| "write a whole number such as 1000, 1e9, 2^30 or 4G".into())
}

pub fn period(text: &str) -> Result<usize, String> {
    let period = Some(amount(text)?).filter(|period| (1..=1 << 31).contains(period));
    period.map(|period| period as usize).ok_or_else(|| "a period is from 1 to 2^31".into())
}

pub fn length(text: &str) -> Result<usize, String> {
    let length = usize::try_from(amount(text)?).ok().filter(|&length| length > 0);
    length.ok_or_else(|| "a word has at least one symbol".into())
}

pub fn column(text: &str) -> Result<Column, String> {
    match text.parse() {
        Ok(0) => Err("columns count from 1".into()),
        Ok(number) => Ok(Column::Number(number)),
        Err(_) if text.trim().is_empty() => Err("give a number from 1, or a name".into()),
        Err(_) => Ok(Column::Name(text.into())),
    }
}

/// Parses the size of a field, such as `9`, `3^2` or `GF(9)`. Whether there is such a field is checked later.
pub fn order(text: &str) -> Result<u32, String> {
    match Field::parse(text, None) {
        Ok(field) => Ok(field.order()),
        Err(Error::Field { field, .. }) => Ok(field),
        Err(error) if text.starts_with(['Z', 'z']) => Err(error.to_string()),
        Err(_) => Err("the field size must be a prime below 2^32 or a prime power up to 256, written as 9, 3^2, GF(9) or 2^31-1".into()),
    }
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let time: Option<Duration> =
        text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero())
        .ok_or_else(|| "write a number of seconds above 0, such as 30 or 0.5".into())
}

/// Parses an integer of any size, such as `-17`, `1e30` or `2^127`.
pub fn offset(text: &str) -> Result<BigInt, String> {
    let (sign, size): (i8, &str) = text.strip_prefix('-').map_or((1, text), |size| (-1, size));
    let natural = |text: &str| text.parse::<num_bigint::BigUint>().ok().map(BigInt::from);
    let power =
        |base: &str, exponent: &str| Some(natural(base)?.pow(exponent.parse::<u16>().ok()?.into()));
    let size: Option<BigInt> = match (size.split_once('^'), size.split_once(['e', 'E'])) {
        (Some((base, exponent)), _) => power(base, exponent),
        (_, Some((factor, exponent))) => {
            natural(factor).zip(power("10", exponent)).map(|(factor, power)| factor * power)
        }
        _ => natural(size),
    };
    size.map(|size| size * sign)
        .ok_or_else(|| "write a whole number such as 1000, -17, 1e30 or 2^127".into())
}
