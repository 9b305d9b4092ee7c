//! Works out which files of a crate each file names.
//!
//! It reads paths and not types, so it does not see the call of a method whose `impl` is in another file.

use std::collections::{BTreeMap, BTreeSet};

use super::tokens::{is_word, tokens};

/// Each file's text, by its path from `src`.
pub type Sources = BTreeMap<String, String>;
/// Each file or folder, with those that it uses.
pub type Graph = BTreeMap<String, BTreeSet<String>>;

type Path<'a> = Vec<&'a str>;

/// More imports than this in a row lead round in a circle, as `pub use nb;` does.
const MOST_IMPORTS: usize = 8;

#[derive(Default)]
struct Module<'a> {
    file: &'a str,
    defined: BTreeSet<&'a str>,
    /// Each path that is imported, with the name that it gets, or `*`.
    imports: Vec<(&'a str, Path<'a>)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Code,
    ReExport,
    ExportedMacro,
}

struct Mention<'a> {
    module: Path<'a>,
    path: Path<'a>,
    place: Place,
}

#[derive(Default)]
struct Crate<'a> {
    modules: BTreeMap<Path<'a>, Module<'a>>,
    /// Each macro's name, with the module that defines it.
    macros: Vec<(&'a str, Path<'a>)>,
    mentions: Vec<Mention<'a>>,
    /// The macros that are called with no path, with the module that calls each.
    calls: Vec<(&'a str, Path<'a>)>,
}

/// Splits `tokens`, which follow an opening bracket, into those inside it and those after it.
fn bracketed<'t, 'a>(tokens: &'t [&'a str]) -> (&'t [&'a str], &'t [&'a str]) {
    let mut depth = 1;
    let end = tokens.iter().position(|token| {
        depth += i32::from("{([".contains(token)) - i32::from("})]".contains(token));
        depth == 0
    });
    let end = end.expect("every bracket is closed");
    (&tokens[..end], &tokens[end + 1..])
}

/// The paths of a `use`, each with the name that it gets.
fn imports<'a>(tokens: &[&'a str]) -> Vec<(&'a str, Path<'a>)> {
    let (mut found, mut path, mut stems, mut name) = (Vec::new(), Vec::new(), vec![0], None);
    let mut tokens = tokens.iter().copied().chain([","]);
    while let Some(token) = tokens.next() {
        match token {
            "{" => {
                stems.push(path.len());
                name = None;
            }
            "," | "}" => {
                found.extend(name.take().map(|name| (name, path.clone())));
                if token == "}" {
                    stems.pop();
                }
                path.truncate(stems[stems.len() - 1]);
            }
            "as" => name = tokens.next(),
            "*" => name = Some("*"),
            "self" if !path.is_empty() => name = path.last().copied(),
            word if is_word(word) => {
                path.push(word);
                name = Some(word);
            }
            _ => {}
        }
    }
    found
}

