//! What the flags say about the input.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Text, JSON or a numpy file; digits and numbers are told apart by their layout
    #[default]
    Auto,
    /// Text: a symbol a digit, however they are grouped
    Digits,
    /// Text: a symbol a number, however they are laid out
    Numbers,
    /// Raw bytes: eight symbols each
    Bits,
    /// Hexadecimal text: four bits a digit, or over GF(16) and GF(256) whole symbols
    Hex,
    /// Raw bytes: a number each
    Bytes,
    /// Raw little-endian numbers of four bytes
    U32,
    /// Raw little-endian numbers of eight bytes
    U64,
}

impl Format {
    /// Returns the bytes of an item, for the formats that are not text.
    pub fn raw_bytes(self) -> Option<usize> {
        match self {
            Self::Bits | Self::Bytes => Some(1),
            Self::U32 => Some(4),
            Self::U64 => Some(8),
            Self::Auto | Self::Digits | Self::Numbers | Self::Hex => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum BitOrder {
    /// The most significant bit of each byte or number comes first
    Msb,
    /// The least significant comes first
    Lsb,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    /// From 1.
    Number(usize),
    Name(String),
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// A prime, or a prime power up to 256.
    pub field: u32,
    pub format: Format,
    pub column: Option<Column>,
    /// How many symbols to take.
    pub period: Option<usize>,
    /// Whether they are a finite word, so that what follows them does not matter.
    pub word: bool,
    /// Whether fewer symbols than `period` will do.
    pub may_be_shorter: bool,
    /// Whether `?` stands for a digit or a number that is not known.
    pub takes_unknown: bool,
    /// Whether `inf` is read in the same way, as it is among costs.
    pub takes_infinity: bool,
    /// Whether several lines are one sequence, whatever their lengths.
    pub joins_lines: bool,
    pub max_period: usize,
    pub reduce: bool,
    pub each_line: bool,
    /// Lines to pass over first.
    pub skip: u64,
    pub bit_order: Option<BitOrder>,
    pub bipolar: bool,
    /// The bit to take of each number, below 64.
    pub bit: Option<u32>,
    /// The bits that each number stands for, from 1 to 64.
    pub width: Option<u32>,
}

impl Options {
    pub fn characteristic(&self) -> u32 {
        // A field that is not prime has at most 256 elements.
        (2..=16).find(|&r| self.field.is_multiple_of(r)).unwrap_or(self.field)
    }

    /// Returns the name of the column or key, if one is given.
    pub fn key(&self) -> Option<&str> {
        if let Some(Column::Name(name)) = &self.column { Some(name) } else { None }
    }

    /// Returns the bytes that a symbol takes in a record, least significant first.
    pub fn symbol_bytes(&self) -> usize {
        if self.field > 256 { 4 } else { 1 }
    }

    /// Tells whether a byte stands for an unknown digit.
    pub fn is_unknown(&self, byte: u8) -> bool {
        self.takes_unknown && byte == b'?'
    }

    /// Tells whether a run of digits is taken for so many symbols without being asked.
    pub fn guesses_digits(&self) -> bool {
        self.format == Format::Auto && self.field <= 10 && !self.reduce && !self.maps_numbers()
    }

    /// Tells whether a number of the field may stand for another symbol than itself.
    pub fn maps_numbers(&self) -> bool {
        self.bipolar || self.takes_bits()
    }

    /// Tells whether each number gives one or all of its bits.
    pub fn takes_bits(&self) -> bool {
        self.bit.is_some() || self.width.is_some()
    }

    /// Tells whether a number of a thousand or more could be a symbol.
    pub fn takes_thousands(&self) -> bool {
        self.field > 1000 || self.reduce || self.takes_bits()
    }

    /// Tells whether `--bit-order` has any bits to put in order.
    pub fn has_bit_order(&self) -> bool {
        self.field == 2
            && (self.width.is_some() || matches!(self.format, Format::Bits | Format::Hex))
    }

    /// Returns the options for another form, with `--bit-order` only if that has one.
    pub fn with_format(mut self, format: Format) -> Self {
        self.format = format;
        Self { bit_order: self.bit_order.filter(|_| self.has_bit_order()), ..self }
    }

    /// Returns why these options do not go together, if they do not.
    pub fn conflict(&self) -> Option<&'static str> {
        use Format::{Bits, Digits, Hex};
        let (format, raw, field) = (self.format, self.format.raw_bytes(), self.field);
        let numbered: bool = matches!(self.column, Some(Column::Number(_)));
        let rules: [bool; 4] =
            [self.reduce, self.bipolar, self.bit.is_some(), self.width.is_some()];
        Some(if raw.is_some() && self.each_line {
            "--each-line needs text, and raw bytes have no lines"
        } else if raw.is_some() && self.skip > 0 {
            "--skip needs text, and raw bytes have no lines"
        } else if numbered && self.each_line {
            "--column reads one sequence, so it cannot go with --each-line"
        } else if self.column.is_some() && raw.is_some()
            || numbered && matches!(format, Digits | Hex)
        {
            "--column reads numbers, so it cannot go with this --format"
        } else if format == Bits && field != 2 {
            "--format bits needs -q 2; for a symbol a byte use --format bytes"
        } else if format == Hex && ![2, 16, 256].contains(&field) {
            "--format hex needs -q 2, 16 or 256"
        } else if self.reduce && self.characteristic() != field {
            "--reduce needs a prime field, since integers do not reduce into any other"
        } else if self.maps_numbers() && field != 2 {
            "--bit, --width and --bipolar give bits, so they need -q 2"
        } else if self.bit_order.is_some() && !self.has_bit_order() {
            "--bit-order needs -q 2, and --width or --format bits or hex"
        } else if (self.bipolar || self.bit.is_some()) && matches!(format, Bits | Digits)
            || self.bipolar && format == Hex
        {
            "--bit and --bipolar read numbers, so they cannot go with this --format"
        } else if rules.into_iter().filter(|&given| given).count() > 1 {
            "--reduce, --bit, --width and --bipolar each turn a number into symbols; give one"
        } else if self.bit.is_some() && self.bit_order.is_some() {
            "--bit counts from the least significant bit, so it takes no --bit-order"
        } else if raw.zip(self.bit).is_some_and(|(bytes, bit)| bit as usize >= 8 * bytes) {
            "--bit counts from 0, and the numbers of this --format have no such bit"
        } else {
            return None;
        })
    }
}
