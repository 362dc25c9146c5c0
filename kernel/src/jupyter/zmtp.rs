//! The ZeroMQ wire format (ZMTP 3.0 with the NULL mechanism), as the binding side speaks it.
//!
//! Peers are not authenticated at this level, so memory is taken only for bytes that have arrived.
//! The `zeromq` crate allocates whatever length a peer announces, which is why it is not used.

use std::io::{self, Read, Write};

/// The frames of one multipart message.
pub type Frames = Vec<Vec<u8>>;

const MAX_MESSAGE_BYTES: u64 = 256 << 20;
const MAX_FRAMES: usize = 1024;

const MORE: u8 = 1;
const LONG: u8 = 2;
const COMMAND: u8 = 4;

#[derive(Debug, PartialEq)]
pub enum Traffic {
    Message(Frames),
    Command { name: Vec<u8>, body: Vec<u8> },
}

fn invalid(reason: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, reason)
}

/// Exchanges greetings, and returns the identity that the peer chose, or an empty one.
pub fn handshake(
    input: &mut impl Read,
    output: &mut impl Write,
    socket_type: &str,
) -> io::Result<Vec<u8>> {
    let mut ours = [0; 64];
    (ours[0], ours[9], ours[10]) = (0xff, 0x7f, 3);
    ours[12..16].copy_from_slice(b"NULL");
    output.write_all(&ours)?;
    let mut theirs = [0; 64];
    input.read_exact(&mut theirs)?;
    if theirs[0] != 0xff || theirs[9] & 1 == 0 || theirs[10] < 3 || theirs[12..32] != ours[12..32] {
        return Err(invalid("not ZMTP 3 with the NULL mechanism"));
    }

    let mut properties = b"\x0bSocket-Type".to_vec();
    properties.extend((socket_type.len() as u32).to_be_bytes());
    properties.extend(socket_type.as_bytes());
    output.write_all(&encode_command(b"READY", &properties))?;
    match read(input)? {
        Traffic::Command { name, body } if name == b"READY" => {
            identity(&body).ok_or_else(|| invalid("malformed properties"))
        }
        _ => Err(invalid("expected READY")),
    }
}

fn identity(mut properties: &[u8]) -> Option<Vec<u8>> {
    while !properties.is_empty() {
        let (name, rest) = split_name(properties)?;
        let (length, rest) = rest.split_first_chunk()?;
        let (value, rest) = rest.split_at_checked(u32::from_be_bytes(*length) as usize)?;
        if name.eq_ignore_ascii_case(b"Identity") {
            return Some(value.to_vec());
        }
        properties = rest;
    }
    Some(Vec::new())
}

fn split_name(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (&length, rest) = bytes.split_first()?;
    rest.split_at_checked(length.into())
}

pub fn read(input: &mut impl Read) -> io::Result<Traffic> {
    let mut frames = Frames::new();
    let mut allowance = MAX_MESSAGE_BYTES;
    while frames.len() < MAX_FRAMES {
        let mut flags = [0];
        input.read_exact(&mut flags)?;
        let [flags] = flags;
        let mut length = [0; 8];
        input.read_exact(&mut length[if flags & LONG == 0 { 7 } else { 0 }..])?;
        let length = u64::from_be_bytes(length);
        allowance = allowance
            .checked_sub(length)
            .ok_or_else(|| invalid("the message is too long"))?;
        let mut frame = Vec::new();
        if input.by_ref().take(length).read_to_end(&mut frame)? as u64 != length {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        if flags & COMMAND != 0 {
            let (name, body) = split_name(&frame)
                .filter(|_| frames.is_empty())
                .ok_or_else(|| invalid("malformed command"))?;
            return Ok(Traffic::Command {
                name: name.to_vec(),
                body: body.to_vec(),
            });
        }
        frames.push(frame);
        if flags & MORE == 0 {
            return Ok(Traffic::Message(frames));
        }
    }
    Err(invalid("the message has too many frames"))
}

pub fn encode(frames: &[Vec<u8>]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(frames.iter().map(|frame| frame.len() + 9).sum());
    for (i, frame) in frames.iter().enumerate() {
        let flags = if i + 1 < frames.len() { MORE } else { 0 };
        push_frame(&mut bytes, flags, frame);
    }
    bytes
}

pub fn encode_command(name: &[u8], body: &[u8]) -> Vec<u8> {
    let frame = [&[name.len() as u8], name, body].concat();
    let mut bytes = Vec::new();
    push_frame(&mut bytes, COMMAND, &frame);
    bytes
}

fn push_frame(bytes: &mut Vec<u8>, flags: u8, frame: &[u8]) {
    match u8::try_from(frame.len()) {
        Ok(length) => bytes.extend([flags, length]),
        Err(_) => {
            bytes.push(flags | LONG);
            bytes.extend((frame.len() as u64).to_be_bytes());
        }
    }
    bytes.extend_from_slice(frame);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn frames_of_every_length_class_read_back() {
        let frames: Frames = [0, 1, 255, 256, 70_000].map(|n| vec![7; n]).into();
        let bytes = encode(&frames);
        assert_eq!(read(&mut &bytes[..]).unwrap(), Traffic::Message(frames));
        assert!(read(&mut &bytes[..bytes.len() - 1]).is_err());
    }

    #[test]
    fn oversized_messages_are_refused_before_they_are_read() {
        let huge = [&[LONG][..], &(1u64 << 60).to_be_bytes()].concat();
        let endless = [MORE, 0].repeat(MAX_FRAMES + 1);
        for bytes in [huge, endless] {
            let error = read(&mut &bytes[..]).unwrap_err();
            assert_eq!(error.kind(), io::ErrorKind::InvalidData);
        }
    }

    #[test]
    fn the_identity_is_found_among_the_properties() {
        let properties = b"\x0bSocket-Type\0\0\0\x06DEALER\x08identity\0\0\0\x02me";
        assert_eq!(identity(properties), Some(b"me".to_vec()));
        assert_eq!(identity(&properties[..22]), Some(Vec::new()));
        assert_eq!(identity(&properties[..30]), None);
    }
}
