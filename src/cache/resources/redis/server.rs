//! Talking to Redis through phpredis. A failure is logged, and is an empty answer to the caller.

use std::time::Instant;

use zend::{Arr, Class, Obj, Result, Str, Value, call_function, error, system, text};

use crate::cache::now;
use crate::model::object;

/// In seconds, for connecting and for each answer.
const TIMEOUT: f64 = 1.0;
/// How long a server that has failed is left alone, in seconds.
const PAUSE: i64 = 5;
const DEFAULT_PORT: i64 = 6379;
/// `Redis::OPT_READ_TIMEOUT`
const READ_TIMEOUT_OPTION: i64 = 3;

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
    /// For connecting, and for each answer.
    timeouts: [Value; 2],
}

impl Address {
    fn parse(text: &Str) -> Result<Self> {
        let timeouts = [TIMEOUT.into(), TIMEOUT.into()];
        if text.starts_with(b"/") {
            return Ok(Self { host: text.clone(), port: 0, credentials: Arr::new(), database: 0, timeouts });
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
            timeouts,
        })
    }

    /// Where an application's connection leads, if it is one that must not be shared. After a failure it has to be
    /// closed, and phpredis 5 would then go on in database 0. The options of TLS cannot be read, so that is shared.
    fn for_own_connection(connection: &Obj) -> Result<Option<Self>> {
        let ask = |method| connection.call(method, &[]);
        if !forgets_database() {
            return Ok(None);
        }
        let (database, host) = (ask("getDbNum")?.to_int()?, ask("getHost")?.to_str()?);
        if database == 0 || host.starts_with(b"tls") || host.starts_with(b"ssl") {
            return Ok(None);
        }
        let (port, credentials) = (ask("getPort")?.to_int()?, ask("getAuth")?.to_arr()?);
        Ok(Some(Self { host, port, credentials, database, timeouts: [ask("getTimeout")?, ask("getReadTimeout")?] }))
    }

    fn connect(self) -> Result<Obj> {
        let connection = Class::require(text!("Redis"))?.construct(&[])?;
        let [connecting, reading] = self.timeouts;
        let settings = [self.host.into(), self.port.into(), connecting, Value::NULL, 0.into(), reading];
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

fn forgets_database() -> bool {
    system::extension_version("redis").is_some_and(|version| matches!(version.bytes(), [..=b'5', b'.', ..]))
}

/// phpredis throws for some errors, and only notes others.
fn ask(connection: &Obj, method: &str, arguments: &[Value]) -> Result<Value> {
    let answer = connection.call(method, arguments)?;
    if answer.as_bool() == Some(false)
        && let Some(problem) = connection.call("getLastError", &[])?.into_str()
    {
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
        let exception = match error::silently(|| self.exchange(words)) {
            Ok(answer) => return Ok(answer),
            Err(thrown) => thrown.catch()?,
        };
        if !exception.is_a(text!("RedisException")) {
            return error::finally(Err(error::throw_object(exception)), || self.disconnect());
        }
        self.retry_at().set(now() + PAUSE);
        let problem = exception.call("getMessage", &[])?.to_str()?;
        system::log(format!("Redis has failed, so pages are not cached: {problem}"));
        // If the server has answered with an error, nothing is pending.
        let last_error = |connection: Obj| quietly(|| connection.call("getLastError", &[]));
        if self.connection().get().into_obj().map_or(Ok(Value::NULL), last_error)?.as_str().is_none() {
            self.disconnect()?;
        }
        Ok(None)
    }

    fn exchange(&self, words: &[Value]) -> Result<Option<Value>> {
        let connection = self.connected()?;
        // The command would join the application's transaction or pipeline, and its answer would go there.
        if connection.call("getMode", &[])?.is_true() {
            return Ok(None);
        }
        connection.call("clearLastError", &[])?;
        let started = Instant::now();
        let answer = ask(&connection, "rawCommand", words)?;
        // An answer that breaks off in its first line looks like a missing key.
        if answer.as_bool() == Some(false) {
            let timeout = connection.call("getOption", &[READ_TIMEOUT_OPTION.into()])?.to_float()?;
            if timeout > 0.0 && started.elapsed().as_secs_f64() >= timeout {
                return Err(error::throw("RedisException", "the answer has timed out"));
            }
        }
        Ok(Some(answer))
    }

    /// Drops whatever answer is still to come. phpredis connects again when it is next used.
    pub fn disconnect(&self) -> Result<()> {
        let Some(connection) = self.connection().replace(()).into_obj() else { return Ok(()) };
        let is_shared = self.server().is(connection.as_value());
        let database =
            if is_shared && forgets_database() { quietly(|| connection.call("getDbNum", &[]))? } else { 0.into() };
        quietly(|| connection.call("close", &[]))?;
        if database.is_true() {
            quietly(|| connection.call("select", &[database]))?;
        }
        Ok(())
    }

    fn connected(&self) -> Result<Obj> {
        if let Some(connection) = self.connection().get().into_obj() {
            return Ok(connection);
        }
        let connection = match self.server().get().into_obj() {
            Some(given) => Address::for_own_connection(&given)?.map_or(Ok(given), Address::connect)?,
            None => Address::parse(&self.server().to_str()?)?.connect()?,
        };
        self.connection().set(&connection);
        Ok(connection)
    }
}

/// Null if phpredis throws.
fn quietly(call: impl FnOnce() -> Result<Value>) -> Result<Value> {
    error::silently(call).or_else(|thrown| thrown.catch().map(|_| Value::NULL))
}
