//! Images under rational maps (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", 3.3).

use super::graph_projection;
use crate::ideal::Ideal;
use crate::systems::require_global;
use lasker_arith::{Context, Error, Fraction, Order, Poly, Result, Ring};

/// The ideal, in `target`, of the closure of the image of V(`ideal`) under the map with these coordinates,
/// where that is defined. It is the unit ideal if the denominators vanish on the whole variety.
pub fn image(
    cx: &Context,
    ideal: &Ideal,
    coordinates: &[Fraction],
    target: &Ring,
) -> Result<Ideal> {
    let ring = ideal.ring();
    require_global(ring, "the image of a rational map")?;
    require_global(target, "the image of a rational map")?;
    if coordinates.len() != target.nvars() {
        let (wanted, given) = (target.nvars(), coordinates.len());
        return Err(Error::invalid(format!(
            "a map to {target} needs {wanted} coordinates, one for each variable, not {given}"
        )));
    }
    if target.field() != ring.field() {
        return Err(Error::invalid(format!(
            "the rings {ring} and {target} have different fields"
        )));
    }
    if let Some(stray) = coordinates
        .iter()
        .find(|coordinate| coordinate.ring() != ring)
    {
        return Err(Error::invalid(format!(
            "the coordinate {stray} belongs to {}, not to {ring}",
            stray.ring()
        )));
    }
    let poles = coordinates.iter().fold(ring.one(), |product, coordinate| {
        product.lcm(coordinate.denominator())
    });
    let wider = ring.with_new_variables("inverse", 1, Order::Grevlex);
    let mut equations: Vec<Poly> = ideal
        .generators()
        .iter()
        .map(|poly| poly.reorder(&wider))
        .collect();
    equations
        .push(wider.variable(ring.nvars()) * poles.squarefree_part().reorder(&wider) - wider.one());
    Ok(graph_projection(
        cx,
        target,
        &wider,
        &equations,
        |variable, graph| {
            let coordinate = &coordinates[variable];
            graph.variable(wider.nvars() + variable) * coordinate.denominator().reorder(graph)
                - coordinate.numerator().reorder(graph)
        },
    ))
}
