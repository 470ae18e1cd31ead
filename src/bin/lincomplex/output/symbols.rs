//! Writing a stream of symbols in the form that `generate` is asked for.

use super::Out;
use crate::args::{Form, Generate};
use crate::console::say;
use crate::input::BitOrder;
use std::io::{self, Write};

pub struct SymbolWriter {
    form: Form,
    field: u32,
    json: bool,
    lowest_first: bool,
    written: u64,
    /// The bits of a byte that is not yet whole.
    byte: u8,
}

impl SymbolWriter {
    pub fn new(flags: &Generate) -> Self {
        let (field, json, lowest_first) =
            (flags.basics.field, flags.basics.json, flags.bit_order == Some(BitOrder::Lsb));
        Self { form: flags.form(), field, json, lowest_first, written: 0, byte: 0 }
    }

    pub fn written(&self) -> u64 {
        self.written
    }

    fn packs_bits(&self) -> bool {
        !self.json && self.field == 2 && matches!(self.form, Form::Bits | Form::Hex)
    }

    fn open_json(&self, out: &mut Out) -> io::Result<()> {
        write!(out, r#"{{"field":{},"symbols":["#, self.field)
    }

    pub fn write(&mut self, symbols: &[u32], out: &mut Out) -> io::Result<()> {
        for &symbol in symbols {
            match (self.form, self.written) {
                (_, 0) if self.json => self.open_json(out).and_then(|()| write!(out, "{symbol}")),
                _ if self.json => write!(out, ",{symbol}"),
                _ if self.packs_bits() => self.bit(symbol as u8, out),
                (Form::Digits, _) => out.write_all(&[b'0' + symbol as u8]),
                (Form::Hex, _) => write!(out, "{symbol:00$x}", self.field.ilog(16) as usize),
                (_, 0) => write!(out, "{symbol}"),
                _ => write!(out, " {symbol}"),
            }?;
            self.written += 1;
        }
        Ok(())
    }

    fn bit(&mut self, bit: u8, out: &mut Out) -> io::Result<()> {
        let place: u64 = self.written % 8;
        self.byte |= bit << if self.lowest_first { place } else { 7 - place };
        match (place, self.form) {
            (..7, _) => Ok(()),
            (_, Form::Hex) => write!(out, "{:02x}", std::mem::take(&mut self.byte)),
            _ => out.write_all(&[std::mem::take(&mut self.byte)]),
        }
    }

    /// Ends the stream. Zeros fill its last byte or digit, and a note says so.
    pub fn finish(mut self, out: &mut Out) -> io::Result<()> {
        let mut filled: usize = 0;
        if self.packs_bits() {
            let has_half_bytes: bool = self.form == Form::Hex && !self.lowest_first;
            filled = self.written.wrapping_neg() as usize % if has_half_bytes { 4 } else { 8 };
            self.write(&[0; 8][..filled], out)?;
            if self.written % 8 == 4 {
                write!(out, "{:x}", self.byte >> 4)?;
            }
        }
        if filled > 0 {
            say(
                "note",
                format_args!(
                    "{filled} zero bits fill up the end; leave them out with --length when you read it"
                ),
            );
        }
        match (self.json, self.form) {
            (true, _) if self.written == 0 => {
                self.open_json(out).and_then(|()| writeln!(out, "]}}"))
            }
            (true, _) => writeln!(out, "]}}"),
            (false, Form::Bits) => Ok(()),
            (false, _) => writeln!(out),
        }
    }
}
