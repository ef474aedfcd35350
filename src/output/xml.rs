//! Indented XML in which any text stays text.

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

use super::text::legible;

pub(super) struct Xml(Writer<Vec<u8>>);

type XmlAttributes<'a> = &'a [(&'a str, &'a str)];

impl Xml {
    pub fn document(
        root: &str,
        attributes: XmlAttributes,
        fill: impl FnOnce(&mut Self),
    ) -> Vec<u8> {
        let mut xml = Self(Writer::new_with_indent(Vec::new(), b' ', 1));
        xml.write(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)));
        xml.parent(root, attributes, fill);
        let mut bytes = xml.0.into_inner();
        bytes.push(b'\n');
        bytes
    }

    pub fn parent(&mut self, name: &str, attributes: XmlAttributes, fill: impl FnOnce(&mut Self)) {
        self.write(Event::Start(start(name, attributes)));
        fill(self);
        self.write(Event::End(BytesEnd::new(name)));
    }

    pub fn text(&mut self, name: &str, text: &str) {
        self.parent(name, &[], |xml| xml.write(Event::Text(BytesText::new(&legible(text)))));
    }

    pub fn empty(&mut self, name: &str, attributes: XmlAttributes) {
        self.write(Event::Empty(start(name, attributes)));
    }

    fn write(&mut self, event: Event) {
        // Writing to a `Vec` cannot fail.
        let _ = self.0.write_event(event);
    }
}

fn start<'a>(name: &'a str, attributes: XmlAttributes) -> BytesStart<'a> {
    let mut tag = BytesStart::new(name);
    for &(key, value) in attributes {
        tag.push_attribute((key, legible(value).as_str()));
    }
    tag
}
