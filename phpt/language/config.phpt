--TEST--
Config files
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
put('configs/site.conf', <<<'CONFIG'
# A comment
title = "Say \"hi\""
count = 3
shown = on
note = """two
lines"""
[admin]
title = Admin area
[.secret]
password = hunter
CONFIG);
show_each($smarty, <<<'TEMPLATES'
{config_load 'site.conf'}{#title#} {#count# + 1} {#shown#} {$smarty.config.note} {#absent#}
{config_load 'site.conf' section=admin}{#title#} {#count#}
{config_load 'site.conf' section=secret}{#password#}
TEMPLATES);
$smarty->configLoad('site.conf', 'admin');
show(fn () => $smarty->getConfigVars());
--EXPECT--
{config_load 'site.conf'}{#title#} {#count# + 1} {#shown#} {$smarty.config.note} {#absent#}  =>  Say "hi" 4 1 two\nlines .
{config_load 'site.conf' section=admin}{#title#} {#count#}  =>  Admin area 3.
{config_load 'site.conf' section=secret}{#password#}  =>  .
{"title":"Admin area","count":3,"shown":true,"note":"two\nlines"}
