//! The Jupyter messaging protocol, version 5.5. It knows the language only as an [`Interpreter`].

mod cell_output;
mod connection;
mod history;
pub mod message;
mod shell;
mod socket;
pub mod zmtp;

use crate::interpreter::Interpreter;
use crate::supervisor::Controls;
use connection::Connection;
use message::{Codec, Message};
use rustix::process::{Pid, getppid, test_kill_process};
use serde_json::{Value, json};
use socket::{Peer, Socket};
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, mpsc};
use std::time::Duration;
use std::{env, thread};

/// Serves the clients of a connection file until one asks for shutdown.
pub(crate) fn serve(
    connection_file: &Path,
    interpreter: impl Interpreter,
    controls: Controls,
) -> io::Result<()> {
    let connection = Connection::read(connection_file)
        .map_err(|error| crate::about(connection_file.display(), error))?;
    let kernel = Arc::new(Kernel {
        codec: Codec::new(connection.key.as_bytes()),
        shell: Socket::default(),
        control: Socket::default(),
        iopub: Socket::default(),
        controls,
    });
    let requests = kernel.bind(&connection)?;
    kernel.exit_with_parent();
    kernel.status(None, "starting");
    shell::Shell::new(&kernel, interpreter, requests).run();
    Ok(())
}

/// What the threads of all five channels share.
struct Kernel {
    codec: Codec,
    shell: Socket,
    control: Socket,
    iopub: Socket,
    controls: Controls,
}

/// A message whose signature has been checked, and the way back to its sender.
struct Request {
    message: Message,
    socket: Socket,
    sender: Arc<Peer>,
}

impl Kernel {
    /// Opens the channels, and returns the queue of shell requests.
    fn bind(self: &Arc<Self>, connection: &Connection) -> io::Result<mpsc::Receiver<Request>> {
        type Receive = dyn Fn(&Kernel, &Arc<Peer>, zmtp::Frames) + Send + Sync;
        let bind = |socket: &Socket, port, socket_type, receive: Arc<Receive>| {
            let kernel = self.clone();
            let receive = move |peer: &_, frames| receive(&kernel, peer, frames);
            (socket.bind(&connection.endpoint(port), socket_type, receive))
                .map_err(|error| crate::about(format_args!("port {port}"), error))
        };
        let (queue, requests) = mpsc::channel();
        let shell: Arc<Receive> = Arc::new(move |kernel, peer, frames| {
            if let Some(request) = kernel.authenticate(&kernel.shell, peer, frames) {
                let _ = queue.send(request);
            }
        });
        let control: Arc<Receive> = Arc::new(|kernel, peer, frames| {
            if let Some(request) = kernel.authenticate(&kernel.control, peer, frames) {
                kernel.while_busy(&request, || kernel.answer_control(&request));
            }
        });
        let iopub: Arc<Receive> = Arc::new(|kernel, peer, frames| kernel.welcome(peer, &frames[0]));
        let echo: Arc<Receive> = Arc::new(|_, peer, frames| peer.send(&frames));
        let ignore: Arc<Receive> = Arc::new(|_, _, _| {});

        bind(&self.iopub, connection.iopub_port, "XPUB", iopub)?;
        bind(&self.shell, connection.shell_port, "ROUTER", shell)?;
        bind(&self.control, connection.control_port, "ROUTER", control)?;
        bind(&Socket::default(), connection.hb_port, "ROUTER", echo)?;
        bind(&Socket::default(), connection.stdin_port, "ROUTER", ignore)?;
        Ok(requests)
    }

    fn authenticate(
        &self,
        socket: &Socket,
        sender: &Arc<Peer>,
        frames: zmtp::Frames,
    ) -> Option<Request> {
        let decoded = self.codec.decode(frames).inspect_err(|rejection| {
            let _ = writeln!(io::stderr(), "lasker: dropped a message: {rejection:?}");
        });
        Some(Request {
            message: decoded.ok()?,
            socket: socket.clone(),
            sender: sender.clone(),
        })
    }

    fn welcome(&self, peer: &Peer, subscription: &[u8]) {
        if let Some(topic) = peer.subscribe(subscription)
            && let Ok(name) = str::from_utf8(topic)
        {
            let (route, content) = (vec![topic.to_vec()], json!({ "subscription": name }));
            peer.send(&self.codec.encode(route, "iopub_welcome", None, &content));
        }
    }

    fn publish(&self, parent: Option<&Request>, kind: &str, content: &Value) {
        let parent = parent.map(|request| &request.message);
        let frames = self.codec.encode(vec![kind.into()], kind, parent, content);
        self.iopub.publish(&frames);
    }

    fn status(&self, parent: Option<&Request>, state: &str) {
        self.publish(parent, "status", &json!({ "execution_state": state }));
    }

    /// Every request is answered inside this, so that `idle` always follows `busy`.
    fn while_busy(&self, request: &Request, answer: impl FnOnce()) {
        self.status(Some(request), "busy");
        answer();
        self.status(Some(request), "idle");
        if request.message.kind == "shutdown_request" {
            request.socket.flush();
            self.iopub.flush();
            self.controls.exit();
        }
    }

    fn reply(&self, request: &Request, content: &Value) {
        let message = &request.message;
        if let Some(subject) = message.kind.strip_suffix("_request") {
            let (route, kind) = (message.route.clone(), format!("{subject}_reply"));
            let frames = self.codec.encode(route, &kind, Some(message), content);
            request.socket.reply(&request.sender, &frames);
        }
    }

    /// Answers the requests that need no interpreter, and so work while a cell runs.
    fn answer_control(&self, request: &Request) {
        let content = match request.message.kind.as_str() {
            "kernel_info_request" => kernel_info(),
            "interrupt_request" => {
                self.controls.interrupt();
                json!({ "status": "ok" })
            }
            "shutdown_request" => {
                let restart = request.message.content["restart"] == true;
                let content = json!({ "status": "ok", "restart": restart });
                self.publish(Some(request), "shutdown_reply", &content);
                content
            }
            kind => refusal(format_args!("{kind} is not supported on this channel")),
        };
        self.reply(request, &content);
    }

    /// Launchers that want the kernel to die with them say so in `JPY_PARENT_PID`.
    fn exit_with_parent(&self) {
        let named = env::var("JPY_PARENT_PID").ok();
        let named = named.and_then(|pid| Pid::from_raw(pid.parse::<i32>().ok()?.max(0)));
        let Some(launcher) = named else { return };
        let (controls, parent) = (self.controls.clone(), getppid());
        thread::spawn(move || {
            // A dead launcher stays visible until it is reaped, but its children move at once.
            while (parent != Some(launcher) || getppid() == parent)
                && test_kill_process(launcher) != Err(rustix::io::Errno::SRCH)
            {
                thread::sleep(Duration::from_millis(500));
            }
            controls.exit()
        });
    }
}

fn refusal(reason: impl std::fmt::Display) -> Value {
    json!({
        "status": "error",
        "ename": "BadRequest",
        "evalue": reason.to_string(),
        "traceback": [],
    })
}

fn kernel_info() -> Value {
    json!({
        "status": "ok",
        "protocol_version": message::PROTOCOL_VERSION,
        "implementation": "lasker",
        "implementation_version": env!("CARGO_PKG_VERSION"),
        "language_info": {
            "name": "lasker",
            "version": env!("CARGO_PKG_VERSION"),
            "mimetype": "text/x-python",
            "file_extension": ".lsk",
            "codemirror_mode": "python",
            "pygments_lexer": "python",
        },
        "banner": crate::BANNER,
        "help_links": [],
        "debugger": false,
        "supported_features": [],
    })
}
