//! Written against commit 781a025. The argument is the command. Never edit this file.

use lincomplex::reference::{Level, ZhouXu, berlekamp_massey, exhaustive};
use lincomplex::runtime::{self, Analyzer, Limits, Method, Polynomial};
use lincomplex::subtle::Choice;
use lincomplex::typenum::{U1, U2, U3, U5};
use lincomplex::*;
use std::io::Write;
use std::process::{Command, Stdio};

type Six = TwicePrimePower<U3, U5, U1>;
const SYMBOLS: [u32; 6] = [1, 1, 1, 0, 0, 0];

fn plain<T: Copy + Eq + Send + Sync + std::fmt::Debug>() {}

fn period<S: Shape>() -> (u32, usize, usize) {
    (S::FIELD, S::PERIOD, S::MAX_CRITICAL_POINTS)
}

fn secret<S: ConstantTimeShape>(sequence: &Sequence<S>, work: &mut Workspace<S>) -> [usize; 2] {
    [sequence.ct_linear_complexity(work), sequence.ct_k_error_complexity(1, work)]
}

fn typed() -> Result<(), Error> {
    let (mut sequence, mut work) = (Sequence::<Six>::from_symbols(&SYMBOLS)?, Workspace::boxed());
    work.set_backend(Backend::available().last().unwrap_or(Backend::best()));
    sequence.load(&SYMBOLS)?;
    let valid: Choice = sequence.ct_load(&SYMBOLS)?;
    assert!(bool::from(valid) && *sequence.to_boxed() == "111 000".parse()?);
    assert_eq!((sequence.get(2), sequence.iter().len()), (Some(1), 6));
    assert_eq!([sequence.linear_complexity(&mut work), sequence.k_error_complexity(1, &mut work)], [4, 3]);
    assert_eq!(secret(&sequence, &mut Workspace::new()), [4, 3]);

    let mut errors = Sequence::boxed();
    let point: CriticalPoint = sequence.error_sequence(1, &mut errors, &mut work);
    assert_eq!([sequence.min_errors(3, &mut work), sequence.min_error_sequence(3, &mut errors, &mut work)], [point; 2]);
    *errors += &sequence;
    assert_eq!((point.k(), errors.linear_complexity(&mut work)), (1, point.complexity()));

    let mut storage = [CriticalPoint::default(); 7];
    let spectrum: Spectrum<&[CriticalPoint]> = sequence.spectrum(&mut storage, &mut work)?;
    assert_eq!((spectrum.points().len(), spectrum.at(2)), (4, 2));
    assert_eq!(spectrum.first_drop(), Some(spectrum.min_errors(3)));

    let product: Factorization = sequence.minimal_polynomial(&mut work);
    let factor: Factor = product.factors()[2];
    assert_eq!((factor.order(), factor.multiplicity(), factor.degree(), product.degree()), (6, 1, 2, 4));
    assert_eq!(product.coefficients(&mut [0; 5])?, [4, 1, 0, 4, 1]);

    let mut steps: Vec<Step> = Vec::new();
    sequence.explain(1, &mut work, |step| steps.push(step));
    let step = steps[2];
    assert_eq!((step.level(), step.columns(), step.floor(), step.adds()), (1, 1, 1, 2));
    assert_eq!((step.fold(), step.verdict()), (Fold::SumEqual, Verdict::Taken));

    Sequence::<BinaryPower<U3>>::default().load_bits(&[1])?;
    assert_eq!([period::<PrimePower<U3, U2, U2>>(), period::<CharacteristicPower<U3, U2, U1>>()], [(2, 9, 8), (9, 3, 4)]);
    assert_eq!((Gf::<U5>::try_from(2)? * Gf::new(2).and_then(Gf::inverse).unwrap()).value(), 1);
    assert!(matches!("11100x".parse::<Sequence<Six>>(), Err(Error::Symbol { position: 5, field: 5, .. })));
    Ok(())
}

