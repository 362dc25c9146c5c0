//! Reading the plain text of a polynomial, for Rust programs. Cells have their own, richer parser.

use crate::{Error, Integer, Poly, Result, Ring};

const MAX_NESTING: usize = 200;

impl Ring {
    /// Reads `+ - * / ^`, brackets, integers, variables and field generators.
    pub fn parse(&self, text: &str) -> Result<Poly> {
        let mut reader = Reader {
            ring: self,
            rest: text.trim_start(),
            depth: 0,
        };
        let poly = crate::guard(|| reader.sum())??;
        if reader.rest.is_empty() {
            Ok(poly)
        } else {
            Err(reader.expected("an operator"))
        }
    }

    /// Reads polynomials separated by commas.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Poly>> {
        text.split(',')
            .filter(|part| !part.trim().is_empty())
            .map(|part| self.parse(part))
            .collect()
    }
}

struct Reader<'a> {
    ring: &'a Ring,
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    fn expected(&self, what: &str) -> Error {
        let place: String = self.rest.chars().take(20).collect();
        Error::invalid(format!("expected {what} at `{place}`"))
    }

    fn eat(&mut self, symbol: char) -> bool {
        self.rest
            .strip_prefix(symbol)
            .map(|rest| self.rest = rest.trim_start())
            .is_some()
    }

    fn take(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self
            .rest
            .split_at(self.rest.find(|c| !accept(c)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        taken
    }

    fn sum(&mut self) -> Result<Poly> {
        let mut terms = Vec::new();
        loop {
            if self.eat('-') {
                terms.push(-self.product()?);
            } else if self.eat('+') || terms.is_empty() {
                terms.push(self.product()?);
            } else {
                return Ok(Poly::sum(self.ring, terms));
            }
        }
    }

    fn product(&mut self) -> Result<Poly> {
        let mut product = self.power()?;
        loop {
            if self.eat('*') {
                product = product * self.power()?;
            } else if self.eat('/') {
                let quotient = product.checked_div(&self.power()?);
                product =
                    quotient.ok_or_else(|| Error::invalid("the quotient is not a polynomial"))?;
            } else {
                return Ok(product);
            }
        }
    }

    fn power(&mut self) -> Result<Poly> {
        let base = self.atom()?;
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.take(|c| c.is_ascii_digit()).parse::<u32>();
        Ok(base.pow(exponent.map_err(|_| self.expected("an exponent"))?.into()))
    }

    fn atom(&mut self) -> Result<Poly> {
        if self.eat('(') {
            self.depth += 1;
            if self.depth > MAX_NESTING {
                return Err(Error::limit(format!(
                    "brackets nest deeper than {MAX_NESTING}"
                )));
            }
            let inner = self.sum()?;
            self.depth -= 1;
            return if self.eat(')') {
                Ok(inner)
            } else {
                Err(self.expected("`)`"))
            };
        }
        match self.take(|c| c.is_alphanumeric() || c == '_') {
            "" => Err(self.expected("a number or a variable")),
            digits if digits.starts_with(|c: char| c.is_ascii_digit()) => Ok(self
                .ring
                .constant(self.ring.field().from_integer(&digits.parse::<Integer>()?))),
            name => self.ring.named_element(name),
        }
    }
}
