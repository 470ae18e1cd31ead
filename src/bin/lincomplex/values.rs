//! The values that flags take.

use crate::input::Column;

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
