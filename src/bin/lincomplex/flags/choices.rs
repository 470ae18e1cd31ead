//! The flags' values that are one of a few names.

use crate::args::Method;
use crate::input::{BitOrder, Format};
use clap::ValueEnum;
use clap::builder::PossibleValue;

impl ValueEnum for Method {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Exact, Self::ZhouXu, Self::Decode, Self::Exhaustive]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help): (&str, &str) = match self {
            Self::Exact => ("exact", "The fastest exact method for the field and period"),
            Self::ZhouXu => {
                ("zhou-xu", "Zhou and Xu's algorithm as printed, which gives only an upper bound")
            }
            Self::Decode => ("decode", "Decode cyclic codes, even where there is a tree of folds"),
            Self::Exhaustive => ("exhaustive", "Try every error sequence"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        use Format::*;
        &[Auto, Digits, Numbers, Bits, Hex, Bytes, U32, U64]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(match self {
            Self::Auto => {
                "Text, JSON or a numpy file; digits and numbers are told apart by their layout"
            }
            Self::Digits => "Text: a symbol a digit, however they are grouped",
            Self::Numbers => "Text: a symbol a number, however they are laid out",
            Self::Bits => "Raw bytes: eight symbols each",
            Self::Hex => {
                "Hexadecimal text: four bits a digit, or over GF(16) and GF(256) whole symbols"
            }
            Self::Bytes => "Raw bytes: a number each",
            Self::U32 => "Raw little-endian numbers of four bytes",
            Self::U64 => "Raw little-endian numbers of eight bytes",
        }))
    }
}

impl ValueEnum for BitOrder {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Msb, Self::Lsb]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help): (&str, &str) = match self {
            Self::Msb => ("msb", "The most significant bit of each byte comes first"),
            Self::Lsb => ("lsb", "The least significant comes first"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}
