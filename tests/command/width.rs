//! `--width`: numbers that stand for several bits each.

use crate::forms::read;
use crate::{digits, run};

#[test]
fn every_form_at_every_width_in_both_orders() {
    for width in [1, 3, 8, 12, 32, 64] {
        let written = format!("1{}", digits(2, 16 * width - 1));
        let groups: Vec<&str> = (0..16).map(|at| &written[at * width..][..width]).collect();
        let numbers: Vec<u64> =
            groups.iter().map(|group| u64::from_str_radix(group, 2).unwrap()).collect();
        let each = |print: &dyn Fn(&u64) -> String, gap: &str| {
            numbers.iter().map(print).collect::<Vec<_>>().join(gap)
        };
        let nibble =
            |at: usize| format!("{:x}", u8::from_str_radix(&written[4 * at..][..4], 2).unwrap());
        let signed = |&number: &u64| ((number << (64 - width)) as i64 >> (64 - width)).to_string();
        let forms = [
            ("", format!("{numbers:?}")),
            ("", each(&u64::to_string, "\r\n")),
            ("", each(&signed, "; ")),
            ("", format!("{{\"n\": 16, \"words\": {numbers:?}}}")),
            ("--column v", format!("t,v\n0,{}", each(&u64::to_string, "\n0,"))),
            ("", each(&|number| format!("{number:#b}"), ", ")),
            ("", format!("uint64_t w[] = {{{}}};", each(&|number| format!("{number:#x}"), ", "))),
            ("--format hex", each(&|number| format!("{number:X}"), " ")),
            ("--format hex", (0..4 * width).map(nibble).collect()),
            ("", written.clone()),
            ("", groups.join(" ")),
            ("", groups.join(",")),
        ];
        for (flags, text) in forms {
            for order in ["msb", "lsb"] {
                let place =
                    |at: usize| if order == "lsb" { at % width } else { width - 1 - at % width };
                let expected: Vec<u64> =
                    (0..16 * width).map(|at| numbers[at / width] >> place(at) & 1).collect();
                assert_eq!(
                    read(2, &format!("--width {width} --bit-order {order} {flags}"), &text).0,
                    expected,
                    "{text}"
                );
            }
        }
    }
    assert_eq!(read(2, "--format bits --width 16 --bit-order lsb", [0x80, 3]).0[..3], [1, 1, 0]);
}

#[test]
fn what_does_not_fit_is_refused() {
    run("lc -q 2 --width 8", "1, 256").fails(1, &["'256' needs more than 8 bits"]);
    run("lc -q 2 --width 8", "1, -129").fails(1, &["'-129'"]);
    run("lc -q 2 --width 64", "1 18446744073709551616").fails(1, &["more than 64 bits"]);
    run("lc -q 2 --width 8", "0110100110").fails(1, &["2 bits are left over"]);
    run("lc -q 2 --width 8", "1101 0010 1101 0010").fails(1, &["use --format digits"]);
    run("lc -q 2", "53, 195, 159").fails(1, &["--width"]);
    for flags in ["-q 3 --width 8", "-q 2 --width 65", "-q 2 --width 8 --bit 0"] {
        run(&format!("lc {flags}"), "1").fails(2, &["--width"]);
    }
    assert_eq!(run("lc -q 2 --width 32", "200 17 3 99 250 7 81 140").err, "");
}

#[test]
fn unknown_digits_keep_their_places() {
    for (flags, text, unknown) in [
        ("", "49973, ?, 24975, 58831", 16),
        ("--format hex", "0xC335 0xC1?F 0x618F 0xE5CF", 4),
        ("--format hex", "C335C19F?18FE5CF", 4),
        ("", "110000110011010111000001100111??01100001100011111110010111001111", 2),
    ] {
        let answer = run(
            &format!(
                "recover -q 2 --json --width 16 --bit-order lsb --polynomial x^11+x^2+1 {flags}"
            ),
            text,
        )
        .object();
        assert_eq!(
            (&answer["unknown"], &answer["changes"]),
            (&unknown.into(), &0.into()),
            "{text}"
        );
    }
}

#[test]
fn the_note_on_the_order_tries_machine_words() {
    let words = "C19FC335 E5CF618F AAEEE4E5 40A01002 0B012A84 A2BAEC4E 856A2450 F4E74F21";
    for (flags, text, advice) in [
        ("--format hex", words, "--width 32 --bit-order lsb gives 11"),
        ("--format hex --bit-order lsb", words, "--width 32 --bit-order lsb gives 11"),
        ("--format hex --width 32", words, ": --bit-order lsb gives 11"),
        (
            "",
            "0011010111000011100111111100000110001111011000011100111111100101",
            "--width 8 --bit-order lsb gives 11",
        ),
    ] {
        let run = run(&format!("minpoly --word -q 2 {flags}"), text);
        assert!(run.err.contains(advice), "{run:?}");
    }
}

#[test]
fn bits_after_the_last_whole_word_do_not_count_against_the_order() {
    let run = run("lc --word -q 2 --format hex", format!("{}616263", "00".repeat(64)));
    assert!(run.status == Some(0) && !run.err.contains("--bit-order"), "{run:?}");
}
