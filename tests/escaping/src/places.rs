//! Markup with a place for a value. `@` is that place, and `#` a number by which scripts hand it to `take()`.

/// How the place is read back.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Text,
    Comment,
    Url,
    /// The two places in it may not make a URL that runs code between them.
    SplitUrl,
    Name,
    String,
    UrlString,
    Regex,
    Json,
    Css,
    /// A script's string that the script puts into the page as markup.
    Markup,
    /// Any other place within a string that a script hands to the browser. Only a browser can read it back.
    Nested,
    /// An attribute in a template for a library.
    Template,
}

pub type Place = (Kind, &'static str);

/// `guard` keeps any value within these.
pub const ENCLOSED: &[Place] = &[
    (Kind::Text, r#"<p title="@" id=a></p>"#),
    (Kind::Text, r#"<P TITLE = 'x"@>' data-a></P>"#),
    (Kind::Text, r#"<a href="/find?q=@&amp;x=1">a</a>"#),
    (Kind::Text, "<title>a<b title=@</title>"),
    (Kind::Text, "<textarea>a</@</textarea>"),
    (Kind::Text, "<textarea><script>@</TEXTAREA >"),
    (Kind::Text, r#"<iframe srcdoc="<p title=&quot;@&quot; id=a></p>"></iframe>"#),
    (Kind::Comment, "<!-- a @ -->"),
    (Kind::Url, r#"<a href="@">a</a>"#),
    (Kind::Url, "<form action='@'></form>"),
    (Kind::Url, r#"<svg><a xlink:href="@"></a></svg>"#),
    (Kind::Url, r#"<iframe srcdoc="<a href='@'>a</a>"></iframe>"#),
    (Kind::SplitUrl, r#"<a href="@@">a</a>"#),
    (Kind::SplitUrl, r#"<a href="&#106;@@">a</a>"#),
    (Kind::String, "<script>take(#, '@')</script>"),
    (Kind::String, r#"<script type="text/javascript">take(#, "@")</script>"#),
    (Kind::String, "<script>take(#, `${ {a: ''}.a + `` }@`)</script>"),
    (Kind::String, "<script>var a = 4, b = a++ / 2; take(#, '@') // /</script>"),
    (Kind::String, r#"<script>if (1) /['"/]/.test(''); take(#, '@')</script>"#),
    (Kind::String, "<script><!-- it's\ntake(#, '@') //--></script>"),
    (Kind::String, r"<script>'it\'s'; /* ' */ take(#, '</@'.slice(2))</script>"),
    (Kind::String, r#"<b onclick="take(#, '@')"></b>"#),
    (Kind::String, r#"<b onclick="take(#, &quot;@&quot;)"></b>"#),
    (Kind::String, r#"<b ONCLICK='take(#, &#39&@&#x27;.slice(1))'></b>"#),
    (Kind::String, r#"<iframe srcdoc="<script>top.take(#, '@')</script>"></iframe>"#),
    (Kind::UrlString, r#"<a href="javascript:take(#, '@')">a</a>"#),
    (Kind::UrlString, r#"<a href=" JavaScript:take(#, %22@%22)">a</a>"#),
    (Kind::Regex, "<script>// @ .\n</script>"),
    (Kind::Css, "<style>a { color: @; }</style>"),
    (Kind::Css, r#"<style>a::after { content: "@" } /* ' */</style>"#),
    (Kind::Css, "<style>a { b: url(@) }</style>"),
    (Kind::Css, r#"<p style="font-family: '@'"></p>"#),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); box.innerHTML = 'a<b>@</b>'; take(#, box.lastChild.textContent) }</script>"#,
    ),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); box.innerHTML = 'a@'; take(#, box.textContent.slice(1)) }</script>"#,
    ),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); box.innerHTML += "a" + '@'; take(#, box.textContent.slice(1)) }</script>"#,
    ),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); box.insertAdjacentHTML('beforeend', `a@`); take(#, box.textContent.slice(1)) }</script>"#,
    ),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); let row = '<b>' + 'a@' + '</b>'; box.innerHTML = row; take(#, box.textContent.slice(1)) }</script>"#,
    ),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); let row = '<b title="@">'; box.innerHTML = row; take(#, box.firstChild.title) }</script>"#,
    ),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); let row = "<b title=\"@\">"; box.innerHTML = row; take(#, box.firstChild.title) }</script>"#,
    ),
    (
        Kind::Markup,
        r#"<script>{ let box = document.createElement('p'); box.innerHTML = '<b title=a@ id=a>'; take(#, box.firstChild.title.slice(1)) }</script>"#,
    ),
    (Kind::Markup, "<script>document.write('<p>a@</p>')</script>"),
    (Kind::Markup, r#"<b onclick="this.innerHTML = 'a@'; take(#, this.textContent.slice(1))"></b>"#),
    (Kind::Nested, r#"<script>document.write('<b onclick="take(#, \'@\')"></b>')</script>"#),
    (Kind::Nested, r#"<script>eval('take(#, "@")')</script>"#),
    (Kind::Nested, r#"<script>document.write('<a href="@">a</a>')</script>"#),
    (Kind::Nested, "<script>(location => { location.href = '@'; follow(location.href) })({})</script>"),
    (Kind::String, r#"<script type="text/plain" data-consent="a">take(#, '@')</script>"#),
    (Kind::Template, r#"<script type="x-tmpl-mustache"><b>a</b><i title="@"></i></script>"#),
    (Kind::Template, r#"<script type="text/plain"> <b title="@">a</b></script>"#),
];

/// Here `guard` stops only active content, and only if the request or a baseline shows that it is not meant to be there.
pub const OPEN: &[Place] = &[
    (Kind::Text, "<p>a @ b</p>"),
    (Kind::Text, "<p>1 < 2 > @</p>"),
    (Kind::Text, "<p title=@ id=a></p>"),
    (Kind::Text, "<p title=@></p>"),
    (Kind::Text, "<input value=@px disabled>"),
    (Kind::Text, "<input value=a@ />"),
    (Kind::Text, r#"<!-- <a title=" --><p title=@ id=a></p>"#),
    (Kind::Text, "<!--><p title=@ id=a></p><!--->"),
    (Kind::Text, r#"<script>/* " */ '<p title="'</script><p title=@ id=a></p>"#),
    (Kind::Text, "<script><!--\n/* <script></script> */ // --></script><p title=@ id=a></p>"),
    (Kind::Text, "<svg><title><a id=@ class=b></a></title><style/></svg>"),
    (Kind::Text, r#"<iframe srcdoc="<p>a@</p>"></iframe>"#),
    (Kind::Text, "<iframe srcdoc='<p title=@ id=a></p>'></iframe>"),
    (Kind::Url, "<a HREF=@ id=a>a</a>"),
    (Kind::Name, "<div><@ id=a>b</div>"),
    (Kind::Name, r#"<p @="top.ran=1" id=a></p>"#),
    (Kind::Name, r#"<p id=a o@="top.ran=1"></p>"#),
    (Kind::String, "<b onclick=take(#,'@') id=a></b>"),
    (Kind::Regex, "<script>/a@/.test('')</script>"),
    (Kind::Json, "<script>take(#, @)</script>"),
    (Kind::Json, "<script>take(#, (() => { return@ })())</script>"),
    (Kind::Json, "<script>(4) / 2; `${take(#, @)}`</script>"),
    (Kind::Json, r#"<script type="application/json">{"a": @}</script>"#),
    (Kind::Json, r#"<b onclick="take(#, @)"></b>"#),
    (Kind::Css, "<p style=width:@ id=a></p>"),
    (Kind::Nested, "<script>document.createElement('p').innerHTML = @</script>"),
    (Kind::Nested, "<script>eval(@)</script>"),
    (Kind::Json, r#"<script type="text/plain" data-consent="a">take(#, @)</script>"#),
];

/// The template's next byte completes what a value has begun. Only escaping by context is sure to prevent that.
pub const TREACHEROUS: &[Place] = &[
    (Kind::Comment, "<!--a@>b-->"),
    (Kind::Comment, "<!--a-@->b-->"),
    (Kind::SplitUrl, r#"<a href=" @:@">a</a>"#),
    (Kind::Regex, "<script>/* @/ */</script>"),
    (Kind::Css, "<style>/* @/ */</style>"),
];
