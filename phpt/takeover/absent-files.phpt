--TEST--
With no upstream on disk, its files below SMARTY_DIR can still be required
--FILE--
<?php
require __DIR__ . '/takeover.inc';

foreach (['opcache.enable_cli=0', 'opcache.enable_cli=1'] as $opcache) {
    request('new Smarty();
        require_once SMARTY_DIR . "plugins/modifier.escape.php";
        require_once SMARTY_DIR . "plugins/modifier.escape.php";
        require SMARTY_DIR . "/plugins/modifier.upper.php";
        include_once SMARTY_CORE_DIR . "core.get_microtime.php";
        require_once SMARTY_DIR . "Config_File.class.php";
        echo smarty_modifier_upper(smarty_modifier_escape("<")), " ", class_exists("Config_File", false), " ";
        echo json_encode([@include_once SMARTY_DIR . "plugins/modifier.other.php", php_strip_whitespace(SMARTY_DIR . "Smarty.class.php")]);
        try { require_once SMARTY_CORE_DIR . "core.read_cache_file.php"; } catch (Exception $e) { echo " Refused"; }
    ', 'smarty_native.standalone=2', $opcache);
    request('new Smarty();
        require_once SMARTY_PLUGINS_DIR . "shared.make_timestamp.php";
        echo smarty_make_timestamp("5");', $opcache);
}
?>
--EXPECT--
&LT; 1 [false,""] Refused
5
&LT; 1 [false,""] Refused
5
