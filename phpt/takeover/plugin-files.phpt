--TEST--
Upstream's plugin files declare their functions only when they are asked for
--FILE--
<?php
require __DIR__ . '/takeover.inc';
real_copy('four');
$start = 'require "four/Smarty.class.php";';
request($start . 'require_once SMARTY_PLUGINS_DIR . "modifier.escape.php"; echo smarty_modifier_escape("<", "url");');
request($start . '(new Smarty())->loadPlugin("smarty_shared_make_timestamp"); echo smarty_make_timestamp("86400");');
request($start . 'require SMARTY_PLUGINS_DIR . "modifier.escape.php"; var_export(function_exists("smarty_modifier_truncate"));');
?>
--EXPECT--
%3C
86400
false
