//! Adding the members of one collection to another.

use serde_json::Value;

/// `object` with the members of `more` added.
pub(crate) fn extended(mut object: Value, more: Value) -> Value {
    if let (Value::Object(members), Value::Object(more)) = (&mut object, more) {
        members.extend(more);
    }
    object
}

/// Adds those of `more` that `list` lacks, in their order.
pub(crate) fn add_new<T: PartialEq>(list: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
    for item in more {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}
