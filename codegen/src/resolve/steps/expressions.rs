//! Finds the fields that a rule's `expr` reads, and keeps it from computing with their markers.

use super::conversions::Markers;
use super::direction::Direction;
use crate::common::primitive::{Number as Literal, Primitive};
use crate::common::{CollectVec, suggest};
use crate::model::{
    Accepted, Aspect, Conversion, Expression, Field, FieldCopy, FieldIndex, Guard, Marker, Scale,
};
use crate::rules::{self, ExpressionForm, Misfit};

impl Direction<'_> {
    pub fn expression(
        self,
        rule: &rules::Expression,
        to: &Field,
        accepted: Accepted,
    ) -> Result<Expression, Misfit> {
        let form = &rule.form;
        let named: Vec<_> = form
            .reads
            .iter()
            .map(|name| self.field_by_rust_name(name))
            .collect::<Result<_, _>>()?;
        self.check_needs(rule)?;
        let accessed = form.calls.iter().map(|name| self.field_by_accessor(name)).collect_vec();
        let may_read_all = form.passes_source || accessed.contains(&None);

        // An expression that yields a `bool` may be testing for NaN, so NaN must reach it.
        let is_test_of = |marker: &Marker| {
            to.primitive() == Some(Primitive::Bool) && marker.value.to_f64().is_nan()
        };
        let markers = named.iter().flat_map(|&index| self.markers_in(index, to));
        let markers = markers
            .filter(|marker| !is_test_of(marker) && !accepted.has(Aspect::Marker))
            .collect_vec();
        let is_only_read = named.len() == 1 && accessed.is_empty() && !may_read_all;
        let guard = self.guard(form, is_only_read && !form.may_branch, &markers, to);
        let scale = form.scale.filter(|_| is_only_read);
        let as_copy =
            scale.and_then(|scale| self.as_copy(scale, named[0], to, guard.as_ref(), accepted));

        // Two kinds of marker need no warning: NaN stays NaN in float arithmetic, and `routes`
        // checks the markers of an expression that is treated as a copy.
        let is_float = to.primitive().is_some_and(Primitive::is_float);
        let is_stated = |marker: &Marker| {
            self.source.fields[marker.field]
                .marker()
                .is_some_and(|stated| stated.has_value_of(marker.value))
        };
        let is_carried =
            |marker: &Marker| is_float && carries_nan(form) && marker.value.to_f64().is_nan();
        let unguarded =
            markers.into_iter().filter(|marker| is_stated(marker) || to.marker().is_some());
        let unguarded =
            unguarded.filter(|marker| guard.is_none() && as_copy.is_none() && !is_carried(marker));
        Ok(Expression {
            code: rule.code.clone(),
            unguarded: unguarded.collect_vec(),
            reads: named.iter().copied().chain(accessed.into_iter().flatten()).collect_vec(),
            may_read_all,
            may_round: form.may_round && is_float,
            accepted,
            guard,
            as_copy,
        })
    }

    /// Returns the values that mean "no value" in the source field `index`: its marker, and NaN if
    /// `to` is an integer.
    fn markers_in(self, index: usize, to: &Field) -> impl Iterator<Item = Marker> {
        let from = &self.source.fields[index];
        let stated = from.marker().filter(|_| !from.is_string());
        let is_nan_lost = to.primitive().is_some_and(Primitive::is_integer)
            && stated.is_none_or(|marker| !marker.to_f64().is_nan());
        let float = from.primitive().filter(|primitive| primitive.is_float() && is_nan_lost);
        let nan = float.map(|primitive| primitive.value(Literal::Float(f64::NAN)));
        stated.into_iter().chain(nan).map(move |value| Marker { field: index, value })
    }

    /// Returns a guard, which skips the expression and yields "no value" if an input has no value.
    /// An expression that branches or chooses between fields may handle markers itself, and gets
    /// none.
    fn guard(
        self,
        form: &ExpressionForm,
        is_only_read: bool,
        markers: &[Marker],
        to: &Field,
    ) -> Option<Guard> {
        let primitive = to.primitive().filter(|_| to.is_quantity())?;
        // A call such as `max` may be meant to turn NaN into a number.
        let has_nan = markers.iter().any(|marker| marker.value.to_f64().is_nan());
        let nan = (primitive.is_float() && (form.is_arithmetic || !has_nan))
            .then(|| primitive.value(Literal::Float(f64::NAN)));
        let no_value = to.marker().or(nan)?;
        let covers_field = |marker: &Marker| {
            let field = &self.source.fields[marker.field];
            field.is_quantity() && (field.array_length.is_none() || field.is_first_only())
        };
        let is_carried = |marker: &&Marker| {
            carries_nan(form) && marker.value.to_f64().is_nan() && no_value.to_f64().is_nan()
        };
        let needed = markers.iter().filter(|marker| !is_carried(marker)).copied().collect_vec();
        ((is_only_read || form.is_arithmetic)
            && !needed.is_empty()
            && needed.iter().all(covers_field))
        .then_some(Guard { markers: needed, no_value })
    }

    fn as_copy(
        self,
        scale: Scale,
        index: usize,
        to: &Field,
        guard: Option<&Guard>,
        accepted: Accepted,
    ) -> Option<FieldCopy> {
        let from = &self.source.fields[index];
        let scalar = |field: &Field| {
            field.primitive().filter(|_| field.is_quantity() && field.array_length.is_none())
        };
        let markers = Markers { from: from.marker(), to: guard.map(|guard| guard.no_value) };
        let numbers = self.converter.scaling(scalar(from)?, scalar(to)?, scale, markers, &[], &[]);
        Some(FieldCopy {
            source: FieldIndex { field: index, element: None },
            conversion: Conversion::Number(numbers),
            guard: None,
            // The author of an expression is responsible for its frame and type, as for its unit.
            accepted: accepted.with(Aspect::Frame).with(Aspect::Type),
        })
    }

    fn field_by_rust_name(self, name: &str) -> Result<usize, Misfit> {
        let fields = &self.source.fields;
        let rust_name = |index: usize| fields[index].rust_name.trim_start_matches("r#");
        // A Rust name is the field's name, with `_` added if that is a keyword.
        let mut near = [name, name.trim_end_matches('_')]
            .into_iter()
            .filter_map(|candidate| fields.position(candidate));
        near.find(|&index| rust_name(index) == name).ok_or_else(|| {
            let otherwise = "an expression reads the version that its table leads from";
            let help = suggest(name, (0..fields.len()).map(rust_name), otherwise);
            Misfit::new(format!("`{}` has no field `{name}`", self.source.name), help)
        })
    }

    fn field_by_accessor(self, method: &str) -> Option<usize> {
        let names = [method, method.strip_suffix("_at").unwrap_or(method)];
        let mut near = names.into_iter().filter_map(|name| self.source.fields.position(name));
        near.find(|&index| {
            let accessor = self.source.fields[index].accessor.as_ref();
            accessor.is_some_and(|accessor| {
                accessor.getter == method || accessor.element.as_deref() == Some(method)
            })
        })
    }

    fn check_needs(self, rule: &rules::Expression) -> Result<(), Misfit> {
        for need in &rule.needs {
            let field =
                self.source.fields.named(&need.field).or(self.target.fields.named(&need.field));
            if field.is_none_or(|field| field.type_text() != need.type_text) {
                let problem =
                    format!("neither version has the field `{} {}`", need.type_text, need.field);
                return Err(Misfit::new(problem, "correct `needs`, and check the expression"));
            }
        }
        Ok(())
    }
}

fn carries_nan(form: &ExpressionForm) -> bool {
    form.is_arithmetic && !form.casts_to_integer
}
