//! Talking to Redis through phpredis. A failure is logged, and is an empty answer to the caller.

use crate::cache::now;
use crate::zend::{Arr, Class, Obj, Result, Str, Value, call_function, error};
use crate::{object, text};

/// In seconds, for connecting and for each answer.
const TIMEOUT: f64 = 1.0;
/// How long a server that has failed is left alone, in seconds.
const PAUSE: i64 = 5;
const DEFAULT_PORT: i64 = 6379;

object! {
    /// A `SmartyNative\RedisCache`. `server` is an address or a connection, as the application gave it.
    Server(Obj) = |_| r"SmartyNative\RedisCache";
    server, prefix, connection, retry_at = "retryAt",
}

struct Address {
    /// As phpredis takes it: a name, perhaps behind `tls://`, or the path of a socket.
    host: Str,
    port: i64,
    /// A password, perhaps after a user name.
    credentials: Arr,
    database: i64,
}

impl Address {
    fn parse(text: &Str) -> Result<Self> {
        if text.starts_with(b"/") {
            return Ok(Self { host: text.clone(), port: 0, credentials: Arr::new(), database: 0 });
        }
        let parts = call_function("parse_url", &[text.into()])?.into_arr().unwrap_or_default();
        let part = |name: &str| parts.get(name).and_then(Value::into_str).filter(|part| !part.is_empty());
        let transport = match part("scheme").unwrap_or_default().bytes() {
            b"redis" => Some(""),
            b"rediss" => Some("tls://"),
            _ => None,
        };
        let database = match part("path").unwrap_or_default().bytes() {
            b"" | b"/" => Some(0),
            path => str::from_utf8(&path[1..]).ok().and_then(|number| number.parse().ok()),
        };
        let (Some(transport), Some(host), Some(database)) = (transport, part("host"), database) else {
            // The text is not quoted, since it may hold a password.
            let forms = "redis://[[user]:password@]host[:port][/database], the same with rediss://, or a socket's path";
            return Err(error::throw("ValueError", format!("The address of a Redis server must be {forms}")));
        };
        let credentials = [part("user"), part("pass")].into_iter().flatten();
        Ok(Self {
            host: Str::concat(&[transport.as_bytes(), &host]),
            port: parts.get("port").and_then(|port| port.as_int()).unwrap_or(DEFAULT_PORT),
            credentials: credentials
                .map(|part| call_function("rawurldecode", &[part.into()]))
                .collect::<Result<_>>()?,
            database,
        })
    }

    fn connect(self) -> Result<Obj> {
        let connection = Class::require(text!("Redis"))?.construct(&[])?;
        let settings = [self.host.into(), self.port.into(), TIMEOUT.into(), Value::NULL, 0.into(), TIMEOUT.into()];
        ask(&connection, "connect", &settings)?;
        if !self.credentials.is_empty() {
            ask(&connection, "auth", &[self.credentials.into()])?;
        }
        if self.database != 0 {
            ask(&connection, "select", &[self.database.into()])?;
        }
        Ok(connection)
    }
}

/// phpredis throws for some errors, and only notes others.
fn ask(connection: &Obj, method: &str, arguments: &[Value]) -> Result<Value> {
    let answer = connection.call(method, arguments)?;
    if answer.as_bool() == Some(false)
        && let Some(problem) = connection.call("getLastError", &[])?.into_str()
    {
        connection.call("clearLastError", &[])?;
        return Err(error::throw("RedisException", problem.strip_suffix(b"\0").unwrap_or(&problem)));
    }
    Ok(answer)
}

impl Server {
    /// Mistakes in the set-up throw, where a server that is down does not.
    pub fn check_settings(&self) -> Result<()> {
        if Class::find(text!("Redis")).is_none() {
            let advice = "needs the PHP extension redis (phpredis; php-redis in Debian)";
            return Err(error::throw("Error", format!(r"SmartyNative\RedisCache {advice}")));
        }
        self.server().get().as_str().map_or(Ok(()), |address| Address::parse(address).map(drop))
    }

    /// `None` if the server cannot be used. Commands go as they are, past a connection's own prefix and serialiser.
    pub fn command(&self, words: &[Value]) -> Result<Option<Value>> {
        if now() < self.retry_at().to_int()? {
            return Ok(None);
        }
        let exception = match error::silently(|| ask(&self.connected()?, "rawCommand", words)) {
            Ok(answer) => return Ok(Some(answer)),
            Err(thrown) => thrown.catch()?,
        };
        if !exception.is_a(text!("RedisException")) {
            return Err(error::throw_object(exception));
        }
        self.connection().set(());
        self.retry_at().set(now() + PAUSE);
        log(&format!("Redis has failed, so pages are not cached: {}", exception.call("getMessage", &[])?.to_str()?))?;
        Ok(None)
    }

    fn connected(&self) -> Result<Obj> {
        if let Some(connection) = self.connection().get().into_obj().or_else(|| self.server().get().into_obj()) {
            return Ok(connection);
        }
        Address::parse(&self.server().to_str()?)?.connect().inspect(|connection| self.connection().set(connection))
    }
}

/// Not a warning, which an application might turn into an exception or print into the page.
pub fn log(message: &str) -> Result<()> {
    if crate::zend::function_exists("error_log") {
        call_function("error_log", &[format!("smarty_native: {message}").as_str().into()])?;
    }
    Ok(())
}
