//! Primary decomposition, primes and radicals.

use super::prelude::*;
use lasker_algebra::decomposition::{
    self, PrimaryComponent, PrimaryMethod, PrimesMethod, RadicalMethod,
};
use lasker_algebra::ideal::Ideal;

pub(super) const OBJECTS: &[ObjectType] = &[
    ObjectType::of::<Component>(),
    ObjectType::of::<Decomposition>(),
];

const GREUEL_PFISTER: &str =
    "Greuel and Pfister, A Singular Introduction to Commutative Algebra, chapter 4";

pub(super) const FUNCTIONS: &[Function] = &[
    Function {
        signature: "primary_decomposition(I, method=)",
        meaning: "An irredundant primary decomposition, by falling dimension. Each component has `.primary`, `.prime`, `.dim` and \
            `.embedded`; only the embedded ones are not unique. The methods are `\"gtz\"`, `\"sy\"` and `\"ehv\"`. The default is \
            the fastest and works over every field, while `\"gtz\"` may refuse a small characteristic.",
        reference: "Gianni, Trager and Zacharias, Gröbner Bases and Primary Decomposition of Polynomial Ideals; Shimoyama and \
            Yokoyama, Localization and Primary Decomposition of Polynomial Ideals; Eisenbud, Huneke and Vasconcelos, Direct \
            Methods for Primary Decomposition",
        example: "primary_decomposition(ideal(x^2, x*y))",
        run: primary_decomposition,
    },
    Function {
        signature: "minimal_primes(I, method=)",
        meaning: "The minimal primes over an ideal: the irreducible components of its variety. The methods are `\"laplagne\"`, \
            `\"gtz\"` and `\"charsets\"`; the default is the fastest and works over every field.",
        reference: "Laplagne, Computation of the Minimal Associated Primes",
        example: "minimal_primes(ideal(x*y, x*z))",
        run: |call| {
            let methods = [
                ("laplagne", PrimesMethod::Laplagne),
                ("gtz", PrimesMethod::Gtz),
                ("charsets", PrimesMethod::Charsets),
            ];
            let (ideal, method) = (
                call.arg("I").ideal()?,
                call.method(&methods)?.unwrap_or_default(),
            );
            Ok(call
                .space()?
                .ideals(decomposition::minimal_primes_by(&call.cx, &ideal, method)?))
        },
    },
    Function {
        signature: "associated_primes(I)",
        meaning: "The primes of a primary decomposition, embedded ones included.",
        reference: GREUEL_PFISTER,
        example: "associated_primes(ideal(x^2, x*y))",
        run: |call| {
            Ok(call
                .space()?
                .ideals(apply(call, decomposition::associated_primes)?))
        },
    },
    Function {
        signature: "radical(I, method=)",
        meaning: "The ideal of the polynomials that have a power in `I`. The methods are `\"laplagne\"` and `\"krick_logar\"`; \
            both, and the faster default, work over every field.",
        reference: "Laplagne, An Algorithm for the Computation of the Radical of an Ideal; Krick and Logar, An Algorithm for the \
            Computation of the Radical of an Ideal in the Ring of Polynomials",
        example: "radical(ideal(x*y^4 - 2*x*y^2 + x, x^2 - x))",
        run: |call| {
            let methods = [
                ("laplagne", RadicalMethod::Laplagne),
                ("krick_logar", RadicalMethod::KrickLogar),
            ];
            let (ideal, method) = (
                call.arg("I").ideal()?,
                call.method(&methods)?.unwrap_or_default(),
            );
            Ok(call
                .space()?
                .ideal(decomposition::radical_by(&call.cx, &ideal, method)))
        },
    },
    Function {
        signature: "equidimensional_part(I)",
        meaning: "The intersection of the primary components of the greatest dimension.",
        reference: GREUEL_PFISTER,
        example: "equidimensional_part(ideal(x*y, x*z))",
        run: |call| {
            Ok(call
                .space()?
                .ideal(apply(call, decomposition::equidimensional_part)?))
        },
    },
    Function {
        signature: "equidimensional_decomposition(I)",
        meaning: "The equidimensional part `E` of `I`, then that of `quotient(I, E)`, and so on. The intersection of the list is \
            `I` if that has no embedded prime, and has the same radical in any case.",
        reference: GREUEL_PFISTER,
        example: "equidimensional_decomposition(ideal(x*y, x*z))",
        run: |call| {
            Ok(call
                .space()?
                .ideals(apply(call, decomposition::equidimensional_decomposition)?))
        },
    },
    Function {
        signature: "is_prime(I)",
        meaning: "Whether an ideal is prime; the unit ideal is not. For an integer, whether it \
            is a prime number, by the Baillie-PSW test.",
        reference: "",
        example: "[is_prime(ideal(x^2 + y^2)), is_prime(ideal(x^2 - y^2))]",
        run: |call| {
            let given = call.arg("I");
            if matches!(given.value, Value::Number(_)) {
                // As an ideal, 7 would be the unit ideal, and the answer a surprising `false`.
                let number = given.rational()?;
                return Ok((number.is_integer() && number.numerator().is_prime()).into());
            }
            Ok(apply(call, decomposition::is_prime)?.into())
        },
    },
    Function {
        signature: "is_primary(I)",
        meaning: "Whether an ideal has exactly one associated prime.",
        reference: "",
        example: "[is_primary(ideal(x^2, y)), is_primary(ideal(x^2, x*y))]",
        run: |call| Ok(apply(call, decomposition::is_primary)?.into()),
    },
    Function {
        signature: "is_radical(I)",
        meaning: "Whether an ideal equals its radical.",
        reference: "",
        example: "[is_radical(ideal(x*y, z)), is_radical(ideal(y - x^2, y))]",
        run: |call| Ok(apply(call, decomposition::is_radical)?.into()),
    },
    Function {
        signature: "in_general_position(I)",
        meaning: "Whether the last variable separates the points of a zero-dimensional ideal, \
            and gives their other coordinates.",
        reference: GREUEL_PFISTER,
        example: "[in_general_position(ideal(x - z, y, z^2 - 2)), \
            in_general_position(ideal(x^2 - 2, y, z))]",
        run: |call| {
            Ok(call
                .arg("I")
                .blame(apply(call, decomposition::in_general_position)?)?
                .into())
        },
    },
];

