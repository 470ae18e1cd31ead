//! Making the library's periods and words from the reader's bytes.

use super::joint::Row;
use super::lists::collect;
use super::refusal::Failure;
use lincomplex::Error;
use lincomplex::runtime::{Field, Sequence, Word};
use std::mem::take;

/// The constructors of a period or a word.
pub struct Kind<T> {
    from_numbers: fn(Field, &[u32]) -> Result<T, Error>,
    from_slice: fn(Field, &[u8]) -> Result<T, Error>,
    from_vector: fn(Field, Vec<u8>) -> Result<T, Error>,
}

pub const PERIOD: &Kind<Sequence> = &Kind {
    from_numbers: Sequence::over,
    from_slice: Sequence::over,
    from_vector: Sequence::from_bytes_over,
};
pub const WORD: &Kind<Word> =
    &Kind { from_numbers: Word::over, from_slice: Word::over, from_vector: Word::from_bytes_over };

/// Takes a long vector over. A short one is copied, and left for the reader to free.
pub fn load<T>(field: Field, symbols: &mut Vec<u8>, kind: &Kind<T>) -> Result<T, Failure> {
    Ok(match symbols.len() {
        len if field.order() > 256 => {
            let numbers = collect(
                len / 4,
                take(symbols).as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)),
            )?;
            (kind.from_numbers)(field, &numbers)
        }
        ..4096 => (kind.from_slice)(field, symbols),
        _ => (kind.from_vector)(field, take(symbols)),
    }?)
}

/// Loads the sequences that lie one after the other in some bytes.
pub fn load_rows<T>(
    field: Field,
    symbols: &[u8],
    rows: &[Row],
    kind: &Kind<T>,
) -> Result<Vec<T>, Failure> {
    let mut all = collect(rows.len(), std::iter::empty())?;
    let mut rest = symbols.iter().copied();
    for row in rows {
        all.push(load(field, &mut collect(row.bytes, rest.by_ref().take(row.bytes))?, kind)?);
    }
    Ok(all)
}
