--TEST--
A cached page never keeps what a request has brought, nor what a request has had disabled
--INI--
smarty_native.escaping=guard
error_log=/dev/null
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$templates = ['plain.tpl' => '<p>{$x}</p>', 'live.tpl' => '{live}<p title="{$quote}">{$x}</p>'];
$visit = function (string $template, string $sent, string $value) use ($dialect, &$templates) {
    $smarty = any_smarty($dialect, array_splice($templates, 0));
    $live = fn () => '';
    $dialect === 2 ? $smarty->register_function('live', $live, false) : $smarty->registerPlugin('function', 'live', $live, false);
    $smarty->caching = 1;
    $_GET = ['q' => $sent];
    $smarty->assign(['x' => $value, 'quote' => '"']);
    echo $smarty->fetch($template), "\n";
};
foreach (['plain.tpl', 'live.tpl'] as $template) {
    $visit($template, '<img onerror=f()>', '<img onerror=f()>');
    $visit($template, 'a', 'made anew');
    $visit($template, 'b', 'not shown');
}
?>
--EXPECT--
<p>&lt;img onerror=f()></p>
<p>made anew</p>
<p>made anew</p>
<p title="&quot;">&lt;img onerror=f()></p>
<p title="&quot;">made anew</p>
<p title="&quot;">made anew</p>
