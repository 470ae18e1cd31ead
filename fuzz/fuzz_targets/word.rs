//! Every answer for a finite word equals plain Berlekamp-Massey, or exhaustive search. Every register
//! that is given is run and compared.
#![no_main]

use libfuzzer_sys::fuzz_target;
use lincomplex::reference::Plain;
use lincomplex::runtime::{Analyzer, Field, Limits, RecoverOptions, Register, Word};
use lincomplex::typenum::{U2, U3, U4, U9, U64, Unsigned};
use lincomplex::{BitOrder, Capacity, OnlineComplexity};

/// Exhaustive search is kept to about so many error sequences.
const FEW: u64 = 150;

fn limited() -> Analyzer {
    Analyzer::with_limits(Limits::default().with_work(3_000_000))
}

fn online<Q: Unsigned>(symbols: &[u32], expected: &[u32])
where
    U64: Capacity<Q>,
{
    let mut stream = OnlineComplexity::<Q, U64>::new();
    let fits: bool = symbols.iter().all(|symbol| stream.push(symbol).is_ok());
    assert_eq!(fits, expected.len() <= 65);
    assert!(!fits || stream.recurrence().map(u32::from).eq(expected.iter().copied()));
}

/// Plants a short register with the first symbols, and errors with the others.
fn noisy(q: u32, length: usize, symbols: &[u32], data: &[u8]) -> Option<()> {
    let (taps, rest) = symbols.split_at_checked(length)?;
    let register = Register::new(q, &[taps, &[1]].concat(), rest.get(..length)?).unwrap();
    let mut word = Word::try_from_iter(q, register.output().unwrap().take(256)).unwrap();
    let mut packet: [u8; 32] = [0; 32];
    if word.store_packed(&mut packet, BitOrder::Msb).is_ok() {
        register.add_packed(&mut packet, BitOrder::Msb).unwrap();
        assert_eq!(packet, [0; 32]);
    }
    let places: &[u8] = data.get(2 * length..)?;
    places.iter().zip(symbols).for_each(|(&at, &symbol)| word.set(at.into(), symbol).unwrap());
    let changes =
        |register: &Register| register.output().unwrap().zip(&word).filter(|(a, b)| a != b).count();
    let k: usize = changes(&register);
    let bounds = word.spectrum_bounds_up_to(k, &mut limited()).unwrap();
    assert!(*bounds.at(k).start() <= length);
    if let Ok(found) =
        word.recover_with(RecoverOptions::default().with_work(300_000), &mut limited())
    {
        let shortest: usize = found.register().length();
        assert_eq!(changes(found.register()), found.changes());
        assert!(!found.is_shortest() || found.changes() < k || shortest <= length);
    }
    // With the taps given and the wrong symbols' neighbours unknown, no state may be nearer than the nearest.
    let unknown: Vec<usize> = places.iter().map(|&at| usize::from(at ^ 1)).collect();
    let options =
        RecoverOptions::default().with_polynomial(register.polynomial()).with_unknown(&unknown);
    if let Ok(found) = word.recover_with(options.with_work(300_000), &mut limited()) {
        let known_changes = |register: &Register| {
            let pairs = register.output().unwrap().zip(&word).enumerate();
            pairs.filter(|(at, (a, b))| a != b && !unknown.contains(at)).count()
        };
        assert_eq!(known_changes(found.register()), found.changes());
        assert!(!found.is_nearest() || found.changes() <= known_changes(&register));
    }
    let (point, mut changed) = word.error_sequence(k, &mut limited()).ok()?;
    changed.add(&word).unwrap();
    let witness: Register = changed.register(&mut limited()).unwrap();
    assert_eq!((changes(&witness), witness.length()), (point.k(), point.complexity()));
    assert!(
        point.k() <= k
            && point.complexity() <= length
            && bounds.at(k).contains(&point.complexity())
    );
    Some(())
}

fuzz_target!(|data: &[u8]| {
    let [field, k, data @ ..] = data else { return };
    let q = [2, 2, 3, 4, 9, 251, 998_244_353, 4_294_967_291][usize::from(field % 8)];
    // A high byte stands for a long run of zeros, so that short inputs reach the engine's products.
    let stretch = if q == 2 { 16 } else { 1 };
    let symbols = |&byte: &u8| match byte {
        ..0xf8 => vec![u32::from(byte).wrapping_mul(0x9e37_79b9) % q],
        _ => vec![0; stretch * (usize::from(byte % 8) * 17 + 2)],
    };
    let symbols: Vec<u32> = data.iter().flat_map(symbols).take(300 * stretch).collect();
    let Ok(word) = Word::new(q, &symbols) else { return };
    let (gf, analyzer) =
        (Plain::new(q, Field::new(q).unwrap().modulus()).unwrap(), &mut Analyzer::new());
    let expected = gf.recurrence(&symbols).unwrap();
    assert_eq!(word.recurrence(analyzer).unwrap().coefficients(), expected);
    assert_eq!(word.profile(analyzer).unwrap().linear_complexity(), expected.len() - 1);

    match q {
        2 => online::<U2>(&symbols, &expected),
        3 => online::<U3>(&symbols, &expected),
        4 => online::<U4>(&symbols, &expected),
        9 => online::<U9>(&symbols, &expected),
        _ => {}
    }
    // The word's own taps may leave few symbols to check, or none. Their nearest state fits it.
    let own_taps = RecoverOptions::default().with_polynomial(&expected).with_work(100_000);
    if let Ok(found) = word.recover_with(own_taps, &mut limited()) {
        assert!(found.changes() == 0 || !found.is_nearest());
    }
    noisy(q, usize::from(k / 32), &symbols, data);

    let k = k % 3;
    if (symbols.len() as u64 * u64::from(q - 1)).saturating_pow(k.into()) <= FEW {
        let (complexity, lightest) = gf.exhaustive_word(&symbols, k.into()).unwrap();
        let (point, mut changed) = word.error_sequence(k.into(), analyzer).unwrap();
        assert_eq!(
            (point.complexity(), point.k()),
            (complexity, lightest.iter().filter(|&&e| e != 0).count())
        );
        assert_eq!(word.min_errors(complexity, analyzer), Ok(point));
        changed.add(&word).unwrap();
        assert_eq!(changed.linear_complexity(analyzer), Ok(complexity));
    }
});