fn run_time() -> Result<(), Error> {
    let limits = Limits::default().with_memory(1 << 20).with_work(1 << 30);
    limits.admit(limits.memory(), limits.work())?;
    let mut analyzer = std::thread::spawn(move || Analyzer::with_limits(limits)).join().unwrap();
    analyzer.set_backend(Backend::best());
    analyzer.set_threads(2);
    analyzer.on_progress(|_done: u64, _total: u64| {});

    let sequence = runtime::Sequence::new(5, &SYMBOLS)?;
    assert_eq!(sequence, runtime::Sequence::from_bytes(5, vec![1, 1, 1, 0, 0, 0])?);
    assert_eq!((sequence.field(), sequence.period(), sequence.iter().len()), (5, 6, 6));
    assert_eq!([analyzer.linear_complexity(&sequence)?, analyzer.k_error_complexity(&sequence, 1)?], [4, 3]);
    let (point, errors) = analyzer.error_sequence(&sequence, 1)?;
    assert_eq!([analyzer.min_errors(&sequence, 3)?, analyzer.min_error_sequence(&sequence, 3)?.0], [point; 2]);
    assert_eq!(errors.nonzero().count(), 1);
    let spectrum: Spectrum<Vec<CriticalPoint>> = analyzer.spectrum(&sequence)?;
    assert_eq!(spectrum.at(1), analyzer.explain(&sequence, 1)?.0);
    let polynomial: Polynomial = analyzer.minimal_polynomial(&sequence)?;
    assert_eq!(polynomial.coefficients(), berlekamp_massey(5, &SYMBOLS)?);
    assert_eq!(polynomial.factorization().map(Factorization::degree), Some(polynomial.degree()));
    assert_eq!(analyzer.k_error_complexity(&runtime::Sequence::new(2, &[0, 1, 1, 1, 0, 1])?, 1)?, 2);

    let method = Method::of(5, 6)?;
    assert_eq!((sequence.method(), method.name(), method.period()), (Some(method), "Zhou-Xu", 6));
    assert!(Method::below(5, 6)?.chain(Method::above(5, 6)?).take(9).all(|other| other != method));
    assert!(matches!(Method::of(3, 100), Err(Error::NoFastMethod { obstacle: Obstacle::Form, below: Some(98), .. })));

    let mut printed = ZhouXu::new();
    assert_eq!([printed.run(5, &SYMBOLS, 1)?, printed.run_typed::<U3, U5>(&SYMBOLS, 1)?], [4, 4]);
    assert_eq!(printed.trace(5, &SYMBOLS, 1)?.iter().map(Level::adds).sum::<usize>(), 4);
    assert_eq!(exhaustive(5, &SYMBOLS, 1, || {})?.0, 3);
    Ok(())
}

fn command(binary: &str) {
    for (args, parts) in [
        ("lc --format digits --period 6 --reduce --threads 1", &[r#""field":5"#, r#""period":6"#, r#""linear_complexity":4"#][..]),
        ("klc -k 1 --errors --explain", &[r#""method":"exact""#, r#""k_error_complexity":3"#, r#""errors":[["#, r#""ties":["ES"]"#]),
        ("klc -k 1 --method zhou-xu", &[r#""method":"zhou-xu""#, r#""k_error_complexity":4"#]),
        ("klc -k 1 --method exhaustive --max-work 1e9", &[r#""method":"exhaustive""#, r#""k":1"#]),
        ("spectrum --each-line --max-period 6", &[r#""line":1"#, r#""spectrum":[[0,4],[1,3],[2,2],[3,0]]"#]),
        ("min-errors --target 2 --max-memory 1M", &[r#""target":2"#, r#""k":2"#]),
        ("minpoly", &[r#""minimal_polynomial":[4,1,0,4,1]"#, r#""factors":[[1,1],[2,1],[6,1]]"#]),
        ("periods --near 6", &[r#""periods":["#]),
    ] {
        let mut command = Command::new(binary);
        command.args(args.split(' ')).args(["-q", "5", "--json"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        // `periods` reads nothing, and may be gone by now.
        let _ = child.stdin.take().unwrap().write_all(b"111000");
        let out = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert!(parts.iter().all(|part| out.contains(part)), "{args}: {out}");
    }
}

fn main() -> Result<(), Error> {
    plain::<(Error, Obstacle, Fold, Verdict, Step, Factor, Factorization, CriticalPoint, Limits, Method)>();
    command(&std::env::args().nth(1).unwrap());
    typed().and(run_time())
}
