//! The ZeroMQ and Jupyter decoders: no traffic may panic them, or pass without the key.
#![no_main]

use lasker::jupyter::message::Codec;
use lasker::jupyter::zmtp::{self, Frames, Traffic};
use std::io;

fn decode(frames: Frames) {
    assert!(
        Codec::new(b"not in the input")
            .decode(frames.clone())
            .is_err()
    );
    let unsigned = Codec::new(b"");
    if let Ok(message) = unsigned.decode(frames) {
        let (sender, receiver) = (Codec::new(b"key"), Codec::new(b"key"));
        let echo = sender.encode(Vec::new(), &message.kind, Some(&message), &message.content);
        assert_eq!(receiver.decode(echo).unwrap().kind, message.kind);
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = zmtp::handshake(&mut &bytes[..], &mut io::sink(), "ROUTER");
    let mut stream = bytes;
    while let Ok(traffic) = zmtp::read(&mut stream) {
        if let Traffic::Message(frames) = traffic {
            let again = zmtp::read(&mut &zmtp::encode(&frames)[..]).unwrap();
            assert_eq!(again, Traffic::Message(frames.clone()));
            decode(frames);
        }
    }
    // Lines as frames reach the JSON without having to get lengths right.
    decode(bytes.split(|&byte| byte == b'\n').map(Vec::from).collect());
});
