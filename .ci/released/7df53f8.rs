//! Written against commit 7df53f8. The argument is the command. Never edit this file.

use lincomplex::reference::Plain;
use lincomplex::runtime::{self, Algorithm, Analyzer, Family, Field, Irreducible, Limits, Method};
use lincomplex::runtime::{PartialSpectrum, Polynomial, Profile, Recurrence, Word};
use lincomplex::typenum::{U1, U2, U3, U5, U9};
use lincomplex::*;
use std::fmt::Debug;
use std::io::Write;
use std::process::{Command, Stdio};

type Six = TwicePrimePower<U3, U5, U1>;
const WORD: [u8; 13] = [1, 1, 0, 1, 0, 1, 1, 1, 1, 0, 0, 0, 1];

fn plain<T: Copy + Eq + Send + Sync + Debug>() {}

fn owned<T: Clone + Eq + Send + Sync + Debug>() {}

fn sum<Q: typenum::Unsigned>(a: Gf<Q>, b: Gf<Q>) -> u32 {
    (a * b + a - -b).into()
}

fn typed() -> Result<(), Error> {
    assert_eq!(Backend::available().last().map(Backend::name), Some("portable"));
    let mut sequence: Box<Sequence<Six>> = "111 000".parse()?;
    assert_eq!(*sequence, Sequence::try_from_iter([1, 1, 1, 0, 0, 0])?);
    assert_eq!(sequence, Sequence::boxed_from_iter(sequence.iter())?);
    let symbols: Symbols<'_> = (&*sequence).into_iter();
    assert_eq!(symbols.rev().collect::<Vec<u32>>(), [0, 0, 0, 1, 1, 1]);
    assert!(matches!(sequence.set(6, 1), Err(Error::Position { position: 6, period: 6, .. })));
    assert!(matches!(Sequence::<Six>::try_from_iter([0; 7]), Err(Error::TooLong { .. })));
    assert_eq!(Sequence::<Six>::from_symbols(&[Gf::<U5>::ONE; 6])?.to_string(), "111111");
    assert_eq!(sum(Gf::<U5>::try_from(2)?, Gf::ONE), 0);

    let mut light = LightWorkspace::try_boxed()?;
    light.set_backend(Backend::best());
    assert_eq!([light.linear_complexity(&sequence), light.minimal_polynomial(&sequence).degree()], [4, 4]);
    assert_eq!(sequence.k_error_complexity(1, &mut *Workspace::try_boxed()?), 3);
    let (mut batch, mut complexities) = (BatchWorkspace::try_boxed()?, [0; 9]);
    batch.set_backend(Backend::best());
    batch.k_error_complexities(&vec![(*sequence).clone(); 9], 1, &mut complexities)?;
    assert_eq!(complexities, [3; 9]);

    let binary = Sequence::<TwicePrimePower<U3, U2, U1>>::from_symbols(&[0, 1, 1, 1, 0, 1])?;
    assert_eq!(binary.k_error_complexity(1, &mut Workspace::new()), 2);
    assert_eq!(Sequence::<BinaryPower<U9>>::try_boxed()?.iter().len(), 512);
    Ok(())
}

fn periods() -> Result<(), Error> {
    let field = Field::with_modulus(256, 0x11b)?;
    assert_eq!((field.order(), field.characteristic(), field.degree(), field.modulus()), (256, 2, 8, Some(0x11b)));
    let mut powers = runtime::Sequence::over(field, &[1, 2, 3])?;
    powers.add(&runtime::Sequence::from_bytes_over(field, vec![1, 0, 0])?)?;
    assert_eq!((powers.finite_field(), powers.get(0), powers.to_string()), (field, Some(0), "0 2 3".into()));
    let method = Method::of(3, 50)?;
    assert_eq!((method.family(), method.p(), method.n()), (Family::TwicePrimePower, 5, 2));

    let (mut analyzer, seven) = (Analyzer::default(), runtime::Sequence::new(2, &[1, 0, 1, 0, 1, 1, 1])?);
    let partial: PartialSpectrum = analyzer.spectrum_up_to(&seven, 1)?;
    assert_eq!((partial.max_k(), partial.points().len(), partial.at(1), partial.at(2)), (1, 2, Some(3), None));
    let factors: Vec<Irreducible> = analyzer.irreducible_factors(&seven)?;
    assert_eq!((factors[0].coefficients(), factors[0].order(), factors[0].multiplicity()), (&[1, 1][..], 1, 1));
    for algorithm in [Algorithm::Decoding, Algorithm::Exhaustive] {
        analyzer.set_algorithm(Some(algorithm));
        assert_eq!((analyzer.k_error_complexity(&seven, 1)?, analyzer.last_algorithm()), (3, Some(algorithm)));
    }
    analyzer.set_algorithm(None);
    let (six, mut complexities) = (runtime::Sequence::new(5, &[1, 1, 1, 0, 0, 0])?, [0; 2]);
    analyzer.k_error_complexities(&[six.clone(), seven], 1, &mut complexities)?;
    assert_eq!((complexities, analyzer.printed_bound(&six, 1)?, analyzer.printed_trace(&six, 1)?.len()), ([3, 3], 4, 2));
    analyzer.cancel_when(|| true);
    assert_eq!(analyzer.linear_complexity(&six), Err(Error::Cancelled));
    Ok(())
}

