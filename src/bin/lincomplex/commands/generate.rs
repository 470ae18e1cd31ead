//! The `generate` command, which streams: its memory depends only on the register.

use crate::args::notation;
use crate::args::{Form, Generate};
use crate::console::{exit_status, name, say};
use crate::input::{BitOrder, Reader};
use crate::output::Out;
use crate::output::symbols::SymbolWriter;
use crate::pipeline::files;
use lincomplex::runtime::{Analyzer, Field, Output, Register};
use num_bigint::Sign;
use std::io::{self, Write};
use std::path::Path;

/// The symbols, or the bytes of packed bits, that are made at a time.
const PIECE: usize = 1 << 16;

/// Returns whether all symbols were written. An error is one of standard output.
pub fn run(flags: &Generate, field: Field, out: &mut Out) -> io::Result<bool> {
    let Ok(mut output) = start(flags, field).map_err(|message| say("error", message)) else {
        return Ok(false);
    };
    let Some(path) = flags.xor.as_deref().filter(|_| flags.count != Some(0)) else {
        return plain(flags, &mut output, out).map(|()| true);
    };
    added_to(path, flags, &mut output, out)
}

/// Returns the register's output from the first symbol that is wanted, or a message.
fn start(flags: &Generate, field: Field) -> Result<Output, String> {
    if let Some(degree) = notation::high_degree(&flags.taps, field)
        && flags.galois.is_none()
        && notation::number(&flags.state).is_none()
        && let found = notation::state(&flags.state, field, degree, flags.bit_order)?.len()
        && found < degree
    {
        return Err(format!(
            "--state: it has {found} symbols, and a polynomial of degree {degree} needs {degree}"
        ));
    }
    let mut polynomial: Vec<u32> =
        notation::polynomial(&flags.taps, field)?.ok_or("give --polynomial or --connection")?;
    let degree: usize = polynomial.len() - 1;
    let state = match flags.galois {
        Some(form) => notation::cells(&flags.state, degree, form)?,
        None => notation::state(&flags.state, field, degree, flags.bit_order)?,
    };
    // A connection polynomial does not show the cells that lie past its last tap.
    if flags.taps.connection.is_some() && state.len() > degree {
        let idle: usize = state.len() - degree;
        say(
            "note",
            format_args!(
                "the taps reach back {degree} symbols, so the first {idle} of the state bear on no later one"
            ),
        );
        polynomial.splice(..0, std::iter::repeat_n(0, idle));
    }
    let mut register =
        Register::over(field, &polynomial, &state).map_err(|error| format!("--state: {error}"))?;
    if flags.galois.is_some() {
        register.set_cells(&state).map_err(|error| format!("--state: {error}"))?;
    }
    let (sign, distance): (Sign, Vec<u8>) = flags.from.to_bytes_be();
    register
        .jump_far(&distance, sign == Sign::Minus, &mut Analyzer::new())
        .map_err(|error| format!("--from: {error}"))?;
    register.output().map_err(|error| error.to_string())
}

fn plain(flags: &Generate, output: &mut Output, out: &mut Out) -> io::Result<()> {
    let mut left: u64 = flags.count.unwrap_or(0);
    if flags.form() == Form::Bits && !flags.basics.json {
        let mut bytes = vec![0; PIECE];
        let is_lsb = flags.bit_order == Some(BitOrder::Lsb);
        let order = if is_lsb { lincomplex::BitOrder::Lsb } else { lincomplex::BitOrder::Msb };
        while left >= 8 {
            let piece: &mut [u8] = &mut bytes[..(left / 8).min(PIECE as u64) as usize];
            output.fill_packed(piece, order).map_err(io::Error::other)?;
            out.write_all(piece)?;
            left -= 8 * piece.len() as u64;
        }
    }
    let mut writer = SymbolWriter::new(flags);
    let mut symbols = vec![0; PIECE];
    while left > 0 {
        let piece: &mut [u32] = &mut symbols[..left.min(PIECE as u64) as usize];
        output.fill(piece).map_err(io::Error::other)?;
        writer.write(piece, out)?;
        left -= piece.len() as u64;
    }
    writer.finish(out)
}

/// Writes the sum of the output and a file.
fn added_to(path: &Path, flags: &Generate, output: &mut Output, out: &mut Out) -> io::Result<bool> {
    let name: String = name(path);
    if files::is_standard_output(path) {
        say("error", format_args!("{name}: it is also the output; write to another file"));
        return Ok(false);
    }
    let Ok((input, _)) = files::open(path).map_err(|error| files::cannot_open(&name, &error))
    else {
        return Ok(false);
    };
    let mut writer: SymbolWriter = SymbolWriter::new(flags);
    let mut symbols: Vec<u32> = Vec::new();
    let mut add = |others: &[u8]| {
        symbols.resize(others.len(), 0);
        output.fill(&mut symbols).map_err(io::Error::other)?;
        symbols.iter_mut().zip(others).for_each(|(symbol, &other)| *symbol ^= u32::from(other));
        writer.write(&symbols, out)
    };
    // The reader cannot be stopped, and its input may be endless.
    let mut drain = |others: &[u8]| {
        add(others).unwrap_or_else(|error| std::process::exit(exit_status(Err(error)).into()));
    };
    let Some(record) = Reader::new(input, flags.options()).next_into(Some(&mut drain)) else {
        return Ok(false);
    };
    record.notes.iter().for_each(|note| say("note", format_args!("{name}: {note}")));
    match record.symbols {
        Ok(rest) => {
            add(&rest)?;
            let written: u64 = writer.written();
            if let Some(count) = flags.count.filter(|&count| written < count) {
                say(
                    "note",
                    format_args!(
                        "{name}: it ends after {written} symbols, and so does the output, although --count is {count}"
                    ),
                );
            }
            writer.finish(out).map(|()| true)
        }
        Err(fault) => {
            out.flush().map(|()| say("error", format_args!("{name}: {fault}"))).map(|()| false)
        }
    }
}
