--TEST--
A repeated include follows the settings and config variables that have changed since the last one
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty_2([
    'part.tpl' => 'first folder',
    'show.tpl' => '{#colour#}',
    'local.tpl' => "{config_load file='blue.conf' scope=local}{include file='show.tpl'}",
    'parent.tpl' => "{config_load file='blue.conf' scope=parent}",
    'config.tpl' => "{config_load file='red.conf'}{include file='show.tpl'} {include file='local.tpl'} "
        . "{include file='show.tpl'} {#colour#} {include file='parent.tpl'}{include file='show.tpl'} {#colour#}",
    'settings.tpl' => "{foreach from=\$changes item=change}{apply change=\$change}[{include file='part.tpl'}]{/foreach}",
]);
put('configs/red.conf', 'colour = red', -60);
put('configs/blue.conf', 'colour = blue', -60);
put('other/part.tpl', 'second folder', -60);
mkdir(scratch('elsewhere'));
echo $smarty->fetch('config.tpl'), "\n";

function apply(array $attributes, Smarty $smarty): void
{
    foreach ($attributes['change'] as $setting => $value) {
        $smarty->$setting = $value;
    }
}
$smarty->register_function('apply', 'apply');
$smarty->assign('changes', [
    [],
    [],
    ['template_dir' => scratch('other'), '_compile_id' => 'other'],
    ['compile_dir' => scratch('elsewhere')],
    ['use_sub_dirs' => true],
]);
echo $smarty->fetch('settings.tpl'), "\n";
foreach (['compiled/*part.tpl.php', 'elsewhere/*part.tpl.php', 'elsewhere/other/*/*/*part.tpl.php'] as $pattern) {
    echo count(glob(scratch($pattern))), ' ';
}
?>
--EXPECT--
red blue red red blue blue
[first folder][first folder][second folder][second folder][second folder]
2 1 1
