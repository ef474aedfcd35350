//! The JSON Schema of a settings file.

use serde_json::{Map, Value, json};

use super::declaration::Recorded;
use super::given::Settings;
use super::key::Setting;
use super::value::ValueForm;
use crate::forecast::SHIP_TYPES;
use crate::merging::extended;
use crate::{CueKind, WarningCode};

impl Settings {
    /// The JSON Schema (2020-12) of a settings file, as `seasweep schema` prints it. Each property's
    /// `x-seasweep` has the rest of what is declared of that setting; `docs/commands.md` lists it.
    ///
    /// ```
    /// let schema: serde_json::Value = serde_json::from_str(&seasweep::Settings::schema())?;
    /// let fuel = &schema["properties"]["fuel"];
    /// assert_eq!(fuel["x-seasweep"]["instead_of"], serde_json::json!(["range", "endurance"]));
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    pub fn schema() -> String {
        let codes = WarningCode::WORDS.iter().filter_map(|word| word.parse::<WarningCode>().ok());
        let hazards = codes.filter(|code| code.bears_on_safety());
        let heading = json!({
            "$schema": "https://json-schema.org/draft/2020-12/schema",
            "title": "seasweep settings",
            "description": "A settings file. Paths are relative to it, and quantities carry their unit.",
            "x-seasweep": {
                "version": env!("CARGO_PKG_VERSION"),
                "cues": CueKind::WORDS,
                "ship_types": SHIP_TYPES.map(|(word, _)| word),
                "safety_warnings": hazards.map(|code| code.word()).collect::<Value>(),
            },
        });
        let mut schema = extended(heading, table_of(Setting::all(), property));
        let per_flight = Setting::all().filter(|setting| setting.declared().is_per_flight);
        schema["$defs"] = json!({ "flight": table_of(per_flight, reference) });
        format!("{schema:#}\n")
    }
}

/// A table that may have these keys and no others.
fn table_of(settings: impl Iterator<Item = Setting> + Clone, entry: fn(Setting) -> Value) -> Value {
    let properties: Map<_, _> =
        settings.clone().map(|setting| (setting.key().to_owned(), entry(setting))).collect();
    let with_underscores: Map<_, _> = (settings.clone())
        .filter(|setting| setting.key().contains('-'))
        .map(|setting| (format!("^{}$", setting.key().replace('-', "_")), reference(setting)))
        .collect();
    let conflicts: Map<_, _> = settings.filter_map(conflicts_of).collect();
    json!({
        "type": "object",
        "properties": properties,
        "patternProperties": with_underscores,
        "additionalProperties": false,
        "dependentSchemas": conflicts,
    })
}

fn reference(setting: Setting) -> Value {
    json!({ "$ref": format!("#/properties/{}", setting.key()) })
}

fn conflicts_of(setting: Setting) -> Option<(String, Value)> {
    // One that waits for another may stand beside its alternatives meanwhile.
    let applies = |setting: &Setting| setting.declared().waits_for.is_none();
    let others = setting.alternatives().filter(applies);
    let others: Vec<Value> = others.map(|other| json!({ "required": [other.key()] })).collect();
    (applies(&setting) && !others.is_empty())
        .then(|| (setting.key().to_owned(), json!({ "not": { "anyOf": others } })))
}

fn property(setting: Setting) -> Value {
    let declared = setting.declared();
    let described = json!({ "description": setting.help(declared.commands[0]) });
    let mut property = extended(described, values_of(setting));
    if let Some(example) = setting.example() {
        property["examples"] = json!([example]);
    }
    property["x-seasweep"] = json!({
        "heading": setting.heading(),
        "commands": declared.commands.iter().map(|command| command.word()).collect::<Value>(),
        "value_name": setting.value_name(),
        "words": setting.words(),
        "basic": setting.is_basic(),
        "repeats": setting.repeats(),
        "adds": declared.adds,
        "instead_of": setting.alternatives().map(Setting::key).collect::<Value>(),
        "per_flight": declared.is_per_flight,
        "input_path": setting.takes_a_path() && !declared.is_written,
        "recorded": declared.recorded != Recorded::No,
    });
    property
}

fn values_of(setting: Setting) -> Value {
    let one = match setting.form() {
        // One file cannot name another.
        _ if setting == Setting::Config => return json!({ "not": {} }),
        _ if setting == Setting::Flight => {
            json!({ "anyOf": [{ "$ref": "#/$defs/flight" }, { "type": "string" }] })
        }
        ValueForm::Text | ValueForm::File | ValueForm::TextOrFile => json!({ "type": "string" }),
        ValueForm::TextOrNumber => json!({ "type": ["string", "number"] }),
        ValueForm::Position => json!({
            "type": ["string", "array"],
            "items": { "type": "number" },
            "minItems": 2,
            "maxItems": 2,
        }),
        ValueForm::OneOf(words) => json!({ "enum": words }),
        ValueForm::Switch => json!({ "type": "boolean" }),
    };
    match setting.repeats() || setting == Setting::Clearance {
        true => json!({ "anyOf": [{ "type": "array", "items": one }, { "type": "string" }] }),
        false => one,
    }
}