fn words() -> Result<(), Error> {
    let (word, analyzer) = (Word::new(2, &WORD)?, &mut Analyzer::new());
    assert_eq!(word, Word::from_bytes_over(Field::new(2)?, WORD.to_vec())?);
    assert_eq!((word.length(), word.field(), word.linear_complexity(analyzer)?), (13, 2, 4));
    let recurrence: Recurrence = word.recurrence(analyzer)?;
    assert_eq!((recurrence.coefficients(), recurrence.degree(), recurrence.is_unique()), (&[1, 1, 0, 0, 1][..], 4, true));
    let profile: Profile = word.profile(analyzer)?;
    assert_eq!((profile.length(), profile.rises().len(), profile.at(6), profile.linear_complexity()), (13, 4, 3, 4));
    let (point, mut errors) = word.error_sequence(8, analyzer)?;
    assert_eq!([word.min_errors(0, analyzer)?, word.min_error_sequence(0, analyzer)?.0], [point; 2]);
    assert_eq!((word.k_error_complexity(8, analyzer)?, word.spectrum(analyzer)?.at(8)), (0, 0));
    assert_eq!(word.spectrum_up_to(1, analyzer)?.at(1), Some(4));
    errors.add(&word)?;
    assert_eq!(errors.nonzero().count(), 0);

    let noise: Vec<u32> = (1..=200u32).map(|i| i.wrapping_mul(0x9e37_79b9).wrapping_pow(3) >> 31).collect();
    analyzer.set_limits(analyzer.limits().with_work(10_000_000));
    let refusal: Error = Word::new(2, &noise)?.k_error_complexity(9, analyzer).unwrap_err();
    let known: Known = refusal.known().unwrap();
    assert!(matches!(refusal, Error::Work { .. }) && known.k() < 9 && known.complexity() > 0 && known.reach().is_some());
    assert_eq!(Plain::new(4, Some(7))?.minimal_polynomial(&[1, 2, 3])?, [2, 1]);
    assert_eq!(Plain::new(2, None)?.exhaustive_word(&[0, 0, 1], 1)?.0, 0);

    let mut test = nist::Test::new(500)?;
    test.push_bits(&[1, 1, 1, 0, 1, 0, 0].repeat(15_000))?;
    test.push_bytes(&[0])?;
    let report: nist::Report = test.finish()?;
    assert_eq!((report.block(), report.blocks(), report.unused(), report.counts()[0]), (500, 210, 8, 210));
    assert!(report.meets_conditions() && report.chi_square() > 1.0 && report.p_value().max(report.exact_p_value()) < 0.01);
    Ok(())
}

/// Each stored file opens as its type, and is written back the same.
fn stored_forms() {
    macro_rules! opens {
        ($($name:literal: $kind:ty,)*) => {$(
            let text: &str = include_str!(concat!("7df53f8/", $name, ".json")).trim_end();
            assert_eq!(serde_json::to_string(&serde_json::from_str::<$kind>(text).unwrap()).unwrap(), text);
        )*};
    }
    opens! {
        "typed-sequence": Sequence<Six>,
        "sequence": runtime::Sequence,
        "word": Word,
        "spectrum": Spectrum<Vec<CriticalPoint>>,
        "partial-spectrum": PartialSpectrum,
        "factorization": Factorization,
        "polynomial": Polynomial,
        "irreducibles": Vec<Irreducible>,
        "recurrence": Recurrence,
        "profile": Profile,
        "steps": Vec<Step>,
        "nist-report": nist::Report,
    }
}

fn command(binary: &str) {
    for (args, input, parts) in [
        ("lc -q 2 --word --length 13 --skip 1", "9\n1101011110001", &[r#""length":13"#, r#""linear_complexity":4"#][..]),
        ("minpoly -q 2 --word --format hex --bit-order msb", "ff480ec09a", &[r#""minimal_polynomial":[1,0,0,1,0,1,0,1,1]"#, r#""unique":true"#]),
        ("klc -q 2 --word --format hex -k 2 --errors", "ff480cc09a", &[r#""k_error_complexity":8"#, r#""errors":[[22,1]]"#]),
        ("klc -q 2 -k 1 --method decode", "1010111", &[r#""method":"decode""#, r#""k_error_complexity":3"#]),
        ("minpoly -q 2", "0010111", &[r#""irreducible_factors":[[[1,1,0,1],1]]"#]),
        ("spectrum -q 5 --max-k 1 --column v", "i,v\n0,1\n1,1\n2,1\n3,0\n4,0\n5,0\n", &[r#""spectrum":[[0,4],[1,3]]"#, r#""max_k":1"#]),
        ("profile -q 2 --bipolar", "-1 -1 1 -1 1 -1", &[r#""profile":[[1,1],[3,2],[5,3]]"#]),
        ("lc -q 2 --word --bit 1", "2 3 6 7", &[r#""linear_complexity":1"#]),
        ("lc -q 256 --word --modulus 0x11b", "32 64 128 27 54", &[r#""modulus":283"#, r#""linear_complexity":1"#]),
        ("lc -q 65537 --word --format u32", "\x01\0\0\0\x02\0\0\0\x04\0\0\0", &[r#""linear_complexity":1"#]),
        ("nist --block 4", "00011111", &[r#""blocks":2"#, r#""counts":["#, r#""chi_square":"#, r#""p_value":"#, r#""exact_p_value":"#]),
    ] {
        let mut command = Command::new(binary);
        command.args(args.split(' ')).arg("--json").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let out = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert!(parts.iter().all(|part| out.contains(part)), "{args}: {out}");
    }
}

fn main() -> Result<(), Error> {
    plain::<(Algorithm, Family, Field, Known, Limits, nist::Report)>();
    owned::<(Word, Recurrence, Profile, Irreducible, PartialSpectrum, Polynomial)>();
    command(&std::env::args().nth(1).unwrap());
    stored_forms();
    typed().and(periods()).and(words())
}