impl<'a> Crate<'a> {
    fn read(&mut self, file: &'a str, module: &Path<'a>, mut tokens: &[&'a str], place: Place) {
        self.modules.entry(module.clone()).or_default().file = file;
        // These describe the item that is being read.
        let (mut is_public, mut is_exported, mut is_test) = (false, false, false);
        loop {
            tokens = match *tokens {
                [] => return,
                ["#", "[", "macro_export", ref rest @ ..] => {
                    is_exported = true;
                    rest
                }
                ["#", "[", "cfg", "(", "test", ")", ref rest @ ..] => {
                    is_test = true;
                    rest
                }
                ["pub", ref rest @ ..] => {
                    is_public = true;
                    rest.strip_prefix(&["(", "in"]).map_or(rest, |rest| bracketed(rest).1)
                }
                ["mod", name, "{", ref rest @ ..] => {
                    let (body, _) = bracketed(rest);
                    if !is_test {
                        self.read(file, &[module, &[name][..]].concat(), body, place);
                    }
                    &rest[body.len()..]
                }
                ["macro_rules", "!", name, _, ref rest @ ..] => {
                    let (body, _) = bracketed(rest);
                    self.macros.push((name, module.clone()));
                    let place = if is_exported { Place::ExportedMacro } else { place };
                    self.read(file, module, body, place);
                    &rest[body.len()..]
                }
                ["use", next, ..] if next != "<" => {
                    let end = tokens.iter().position(|token| *token == ";").unwrap();
                    let is_re_export = is_public && place == Place::Code;
                    let place = if is_re_export { Place::ReExport } else { place };
                    for (name, path) in imports(&tokens[1..end]) {
                        self.modules.get_mut(module).unwrap().imports.push((name, path.clone()));
                        self.mentions.push(Mention { module: module.clone(), path, place });
                    }
                    &tokens[end..]
                }
                ["fn" | "struct" | "enum" | "trait" | "type", name, ref rest @ ..]
                | ["const" | "static", name, ":", ref rest @ ..]
                    if is_word(name) =>
                {
                    self.modules.get_mut(module).unwrap().defined.insert(name);
                    rest
                }
                [";" | "{" | "}", ref rest @ ..] => {
                    (is_public, is_exported, is_test) = (false, false, false);
                    rest
                }
                [word, ref rest @ ..] if is_word(word) => self.read_path(module, word, rest, place),
                [_, ref rest @ ..] => rest,
            };
        }
    }

    /// Reads the path that starts with `first`, and returns the tokens after it.
    fn read_path<'t>(
        &mut self,
        module: &Path<'a>,
        first: &'a str,
        mut tokens: &'t [&'a str],
        place: Place,
    ) -> &'t [&'a str] {
        let mut path = vec![first];
        while let ["::", word, ref rest @ ..] = *tokens
            && is_word(word)
        {
            path.push(word);
            tokens = rest;
        }
        if path.len() == 1 && matches!(tokens, ["!", "(" | "[" | "{", ..]) {
            self.calls.push((first, module.clone()));
        }
        // A word alone that is also a module's name is a variable, or the `crate` of `pub(crate)`.
        let is_module = matches!(first, "crate" | "super" | "self")
            || self.modules.contains_key(&[module, &path[..]].concat());
        if path.len() > 1 || !is_module {
            self.mentions.push(Mention { module: module.clone(), path, place });
        }
        tokens
    }

    /// Follows `path` from `module`. Returns the modules whose imports it went through, and last the one where it ends.
    /// A path that leaves the crate, or whose first name is unknown, gives `None`.
    fn follow(&self, module: &[&'a str], path: &[&'a str], limit: usize) -> Option<Vec<Path<'a>>> {
        let Some((&name, rest)) = path.split_first() else { return Some(vec![module.to_vec()]) };
        let (here, child) = (self.modules.get(module)?, [module, &[name]].concat());
        // A macro may have made an item, so one that cannot be found is taken to be where the path says.
        let enter = |next: &[&'a str]| {
            let is_imported =
                self.modules[next].imports.iter().any(|(name, _)| rest.first() == Some(name));
            self.follow(next, rest, limit).or_else(|| (!is_imported).then(|| vec![next.to_vec()]))
        };
        let through = |import: &[&'a str], rest: &[&'a str]| {
            let route = self.follow(module, &[import, rest].concat(), limit.checked_sub(1)?)?;
            Some([vec![module.to_vec()], route].concat())
        };
        match name {
            "crate" | "$crate" => enter(&[]),
            "self" => enter(module),
            "super" => enter(module.split_last()?.1),
            _ if self.modules.contains_key(&child) => enter(&child),
            _ if here.defined.contains(name) => Some(vec![module.to_vec()]),
            _ => {
                let named = |wanted| here.imports.iter().filter(move |(name, _)| *name == wanted);
                let in_glob = |(_, glob): &(&str, Path<'a>)| {
                    // To look for another crate's name in every other glob would take exponential time.
                    let is_ours = matches!(glob[0], "crate" | "$crate" | "self" | "super")
                        || self.modules.contains_key(&[module, &glob[..1]].concat());
                    let source = is_ours.then(|| through(glob, &[]))??.pop()?;
                    let route = self.follow(&source, path, limit.checked_sub(1)?)?;
                    Some([vec![module.to_vec()], route].concat())
                };
                // An exported macro is named from the root, wherever it is defined.
                let is_visible = |owner: &Path| module.is_empty() || owner == module;
                let as_macro =
                    self.macros.iter().find(|(its, owner)| *its == name && is_visible(owner));
                named(name)
                    .find_map(|(_, import)| through(import, rest))
                    .or_else(|| {
                        as_macro.filter(|_| rest.is_empty()).map(|(_, owner)| vec![owner.clone()])
                    })
                    .or_else(|| named("*").find_map(in_glob))
            }
        }
    }

    /// The modules that `mention` makes its own module depend on.
    fn used_by(&self, Mention { module, path, place }: &Mention<'a>) -> Vec<Path<'a>> {
        let is_for_caller = *place == Place::ExportedMacro;
        if is_for_caller && matches!(path[..], ["$crate", "kit" | "api", ..]) {
            return Vec::new();
        }
        let mut route = self.follow(module, path, MOST_IMPORTS).unwrap_or_default();
        let Some(end) = route.pop() else { return route };
        let is_below = |parent: &Path| end.starts_with(&module_of(self.modules[parent].file));
        if *place == Place::ReExport && is_below(module) {
            return Vec::new();
        }
        // To reach a child through its parent is to use the child alone. Any other detour is a use too.
        route.retain(|detour| !is_for_caller && !is_below(detour));
        route.push(end);
        route
    }
}

fn module_of(file: &str) -> Path<'_> {
    let names = file.trim_end_matches(".rs").split('/');
    let is_root = matches!(file, "lib.rs" | "main.rs");
    names.filter(|name| !is_root && *name != "mod").collect()
}

pub fn uses(sources: &Sources) -> Graph {
    let mut all = Crate::default();
    all.modules.extend(sources.keys().map(|file| (module_of(file), Module::default())));
    for (file, text) in sources {
        all.read(file, &module_of(file), &tokens(text), Place::Code);
    }
    let mut graph: Graph = sources.keys().map(|file| (file.clone(), BTreeSet::new())).collect();
    let mut add = |user: &Path, used: &Path| {
        let (user, used) = (all.modules[user].file, all.modules[used].file);
        if user != used {
            graph.get_mut(user).unwrap().insert(used.to_owned());
        }
    };
    for mention in &all.mentions {
        all.used_by(mention).iter().for_each(|used| add(&mention.module, used));
    }
    // `#[macro_use]` and `#[macro_export]` make a macro known with no import.
    for (name, caller) in &all.calls {
        let mut owners = all.macros.iter().filter(|(its, _)| its == name);
        if let (Some((_, owner)), None) = (owners.next(), owners.next()) {
            add(caller, owner);
        }
    }
    graph
}
