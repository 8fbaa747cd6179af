//! How templates are related: parents and children, includers and included ones.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::files::closeness;
use super::{Index, Link, LinkKind, Mention, Role, Template};

/// The templates that can be reached from some, those first and then the nearest. Each comes once, so a cycle ends.
fn reachable<'a, Next: Iterator<Item = &'a Template>>(
    mut found: Vec<&'a Template>,
    next: impl Fn(&'a Template) -> Next,
) -> Vec<&'a Template> {
    let mut seen = HashSet::<*const Template>::from_iter(found.iter().map(|it| std::ptr::from_ref(*it)));
    let mut done = 0;
    while let Some(&template) = found.get(done) {
        found.extend(next(template).filter(|it| seen.insert(*it)));
        done += 1;
    }
    found
}

impl Template {
    /// The places where a name has a role in this template.
    pub fn find<'a>(&'a self, role: Role, name: &str) -> impl Iterator<Item = (&'a Self, &'a Mention)> {
        self.mentions_as(role).filter(move |mention| mention.name == name).map(move |mention| (self, mention))
    }
}

impl Index {
    /// All links to a file, each with the template that it stands in.
    pub fn links_to<'a>(&'a self, file: &Path) -> impl Iterator<Item = (&'a Template, &'a Link)> + use<'a> {
        let all = self.links_to.get_or_init(|| {
            let mut all = HashMap::<_, Vec<_>>::new();
            for template in self.templates() {
                for (number, link) in template.links.iter().enumerate() {
                    for target in self.resolve(template, link) {
                        all.entry(target).or_default().push((template.path.clone(), number));
                    }
                }
            }
            all
        });
        all.get(file).into_iter().flatten().filter_map(|(path, number)| {
            let template = self.template(path)?;
            Some((template, template.links.get(*number)?))
        })
    }

    fn targets<'a>(&'a self, from: &'a Template, kind: LinkKind) -> impl Iterator<Item = &'a Template> {
        let files = from.links.iter().filter(move |link| link.kind == kind).flat_map(|link| self.resolve(from, link));
        files.filter_map(|file| self.template(&file))
    }

    fn sources<'a>(&'a self, to: &'a Template, kind: LinkKind) -> impl Iterator<Item = &'a Template> {
        self.links_to(&to.path).filter(move |(_, link)| link.kind == kind).map(|(template, _)| template)
    }

    /// The templates, their parents, the parents of those, and so on.
    pub fn with_ancestors<'a>(&'a self, templates: Vec<&'a Template>) -> Vec<&'a Template> {
        reachable(templates, |it| self.targets(it, LinkKind::Extends))
    }

    /// The templates, their children, the children of those, and so on.
    pub fn with_descendants<'a>(&'a self, templates: Vec<&'a Template>) -> Vec<&'a Template> {
        reachable(templates, |it| self.sources(it, LinkKind::Extends))
    }

    /// A template, those that include it, those that include these, and so on.
    pub fn with_includers<'a>(&'a self, template: &'a Template) -> Vec<&'a Template> {
        reachable(vec![template], |it| self.sources(it, LinkKind::Include))
    }

    /// The templates whose variables and config files a template sees: itself, its includers, and the parents of all these.
    pub fn surroundings<'a>(&'a self, template: &'a Template) -> Vec<&'a Template> {
        self.with_ancestors(self.with_includers(template))
    }

    /// The `{function}` that a template calls by a name. It is looked for in the template and its parents, in what they
    /// include, in the template's surroundings and what those include, and at last in the nearest folders.
    pub fn function<'a>(&'a self, from: &'a Template, name: &str) -> Vec<(&'a Template, &'a Mention)> {
        if !self.settings.known.template_functions.contains(name) {
            return Vec::new();
        }
        let mut all = Vec::from_iter(self.templates().flat_map(|it| it.find(Role::Function, name)));
        if all.len() < 2 {
            return all;
        }
        let first_among = |templates: Vec<&'a Template>| {
            let seen = reachable(templates, |it| self.targets(it, LinkKind::Include));
            seen.into_iter().find_map(|it| it.find(Role::Function, name).next())
        };
        if let Some(found) =
            first_among(self.with_ancestors(vec![from])).or_else(|| first_among(self.surroundings(from)))
        {
            return vec![found];
        }
        let best = all.iter().map(|(it, _)| closeness(&it.path, &from.path)).max();
        all.retain(|(it, _)| Some(closeness(&it.path, &from.path)) == best);
        all
    }
}
