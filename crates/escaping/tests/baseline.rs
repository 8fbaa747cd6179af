//! The format of a baseline.

use std::path::Path;

use smarty_escaping::baseline::{Damage, Entry, Line, Print, Verdict, read, template_name};

fn entry(verdict: Verdict, template: &[u8], source: &[u8]) -> Entry {
    Entry { verdict, print: Print::new(template, source), comment: String::new() }
}

#[test]
fn any_print_fits_on_a_line_and_reads_back() {
    let long = "é".repeat(300);
    for (template, source, line) in [
        (&b"my pages/a.tpl"[..], &b" $a\n\t|escape "[..], "inert my pages/a.tpl {$a |escape}"),
        (b"{a}\n.tpl", br#""{$a} #1"|upper"#, r#"inert %7Ba} .tpl {"{$a} %231"|upper}"#),
        (b"./caf\xe9.tpl", "'é\0'|t".as_bytes(), "inert caf%E9.tpl {'é%00'|t}"),
        (b"a.tpl", long.as_bytes(), &format!("inert a.tpl {{{}~", "é".repeat(91))),
    ] {
        let entry = entry(Verdict::Inert, template, source);
        assert!(entry.to_string().starts_with(line), "{entry}");
        assert_eq!(read(entry.to_string().as_bytes()), [Line::Entry(entry)]);
    }
}

#[test]
fn it_is_read_however_an_editor_has_saved_it() {
    let text = "inert a.tpl {$a|cat:'é'}\nactive b c.tpl {$b}\n";
    let expected = read(text.as_bytes());
    assert_eq!(expected[1], Line::Entry(entry(Verdict::Active, b"b c.tpl", b"$b")));
    let wide = |mark: &str, bytes: fn(u16) -> [u8; 2]| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    for content in [
        text.trim_end().into(),
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").trim_end().into(),
        text.replace('\n', " \r\r\n").replace(' ', "\t\u{a0}").replace("active", " Active").into(),
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
    ] as [Vec<u8>; _]
    {
        assert_eq!(read(&content), expected, "{}", content.escape_ascii());
    }
}

#[test]
fn comments_are_kept_and_damage_is_named() {
    let lines = read(b"# top\n\ntrusted a {$a} # like {$b}\ninret a {$a}\ninert a {$a\ninert {$a}\ninert a\n=======\ninert \xe9 {$a}");
    let commented = Entry { comment: "# like {$b}".into(), ..entry(Verdict::Trusted, b"a", b"$a") };
    assert_eq!(lines[..3], [Line::Comment("# top".into()), Line::Blank, Line::Entry(commented)]);
    use Damage::*;
    assert_eq!(lines[3..], [NoVerdict, Unfinished, NoTemplate, NoExpression, Conflict, NotUtf8].map(Line::Damaged));
}

#[test]
fn templates_are_named_from_the_baseline() {
    let name = |file, folder| template_name(Path::new(file), Path::new(folder)).display().to_string();
    assert_eq!(name("/srv/shop/templates/a.tpl", "/srv/shop"), "templates/a.tpl");
    assert_eq!(name("/srv/shop/templates/a.tpl", "/srv/shop/config"), "../templates/a.tpl");
    assert_eq!(name("/usr/share/shop/a.tpl", "/etc/shop"), "/usr/share/shop/a.tpl");
}
