//! The answers through `serde`.

use lincomplex::runtime::{self, Analyzer, Polynomial};
use lincomplex::typenum::{U1, U3, U5};
use lincomplex::{CriticalPoint, Factorization, Sequence, Spectrum, TwicePrimePower};
use serde::{Serialize, de::DeserializeOwned};

type Six = Sequence<TwicePrimePower<U3, U5, U1>>;
type Points = Spectrum<Vec<CriticalPoint>>;

/// By way of a `Value`, so that the parser is not compiled for each type.
fn read<T: DeserializeOwned>(text: &str) -> serde_json::Result<T> {
    T::deserialize(&text.parse::<serde_json::Value>().unwrap())
}

fn stands_as<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(value: &T, text: &str) {
    assert_eq!(serde_json::to_string(value).unwrap(), text);
    assert_eq!(read::<T>(text).unwrap(), *value);
}

#[test]
fn answers_keep_their_form() {
    let (mut analyzer, sequence) = (Analyzer::new(), runtime::Sequence::new(5, &[1; 6]).unwrap());
    stands_as(&sequence, r#"{"field":5,"modulus":null,"symbols":[1,1,1,1,1,1]}"#);
    stands_as::<Six>(&"111004".parse().unwrap(), "[1,1,1,0,0,4]");
    stands_as(
        &sequence.spectrum(&mut analyzer).unwrap(),
        r#"[{"k":0,"complexity":1},{"k":6,"complexity":0}]"#,
    );
    stands_as(
        &sequence.minimal_polynomial(&mut analyzer).unwrap(),
        r#"{"coefficients":[4,1],"factorization":{"characteristic":5,"factors":[{"order":1,"multiplicity":1,"degree":1}]}}"#,
    );
    stands_as(
        &sequence.explain(1, &mut analyzer).unwrap().1[0],
        r#"{"level":1,"columns":1,"fold":"EqualEqual","floor":0,"adds":0,"verdict":"Taken"}"#,
    );
}

#[test]
fn so_do_those_for_words() {
    let (word, analyzer) = (runtime::Word::new(4, &[0, 2]).unwrap(), &mut Analyzer::new());
    stands_as(&word, r#"{"field":4,"modulus":7,"symbols":[0,2]}"#);
    stands_as(&word.recurrence(analyzer).unwrap(), r#"{"coefficients":[2,0,1],"unique":false}"#);
    stands_as(&word.profile(analyzer).unwrap(), r#"{"length":2,"rises":[[2,2]]}"#);
    stands_as(
        &word.spectrum_up_to(0, analyzer).unwrap(),
        r#"{"max_k":0,"points":[{"k":0,"complexity":2}]}"#,
    );
}

/// Checks that each change makes a text unreadable.
fn breaks<T: DeserializeOwned>(text: &str, changes: &[(&str, &str)]) {
    for (right, wrong) in changes {
        assert!(read::<T>(&text.replace(right, wrong)).is_err(), "{wrong}");
    }
}

#[test]
fn a_register_and_its_recovery_are_checked_on_reading() {
    let register = runtime::Register::new(2, &[1, 1, 0, 1], &[0, 0, 1]).unwrap();
    let cells = r#"{"field":2,"modulus":null,"polynomial":[1,1,0,1],"state":[0,0,1]}"#;
    stands_as(&register, cells);
    breaks::<runtime::Register>(
        cells,
        &[(":2", ":6"), ("1,0,1]", "1,0,0]"), ("[0,0,1]", "[0,1]"), ("[0,0", "[0,2")],
    );

    let mut word = runtime::Word::try_from_iter(2, register.output().unwrap().take(99)).unwrap();
    word.set(7, 1).unwrap();
    let text = format!(
        r#"{{"register":{cells},"errors":[[7,1]],"length":99,"unknown":0,"shortest":true,"nearest":true,"cut_short":false}}"#
    );
    stands_as(&word.recover(&mut Analyzer::new()).unwrap(), &text);
    breaks::<runtime::Recovery>(
        &text,
        &[("[7,1]", "[99,1]"), ("[7,1]", "[7,2]"), ("[7,1]", "[7,1],[7,1]"), (":0,", ":99,")],
    );
}

#[test]
fn so_are_bounds() {
    let sequence = runtime::Sequence::new(2, &[0, 1, 1, 1]).unwrap();
    let text = r#"{"max_k":3,"rows":[[0,4,4],[1,1,1],[3,0,0]]}"#;
    stands_as(&sequence.spectrum_bounds_up_to(3, &mut Analyzer::new()).unwrap(), text);
    breaks::<runtime::SpectrumBounds>(
        text,
        &[("[0,4,4],", ""), (":3", ":2"), ("[1,1,1]", "[1,2,1]"), ("3,0,0", "3,0,2")],
    );
}

#[test]
fn what_breaks_a_rule_is_refused() {
    fn refused<T: DeserializeOwned>(texts: &[&str]) {
        texts.iter().for_each(|text| assert!(read::<T>(text).is_err(), "{text}"));
    }
    refused::<Six>(&["[1,1,1,0,0]", "[1,1,1,0,0,5]", "[1,1,1,0,0,0,0]"]);
    refused::<runtime::Sequence>(&[r#"{"field":6,"symbols":[1]}"#, r#"{"field":2,"symbols":[]}"#]);
    refused::<Points>(&[
        "[]",
        r#"[{"k":1,"complexity":0}]"#,
        r#"[{"k":0,"complexity":1},{"k":1,"complexity":1}]"#,
    ]);
    refused::<Polynomial>(&[r#"{"coefficients":[]}"#, r#"{"coefficients":[1,2]}"#]);
    for [characteristic, order, multiplicity, degree] in
        [[0, 1, 1, 1], [5, 0, 1, 1], [5, 4, 1, 2], [5, 3, 1, 7], [257, 3, 2, 2]]
    {
        refused::<Factorization>(&[&format!(
            r#"{{"characteristic":{characteristic},"factors":[{{"order":{order},"multiplicity":{multiplicity},"degree":{degree}}}]}}"#
        )]);
    }
}

#[test]
fn a_factor_with_terms_of_its_own_keeps_them() {
    use lincomplex::typenum::{U2, U7};
    let sequence: Sequence<lincomplex::TimesPrimePower<U1, U7, U2, U2>> =
        "0000000 0000000 1000000 0000000 1000000 1000000 1000000".parse().unwrap();
    let text = r#"{"characteristic":2,"factors":[{"order":49,"multiplicity":1,"degree":21,"short":{"field":2,"modulus":2,"value":11}}]}"#;
    let product = sequence.minimal_polynomial(&mut lincomplex::Workspace::boxed());
    stands_as(&product, text);
    // A format that names no fields gives them in this order.
    assert_eq!(read::<Factorization>("[2, [[49, 1, 21, [2, 2, 11]]]]").unwrap(), product);
    let damaged = [
        (":11", ":15"),
        (":49", ":48"),
        (":21", ":22"),
        ("short", "other"),
        ("\"field\":2", "\"field\":6"),
    ];
    breaks::<Factorization>(text, &damaged);
}

#[test]
fn elements_are_their_numbers() {
    type Element = lincomplex::Gf<lincomplex::typenum::U9>;
    assert_eq!(serde_json::to_string(&serde_json::from_str::<Element>("8").unwrap()).unwrap(), "8");
    assert!(serde_json::from_str::<Element>("9").is_err());
}

#[test]
fn a_boxed_sequence_is_read_on_a_small_stack() {
    use lincomplex::typenum::{U3, U5, U9};
    #[derive(serde::Deserialize)]
    struct Saved {
        #[serde(deserialize_with = "lincomplex::Sequence::deserialize_boxed")]
        symbols: Box<lincomplex::Sequence<lincomplex::TwicePrimePower<U5, U3, U9>>>,
    }
    let text = format!("{{\"symbols\":[{}2]}}", "0,".repeat(3_906_249));
    let read =
        move || serde_json::from_str::<Saved>(&text).unwrap().symbols.nonzero().collect::<Vec<_>>();
    let thread = std::thread::Builder::new().stack_size(1 << 17).spawn(read).unwrap();
    assert_eq!(thread.join().unwrap(), [(3_906_249, 2)]);
}

/// Each file opens as its type, and is written back the same.
#[test]
fn stored_files_keep_opening() {
    macro_rules! opens {
        ($($name:literal: $kind:ty,)*) => {$(
            let text = include_str!(concat!("../data/stored/", $name, ".json")).trim_end();
            assert_eq!(serde_json::to_string(&read::<$kind>(text).unwrap()).unwrap(), text);
        )*};
    }
    opens! {
        "7df53f8/typed-sequence": Six,
        "7df53f8/sequence": runtime::Sequence,
        "7df53f8/word": runtime::Word,
        "7df53f8/spectrum": Points,
        "7df53f8/partial-spectrum": runtime::PartialSpectrum,
        "7df53f8/factorization": Factorization,
        "7df53f8/polynomial": Polynomial,
        "7df53f8/irreducibles": Vec<runtime::Irreducible>,
        "7df53f8/recurrence": runtime::Recurrence,
        "7df53f8/profile": runtime::Profile,
        "7df53f8/steps": Vec<lincomplex::Step>,
        "7df53f8/nist-report": lincomplex::nist::Report,
        "e645b12/register": runtime::Register,
        "e645b12/recovery": runtime::Recovery,
        "e645b12/bounds": runtime::SpectrumBounds,
    }
}
