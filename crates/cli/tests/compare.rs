//! Runs `smarty-native compare` against servers that each test starts on loopback.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::process::Command;
use std::{fs, thread};

/// Answers with what `respond` makes of the request's head and its number. Returns the server's URL.
fn serve(respond: impl Fn(&str, usize) -> Vec<u8> + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        for (number, stream) in listener.incoming().enumerate() {
            let mut stream = stream.unwrap();
            let lines = BufReader::new(&stream).lines().map(Result::unwrap);
            let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
            stream.write_all(&respond(&head.join("\n"), number)).unwrap();
        }
    });
    url
}

fn page(body: impl AsRef<[u8]>) -> Vec<u8> {
    [b"HTTP/1.1 200 OK\r\nConnection: close\r\n\r\n", body.as_ref()].concat()
}

fn serve_always(body: &'static [u8]) -> String {
    serve(move |_, _| page(body))
}

/// Requires the exit code, and returns all that was printed.
#[track_caller]
fn compare(off: &str, on: &str, arguments: &[&str], exit_code: i32) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_smarty-native"));
    let output = command.args(["compare", "--off", off, "--on", on]).args(arguments).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(exit_code), "{printed}");
    printed
}

#[test]
fn tokens_are_masked() {
    let off = serve(|_, number| page(format!("<input value=\"off{number}\">")));
    let on = serve(|_, number| page(format!("<input value=\"on{number}\">")));
    assert!(compare(&off, &on, &["/a", "/b"], 0).ends_with("1  /b\n2 the same, 0 different\n"));
}

#[test]
fn differences_are_printed() {
    let printed = compare(&serve_always(b"one\ntwo\n"), &serve_always(b"one\n2\n"), &["/"], 1);
    assert!(printed.contains("DIFFERS") && printed.contains(" one\n-two\n+2\n"), "{printed}");
}

#[test]
fn a_change_within_a_long_line_is_marked() {
    let line = |word: &'static str| {
        serve(move |_, _| page(format!("{0}\n{0}<b>{word}</b>{0}<i>{word}</i>{0}\n", "<p>filler é</p>".repeat(500))))
    };
    let printed = compare(&line("before"), &line("after"), &["/"], 1);
    for marked in ["<b>[-before-]</b>", "<i>[-before-]</i>", "<b>{+after+}</b>", "<i>{+after+}</i>"] {
        assert!(printed.contains(marked), "{printed}");
    }
    assert!(printed.len() < 1000, "{printed}");
}

#[test]
fn two_server_errors_are_not_the_same_page() {
    let broken = serve(|_, _| b"HTTP/1.1 500 Internal Server Error\r\nConnection: close\r\n\r\n".into());
    let printed = compare(&broken, &broken, &["/"], 2);
    assert!(
        printed.contains("\nFAILED     500") && printed.ends_with("0 the same, 0 different, 1 failed\n"),
        "{printed}"
    );
    let dying =
        serve_always(b"<br />\n<b>Fatal error</b>:  Uncaught Error: no\n  thrown in <b>a.php</b> on line <b>3</b>");
    assert!(compare(&dying, &dying, &["/"], 2).contains("off with a fatal error (Uncaught Error: no)"));
    let manual = serve_always(b"<h1>Fatal error: what to do</h1>");
    compare(&manual, &manual, &["/"], 0);
}

#[test]
fn a_first_request_that_fails_only_with_the_extension_is_a_difference() {
    let on = serve(|_, number| match number {
        0 => b"HTTP/1.1 500 Internal Server Error\r\nConnection: close\r\n\r\n".into(),
        _ => page("fine"),
    });
    assert!(compare(&serve_always(b"fine"), &on, &["/"], 1).contains("first request ended in status 500"));
}

#[test]
fn the_summary_lists_the_pages_to_look_at() {
    let on = serve(|head, _| match head.split(' ').nth(1) {
        Some("/crash") => Vec::new(),
        Some("/other") => page("other"),
        _ => page("fine"),
    });
    let printed = compare(&serve_always(b"fine"), &on, &["/crash", "/other", "/"], 1);
    let summary = "These pages differ:\n  /other\nThese pages could not be compared:\n  /crash\n1 the same, 1 different, 1 failed\n";
    assert!(printed.ends_with(summary), "{printed}");
}

#[test]
fn a_fault_that_comes_and_goes_is_a_difference() {
    let on = serve(|_, number| page(if number == 3 { "garbage" } else { "fine" }));
    compare(&serve_always(b"fine"), &on, &["/"], 1);
}

#[test]
fn bytes_outside_utf8_are_compared() {
    compare(&serve_always(b"caf\xe9"), &serve_always(b"caf\xe8"), &["/"], 1);
}

#[test]
fn masks_can_be_given() {
    compare(&serve_always(b"took 12 ms"), &serve_always(b"took 7 ms"), &["--mask", r"\d+ ms", "/"], 0);
}

#[test]
fn redirects_are_compared_and_not_followed() {
    let redirect = |to: &'static str| {
        serve(move |_, _| format!("HTTP/1.1 302 Found\r\nConnection: close\r\nLocation: {to}\r\n\r\n").into())
    };
    let printed = compare(&redirect("/a"), &redirect("/b"), &["/"], 1);
    assert!(printed.contains("-Location: /a\n+Location: /b\n"), "{printed}");
}

#[test]
fn both_servers_get_the_same_request() {
    let echo = || {
        serve(|head, _| {
            assert!(head.contains("cookie: a=1; b=2") && head.contains("x-theme: dark"), "{head}");
            page(head)
        })
    };
    compare(&echo(), &echo(), &["-b", "a=1", "--cookie", "b=2", "-H", "X-Theme: dark", "/?q=1"], 0);
}

#[test]
fn paths_are_read_from_a_file() {
    let file = concat!(env!("CARGO_TARGET_TMPDIR"), "/paths.txt");
    fs::write(file, "# Public\n/a\n\n/b\n").unwrap();
    let server = serve_always(b"page");
    assert!(compare(&server, &server, &["--paths", file], 0).contains("2 the same"));
}

#[test]
fn a_server_that_hangs_up_is_an_error() {
    let on = serve(|_, _| Vec::new());
    assert!(compare(&serve_always(b"page"), &on, &["/"], 2).contains(&format!("no answer from {on}/")));
}

#[test]
fn bad_arguments_are_explained() {
    let server = serve_always(b"page");
    for (arguments, explanation) in [
        (&[][..], "no pages to compare"),
        (&["index.php"], "must start with /"),
        (&["-n", "0", "/"], "--rounds takes a number from 1"),
        (&["--mask", "(", "/"], "--mask: "),
        (&["-H", "dark", "/"], "'Name: value'"),
        (&["--paths", "absent.txt"], "cannot read absent.txt"),
        (&["--fast"], "invalid option '--fast'"),
    ] {
        let printed = compare(&server, &server, arguments, 2);
        assert!(printed.contains(explanation), "{printed}");
    }
}
