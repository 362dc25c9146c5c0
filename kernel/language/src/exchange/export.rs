//! A value as a script for another system: its field, its ring, and the value itself.

use super::dialect::System::{self, *};
use crate::diagnostic::{Error, Result};
use crate::syntax::symbols::continues_name;
use crate::value::{Space, Value};
use lasker_arith::{Context, Field, FieldKind, Order, Poly};
use rustc_hash::{FxHashMap, FxHashSet};

/// `space` is the ring in which the value lies.
pub(crate) fn export(cx: &Context, space: &Space, value: &Value, system: System) -> Result<String> {
    let mut script = Script {
        cx,
        system,
        space,
        lines: vec![],
        names: FxHashMap::default(),
        taken: FxHashSet::default(),
        ring: String::new(),
    };
    script.choose_names();
    script.declare_ring()?;
    if !matches!(value, Value::Ring(_) | Value::Field(_)) {
        let (kind, name) = match value {
            Value::Ideal(_) => ("ideal", "I"),
            Value::Matrix(_) => ("matrix", "M"),
            Value::Poly(_) => ("poly", "f"),
            Value::Number(_) | Value::Scalar(_) => ("number", "c"),
            Value::Fraction(_) => ("list", "f"),
            Value::Text(_) => ("string", "s"),
            Value::Bool(_) => ("int", "b"),
            _ => ("list", "L"),
        };
        let name = script.fresh(name);
        let line = match (system, value) {
            (Singular, Value::Matrix(grid)) => {
                format!(
                    "matrix {name}[{}][{}] = {};",
                    grid.rows,
                    grid.columns,
                    script.polys(&grid.entries)?
                )
            }
            (Singular, _) => format!("{kind} {name} = {};", script.value(value)?),
            _ => system.assignment(&name, &script.value(value)?),
        };
        script.lines.push(line);
    }
    Ok(script.lines.join("\n"))
}

struct Script<'a> {
    cx: &'a Context,
    system: System,
    space: &'a Space,
    lines: Vec<String>,
    /// The script's names for our variables and generators.
    names: FxHashMap<String, String>,
    taken: FxHashSet<String>,
    /// The script's name for the ring of the value.
    ring: String,
}

