//! The rules of the source's layout, as `docs/architecture.md` states them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use seasweep::Setting;

/// Each module's code without its comments and unit tests, by its path, such as `crate::judge`.
fn modules(folder: &Path, module: &str) -> BTreeMap<String, String> {
    let mut found = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let child = format!("{module}::{stem}");
        if path.is_dir() {
            found.extend(modules(&path, &child));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.lines().take_while(|line| !line.starts_with("mod tests"));
            let code: Vec<&str> = code.filter(|line| !line.trim().starts_with("//")).collect();
            let name = if ["mod", "lib"].contains(&stem) { module.to_owned() } else { child };
            found.insert(name, code.join("\n").replace("pub(in crate::", "pub(in "));
        }
    }
    found
}

fn source() -> BTreeMap<String, String> {
    modules(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "crate")
}

/// `a::{b, c::{d}}` as `a::b` and `a::c::d`.
fn expanded(tree: &str) -> Vec<String> {
    let Some((prefix, rest)) = tree.split_once('{') else {
        return Vec::from_iter(tree.split_whitespace().next().map(str::to_owned));
    };
    let mut depth = 0;
    let branches = rest.trim_end().strip_suffix('}').unwrap().split(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        c == ',' && depth == 0
    });
    branches.flat_map(expanded).map(|path| format!("{}{path}", prefix.trim())).collect()
}

/// The whole paths that a module passes on with `pub use`, or else those that it uses itself.
fn paths(module: &str, code: &str, passed_on: bool) -> Vec<String> {
    let mut found = Vec::new();
    let mut rest = String::new();
    for statement in code.split(';') {
        let words = ["\nuse ", "pub use ", ") use "];
        match words
            .iter()
            .find_map(|word| Some((word, format!("\n{statement}").split_once(word)?.1.to_owned())))
        {
            Some((word, tree)) if (*word != words[0]) == passed_on => found.extend(expanded(&tree)),
            Some(_) => {}
            None => rest += statement,
        }
    }
    let inline = rest.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
    let inline = inline.filter(|word| word.starts_with("crate::") || word.starts_with("super::"));
    found.extend(inline.filter(|_| !passed_on).map(str::to_owned));
    let whole = |path: String| {
        let mut parts: Vec<&str> = module.split("::").collect();
        for part in path.split("::") {
            match part {
                "crate" => parts.truncate(1),
                "super" => drop(parts.pop()),
                "self" => {}
                _ => parts.push(part),
            }
        }
        parts.join("::")
    };
    found.into_iter().map(whole).collect()
}

/// The modules that define what `path` names. A whole module stands for all that it passes on.
fn definers(source: &BTreeMap<String, String>, path: &str) -> Vec<String> {
    let mut module = path;
    while !source.contains_key(module) {
        module = module.rsplit_once("::").unwrap().0;
    }
    let item = path[module.len()..].split("::").nth(1);
    let passed_on = paths(module, &source[module], true).into_iter();
    let origins = passed_on.filter(|origin| {
        origin != path && item.is_none_or(|item| origin.ends_with(&format!("::{item}")))
    });
    let mut found: Vec<String> = origins.flat_map(|origin| definers(source, &origin)).collect();
    found.extend((found.is_empty() || item.is_none()).then(|| module.to_owned()));
    found
}

/// The modules that lie on a circle of imports, or between two.
fn in_circles(source: &BTreeMap<String, String>) -> Vec<String> {
    let imports = |(module, code): (&String, &String)| {
        let all = paths(module, code, false).into_iter().flat_map(|path| definers(source, &path));
        // Other crates' paths come out as the module's own.
        (module.clone(), all.filter(|other| other != module && other != "crate").collect())
    };
    let mut left: BTreeMap<String, BTreeSet<String>> = source.iter().map(imports).collect();
    loop {
        let before = left.clone();
        left.retain(|module, imports| {
            imports.iter().any(|other| before.contains_key(other))
                && before.values().any(|others| others.contains(module))
        });
        if left.len() == before.len() {
            return left.into_keys().collect();
        }
    }
}

