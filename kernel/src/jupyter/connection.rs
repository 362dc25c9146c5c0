//! The connection file that a Jupyter client hands to a kernel.

use super::socket::Endpoint;
use serde::Deserialize;
use std::{fs, io, path::Path};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Transport {
    Tcp,
    Ipc,
}

#[derive(Deserialize)]
pub(super) struct Connection {
    transport: Transport,
    ip: String,
    pub key: String,
    signature_scheme: Option<String>,
    curve_secretkey: Option<String>,
    pub shell_port: u16,
    pub control_port: u16,
    pub iopub_port: u16,
    pub stdin_port: u16,
    pub hb_port: u16,
}

impl Connection {
    pub fn read(path: &Path) -> io::Result<Self> {
        let connection: Self = serde_json::from_slice(&fs::read(path)?)?;
        let scheme = connection.signature_scheme.as_deref();
        if !connection.key.is_empty() && scheme.is_some_and(|scheme| scheme != "hmac-sha256") {
            return Err(io::Error::other("the signature scheme must be hmac-sha256"));
        }
        if connection.curve_secretkey.is_some() {
            return Err(io::Error::other("CurveZMQ encryption is not supported"));
        }
        Ok(connection)
    }

    pub fn endpoint(&self, port: u16) -> Endpoint {
        match (&self.transport, self.ip.as_str()) {
            (Transport::Ipc, prefix) => Endpoint::Ipc(format!("{prefix}-{port}").into()),
            (Transport::Tcp, "*") => Endpoint::Tcp("0.0.0.0".into(), port),
            (Transport::Tcp, host) => Endpoint::Tcp(host.trim_matches(['[', ']']).into(), port),
        }
    }
}
