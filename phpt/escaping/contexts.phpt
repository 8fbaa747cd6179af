--TEST--
Under smarty_native.escaping=context, each automatically escaped value is escaped for its place
--INI--
smarty_native.escaping=context
error_log=/dev/null
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->setEscapeHtml(true);
$smarty->assign(['x' => 'a"b <c>', 'url' => " Java\tScript:go()", 'link' => 'https://example.com/?a=1&b=2', 'none' => '']);
$smarty->assign(['number' => -7, 'list' => ['a' => [1.5, null, "'"]], 'event' => 'onclick', 'colour' => 'rgb(1, 2, 3)']);
foreach ([
    '<p title="{$x}">{$x}</p>',
    '<p title={$x} id={$none} lang={$none}en>',
    '<a href="{$url}"><a href="{$link}"><a href="/{$url}">',
    '<script>f("{$x}", {$x}, {$list}, 1-{$number}, a{$x}, /{$x}/); var {$event} = 1</script>',
    '<a onclick="f(\'{$x}\', {$x})">',
    '<style>a { color: {$colour}; b: {$x}; c: "{$x}" }</style>',
    '<title><a href={$x}</title><!-- {$x} -->',
    '<iframe srcdoc="<b>{$x}</b>"></iframe>',
    '<{$x} {$event}="">',
    '<script type="text/template"><b title={$x}>{$x}</b></script>',
    '<script>"{$x nofilter}"</script>',
    '<script>{capture assign=kept}{$x}{/capture}{$kept nofilter}</script>',
] as $source) {
    echo $smarty->fetch("string:$source"), "\n";
}
echo implode("\n", array_column(smarty_native_escaping_findings(), 'problem'));
?>
--EXPECT--
<p title="a&quot;b &lt;c&gt;">a&quot;b &lt;c&gt;</p>
<p title=a&quot;b&#32;&lt;c&gt; id="" lang=en>
<a href="about:invalid#refused"><a href="https://example.com/?a=1&amp;b=2"><a href="/ Java	Script:go()">
<script>f("a\u0022b \u003Cc\u003E", "a\u0022b \u003Cc\u003E", {"a":[1.5,null,"\u0027"]}, 1- -7, aa_b__c_, /a\u0022b \u003Cc\u003E/); var onclick = 1</script>
<a onclick="f('a\u0022b \u003Cc\u003E', &quot;a\u0022b \u003Cc\u003E&quot;)">
<style>a { color: rgb(1, 2, 3); b: a\22 b \3C c\3E ; c: "a\22 b \3C c\3E " }</style>
<title><a href=a&quot;b &lt;c&gt;</title><!-- a&quot;b &lt;c&gt; -->
<iframe srcdoc="<b>a&amp;quot;b &amp;lt;c&amp;gt;</b>"></iframe>
<a_b__c_ _onclick="">
<script type="text/template"><b title=a&quot;b&#32;&lt;c&gt;>a&quot;b &lt;c&gt;</b></script>
<script>"a\"b <c>"</script>
<script>a&quot;b &lt;c&gt;</script>
would run code, and was refused
is no harmless name, and was altered
is no harmless name, and was altered
is no harmless name, and was altered
ends the string, and was escaped
adds code
