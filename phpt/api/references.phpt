--TEST--
Smarty 4 assigns by reference and globally
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(4);
[$name, $item, $map] = ['early', 'early', ['key' => 'early']];
$smarty->assignByRef('name', $name)->appendByRef('list', $item)->appendByRef('list', $map, true);
$name = $item = $map['key'] = 'late';
show(fn () => $smarty->fetch('eval:{$name} {$list.0} {$list.key}'));

$smarty->assignGlobal('site', 'everywhere');
show(fn () => [smarty(4)->fetch('eval:{$site}'), $smarty->getGlobal('site'), $smarty->getGlobal('absent')]);
?>
--EXPECT--
late late late
["everywhere","everywhere",""]
