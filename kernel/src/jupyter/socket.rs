//! Listening sockets. Each peer has its own threads and queue, so none can stall another.

use super::zmtp::{self, Frames, Traffic};
use std::io::{self, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener};
use std::os::unix::{fs::FileTypeExt, net::UnixListener};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};
use std::{fs, thread};

const HANDSHAKE_TIMEOUT: Duration = Duration::from_secs(30);
/// A peer that leaves this much unread is disconnected.
const MAX_BACKLOG_BYTES: usize = 512 << 20;
/// A peer is behind when this much waits for it.
const BEHIND_BYTES: usize = 256 << 10;
/// A peer that has read nothing for this long is not waited for.
const STALLED_AFTER: Duration = Duration::from_secs(1);

pub(super) enum Endpoint {
    Tcp(String, u16),
    Ipc(PathBuf),
}

/// One connection, over either transport.
struct Link {
    input: Box<dyn Read + Send>,
    output: Box<dyn Write + Send>,
    close: Arc<dyn Fn() + Send + Sync>,
}

macro_rules! link {
    ($stream:expr) => {{
        let stream = $stream;
        Link {
            input: Box::new(stream.try_clone()?),
            output: Box::new(stream.try_clone()?),
            close: Arc::new(move || drop(stream.shutdown(Shutdown::Both))),
        }
    }};
}

impl Endpoint {
    fn listen(&self) -> io::Result<Box<dyn Fn() -> io::Result<Link> + Send>> {
        Ok(match self {
            Self::Tcp(host, port) => {
                let listener = TcpListener::bind((host.as_str(), *port))?;
                Box::new(move || {
                    let (stream, _) = listener.accept()?;
                    stream.set_nodelay(true)?;
                    Ok(link!(stream))
                })
            }
            Self::Ipc(path) => {
                // A restarted kernel finds its predecessor's socket file.
                if fs::metadata(path).is_ok_and(|file| file.file_type().is_socket()) {
                    fs::remove_file(path)?;
                }
                let listener = UnixListener::bind(path)?;
                Box::new(move || Ok(link!(listener.accept()?.0)))
            }
        })
    }
}

struct Backlog {
    bytes: usize,
    last_movement: Instant,
}

/// The sending half of a connection.
pub(super) struct Peer {
    identity: Vec<u8>,
    queue: mpsc::Sender<Vec<u8>>,
    backlog: Arc<Mutex<Backlog>>,
    close: Arc<dyn Fn() + Send + Sync>,
    subscriptions: Mutex<Vec<Vec<u8>>>,
}

impl Peer {
    /// Queues a message, and never blocks.
    pub fn send(&self, frames: &[Vec<u8>]) {
        self.enqueue(zmtp::encode(frames));
    }

    fn enqueue(&self, bytes: Vec<u8>) {
        let mut backlog = self.backlog.lock().unwrap();
        if backlog.bytes > MAX_BACKLOG_BYTES {
            return (self.close)();
        }
        if backlog.bytes == 0 {
            backlog.last_movement = Instant::now();
        }
        backlog.bytes += bytes.len();
        // The queue closes only with the connection, when nobody is left to tell.
        let _ = self.queue.send(bytes);
    }

    /// Applies an XPUB subscription message, and returns the topic if it subscribes.
    pub fn subscribe<'a>(&self, message: &'a [u8]) -> Option<&'a [u8]> {
        const MAX_TOPICS: usize = 64;
        let (&action, topic) = message.split_first()?;
        let mut topics = self.subscriptions.lock().unwrap();
        if action <= 1 {
            topics.retain(|known| known != topic);
        }
        (action == 1 && topics.len() < MAX_TOPICS).then(|| {
            topics.push(topic.to_vec());
            topic
        })
    }
}

#[derive(Clone, Default)]
pub(super) struct Socket {
    peers: Arc<Mutex<Vec<Arc<Peer>>>>,
}

