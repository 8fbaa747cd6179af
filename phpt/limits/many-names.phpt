--TEST--
Very many attributes, config variables and config sections are read
--INI--
memory_limit=512M
--FILE--
<?php
require __DIR__ . '/limits.inc';

$repeat = fn (string $format) => implode(array_map(fn ($n) => sprintf($format, $n), range(1, 100_000)));
put('configs/variables.conf', $repeat("v%1\$d = %1\$d\n"), -60);
put('configs/sections.conf', $repeat("[s%1\$d]\nv = %1\$d\n"), -60);
$smarty = any_smarty(each_dialect([5, 4, 2]), [
    'page.tpl' => '{include file="last.tpl"' . $repeat(' a%1$d=%1$d') . '} '
        . '{config_load file="variables.conf"}{#v99999#} {config_load file="sections.conf" section="s99998"}{#v#}',
    'last.tpl' => '{$a100000}',
]);
echo $smarty->fetch('page.tpl'), "\n";
?>
--EXPECT--
100000 99999 99998
