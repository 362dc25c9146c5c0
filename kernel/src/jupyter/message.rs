//! Jupyter messages: signing, and decoding that trusts nothing.

use super::zmtp::Frames;
use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Map, Value, json};
use sha2::Sha256;
use std::collections::HashSet;
use std::sync::Mutex;
use std::time::SystemTime;
use uuid::Uuid;

pub(super) const PROTOCOL_VERSION: &str = "5.5";
const DELIMITER: &[u8] = b"<IDS|MSG>";

#[derive(Debug)]
pub struct Message {
    /// The frames before the delimiter, which lead a reply back through proxies.
    pub route: Frames,
    /// The header as it came, to be repeated as the parent of answers.
    pub header: Vec<u8>,
    pub kind: String,
    pub session: String,
    pub metadata: Map<String, Value>,
    pub content: Value,
}

/// Why a message was dropped.
#[derive(Debug, PartialEq)]
pub enum Rejection {
    Malformed,
    BadSignature,
    Replayed,
}

pub struct Codec {
    /// An empty key turns signing off.
    mac: Option<Hmac<Sha256>>,
    session: String,
    /// The first eight bytes of every signature accepted; none is ever forgotten.
    seen: Mutex<HashSet<[u8; 8]>>,
}

impl Codec {
    pub fn new(key: &[u8]) -> Self {
        Self {
            mac: (!key.is_empty())
                .then(|| Hmac::new_from_slice(key).expect("HMAC takes keys of any length")),
            session: Uuid::new_v4().to_string(),
            seen: Mutex::default(),
        }
    }

    fn mac_of(&self, parts: &[Vec<u8>]) -> Option<Hmac<Sha256>> {
        let mac = self.mac.clone()?;
        Some(parts.iter().fold(mac, Mac::chain_update))
    }

    /// Checks the signature first, so that no stranger's JSON is ever parsed.
    pub fn decode(&self, mut route: Frames) -> Result<Message, Rejection> {
        let delimiter = route.iter().position(|frame| frame == DELIMITER);
        let body = route.split_off(delimiter.ok_or(Rejection::Malformed)?);
        let [_, signature, header, _, metadata, content, ..] = &body[..] else {
            return Err(Rejection::Malformed);
        };
        if let Some(mac) = self.mac_of(&body[2..6]) {
            let digest = hex::decode(signature).map_err(|_| Rejection::BadSignature)?;
            mac.verify_slice(&digest)
                .map_err(|_| Rejection::BadSignature)?;
            let prefix = *digest.first_chunk().expect("a verified digest is whole");
            if !self.seen.lock().unwrap().insert(prefix) {
                return Err(Rejection::Replayed);
            }
        }
        let fields = object(header)?;
        let field = |name| fields.get(name).and_then(Value::as_str).map(str::to_owned);
        Ok(Message {
            route,
            header: header.clone(),
            kind: field("msg_type").ok_or(Rejection::Malformed)?,
            session: field("session").unwrap_or_default(),
            metadata: object(metadata)?,
            content: object(content)?.into(),
        })
    }

    pub fn encode(
        &self,
        mut route: Frames,
        kind: &str,
        parent: Option<&Message>,
        content: &Value,
    ) -> Frames {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "lasker",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": PROTOCOL_VERSION,
        });
        let parts = [
            header.to_string().into_bytes(),
            parent.map_or(b"{}".to_vec(), |parent| parent.header.clone()),
            b"{}".to_vec(),
            serde_json::to_vec(content).expect("a JSON value always serializes"),
        ];
        let signature = (self.mac_of(&parts))
            .map(|mac| hex::encode(mac.finalize().into_bytes()))
            .unwrap_or_default();
        route.extend([DELIMITER.to_vec(), signature.into_bytes()]);
        route.extend(parts);
        route
    }
}

fn object(bytes: &[u8]) -> Result<Map<String, Value>, Rejection> {
    serde_json::from_slice(bytes)
        .or_else(|_| serde_json::from_slice(&without_lone_surrogates(bytes)))
        .map_err(|_| Rejection::Malformed)
}

/// Browsers can send half of a surrogate pair, raw or escaped. It becomes U+FFFD, so that the cell
/// gets an answer instead of waiting for ever.
fn without_lone_surrogates(bytes: &[u8]) -> Vec<u8> {
    let mut json = String::from_utf8_lossy(bytes).into_owned().into_bytes();
    let unit_at = |json: &[u8], at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while at < json.len() {
        at += match (unit_at(&json, at), unit_at(&json, at + 6)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => 12,
            (Some(0xd800..=0xdfff), _) => {
                json[at..at + 6].copy_from_slice(b"\\ufffd");
                6
            }
            _ if json[at] == b'\\' => 2,
            _ => 1,
        };
    }
    json
}

#[cfg(test)]
mod tests {
    use super::*;

    fn request(key: &[u8]) -> Frames {
        Codec::new(key).encode(Vec::new(), "execute_request", None, &json!({"code": "1"}))
    }

    #[test]
    fn a_message_is_accepted_once() {
        let (codec, mut frames) = (Codec::new(b"key"), request(b"key"));
        assert_eq!(codec.decode(frames.clone()).unwrap().content["code"], "1");
        frames[1].make_ascii_uppercase();
        assert_eq!(codec.decode(frames).unwrap_err(), Rejection::Replayed);
    }

    #[test]
    fn every_part_is_covered_by_the_signature() {
        let codec = Codec::new(b"key");
        let altered = (1..6).map(|part| {
            let mut frames = request(b"key");
            frames[part].push(b' ');
            frames
        });
        for frames in altered.chain([request(b""), request(b"other")]) {
            assert_eq!(codec.decode(frames).unwrap_err(), Rejection::BadSignature);
        }
    }

    #[test]
    fn half_a_surrogate_pair_is_replaced() {
        let fields = object(br#"{"code": "\ud83d \ud83d\ude00 \\ud83d \ude00"}"#).unwrap();
        assert_eq!(fields["code"], "\u{fffd} 😀 \\ud83d \u{fffd}");
    }
}
