//! Written against commit ec22dc2. The argument is the command. Never edit this file.

use lincomplex::runtime::{Analyzer, Field, Limits, Output, RecoverOptions, Recovery, Register};
use lincomplex::runtime::{Sequence as Period, SpectrumBounds, Word};
use lincomplex::typenum::{U2, U3, U4, U64};
use lincomplex::*;
use std::fmt::Debug;
use std::io::Write;
use std::process::{Command, Stdio};

const PRBS9: [u32; 10] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 1];

fn owned<T: Clone + Eq + Send + Sync + Debug>() {}

fn typed() -> Result<(), Error> {
    let (mut sequence, mut work) = (Sequence::<BinaryPower<U4>>::new(), Workspace::new());
    sequence.load_packed(&[0xff, 0xfe], BitOrder::Msb)?;
    assert_eq!([0, 1].map(|k| sequence.k_error_complexity(k, &mut work)), [16, 1]);
    let mut storage = SpectrumStorage::<BinaryPower<U4>>::new();
    assert_eq!(sequence.spectrum(&mut storage, &mut work)?.points().len(), 3);
    assert!(size_of::<(Sequence<TwicePrimePower<U3, U2, U4>>, Workspace<TwicePrimePower<U3, U2, U4>>)>() < 8192);

    let mut stream = OnlineComplexity::<U2, U64>::new();
    [0, 0, 1, 0, 1, 1, 1].into_iter().try_for_each(|bit| stream.push(bit).map(drop))?;
    assert_eq!((stream.length(), stream.linear_complexity()), (7, 3));
    assert_eq!(stream.recurrence().map(u32::from).collect::<Vec<u32>>(), [1, 1, 0, 1]);
    Ok(())
}

fn registers() -> Result<(), Error> {
    let mut register = Register::over(Field::new(2)?, &[1, 1, 0, 1], &[0, 0, 1])?;
    assert_eq!((register.field(), register.length(), register.to_string()), (2, 3, "x^3 + x + 1".into()));
    assert_eq!(register.output_backwards()?.take(3).collect::<Vec<u32>>(), [1, 1, 1]);
    let (mut output, mut bytes, mut symbols): (Output, _, _) = (register.output()?, [0], [0; 2]);
    output.fill_packed(&mut bytes, BitOrder::Msb)?;
    output.fill(&mut symbols)?;
    assert_eq!((bytes, symbols), ([0x2e], [0, 1]));
    register.jump(-1)?;
    register.jump_far(&[2], false)?;
    assert_eq!((register.polynomial(), register.state()), (&[1, 1, 0, 1][..], &[0, 1, 0][..]));
    assert_eq!(register.irreducible_factors(&mut Analyzer::new())?.len(), 1);
    assert!(matches!(Register::new(2, &[1, 0], &[0]), Err(Error::NotMonic)));
    assert_eq!(Word::from_packed(&[0x2e], 8, BitOrder::Msb)?.register(&mut Analyzer::new())?.length(), 3);
    Ok(())
}

fn captures() -> Result<(), Error> {
    let (sent, analyzer) = (Register::new(2, &PRBS9, &[1; 9])?, &mut Analyzer::new());
    let mut word = Word::try_from_iter(2, sent.output()?.take(400))?;
    word.set(100, 1 - word.get(100).unwrap())?;
    let options = RecoverOptions::default().with_work(1 << 30);
    for found in [
        word.recover(analyzer)?,
        word.recover_with(options.with_max_length(12), analyzer)?,
        word.recover_with(options.with_polynomial(&PRBS9), analyzer)?,
    ] {
        assert_eq!((found.register(), found.changes(), found.errors()), (&sent, 1, &[(100, 1)][..]));
        assert!(found.is_shortest());
    }
    let refused = Word::parse(2, "0110100")?.recover(analyzer);
    assert!(matches!(refused, Err(Error::NoRegister { length: _, changes: _, known_taps: false, .. })));
    assert_eq!(word.spectrum_bounds_up_to(1, analyzer)?.at(1), 9..=9);
    Ok(())
}

fn bounds() -> Result<(), Error> {
    let (period, mut analyzer) = (Period::parse(5, "111000")?, Analyzer::new());
    analyzer.on_k(|_| {});
    let bounds: SpectrumBounds = analyzer.spectrum_bounds(&period)?;
    assert!(bounds.is_exact() && bounds.spectrum().is_some() && bounds.exact_up_to().is_some());
    assert_eq!(bounds.rows().take(2).collect::<Vec<_>>(), [(0, 4, 4), (1, 3, 3)]);
    assert_eq!(analyzer.spectrum_bounds_up_to(&period, 1)?.at(1), 3..=3);

    let hard = Word::try_from_iter(2, (1..200u32).map(|i| i.pow(3) % 211 % 2))?;
    analyzer.set_limits(Limits::default().with_work(1 << 20));
    assert!(hard.k_error_complexity(20, &mut analyzer).unwrap_err().is_limit());
    assert_eq!(analyzer.last_bounds().unwrap().at(200), 0..=0);
    analyzer.cancel_when(|| true);
    assert_eq!(analyzer.check_cancelled(), Err(Error::Cancelled));
    Ok(())
}

fn command(binary: &str) {
    let capture: String = "0010111".repeat(9) + "0110111" + &"0010111".repeat(9);
    let found = [r#""minimal_polynomial":[1,1,0,1]"#, r#""state":[0,0,1]"#, r#""changes":1"#, r#""shortest":true"#];
    for (args, input, parts) in [
        ("recover -q 2 --json --timeout 60 --max-length 5", &capture[..], &found[..]),
        ("recover -q 2 --json --polynomial x^3+x+1 --errors", &capture, &[r#""errors":[[64,1]]"#]),
        ("generate -q 2 --json --polynomial 1,1,0,1 --state 001 --count 4 --from -1", "", &[r#""symbols":[1,0,0,1]"#]),
        ("generate -q 2 --polynomial x^3+x+1 --state 0,0,1 --output hex --bit-order lsb --xor -", "ff", &["8b"]),
        ("spectrum -q 5 --json --bounds", "111000", &[r#""bounds":[[0,4,4],[1,3,3]"#, r#""exact":true"#]),
        ("minpoly -q 2 --json --word", "0010111", &[r#""state":[0,0,1]"#, r#""irreducible_factors":[[[1,1,0,1],1]]"#]),
        ("minpoly -q 2 --json", "100000000000", &[r#""irreducible_factors":[[[1,1],4],[[1,1,1],4]]"#]),
    ] {
        let mut command = Command::new(binary);
        command.args(args.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let out = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert!(parts.iter().all(|part| out.contains(part)), "{args}: {out}");
    }
}

fn main() -> Result<(), Error> {
    owned::<(Register, Recovery, SpectrumBounds, RecoverOptions<'static>, BitOrder)>();
    command(&std::env::args().nth(1).unwrap());
    typed().and(registers()).and(captures()).and(bounds())
}