#[test]
fn imports_form_no_circle() {
    assert_eq!(in_circles(&source()), Vec::<String>::new());
}

#[test]
fn a_circle_through_the_crate_s_root_would_be_found() {
    let mut source = source();
    source.get_mut("crate::units").unwrap().insert_str(0, "use crate::{Error, Sortie};\n");
    assert!(in_circles(&source).contains(&"crate::sortie::flat".to_owned()));
}

/// The modules whose code spells the flag of a setting.
fn naming_flags(source: &BTreeMap<String, String>) -> Vec<&str> {
    let flags: Vec<String> =
        Setting::ALL.iter().map(|setting| format!("--{}", setting.key())).collect();
    let names_one =
        |code: &str| code.contains(" -o ") || flags.iter().any(|flag| code.contains(flag));
    source.iter().filter(|(_, code)| names_one(code)).map(|(module, _)| module.as_str()).collect()
}

#[test]
fn only_the_command_names_a_flag() {
    let source = source();
    let (command, core): (Vec<_>, Vec<_>) =
        naming_flags(&source).into_iter().partition(|module| module.starts_with("crate::cli"));
    assert!(!command.is_empty() && core.is_empty(), "{core:?}");
}

#[test]
fn no_name_is_given_to_two_types() {
    let mut homes: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for (module, code) in source() {
        let items = code.lines().map(|line| {
            line.split_once(") ")
                .filter(|_| line.starts_with("pub("))
                .map_or(line, |(_, item)| item)
        });
        for item in items.map(|item| item.trim_start_matches("pub ")) {
            let kinds = ["struct ", "enum ", "trait ", "type "];
            let name = kinds.iter().find_map(|kind| {
                item.strip_prefix(kind)?.split(|c: char| !c.is_alphanumeric()).next()
            });
            name.into_iter()
                .for_each(|name| homes.entry(name.to_owned()).or_default().push(module.clone()));
        }
    }
    assert!(homes.contains_key("Itinerary") && homes.contains_key("Sortie"));
    homes.retain(|_, modules| modules.len() > 1);
    assert_eq!(homes, BTreeMap::new());
}

/// The lines of every doc example, and the name of every function that is public.
fn examples_and_functions(folder: &Path) -> (String, Vec<String>) {
    let (mut examples, mut functions) = (String::new(), Vec::new());
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            let (more_examples, more_functions) = examples_and_functions(&path);
            examples += &more_examples;
            functions.extend(more_functions);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            examples.extend(text.split("/// ```").skip(1).step_by(2));
            functions.extend(public_functions(&text));
        }
    }
    (examples, functions)
}

/// Those that the crate's root, `input` or `output` passes on, and the methods of such types.
fn public_functions(text: &str) -> Vec<String> {
    let roots = [
        include_str!("../src/lib.rs"),
        include_str!("../src/input/mod.rs"),
        include_str!("../src/output/mod.rs"),
    ];
    let passed_on = roots.iter().flat_map(|root| root.split("\npub use ").skip(1));
    let public: BTreeSet<&str> =
        passed_on.flat_map(|rest| words(rest.split(';').next().unwrap())).collect();
    let (mut owner, mut found) = ("", Vec::new());
    for line in text.lines() {
        match words(line).collect::<Vec<_>>()[..] {
            ["impl", "a", name, ..] | ["impl", name, ..] => owner = name,
            ["pub", "fn", name, ..] | ["pub", "const", "fn", name, ..] => {
                let is_public = public.contains(if line.starts_with(' ') { owner } else { name });
                found.extend(is_public.then(|| name.to_owned()));
            }
            _ => {}
        }
    }
    found
}

fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

#[test]
fn every_public_function_is_called_in_an_example() {
    let (examples, mut functions) =
        examples_and_functions(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    assert!(functions.len() > 100);
    functions.retain(|name| {
        ![".", "::", " ", "("].iter().any(|before| examples.contains(&format!("{before}{name}(")))
    });
    assert_eq!(functions, Vec::<String>::new());
}
