--TEST--
Explicit escaping, and templates without automatic escaping, give the same bytes under each setting
--INI--
error_log=/dev/null
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, [
    'explicit.tpl' => '<script>"{$x|escape}" "{$x|escape:\'javascript\'}"</script><a href={$x|escape:\'url\'} id={$no|escape} a>',
    'plain.tpl' => '<script>{$x}</script><a href={$no} a>',
]);
$smarty->assign(['x' => 'a"b <c>', 'no' => '']);
$under = function (string $page) use ($smarty): int {
    $render = fn (string $setting) => ini_set('smarty_native.escaping', $setting) ? $smarty->fetch($page) : null;
    return count(array_unique(array_map($render, ['upstream', 'report', 'guard', 'context'])));
};
echo $under('plain.tpl'), ' ';
$dialect === 2 || $smarty->setEscapeHtml(true);
echo $under('explicit.tpl'), "\n";
set_error_handler(fn (int $level, string $message) => print "$message\n");
var_dump(ini_set('smarty_native.escaping', 'contexts'), ini_get('smarty_native.escaping'));
?>
--EXPECT--
1 1
smarty_native.escaping must be one of: upstream, report, context, guard
bool(false)
string(7) "context"
