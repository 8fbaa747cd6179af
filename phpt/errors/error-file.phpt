--TEST--
smarty_native.error_file=compiled gives warnings the compiled or cached file
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
ini_set('smarty_native.error_file', 'compiled');
$smarty = any_smarty($dialect, [
    'page.tpl' => "\n{\$list.a}{include file='part.tpl'}",
    'part.tpl' => '{$list.b}',
    'live.tpl' => '{$list.c nocache}',
    'fails.tpl' => "\n\n{fail}",
], ['fail' => fn () => throw new Exception()]);
$smarty->assign('list', []);
set_error_handler(function (int $level, string $message, string $file, int $line) {
    $place = is_file($file) ? basename(dirname($file)) . ' ' . preg_replace('/.*\b_?(\w{4}\.tpl).*|.*(\w{4}\.tpl).*/', '$1$2', $file) : $file;
    $level === E_WARNING && fwrite(STDOUT, "$message: $place, line $line\n");
});
$smarty->fetch('page.tpl');
try {
    $smarty->fetch('fails.tpl');
} catch (Exception $error) {
    ['file' => $file, 'line' => $line] = smarty_native_template_trace($error)[0];
    echo 'The trace keeps ', basename($file), ", line $line\n";
}
if ($dialect !== 2) {
    $smarty->caching = 1;
    $smarty->fetch('live.tpl');
}
?>
--EXPECT--
Smarty 5:
Undefined array key "a": compiled page.tpl, line 2
Undefined array key "b": compiled part.tpl, line 1
The trace keeps fails.tpl, line 3
Undefined array key "c": cache live.tpl, line 1
Smarty 4:
Undefined array key "a": compiled page.tpl, line 2
Undefined array key "b": compiled part.tpl, line 1
The trace keeps fails.tpl, line 3
Undefined array key "c": cache live.tpl, line 1
Smarty 2:
Undefined array key "a": compiled page.tpl, line 2
Undefined array key "b": compiled part.tpl, line 1
The trace keeps fails.tpl, line 3
