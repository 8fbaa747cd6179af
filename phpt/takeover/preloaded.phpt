--TEST--
With a part of upstream preloaded, all of it runs. A copy in an archive is replaced like any other.
--FILE--
<?php
require __DIR__ . '/takeover.inc';
real_copy('lib');
$render = '$status = smarty_native_status(); echo (new Smarty())->fetch("eval:{1 + 1}"), " ", $status["dialect"] ?? $status["fallback"]["reason"];';
put('preload.php', '<?php require __DIR__ . "/lib/sysplugins/smartyexception.php";', -60);
$preload = ['opcache.enable_cli=1', 'opcache.preload=' . scratch('preload.php'), 'opcache.preload_user=' . trim(shell_exec('id -un'))];
request("require 'lib/Smarty.class.php'; $render", 'error_reporting=1', ...$preload);
request("class Smarty_Security {} require 'lib/Smarty.class.php'; $render", 'error_reporting=1');
(new PharData(scratch('lib.tar')))->buildFromDirectory(scratch('lib'));
request("require 'phar://' . __DIR__ . '/lib.tar/Smarty.class.php'; $render");
?>
--EXPECT--
2 The copy of Smarty in lib/ has been preloaded, in whole or in part: the class smartyexception exists.
2 The copy of Smarty in lib/ is loaded when its class smarty_security has been declared already.
2 4
