//! Keeping values in their place, and finding and disarming their active content. `@` marks where a value stands.

use smarty_escaping::{Breakout, Context, Request};

/// The context at the `@`, and the text after it.
fn at(template: &str) -> (Context, &[u8]) {
    let (before, after) = template.split_once('@').expect("the template has a place");
    let mut context = Context::default();
    context.advance(before.as_bytes());
    (context, after.as_bytes())
}

fn confined(template: &str, value: &str) -> Option<String> {
    let (context, following) = at(template);
    context.before_text(following).confine(value.as_bytes()).map(|(_, text)| String::from_utf8(text).unwrap())
}

fn activity(template: &str, value: &str) -> Vec<Breakout> {
    let (context, following) = at(template);
    context.inspect(value.as_bytes(), following).active.iter().map(|part| part.breakout).collect()
}

fn disarmed(template: &str, value: &str) -> String {
    let (context, following) = at(template);
    String::from_utf8(context.disarm(value.as_bytes(), following, &|_| false)).unwrap()
}

#[test]
fn only_the_bytes_that_leave_are_escaped() {
    for (template, value, expected) in [
        (r#"<a title="@">"#, r#"Tom &amp; "O'Brien" <b>"#, "Tom &amp; &quot;O'Brien&quot; <b>"),
        ("<a title='@'>", r#""O'Brien""#, r#""O&#039;Brien""#),
        ("<textarea>@", "<b>a</b></TextArea >", "<b>a</b>&lt;/TextArea >"),
        ("<title>@", "a</title", "a&lt;/title"),
        ("<title></@", "title>", "&#116;itle>"),
        ("<!-- @ -->", "a > b --> c --!> d", "a > b --&gt; c --!&gt; d"),
        ("<script>'@'", "it\\'s \"a\" 'b'\r\n", r#"it\'s "a" \'b\'\r\n"#),
        ("<script>'@'", r"C:\", r"C:\\"),
        ("<script>'@'", "</script><b>", r"<\/script><b>"),
        ("<script>'@'", "<!--<script>", r"\u003C!--\u003Cscript>"),
        ("<script>`@`", "${a} `b` \\${c} $ {d}\n", "$\\{a} \\`b\\` \\${c} $ {d}\n"),
        ("<script>/* @ */", "a/b */", r"a/b *\/"),
        ("<script>// @", "a\nb\u{2028}", r"a\nb\u2028"),
        ("<script>f(@)", r#"{"a": "</script>"}"#, r#"{"a": "<\/script>"}"#),
        ("<style>a { b: @ }", "</style>", r"<\/style>"),
        (r#"<a onclick="f('@')">"#, "O&#039;Brien &eacute; &#39x", r"O\&#039;Brien &eacute; \&#039;x"),
        (r#"<a onclick="f('@')">"#, r#"a"b'c"#, r"a&quot;b\&#039;c"),
        (r#"<a href="javascript:f('@')">"#, "100%25 %27", r"100%25 \&#039;"),
        (r#"<iframe srcdoc="<a title='@'>">"#, "a&#39;b", "a&amp;#039;b"),
        (r#"<script>box.innerHTML = '<a title="@">'"#, r#"a\"b\x22"#, "a&quot;b&quot;"),
        (r#"<script type="text/template"><a title="@">"#, "\"</script>", "&quot;&lt;/script>"),
    ] {
        assert_eq!(confined(template, value).as_deref(), Some(expected), "{value:?} in {template}");
        assert_eq!(confined(template, expected), None, "{expected:?} is escaped again in {template}");
    }
}

#[test]
fn what_stays_in_its_place_is_left_alone() {
    for (template, value) in [
        ("<p>@", r#"<script>f("'")</script> <a title=""#),
        ("<a title=@>", "a b"),
        (r#"<a title="@">"#, "<script>'"),
        ("<![CDATA[@]]>", "<p>a</p>"),
        ("<!-- @ -->", "a -- b -"),
        ("<script><!--\n'@'", "a --> b"),
        ("<script>@</script>", "<!--\ndocument.write('<script>a<\\/script>')\n//-->"),
        ("<style>a { b: '@' }", "a', 'b"),
        ("for (i=0;i<n;i++) a = \"@\"", "a\\\"b"),
        ("if (a<b && c) d = \"@\"", "a\\\"b"),
    ] {
        assert_eq!(confined(template, value), None, "{value:?} in {template}");
    }
}

#[test]
fn a_value_may_close_what_a_value_has_opened() {
    let mut context = Context::default();
    context.advance_value(b"<!--");
    context.advance(b" <p>hidden</p> ");
    assert_eq!(context.confine(b"-->"), None);
    context.advance(b"--> <!-- ");
    assert!(context.confine(b"-->").is_some());
}

#[test]
fn active_content_is_found_and_disarmed() {
    use Breakout::*;
    for (template, value, breakout, expected) in [
        ("<p>@", "<b>a</b><SCRIPT>'<i>'</SCRIPT>", AddsScript, "<b>a</b>&lt;SCRIPT>'&lt;i>'&lt;/SCRIPT>"),
        ("<p>@", "<a href=/>a</a><a/onclick =f>b</a>", AddsHandler, "<a href=/>a</a>&lt;a/onclick =f>b&lt;/a>"),
        ("<p>@", "<a href=' j&#97;va\tscript:f'>", MakesScriptUrl, "&lt;a href=' j&#97;va\tscript:f'>"),
        ("<p>@", "<form><b>a</b></form>", AddsElement("form"), "&lt;form><b>a</b>&lt;/form>"),
        ("<p>@", "<button formaction='/a'>", AddsFormTarget, "&lt;button formaction='/a'>"),
        ("<p>@", "a <img src='", LeavesOpen, "a &lt;img src='"),
        ("<p>@", "<svg><b>", LeavesOpen, "&lt;svg><b>"),
        ("<p>@", "<noscript><p id='</noscript>'>", AddsElement("noscript"), "&lt;noscript><p id='&lt;/noscript>'>"),
        ("<a title=@>", "a onclick=f", AddsHandler, "a&#32;onclick=f"),
        ("<a @>", "onclick=f", AddsHandler, "_onclick_f"),
        ("<@>", "script", AddsScript, "script_"),
        (r#"<a href="@">"#, "data:text/html,a", MakesScriptUrl, "about:invalid#refused"),
        (r#"<a href="@://a">"#, "javascript", MakesScriptUrl, "about:invalid#refused"),
        ("<script>f(@)", "g(\"a\")", AddsCode, r#""g(\u0022a\u0022)""#),
        ("<script>f(@)", "'a' + b", AddsCode, r#""'a' + b""#),
        (r#"<a onclick="f(@)">"#, "1);g(&#039;&eacute;", AddsCode, "&quot;1);g(&#039;&eacute;&quot;"),
        ("<script>item@ = 1", "1;f()", AddsCode, "1_f__"),
        ("<script>/@/.test(a)", "a/,f(),/", AddsCode, r"a\u002F\u002Cf\u0028\u0029\u002C\u002F"),
        ("<script>box.innerHTML = '@'", r"<b>a</b>\74img onerror=f>", AddsHandler, "<b>a</b>&lt;img onerror=f>"),
        ("<script>a = '@<br>'", "<img onerror=f>", AddsHandler, "&lt;img onerror=f>"),
        ("<script>$(box).html(@)", "\"<img onerror=f>\"", AddsHandler, "\"&lt;img onerror=f>\""),
        ("<script>location.href = '@'", "javascript:f()", MakesScriptUrl, "about:invalid#refused"),
        ("<script>setTimeout('f(@)')", "g()", AddsCode, r#"\"g()\""#),
    ] {
        assert_eq!(activity(template, value), [breakout], "{value:?} in {template}");
        assert_eq!(disarmed(template, value), expected, "{value:?} in {template}");
    }
}

#[test]
fn harmless_markup_and_data_are_inert() {
    for (template, value) in [
        ("<p>@", "<b>a</b> 1 < 2 <a href='https://a/b?c=d' style='color: red'>onclick=f</a> <!-- <script> --> <"),
        (
            "<p>@",
            "<svg><title>Icon</title><path d='M0'/></svg><img src='data:image/png;base64,AA'><textarea>a</textarea>",
        ),
        ("<a title=\"@\">", "<script>javascript:"),
        ("<a href=\"@\">", "javascript:void(0)"),
        ("<a href=\"@.html\">", "javascript"),
        ("<input @>", "checked class=\"a b\""),
        ("<script>f(@)", "{\"a\": [1, -2.5e+3, null], b: 'f();'}"),
        ("<script>[@]", "1, 2, window.name"),
        ("<script>a = '@'", "<img onerror=f>"),
        ("<script>box.innerHTML == '@'", "<img onerror=f>"),
        ("<script>box.innerHTML = a; f('@')", "<img onerror=f>"),
        ("<script>box.innerHTML = a\nf('@')", "<img onerror=f>"),
        ("<script>$(function () { f('@') })", "<img onerror=f>"),
        ("<script>setTimeout(f.bind(null, '@'))", "g()"),
        ("<script>form.append('name', '@')", "<img onerror=f>"),
    ] {
        assert_eq!(activity(template, value), [], "{value:?} in {template}");
    }
}

#[test]
fn scripts_are_told_from_templates() {
    let place = |template| at(template).0.place().to_string();
    for script in [
        "<script type=module>f(@",
        "<script type=''>f(@",
        "<script type='text/plain' data-consent=a>\n f(@",
        "<script type='didomi/javascript'>f(@",
        "<script type='text/x-magento-init'>{ \"a\": @",
    ] {
        assert_eq!(place(script), "JavaScript code", "{script}");
    }
    for template in [
        "<script type='x-tmpl-mustache'>a @",
        "<script type='text/x-kendo-template'>a @",
        "<script type='text/plain'> <b>@",
        "<script type='text/x-unknown'>{{a}} @",
        "<script type='text/x-unknown'>Hello <b>a</b> @",
    ] {
        assert_eq!(place(template), "HTML text", "{template}");
    }
}

#[test]
fn a_request_is_the_source_of_what_it_has_brought() {
    let sources = |sent: &str, template, value: &str| {
        let (mut request, (context, following)) = (Request::default(), at(template));
        if sent.starts_with('/') {
            request.add_target(sent.as_bytes())
        } else {
            request.add(sent.as_bytes())
        }
        request.sources(value.as_bytes(), &context.inspect(value.as_bytes(), following).active)
    };
    let menu = "<a onclick=\"edit(1)\">a</a><script>var page=2; f('q')</script><form action=/>";
    for harmless in ["edit", "form", "<", "<a", "=", "(1)", "<script>alert(1)</script>", "/list?page=2", "a\"b"] {
        assert_eq!(sources(harmless, "<p>@", menu), [false; 3], "{harmless}");
    }
    assert_eq!(sources("');g('", "<p>@", &menu.replace('q', "');g('")), [false, true, false]);
    for (sent, template, value) in [
        (" <IMG onerror=f> ", "<p>@", "No results for <img onerror=f>."),
        ("\" onfocus=\"f", "<p>@", "<input value=\"\" onfocus=\"f\">"),
        ("/a/%3Cscript%3Ef()%3C/script%3E/b", "<p>@", "Not found: <script>f()</script>"),
        ("javascript:f('a')", "<a href=\"@\">", "javascript:f(&#039;a&#039;)"),
        ("script", "<@>", "script"),
        ("1;f", "<script>a = @", "1;f"),
    ] {
        assert_eq!(sources(sent, template, value), [true], "{sent}");
    }
}
