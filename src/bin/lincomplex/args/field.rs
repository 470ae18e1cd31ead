//! The field that `-q` and `--modulus` name.

use lincomplex::Error;
use lincomplex::runtime::Field;

/// Returns the field, or a message that gives the cause and the way out.
pub fn choose(order: u32, modulus: Option<&str>) -> Result<Field, String> {
    let field = Field::new(order).map_err(|error| {
        let exists = |order: &u32| Field::new(*order).is_ok();
        let nearest = [(2..order).rev().find(exists), (order..=u32::MAX).find(exists)];
        let nearest: Vec<String> = nearest.iter().flatten().map(u32::to_string).collect();
        format!("{error}; the nearest that -q takes: {}", nearest.join(" and "))
    })?;
    let Some(text) = modulus else { return Ok(field) };
    if field.degree() == 1 {
        return Err(format!(
            "GF({order}) is a prime field, which has no modulus; leave out --modulus"
        ));
    }
    let way_out = format!(
        "leave it out for {field}, or write another that way or as its value at x = {}",
        field.characteristic()
    );
    Field::parse(&order.to_string(), Some(text)).map_err(|error| match error {
        Error::Modulus { .. } => format!("--modulus '{text}': {error}; {way_out}"),
        _ => format!(
            "--modulus '{text}' is no polynomial over GF({}) for it: {error}; {way_out}",
            field.characteristic()
        ),
    })
}
