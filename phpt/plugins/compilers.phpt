--TEST--
Compiler plugins and modifier compilers return PHP
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('n', 20);
$smarty->registerPlugin('compiler', 'arguments', fn ($arguments) => implode(' ', $arguments));
$smarty->registerPlugin('compiler', 'double', fn ($arguments) => "<?php echo 2 * {$arguments['of']}; ?>");
$smarty->registerPlugin('compiler', 'set', fn () => "<?php \$_smarty_tpl->assign('made', 'by plugin'); ?>");
$smarty->registerPlugin('modifiercompiler', 'plus', fn ($arguments) => '(' . implode(' + ', $arguments) . ')');
show_each($smarty, <<<'TEMPLATES'
{arguments a=1 b='two' c=true}
{double of=$n} {double of=4}
{set}{$made}
{$n|plus:1:$n|plus:1}
TEMPLATES);
--EXPECT--
Smarty 5:
{arguments a=1 b='two' c=true}  =>  1 'two' true .
{double of=$n} {double of=4}  =>  40 8.
{set}{$made}  =>  by plugin.
{$n|plus:1:$n|plus:1}  =>  42.
Smarty 4:
{arguments a=1 b='two' c=true}  =>  1 'two' true.
{double of=$n} {double of=4}  =>  40 8.
{set}{$made}  =>  by plugin.
{$n|plus:1:$n|plus:1}  =>  42.
