//! A small XML tree, for GPX, KML and flight plans. Namespaces are not resolved, and no entity is ever expanded.

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::input::limits;

#[derive(Debug, Default)]
pub(crate) struct Element {
    pub name: String,
    /// What stands before the colon of its name, if anything.
    pub prefix: Option<Box<str>>,
    /// The line on which it starts.
    pub line: usize,
    pub text: String,
    pub children: Vec<Element>,
    attributes: Vec<(String, String)>,
}

impl Element {
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub(super) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    pub(crate) fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    pub(crate) fn text_of(&self, child: &str) -> Option<&str> {
        self.child(child).map(|child| child.text.as_str())
    }
}

pub(crate) fn parse(text: &str) -> Result<Element, String> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    // The document itself is at the bottom, and takes the root as its child.
    let mut open = vec![Element::default()];
    let line_end = if text.contains('\n') { b'\n' } else { b'\r' };
    let (mut line, mut counted, mut elements) = (1, 0, 0);
    loop {
        let event = reader.read_event();
        let position = (reader.buffer_position() as usize).clamp(counted, text.len());
        line += memchr::memchr_iter(line_end, &text.as_bytes()[counted..position]).count();
        counted = position;
        let malformed = |why: String| format!("not valid XML at line {line}: {why}");
        let depth = open.len() - 1;
        let current = &mut open[depth];
        match event.map_err(|cause| malformed(cause.to_string()))? {
            Event::Start(_) if depth == limits::NESTING => {
                return Err(format!("it is nested more than {depth} deep, the limit"));
            }
            Event::Start(_) if elements == limits::XML_ELEMENTS => {
                return Err(format!("it has more than {elements} elements, the limit; use CSV"));
            }
            Event::Start(start) => {
                elements += 1;
                open.push(opened(&start, line).map_err(malformed)?);
            }
            Event::End(_) if depth > 0 => {
                let closed = open.remove(depth);
                open[depth - 1].children.push(closed);
            }
            Event::Text(text) if current.children.is_empty() => {
                current.text.push_str(&text.xml10_content());
            }
            Event::CData(text) => current.text.push_str(&text.xml10_content()),
            Event::GeneralRef(entity) => current.text.push_str(&resolved(&entity)),
            Event::Eof if depth > 0 => {
                return Err(malformed("it is cut short; fetch it again".into()));
            }
            Event::Eof => {
                let root = current.children.pop().filter(|_| current.children.is_empty());
                return root.ok_or_else(|| malformed("it needs exactly one root element".into()));
            }
            _ => {}
        }
    }
}

/// One that is not XML's own stays as it is written.
pub(super) fn resolved(entity: &BytesRef) -> String {
    let name = entity.xml10_content();
    match (entity.resolve_char_ref(), resolve_predefined_entity(&name)) {
        (Ok(Some(character)), _) => character.into(),
        (_, Some(text)) => text.into(),
        _ => format!("&{name};"),
    }
}

/// Without its content.
pub(super) fn opened(start: &BytesStart, line: usize) -> Result<Element, String> {
    let mut attributes = Vec::new();
    // Checking for repeated names takes quadratic time.
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(|cause| cause.to_string())?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0);
        let value = value.map_or_else(|_| attribute.value.to_string(), String::from);
        attributes.push((attribute.key.local_name().into_inner().to_owned(), value));
    }
    let name = start.local_name().into_inner().to_owned();
    let prefix = start.name().prefix().map(|prefix| prefix.into_inner().into());
    Ok(Element { name, prefix, line, attributes, ..Element::default() })
}