impl Script<'_> {
    fn fresh(&mut self, wish: &str) -> String {
        let mut name = wish.to_owned();
        while !self.taken.insert(name.clone()) {
            name.push('0');
        }
        name
    }

    fn choose_names(&mut self) {
        let system = self.system;
        let mut wishes: Vec<_> = self
            .space
            .generator_names()
            .into_iter()
            .map(|name| (system.safe_name(&name), name))
            .collect();
        if system == Macaulay2 {
            // There `x_1` needs `x` to be unbound.
            self.taken.extend(
                wishes
                    .iter()
                    .filter_map(|(wish, _)| Some(wish.split_once('_')?.0.to_owned())),
            );
        }
        wishes.sort_by_key(|(wish, name)| wish != name);
        for (wish, name) in wishes {
            let chosen = self.fresh(&wish);
            if chosen != name {
                self.lines
                    .push(format!("{} {chosen} stands for {name}", system.comment()));
            }
            self.names.insert(name, chosen);
        }
    }

    fn renamed(&self, names: &[String]) -> Vec<String> {
        names.iter().map(|name| self.names[name].clone()).collect()
    }

    /// Our plain text of a polynomial, in the script's names and operators.
    fn spell(&self, poly: &Poly) -> String {
        let text = poly.to_string();
        let (mut spelled, mut rest) = (String::new(), &text[..]);
        while let Some(c) = rest.chars().next() {
            let length = rest
                .find(|c| !continues_name(c))
                .unwrap_or(rest.len())
                .max(c.len_utf8());
            spelled += match &rest[..length] {
                // In Julia, `/` of integers gives a float.
                "/" if self.system == Oscar => "//",
                word => self.names.get(word).map_or(word, String::as_str),
            };
            rest = &rest[length..];
        }
        spelled
    }

    fn note(&mut self, note: &str) {
        let line = format!("{} {note}", self.system.comment());
        if !self.lines.contains(&line) {
            self.lines.push(line);
        }
    }

    fn assign(&mut self, wish: &str, value: &str) -> String {
        let name = self.fresh(wish);
        self.lines.push(self.system.assignment(&name, value));
        name
    }

    /// Declares something with named generators, and gives its name.
    fn assign_with(&mut self, wish: &str, generators: &[String], value: &str) -> String {
        let (name, generators) = (self.fresh(wish), generators.join(", "));
        let left = match self.system {
            Sage => format!("{name}.<{generators}>"),
            Magma => format!("{name}<{generators}>"),
            Oscar => format!("{name}, ({generators},)"),
            Singular | Macaulay2 => name.clone(),
        };
        self.lines.push(self.system.assignment(&left, value));
        name
    }

    fn too_large(&self, field: &Field, bits: u64) -> Result<()> {
        if field.characteristic().bits() > bits {
            return Err(Error::value(format!(
                "{:?} has no field of so large a characteristic",
                self.system
            )));
        }
        Ok(())
    }

    /// Declares the storeys of a field, and gives an expression for the top one.
    fn field(&mut self, field: &Field) -> Result<String> {
        let Some(base) = field.base() else {
            let p = field.characteristic();
            return Ok(match self.system {
                Magma if p.is_zero() => "RationalField()".to_owned(),
                _ if p.is_zero() => "QQ".to_owned(),
                Macaulay2 => self.too_large(field, 64).map(|()| format!("(ZZ/{p})"))?,
                Oscar => format!("GF(ZZ({p}))"),
                _ => format!("GF({p})"),
            });
        };
        let below = self.field(base)?;
        let names = self.renamed(&field.generator_names()[base.generator_names().len()..]);
        let (listed, count) = (names.join(", "), names.len());
        let quoted = names
            .iter()
            .map(|name| format!("\"{name}\""))
            .collect::<Vec<_>>()
            .join(", ");
        let FieldKind::Extension { name, modulus } = field.kind() else {
            let functions = match self.system {
                Sage => format!("PolynomialRing({below}, [{quoted}]).fraction_field()"),
                Oscar => format!("rational_function_field({below}, [{quoted}])"),
                Magma => format!("RationalFunctionField({below}, {count})"),
                _ => format!("frac({below}[{listed}])"),
            };
            return Ok(self.assign_with("K", &names, &functions));
        };
        let modulus = self.spell(&modulus.named(name));
        let adjoin = match (self.system, field.ground().base(), field.is_finite()) {
            (Singular | Macaulay2, ..) => {
                return Ok(
                    self.assign("K", &format!("toField({below}[{listed}]/ideal({modulus}))"))
                );
            }
            (Sage, ..) => format!("{below}.extension({modulus})"),
            (Magma, ..) => format!("ext<{below} | {modulus}>"),
            (Oscar, None, true) => format!("finite_field({modulus}, {quoted})"),
            (Oscar, None, false) => format!("number_field({modulus}, {quoted})"),
            (Oscar, ..) => {
                return Err(Error::value(
                    "an extension of a function field cannot be exported to Oscar",
                ));
            }
        };
        let line = match self.system {
            Oscar => format!("polynomial_ring({below}, {quoted})"),
            _ => format!("PolynomialRing({below})"),
        };
        if self.system == Oscar {
            let field = self.fresh("K");
            self.lines.extend([
                format!("_, {listed} = {line}"),
                format!("{field}, {listed} = {adjoin}"),
            ]);
            return Ok(field);
        }
        self.assign_with("P", &names, &line);
        Ok(self.assign_with("K", &names, &adjoin))
    }

    fn declare_ring(&mut self) -> Result<()> {
        let (ring, system) = (self.space.ring(), self.system);
        let wish = if self.space.relations().is_some() {
            "S"
        } else {
            "R"
        };
        let names = self.renamed(ring.names());
        let (listed, count) = (names.join(", "), names.len());
        let order = system.order(ring.order(), "#", &names)?;
        self.ring = if system == Singular {
            self.singular_ring(wish, &listed, &order)?
        } else {
            let field = self.field(ring.field())?;
            let constructor = match system {
                Sage => format!("PolynomialRing({field}, {count}, order={order})"),
                Oscar => format!("polynomial_ring({field}, [\"{}\"])", names.join("\", \"")),
                Magma if *ring.order() == Order::Local => {
                    format!("LocalPolynomialRing({field}, {count}, {order})")
                }
                Magma => format!("PolynomialRing({field}, {count}, {order})"),
                _ if *ring.order() == Order::Grevlex => format!("{field}[{listed}]"),
                _ => format!("{field}[{listed}, MonomialOrder => {order}]"),
            };
            self.assign_with(wish, &names, &constructor)
        };
        if system == Oscar && *ring.order() != Order::Grevlex {
            self.note("Pass this order as the keyword argument `ordering`.");
            self.assign("order", &order.replace('#', &self.ring));
        }
        if self.space.relations().is_some() {
            self.declare_quotient(&names);
        }
        Ok(())
    }

    fn singular_ring(&mut self, wish: &str, variables: &str, order: &str) -> Result<String> {
        let field = self.space.ring().field();
        self.too_large(field, 31)?;
        let storeys: Vec<&Field> =
            std::iter::successors(Some(field), |field| field.base()).collect();
        if storeys.len() > 2 && storeys.iter().any(|storey| storey.modulus().is_some()) {
            return Err(Error::value(format!(
                "Singular has no tower of fields such as {field}"
            )));
        }
        let coefficients = [
            vec![field.characteristic().to_string()],
            self.renamed(&field.generator_names()),
        ]
        .concat();
        let coefficients = if storeys.len() > 1 {
            format!("({})", coefficients.join(", "))
        } else {
            coefficients.concat()
        };
        let name = self.fresh(wish);
        self.lines.push(format!(
            "ring {name} = {coefficients}, ({variables}), {order};"
        ));
        if let FieldKind::Extension { name, modulus } = field.kind() {
            self.lines
                .push(format!("minpoly = {};", self.spell(&modulus.named(name))));
        }
        Ok(name)
    }

    fn declare_quotient(&mut self, variables: &[String]) {
        let (base, relations) = (
            self.ring.clone(),
            self.ideal(self.space.relation_generators()),
        );
        self.ring = match self.system {
            Singular => {
                let name = self.fresh("R");
                self.lines.push(format!("qring {name} = std({relations});"));
                name
            }
            Macaulay2 => self.assign("R", &format!("{base}/{relations}")),
            Sage => self.assign_with("R", variables, &format!("{base}.quotient({relations})")),
            Magma => self.assign_with("R", variables, &format!("quo<{base} | {relations}>")),
            Oscar => {
                let name = self.assign("R", &format!("quo({base}, {relations})[1]"));
                self.lines
                    .push(format!("({},) = gens({name})", variables.join(", ")));
                name
            }
        };
    }

    /// A polynomial, which lies in the ring even if it is constant.
    fn poly(&self, poly: &Poly) -> String {
        let (text, ring) = (self.spell(poly), &self.ring);
        match self.system {
            _ if !poly.is_constant() => text,
            Singular => format!("poly({text})"),
            Macaulay2 => format!("({text})*1_{ring}"),
            Sage | Oscar => format!("{ring}({text})"),
            Magma => format!("{ring}!({text})"),
        }
    }

    fn polys(&self, values: &[Value]) -> Result<String> {
        let spelled = values
            .iter()
            .map(|value| Ok(self.poly(&self.space.to_poly(self.cx, value)?)));
        Ok(spelled.collect::<Result<Vec<_>>>()?.join(", "))
    }

    fn ideal(&self, generators: &[Poly]) -> String {
        let zero = [self.space.ring().zero()];
        let generators = if generators.is_empty() {
            &zero
        } else {
            generators
        };
        let (listed, ring) = (
            generators
                .iter()
                .map(|f| self.poly(f))
                .collect::<Vec<_>>()
                .join(", "),
            &self.ring,
        );
        match self.system {
            Singular | Macaulay2 => format!("ideal({listed})"),
            Sage => format!("{ring}.ideal([{listed}])"),
            Oscar => format!("ideal({ring}, [{listed}])"),
            Magma => format!("ideal<{ring} | {listed}>"),
        }
    }

    fn value(&mut self, value: &Value) -> Result<String> {
        let (system, ring) = (self.system, self.ring.clone());
        Ok(match value {
            Value::Bool(truth) => match system {
                Singular => u8::from(*truth).to_string(),
                Sage => if *truth { "True" } else { "False" }.to_owned(),
                _ => truth.to_string(),
            },
            Value::Number(number) if number.is_integer() => number.to_string(),
            Value::Number(number) => number
                .to_string()
                .replace('/', if system == Oscar { "//" } else { "/" }),
            Value::Infinity { negative } => {
                let spelling = [
                    "\"±infinity\"",
                    "±infinity",
                    "±Infinity",
                    "±inf",
                    "±Infinity()",
                ][system as usize];
                spelling.replace('±', if *negative { "-" } else { "" })
            }
            Value::Text(text) => system.string(text)?,
            Value::Scalar(_) | Value::Poly(_) => self.polys(std::slice::from_ref(value))?,
            Value::Fraction(_) => {
                let fraction = self.space.to_fraction(self.cx, value)?;
                let (numerator, denominator) = (
                    self.poly(fraction.numerator()),
                    self.poly(fraction.denominator()),
                );
                if system == Singular {
                    self.note("A fraction is the list of its numerator and its denominator.");
                    return Ok(system.list(&[numerator, denominator]));
                }
                format!(
                    "({numerator}){}({denominator})",
                    if system == Oscar { "//" } else { "/" }
                )
            }
            Value::Ideal(_) => self.ideal(&self.space.to_generators(self.cx, value)?),
            Value::Matrix(grid) => {
                let (rows, columns, entries) =
                    (grid.rows, grid.columns, self.polys(&grid.entries)?);
                match system {
                    Singular => format!("matrix(ideal({entries}), {rows}, {columns})"),
                    Macaulay2 => {
                        let rows =
                            (0..rows).map(|row| Ok(system.list(&[self.polys(grid.row(row))?])));
                        format!(
                            "matrix({})",
                            system.list(&rows.collect::<Result<Vec<_>>>()?)
                        )
                    }
                    Sage | Oscar => format!("matrix({ring}, {rows}, {columns}, [{entries}])"),
                    Magma => format!("Matrix({ring}, {rows}, {columns}, [{entries}])"),
                }
            }
            Value::List(list) => system.list(
                &list
                    .iter()
                    .map(|item| self.value(item))
                    .collect::<Result<Vec<_>>>()?,
            ),
            _ => {
                let fields = value.named_parts().filter(|fields| !fields.is_empty());
                let fields = fields
                    .ok_or_else(|| Error::kind(format!("{} cannot be exported", value.kind())))?;
                let names = fields
                    .iter()
                    .map(|(name, _)| system.string(&name.replace(char::is_control, " ")));
                self.note(&format!(
                    "A record is the list of its fields {}.",
                    names.collect::<Result<Vec<_>>>()?.join(", ")
                ));
                system.list(
                    &fields
                        .iter()
                        .map(|(_, field)| self.value(field))
                        .collect::<Result<Vec<_>>>()?,
                )
            }
        })
    }
}
