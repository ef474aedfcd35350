//! Names and guesses text encodings, for every format.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::text::quoted;
use crate::failure::Fallible;
use crate::message::message;
use crate::{Failure, FailureCode, Setting, Warning, WarningCode};

/// The encoding that the setting `encoding` names.
pub(super) fn given(label: Option<&str>) -> Fallible<Option<&'static Encoding>> {
    let known = |label| {
        named(label).ok_or_else(|| {
            Failure::new(
                FailureCode::InvalidValue,
                message!(
                    "{} is not known; give a name such as utf-8, shift_jis or windows-1252",
                    Setting::Encoding.with(quoted(label))
                ),
            )
            .with("value", label)
        })
    };
    label.map(known).transpose()
}

/// From a standard label, or any of the spellings found in .cpg files: `ANSI 1251`, `88591`.
pub(super) fn named(label: &str) -> Option<&'static Encoding> {
    let by_label = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let name = super::text::squashed(label);
    by_label(label).or_else(|| by_label(&name)).or_else(|| {
        if let Some(country) = name.strip_prefix("euc") {
            return by_label(&format!("euc-{country}"));
        }
        let number = name.trim_start_matches(char::is_alphabetic);
        by_label(&match number {
            "65001" | "8sig" | "8bom" => "utf-8".into(),
            "932" => "shift_jis".into(),
            "936" => "gbk".into(),
            "949" => "euc-kr".into(),
            "950" => "big5".into(),
            "866" => "ibm866".into(),
            _ if number.starts_with("8859") => format!("iso-8859-{}", &number[4..]),
            _ => format!("windows-{number}"),
        })
    })
}

/// The likeliest encoding of some text, which may stop in the middle of a character.
pub(super) fn guess(sample: &[u8]) -> &'static Encoding {
    let (mut sound, mut damaged) = (0, 0);
    let mut chunks = sample.utf8_chunks().peekable();
    while let Some(chunk) = chunks.next() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        let cut_off = chunks.peek().is_none() && sound > 0;
        damaged += usize::from(!chunk.invalid().is_empty() && !cut_off);
    }
    // Legacy text forms UTF-8 sequences only by chance, so this is UTF-8 with a few stray bytes.
    if sound >= 2 * damaged {
        return UTF_8;
    }
    // Degree signs, curly quotes and fixed spaces alone look like half-width Japanese.
    if sample.iter().all(|byte| matches!(byte, ..0x80 | 0x91..=0x94 | 0xa0 | 0xb0 | 0xb4 | 0xba)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    detector.guess(None, Utf8Detection::Deny)
}

/// How some text was decoded.
#[derive(Debug, Clone, Copy)]
pub(super) struct Decoding {
    pub encoding: &'static Encoding,
    pub guessed: bool,
    pub damaged: bool,
}

impl Decoding {
    pub(super) fn new(encoding: &'static Encoding, guessed: bool) -> Self {
        Self { encoding, guessed, damaged: false }
    }

    pub(super) fn report(self, label: &str, sink: &mut dyn super::record::Sink) {
        let name = self.encoding.name();
        let warning = |code, doubt: String| {
            let sentence = message!("{doubt}; if names look wrong, give {}", Setting::Encoding);
            Warning::new(code, sentence).with("encoding", name).in_file(label)
        };
        if self.damaged {
            sink.warn(warning(WarningCode::InvalidText, format!("some text is not valid {name}")));
        } else if self.encoding != UTF_8 && self.guessed {
            sink.warn(warning(
                WarningCode::EncodingGuessed,
                format!("its encoding was guessed to be {name}"),
            ));
        } else if self.encoding != UTF_8 {
            sink.note(message!("{label}: text in {name}"));
        }
    }
}
