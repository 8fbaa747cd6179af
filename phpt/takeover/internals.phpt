--TEST--
Upstream's lexer and parser are refused by name
--FILE--
<?php
require __DIR__ . '/takeover.inc';
fake_copy('five', '5.8.0');
fake_copy('four', '4.5.0');
$attempt = fn ($entry, $code) => request("require '$entry'; try { $code; } catch (Exception \$e) { echo \$e->getMessage(); }");
$attempt('five/src/functions.php', 'new Smarty\Smarty(); new Smarty\Lexer\TemplateLexer()');
$attempt('four/libs/bootstrap.php', 'require "four/libs/sysplugins/smarty_internal_templatelexer.php"');
?>
--EXPECT--
Smarty\Lexer\TemplateLexer is internal to Smarty's own engine, which the smarty_native extension replaces. Set smarty_native.enabled=0 for this application to use it.
smarty_internal_templatelexer is internal to Smarty's own engine, which the smarty_native extension replaces. Set smarty_native.enabled=0 for this application to use it.