fn apply<T>(call: &Call, function: fn(&Context, &Ideal) -> T) -> Result<T> {
    Ok(function(&call.cx, &call.arg("I").ideal()?))
}

fn primary_decomposition(call: &mut Call) -> Result<Value> {
    let methods = [
        ("gtz", PrimaryMethod::Gtz),
        ("sy", PrimaryMethod::Sy),
        ("ehv", PrimaryMethod::Ehv),
    ];
    let (ideal, method) = (
        call.arg("I").ideal()?,
        call.method(&methods)?.unwrap_or_default(),
    );
    let components = decomposition::primary_decomposition_by(&call.cx, &ideal, method)?;
    let space = call.space()?;
    let items = components.iter().map(|component| {
        Value::object(Component {
            space: space.clone(),
            component: component.clone(),
        })
    });
    Ok(Value::list(items).shown_as(Decomposition { ideal, components }))
}

#[derive(Serialize, Deserialize)]
pub(super) struct Component {
    pub space: Space,
    pub component: PrimaryComponent,
}

impl Object for Component {
    const KIND: &'static str = "a primary component";
    const FIELDS: &'static [&'static str] = &["primary", "prime", "dim", "embedded"];

    fn field(&self, _: &Context, name: &str) -> Result<Value> {
        Ok(match name {
            "primary" => self.space.ideal(self.component.primary.clone()),
            "prime" => self.space.ideal(self.component.prime.clone()),
            "dim" => self.component.dim.into(),
            _ => self.component.embedded.into(),
        })
    }

    fn document(&self) -> Document {
        self.component.document()
    }
}

/// The view of a whole list of components: an intersection, and a table.
#[derive(Serialize, Deserialize)]
struct Decomposition {
    ideal: Ideal,
    components: Vec<PrimaryComponent>,
}

impl Object for Decomposition {
    const KIND: &'static str = "a primary decomposition";

    fn document(&self) -> Document {
        Document::decomposition(Some(&self.ideal), &self.components)
    }
}
