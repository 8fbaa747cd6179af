--TEST--
A separately cached include whose block plugin holds a value is served only in the place that it was made for
--INI--
smarty_native.escaping=context
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$templates = [
    'part.tpl' => '{keep}{$x}{/keep}',
    'script.tpl' => '<script>f({include "part.tpl" caching})</script>',
    'title.tpl' => '<p title="{include "part.tpl" caching}">',
];
foreach ([['script.tpl', 'a"'], ['script.tpl', 'b"'], ['title.tpl', 'c"'], ['title.tpl', 'd"']] as [$template, $value]) {
    $smarty = smarty($dialect, array_splice($templates, 0));
    $smarty->setEscapeHtml(true);
    $smarty->registerPlugin('block', 'keep', fn ($attributes, $content) => $content);
    echo $smarty->assign('x', $value)->fetch($template), "\n";
}
?>
--EXPECT--
<script>f("a\u0022")</script>
<script>f("a\u0022")</script>
<p title="c&quot;">
<p title="c&quot;">
