//! The command's reader never panics, and what it accepts survives printing and reading again.
#![no_main]

#[path = "../../src/bin/lincomplex/input/mod.rs"]
#[allow(dead_code, reason = "the command uses the rest")]
mod input;

use input::{BitOrder, Column, Format, Options, Reader};
use libfuzzer_sys::fuzz_target;
use std::io::{Cursor, Read};

/// The input comes in two reads, so that a token may be cut anywhere.
fn read(text: &[u8], cut: usize, options: &Options) -> Vec<Option<Vec<u32>>> {
    let (front, back) = text.split_at(cut.min(text.len()));
    let input = Cursor::new(front.to_vec()).chain(Cursor::new(back.to_vec()));
    let number =
        |bytes: &[u8]| bytes.iter().rev().fold(0, |high, &byte| high << 8 | u32::from(byte));
    let numbers = |bytes: Vec<u8>| bytes.chunks(options.symbol_bytes()).map(number).collect();
    Reader::new(Box::new(input), options.clone())
        .map(|record| record.symbols.ok().map(numbers))
        .collect()
}

fuzz_target!(|data: &[u8]| {
    let [field, form, flags, more, cut, text @ ..] = data else { return };
    let field = [2, 3, 5, 9, 13, 16, 251, 256, 257, 4_294_967_291][usize::from(field % 10)];
    let plain = Options { field, max_period: 1 << 16, ..Options::default() };
    let formats = [
        Format::Digits,
        Format::Numbers,
        Format::Bits,
        Format::Hex,
        Format::Bytes,
        Format::U32,
        Format::U64,
    ];
    let options = Options {
        format: formats.get(usize::from(form % 16)).copied().unwrap_or(Format::Auto),
        column: [Column::Number(1), Column::Number(2), Column::Name("a".into())]
            .get(usize::from(form >> 5))
            .cloned(),
        period: (flags & 3 == 3).then_some(usize::from(flags >> 5) + 1),
        word: flags & 16 != 0,
        may_be_shorter: more & 2 != 0,
        takes_unknown: more & 1 != 0,
        reduce: flags & 4 != 0,
        each_line: flags & 8 != 0,
        skip: (more & 3 == 3).into(),
        bit_order: (more >> 2 == 1).then_some(BitOrder::Lsb),
        bipolar: more >> 2 == 2,
        bit: (more >> 6 == 3).then_some((more & 63).into()),
        width: (more >> 6 == 2).then_some(u32::from(more & 63) + 1),
        ..plain
    };
    if options.conflict().is_some() {
        return;
    }
    let records = read(text, usize::MAX, &options);
    assert_eq!(read(text, (*cut).into(), &options), records);
    for symbols in records.into_iter().flatten() {
        assert!(!symbols.is_empty() && symbols.iter().all(|&symbol| symbol < field));
        let words: Vec<String> = symbols.iter().map(u32::to_string).collect();
        // The input itself is the awkward text of another column.
        let quoted: String =
            String::from_utf8_lossy(&text[..text.len().min(40)]).replace('"', "\"\"");
        let rows: String = words.iter().map(|word| format!("\"{quoted}\",{word}\r\n")).collect();
        let by_name = Options { column: Some(Column::Name("value".into())), ..plain.clone() };
        assert_eq!(
            read(format!("remark,value\r\n{rows}").as_bytes(), (*cut).into(), &by_name),
            [Some(symbols.clone())]
        );
        for printed in [
            format!("{symbols:?}"),
            format!("{{\"n\": 1, \"s\": {symbols:?}}}"),
            format!("```\n[np.int64({})]\n```", words.join("), np.int64(")),
        ] {
            assert_eq!(
                read(printed.as_bytes(), usize::MAX, &plain),
                [Some(symbols.clone())],
                "{printed}"
            );
        }
        // Without brackets a text may have two readings, such as a first line that counts the rest. It is then refused
        // until the format is given, and is never misread.
        let numbers = Options { format: Format::Numbers, ..plain.clone() };
        for printed in [words.join("\n"), words.join(" ")] {
            let guessed = read(printed.as_bytes(), usize::MAX, &plain);
            assert!(guessed == [Some(symbols.clone())] || guessed == [None], "{printed}");
            assert_eq!(
                read(printed.as_bytes(), usize::MAX, &numbers),
                [Some(symbols.clone())],
                "{printed}"
            );
        }
    }
});
