//! A web server on this machine, and its answers.

use std::fmt::Write;
use std::net::IpAddr;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use regex::Regex;
use ureq::Agent;
use ureq::http::uri::Authority;
use ureq::http::{HeaderMap, Response, Uri};

const TIMEOUT: Duration = Duration::from_secs(60);
const LARGEST_BODY: u64 = 64 << 20;
const COMPARED_HEADERS: [&str; 2] = ["Content-Type", "Location"];

/// One of the two servers that are compared. Only a server on loopback is accepted, since requests may carry cookies.
pub struct Server {
    authority: Authority,
    /// The path that every page is under, without a slash at its end.
    prefix: String,
    agent: Agent,
}

impl Server {
    pub fn new(url: &str) -> Result<Self> {
        let malformed = || format!("{url:?} is not of the form http://127.0.0.1:8080");
        let uri: Uri = url.parse().with_context(malformed)?;
        let authority = uri.authority().with_context(malformed)?.clone();
        ensure!(uri.scheme_str() == Some("http") && uri.query().is_none(), malformed());
        ensure!(has_no_port_or_a_valid_one(&authority), malformed());
        ensure!(
            is_loopback(authority.host()),
            "{} is not a loopback address: only localhost, 127.0.0.0/8 and [::1] are allowed",
            authority.host()
        );

        // A proxy or a redirect could take the request, and its cookies, off this machine.
        let config = Agent::config_builder().proxy(None).max_redirects(0);
        let agent = config.http_status_as_error(false).timeout_global(Some(TIMEOUT)).build().into();
        Ok(Self { authority, prefix: uri.path().trim_end_matches('/').into(), agent })
    }

    pub fn host(&self) -> &str {
        self.authority.as_str()
    }

    pub fn get(&self, path: &str, headers: &HeaderMap) -> Result<Answer> {
        let url = format!("http://{}{}{path}", self.authority, self.prefix);
        let request = headers.iter().fold(self.agent.get(&url), |request, (name, value)| request.header(name, value));

        let start = Instant::now();
        let mut response = request.call().with_context(|| format!("no answer from {url}"))?;
        let body = response.body_mut().with_config().limit(LARGEST_BODY).read_to_vec();
        let time = start.elapsed();

        let body = body.with_context(|| format!("cannot read the answer from {url}"))?;
        Ok(Answer { status: response.status().as_u16(), text: transcribe(&response, &body), time })
    }
}

/// An invalid port would otherwise be taken for port 80.
fn has_no_port_or_a_valid_one(authority: &Authority) -> bool {
    authority.port().is_some() || authority.as_str().ends_with(authority.host())
}

fn is_loopback(host: &str) -> bool {
    host.eq_ignore_ascii_case("localhost")
        || host.trim_matches(['[', ']']).parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
}

pub struct Answer {
    pub status: u16,
    /// The status, the compared headers and the body.
    pub text: String,
    pub time: Duration,
}

impl Answer {
    /// How the request has failed, if it has. Where PHP displays errors, a page that dies has the status 200.
    pub fn failure(&self) -> Option<String> {
        static FATAL_ERROR: LazyLock<Regex> = LazyLock::new(|| {
            let pattern = r"(?s)(?:\n|<b>)(?:Fatal|Parse) error(?:</b>)?: +([^\n]{0,200}).*? on line (?:<b>)?\d+";
            Regex::new(pattern).expect("the pattern is valid")
        });
        match FATAL_ERROR.captures(&self.text) {
            Some(found) => Some(format!("a fatal error ({})", found[1].replace(char::is_control, " "))),
            None => (self.status >= 500).then(|| format!("status {}", self.status)),
        }
    }

    pub fn masked(mut self, masks: &[Regex]) -> Self {
        for mask in masks {
            self.text = mask.replace_all(&self.text, "[masked]").into_owned();
        }
        self
    }
}

fn transcribe<B>(response: &Response<B>, body: &[u8]) -> String {
    let mut text = format!("Status: {}\n", response.status().as_u16());
    for name in COMPARED_HEADERS {
        for value in response.headers().get_all(name) {
            let _ = writeln!(text, "{name}: {}", value.as_bytes().escape_ascii());
        }
    }
    text.push('\n');
    // Bytes that are not UTF-8 keep their values, so that pages in other encodings are compared exactly too.
    for chunk in body.utf8_chunks() {
        text.push_str(chunk.valid());
        for byte in chunk.invalid() {
            let _ = write!(text, "\u{fffd}{byte:02x}");
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn loopback_addresses_are_accepted() {
        for url in ["http://127.0.0.1:8080", "http://127.8.9.1/shop/", "http://[::1]:81", "http://localhost"] {
            assert!(Server::new(url).is_ok(), "{url}");
        }
    }

    #[test]
    fn other_hosts_are_refused() {
        for url in ["http://192.0.2.1", "http://localhost.invalid", "http://127.0.0.1@host.invalid", "http://[::2]"] {
            let error = Server::new(url).err().expect(url);
            assert!(error.to_string().contains("is not a loopback address"), "{url}: {error}");
        }
    }

    #[test]
    fn malformed_addresses_are_refused() {
        for url in ["", "127.0.0.1:80", "https://127.0.0.1", "http://127.0.0.1:99999", "http://127.0.0.1/?a"] {
            let error = Server::new(url).err().expect(url);
            assert!(error.to_string().contains("is not of the form"), "{url}: {error}");
        }
    }
}
