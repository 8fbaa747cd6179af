--TEST--
Each of upstream's entry files gives our classes, with the version of the copy on disk
--FILE--
<?php
require __DIR__ . '/takeover.inc';
fake_copy('five', '5.4.3');
fake_copy('four', '4.3.2');
$report = 'echo $smarty::SMARTY_VERSION, " ", $smarty->fetch("eval:{1 + 1}");';
foreach (['opcache.enable_cli=0', 'opcache.enable_cli=1'] as $opcache) {
    foreach (['src/functions.php', 'src/Smarty.php', 'src/Resource/CustomPlugin.php'] as $file) {
        request("require 'five/$file'; require 'five/$file'; \$smarty = new Smarty\\Smarty(); $report", $opcache);
    }
    foreach (['Smarty.class.php', 'bootstrap.php', 'Autoloader.php', 'sysplugins/smarty_resource_custom.php'] as $file) {
        request("require_once 'four/libs/$file'; Smarty_Autoloader::register(); \$smarty = new Smarty(); $report", $opcache);
    }
}
request('require "four/libs/Smarty.class.php"; echo SMARTY_PLUGINS_DIR, " ", implode(" ", get_included_files());');
request('require "four/libs/Smarty.class.php"; var_export(class_exists("Smarty\Smarty") || class_exists("SmartyBC"));');
request('require "five/src/Smarty.php"; var_export(class_exists("Smarty") || defined("SMARTY_DIR"));');
request('require "five/src/functions.php"; require "four/libs/Smarty.class.php"; echo Smarty::SMARTY_VERSION;');
?>
--EXPECT--
5.4.3 2
5.4.3 2
5.4.3 2
4.3.2 2
4.3.2 2
4.3.2 2
4.3.2 2
5.4.3 2
5.4.3 2
5.4.3 2
4.3.2 2
4.3.2 2
4.3.2 2
4.3.2 2
four/libs/plugins/ request.php four/libs/Smarty.class.php
false
false
4.3.2
