--TEST--
Editing an included template renews the page if sources are checked; editing a config file does not
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => '{config_load "site.conf"}{#name#} {include "part.tpl"} {$visit}', 'part.tpl' => 'old']);
put('configs/site.conf', 'name = first', -60);
show(fn () => visit($dialect)->fetch('page.tpl'));
show(fn () => visit($dialect)->isCached('page.tpl'));
foreach (['templates/part.tpl' => 'old', 'configs/site.conf' => 'name = first'] as $path => $content) {
    put($path, $content, 30);
    foreach ([0, 2, 1] as $check) {
        $smarty = visit($dialect);
        $smarty->setCompileCheck($check);
        echo "$path, check $check: ", json_encode($smarty->isCached('page.tpl')), "\n";
    }
    put($path, $content, -90);
}
?>
--EXPECT--
first old 1
true
templates/part.tpl, check 0: true
templates/part.tpl, check 2: true
templates/part.tpl, check 1: false
configs/site.conf, check 0: true
configs/site.conf, check 2: true
configs/site.conf, check 1: true
