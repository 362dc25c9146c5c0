//! Homomorphisms between quotients of polynomial rings, and rational maps.

mod rational;
#[cfg(test)]
mod tests;

pub use rational::image;

use crate::ideal::Ideal;
use crate::systems::require_global;
use lasker_arith::{Context, Error, Flattening, Order, Poly, Result, Ring};
use lasker_groebner::elimination_basis;
use serde::{Deserialize, Serialize};

/// A homomorphism R/I → S/J that fixes the coefficients. The field of S is that of R, or extends it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RingMap {
    source: Ideal,
    target: Ideal,
    images: Vec<Poly>,
}

impl RingMap {
    /// The map of polynomial rings that sends each variable of `source` to its image.
    pub fn new(source: &Ring, target: &Ring, images: Vec<Poly>) -> Result<Self> {
        Self::of_quotients(
            &Context::new(),
            &Ideal::zero(source),
            &Ideal::zero(target),
            images,
        )
    }

    /// The map between the quotients by two ideals. It must send the first into the second.
    pub fn of_quotients(
        cx: &Context,
        source: &Ideal,
        target: &Ideal,
        images: Vec<Poly>,
    ) -> Result<Self> {
        let (from, to, cx) = (source.ring(), target.ring(), &cx.quiet());
        if images.len() != from.nvars() {
            let (wanted, given) = (from.nvars(), images.len());
            return Err(Error::invalid(format!(
                "a map from {from} needs {wanted} images, one for each variable, not {given}"
            )));
        }
        if let Some(stray) = images.iter().find(|image| image.ring() != to) {
            return Err(Error::invalid(format!(
                "the image {stray} belongs to {}, not to {to}",
                stray.ring()
            )));
        }
        if to
            .field()
            .embed(from.field(), &from.field().one())
            .is_none()
        {
            return Err(Error::invalid(format!(
                "the field {} does not contain {}",
                to.field(),
                from.field()
            )));
        }
        let map = Self {
            source: source.clone(),
            target: target.clone(),
            images,
        };
        if !from.order().is_global()
            && (to.order().is_global() || map.images.iter().any(|g| !g.constant_term().is_zero()))
        {
            return Err(Error::invalid(
                "a map from a local ring needs a local target, and images that vanish at the \
                 origin",
            ));
        }
        if let Some(relation) = source
            .generators()
            .iter()
            .find(|g| !target.contains(cx, &map.substitute(g)))
        {
            let image = map.substitute(relation);
            return Err(Error::invalid(format!(
                "the map is not well defined: it sends the relation {relation} to {image}, which \
                 is not zero"
            )));
        }
        Ok(map)
    }

    /// The relations I of the source R/I; they carry the ring R.
    pub fn source(&self) -> &Ideal {
        &self.source
    }

    /// The relations J of the target S/J; they carry the ring S.
    pub fn target(&self) -> &Ideal {
        &self.target
    }

    /// The image of each variable.
    pub fn images(&self) -> &[Poly] {
        &self.images
    }

    fn substitute(&self, poly: &Poly) -> Poly {
        poly.substitute(self.target.ring(), &self.images)
    }

    /// The image of an element of R, in normal form where the target's order is global.
    pub fn apply(&self, cx: &Context, poly: &Poly) -> Poly {
        let image = self.substitute(poly);
        // A local normal form is right only up to a unit.
        if self.target.ring().order().is_global() {
            self.target.normal_form(&cx.quiet(), &image)
        } else {
            image
        }
    }

    /// The ideal of S that J and the image of an ideal of R generate.
    pub fn extend(&self, cx: &Context, ideal: &Ideal) -> Ideal {
        let images = ideal
            .generators()
            .iter()
            .map(|poly| self.apply(cx, poly))
            .collect();
        Ideal::new(self.target.ring(), images).sum(&self.target)
    }

    /// The ideal of R, containing I, of the elements that map to zero.
    pub fn kernel(&self, cx: &Context) -> Result<Ideal> {
        self.preimage(cx, &self.target)
    }

    /// The ideal of R, containing I, of the elements that map into an ideal of S, modulo J.
    pub fn preimage(&self, cx: &Context, ideal: &Ideal) -> Result<Ideal> {
        let (from, to) = (self.source.ring(), self.target.ring());
        require_global(to, "a kernel or preimage")?;
        let mut equations = [ideal.generators(), self.target.generators()].concat();
        let (mut ring, mut images) = (to.clone(), self.images.clone());
        while ring.field() != from.field() {
            let flattening = Flattening::new(&ring)
                .filter(|flattening| flattening.relation().is_some())
                .ok_or_else(|| {
                    Error::unsupported(format!(
                        "a kernel or preimage needs {} to be algebraic over {}",
                        to.field(),
                        from.field()
                    ))
                })?;
            equations = equations
                .iter()
                .map(|poly| flattening.flatten(poly))
                .chain(flattening.relation())
                .collect();
            images = images.iter().map(|poly| flattening.flatten(poly)).collect();
            ring = flattening.flat_ring().clone();
        }
        Ok(graph_projection(
            cx,
            from,
            &ring,
            &equations,
            |variable, graph| {
                graph.variable(ring.nvars() + variable) - images[variable].reorder(graph)
            },
        ))
    }
}

/// The relations among the variables of `from` that follow from `equations` in `ring` and one `link` for
/// each of them. The links live in a ring with the variables of `ring` first, then those of `from`.
fn graph_projection(
    cx: &Context,
    from: &Ring,
    ring: &Ring,
    equations: &[Poly],
    link: impl Fn(usize, &Ring) -> Poly,
) -> Ideal {
    let graph = ring.with_new_variables("y", from.nvars(), Order::Grevlex);
    let links = (0..from.nvars()).map(|variable| link(variable, &graph));
    let generators: Vec<_> = equations
        .iter()
        .map(|poly| poly.reorder(&graph))
        .chain(links)
        .collect();
    let relations = elimination_basis(
        cx,
        &graph,
        &generators,
        &(0..ring.nvars()).collect::<Vec<_>>(),
    );
    Ideal::new(
        from,
        relations
            .iter()
            .map(|poly| poly.rename(from, |v| v - ring.nvars()))
            .collect(),
    )
    .reduced(&cx.quiet())
}
