--TEST--
Each remedy that report gives holds in its place and dialect, and keeps the value whole
--INI--
smarty_native.escaping=report
error_log=/dev/null
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 3, 2]);
$dialect === 3 && require '/usr/share/php/smarty3/Smarty.class.php';
error_reporting(E_ALL & ~E_DEPRECATED);

/* Each reader undoes one encoding as a browser does, and gives null for a text that would leave its place. */
$html = fn (string $text) => preg_match('/[<>"\']/', $text) ? null : html_entity_decode($text, ENT_QUOTES);
$element = fn (string $text) => preg_match('~</(script|style)|<!--~i', $text) ? null : $text;
$unescaped = fn (string $syntax) => function (string $text) use ($syntax): ?string {
    $escape = '/\\\\(?:u(\w{4})|x(\w\w)|(.))/s';
    $decode = fn (array $it) => isset($it[3]) ? strtr($it[3], 'nrtf', "\n\r\t\f") : mb_chr(hexdec($it[1] ?: $it[2]));
    return preg_match($syntax, preg_replace($escape, '_', $text)) ? null : preg_replace_callback($escape, $decode, $text);
};
[$string, $template, $regex] = array_map($unescaped, ['/[\'"\n\r\\\\]/', '/[`\\\\]|\$\{/', '/[^\w ]/']);
$json = fn (string $text) => json_decode($text);
$jsonString = fn (string $text) => json_decode("\"$text\"");
$comment = fn (string $text) => preg_match('~\*/|[\n\r]~', $text) ? null : $text;
$css = function (string $text): ?string {
    $escape = '/\\\\(?:([0-9A-F]+) |([^\n\r\f]))/';
    $decode = fn (array $it) => $it[2] ?? chr(hexdec($it[1]));
    return preg_match('/[^\w\x80-\xff]/', preg_replace($escape, '', $text)) ? null : preg_replace_callback($escape, $decode, $text);
};
$cssCode = fn (string $text) => str_replace('\3C ', '<', $text);
$url = fn (string $text) => preg_match('/^\s*javascript:/i', $text) ? null : preg_replace('~^\./~', '', $text);

$awkward = "a'b\"c\\ `\${d}` %27 &amp; é\u{2028}\r\n\f</script></style></textarea><!--<script> --> */ /[(<img onerror=f()>\\";
$urls = ["javascript:f('\"')", "https://example.test/a?b=c&d='e'#f", 'mailto:a@example.test', '/a:b', 'a.php?b=c:d'];
$places = [
    '<p>@</p>' => [$html],
    '<textarea>@</textarea>' => [$html],
    '<!-- @ -->' => [$html],
    '<p title="@">' => [$html],
    '<a href="@">' => [$html, $url],
    '<script>f(\'@\')</script>' => [$element, $string],
    '<script>f(`@`)</script>' => [$element, $template],
    '<script>f(@)</script>' => [$element, $json],
    '<script>/@/</script>' => [$element, $regex],
    '<script>/* @ */</script>' => [$element, $comment, $json],
    '<script type="application/ld+json">["@"]</script>' => [$element, $jsonString],
    '<script type="text/template"><p title="@"></script>' => [$html],
    '<script>box.innerHTML = \'<b>@</b>\'</script>' => [$element, $string, $html],
    '<script>box.innerHTML = @</script>' => [$element, $json, $html],
    '<script>eval(\'f("@")\')</script>' => [$element, $string, $string],
    '<script>location = \'@\'</script>' => [$element, $string, $url],
    '<a onclick="f(\'@\')">' => [$html, $string],
    '<a onclick="f(@)">' => [$html, $json],
    '<a href="javascript:f(\'@\')">' => [$html, 'rawurldecode', $string],
    '<a href="javascript:f(@)">' => [$html, 'rawurldecode', $json],
    '<iframe srcdoc="<p title=\'@\'>">' => [$html, $html],
    '<style>a { b: @ }</style>' => [fn (string $text) => str_contains($text, '<') ? null : $text, $cssCode],
    '<style>a { b: "@" }</style>' => [$element, $css],
    '<p style="b: url(@)">' => [$html, $css],
    '<p style="b: @">' => [$html],
];

$smarty = any_smarty($dialect);
$render = function (string $place, string $tag, string $value) use ($smarty): string {
    [$before, $after] = explode('@', $place);
    put('templates/' . $name = md5($place . $tag) . '.tpl', "{literal}$before{/literal}{{$tag}}{literal}$after{/literal}", -60);
    $smarty->assign('x', $value);
    return substr($smarty->fetch($name), strlen($before), -strlen($after));
};
$remedyFor = function (string $place, string $value, bool $isOn) use ($render): string {
    $before = count(smarty_native_escaping_findings());
    $render($place, $isOn ? '$x nofilter' : '$x', $value);
    return smarty_native_escaping_findings()[$before]['remedy'] ?? die("Nothing was found in $place");
};
foreach ($dialect === 2 ? [false] : [false, true] as $isOn) {
    $isOn && $smarty->setEscapeHtml(true);
    foreach ($places as $place => $readers) {
        $values = end($readers) === $url ? $urls : [$awkward];
        $remedy = $remedyFor($place, $values[0], $isOn);
        foreach ($values as $value) {
            $before = count(smarty_native_escaping_findings());
            $printed = $render($place, "\$x$remedy", $value);
            $read = array_reduce($readers, fn (?string $text, callable $read) => $text === null ? null : $read($text), $printed);
            if ($read !== $value || count(smarty_native_escaping_findings()) > $before) {
                echo "$remedy fails in $place: $printed\n";
            }
        }
    }
    // No modifier can keep every name whole. These keep those that are harmless.
    foreach (['<@ id=a>' => 'script', '<p @="f()">' => 'onclick', '<script>item@ = 1</script>' => '1;f()'] as $place => $name) {
        $remedy = explode(', or ', $remedyFor($place, $name, $isOn))[0];
        $names = array_map(fn (string $value) => $render($place, "\$x$remedy", $value), ['h2', $name, 'a b>']);
        echo $isOn ? '' : implode(' ', $names) . "\n";
    }
}
?>
--EXPECT--
h2 xscript axbx
h2 _onclick a_b_
h2 1_f__ a_b_