impl Socket {
    /// Accepts peers for ever. `receive` gets each message, on its sender's thread.
    pub fn bind(
        &self,
        endpoint: &Endpoint,
        socket_type: &'static str,
        receive: impl Fn(&Arc<Peer>, Frames) + Clone + Send + 'static,
    ) -> io::Result<()> {
        let accept = endpoint.listen()?;
        let socket = self.clone();
        thread::Builder::new().spawn(move || {
            loop {
                let (socket, receive) = (socket.clone(), receive.clone());
                let served = accept().and_then(|link| {
                    thread::Builder::new().spawn(move || socket.serve(link, socket_type, receive))
                });
                if served.is_err() {
                    // Out of descriptors or threads: wait for a peer to leave.
                    thread::sleep(Duration::from_millis(100));
                }
            }
        })?;
        Ok(())
    }

    fn serve(
        &self,
        mut link: Link,
        socket_type: &str,
        receive: impl Fn(&Arc<Peer>, Frames),
    ) -> io::Result<()> {
        let (queue, queued) = mpsc::channel();
        let (hand_over, greeted) = mpsc::channel();
        let backlog = Arc::new(Mutex::new(Backlog {
            bytes: 0,
            last_movement: Instant::now(),
        }));
        let (written, close) = (backlog.clone(), link.close.clone());
        thread::Builder::new().spawn(move || {
            if let Ok(output) = greeted.recv_timeout(HANDSHAKE_TIMEOUT) {
                let _ = write_queued(output, &queued, &written);
            }
            close();
        })?;

        let mut input = BufReader::new(link.input);
        let peer = Arc::new(Peer {
            identity: zmtp::handshake(&mut input, &mut link.output, socket_type)?,
            queue,
            backlog,
            close: link.close,
            subscriptions: Mutex::default(),
        });
        let _ = hand_over.send(link.output);
        self.peers.lock().unwrap().push(peer.clone());
        while let Ok(traffic) = zmtp::read(&mut input) {
            match traffic {
                Traffic::Message(frames) => receive(&peer, frames),
                Traffic::Command { name, body } if name == b"PING" => {
                    let context = body.get(2..).unwrap_or_default();
                    peer.enqueue(zmtp::encode_command(b"PONG", context));
                }
                Traffic::Command { .. } => {}
            }
        }
        (peer.close)();
        let mut peers = self.peers.lock().unwrap();
        peers.retain(|other| !Arc::ptr_eq(other, &peer));
        Ok(())
    }

    /// Answers `sender`, or the peer that has since reconnected under its identity.
    pub fn reply(&self, sender: &Arc<Peer>, frames: &[Vec<u8>]) {
        let peers = self.peers.lock().unwrap();
        let same = peers.iter().find(|peer| Arc::ptr_eq(peer, sender));
        let heir = || {
            let named = |peer: &&Arc<Peer>| !peer.identity.is_empty();
            (peers.iter().filter(named)).rfind(|peer| peer.identity == sender.identity)
        };
        if let Some(peer) = same.or_else(heir) {
            peer.send(frames);
        }
    }

    /// Sends to every peer that subscribes to a prefix of the first frame.
    pub fn publish(&self, frames: &[Vec<u8>]) {
        for peer in self.peers.lock().unwrap().iter() {
            let topics = peer.subscriptions.lock().unwrap();
            if topics.iter().any(|topic| frames[0].starts_with(topic)) {
                peer.send(frames);
            }
        }
    }

    /// Whether a peer that is still reading has more than `bytes` to come.
    fn has_backlog_over(&self, bytes: usize) -> bool {
        self.peers.lock().unwrap().iter().any(|peer| {
            let backlog = peer.backlog.lock().unwrap();
            backlog.bytes > bytes && backlog.last_movement.elapsed() < STALLED_AFTER
        })
    }

    pub fn is_behind(&self) -> bool {
        self.has_backlog_over(BEHIND_BYTES)
    }

    /// Waits a moment for what is queued to be written.
    pub fn flush(&self) {
        let start = Instant::now();
        while self.has_backlog_over(0) && start.elapsed() < STALLED_AFTER {
            thread::sleep(Duration::from_millis(1));
        }
    }
}

fn write_queued(
    mut output: Box<dyn Write + Send>,
    queued: &mpsc::Receiver<Vec<u8>>,
    backlog: &Mutex<Backlog>,
) -> io::Result<()> {
    for bytes in queued {
        for chunk in bytes.chunks(BEHIND_BYTES) {
            output.write_all(chunk)?;
            let mut backlog = backlog.lock().unwrap();
            backlog.bytes -= chunk.len();
            backlog.last_movement = Instant::now();
        }
    }
    Ok(())
}
