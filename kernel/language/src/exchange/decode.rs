//! From the bytes of a file, however it was saved, to text.

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and turns every kind of
/// line end into `\n`.
///
/// No file says which legacy code page it uses, so none is guessed: its bytes beyond ASCII become
/// U+FFFD, which does no harm in a comment and which the parser reports anywhere else.
///
/// # Errors
/// A sentence that says why the bytes are not text.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, _, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    // Editors pad files with zero bytes, and DOS ended them with Control-Z.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err("it holds zero bytes, so it is not a text file".to_owned());
    }
    if !text.contains('\r') {
        return Ok(text.to_owned());
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<_, _>>();
    text.ok()
        .filter(|_| rest.is_empty())
        .ok_or_else(|| damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text: Option<String> = units
        .iter()
        .copied()
        .map(unit)
        .map(char::from_u32)
        .collect();
    text.filter(|_| rest.is_empty())
        .ok_or_else(|| damaged("UTF-32"))
}

fn damaged(encoding: &str) -> String {
    format!("it starts like {encoding} but is cut short, damaged or not a text file")
}

#[cfg(test)]
mod tests {
    use super::decode;

    const TEXT: &str = "f = x² # é\ng = 𝑥\n";

    #[test]
    fn every_unicode_form_gives_the_same_text() {
        for mark in ["", "\u{feff}"] {
            for line_end in ["\n", "\r\n", "\r"] {
                let saved = format!("{mark}{}", TEXT.replace('\n', line_end));
                let forms: [Vec<u8>; 5] = [
                    saved.bytes().collect(),
                    saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                    saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                    saved
                        .chars()
                        .flat_map(|c| (c as u32).to_le_bytes())
                        .collect(),
                    saved
                        .chars()
                        .flat_map(|c| (c as u32).to_be_bytes())
                        .collect(),
                ];
                for bytes in forms {
                    assert_eq!(decode(&bytes).as_deref(), Ok(TEXT));
                }
            }
        }
    }

    #[test]
    fn a_code_page_is_marked_and_not_guessed() {
        assert_eq!(
            decode(b"1 # Gr\xf6bner\n2").as_deref(),
            Ok("1 # Gr\u{fffd}bner\n2")
        );
    }

    #[test]
    fn what_is_not_text_is_refused() {
        assert!(
            decode(b"\x7fELF\x02\x01\0\0\x01")
                .unwrap_err()
                .contains("not a text file")
        );
        assert!(decode(b"\xff\xfea\0b").unwrap_err().contains("UTF-16"));
    }
}
