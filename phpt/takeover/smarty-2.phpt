--TEST--
A copy of Smarty 2 is replaced file by file, and the entry file stands in where there is no copy
--FILE--
<?php
require __DIR__ . '/takeover.inc';
$trap = "<?php\nexit('Ran ' . __FILE__);\n";
put('two/Smarty.class.php', $trap . "class Smarty\n{\n    var \$_version              = '2.6.26';\n}\n", -60);
foreach (
    [
        'Config_File.class', 'Smarty_Compiler.class', 'internals/core.get_microtime', 'internals/core.read_cache_file',
    ] as $file
) {
    put("two/$file.php", $trap, -60);
}
accept_copy('two/Smarty.class.php');
put('two/plugins/modifier.escape.php', '<?php function smarty_modifier_escape($text) { return "($text)"; }', -60);
put('two/plugins/modifier.added.php', '<?php function smarty_modifier_added($date) { return $date; }', -60);
put('own/modifier.added.php', '<?php require_once $smarty->_get_plugin_filepath("shared", "make_timestamp");
    function smarty_modifier_added($date) { return smarty_make_timestamp($date); }', -60);
put('templates/old', '{ "<"|escape }{"5"|added}', -60);
put('templates/new', '{$list[1 + 0]}', -60);

// Compiling raises the deprecation of strftime().
$quiet = 'error_reporting=' . (E_ALL & ~E_DEPRECATED);
request('require "two/Smarty.class.php";
    class Site extends Smarty { public function __construct() { $this->Smarty(); } }
    $smarty = new Site();
    echo $smarty->_version, " ", SMARTY_CORE_DIR, " ", $smarty->fetch("old"), " ", key($smarty->_tpl_vars);', $quiet);
request('require "two/Config_File.class.php"; require "two/Smarty_Compiler.class.php";
    echo get_class(new Config_File()), " ", get_parent_class("Smarty_Compiler");');
request('require "two/Smarty.class.php"; $smarty = new Smarty();
    require_once SMARTY_DIR . "plugins/modifier.escape.php";
    require_once SMARTY_CORE_DIR . "core.get_microtime.php";
    echo smarty_modifier_escape("&"), " ";
    echo gettype(smarty_core_get_microtime([], $smarty)), "\n";
    try { require SMARTY_CORE_DIR . "core.read_cache_file.php"; } catch (Exception $e) { echo $e->getMessage(); }');

$entry = 'include_path=' . dirname(__DIR__, 2) . '/php-entry';
request('require "Smarty.class.php"; $smarty = new Smarty(); $smarty->plugins_dir[] = __DIR__ . "/own";
    $smarty->force_compile = true; echo $smarty->fetch("old");', $entry, 'smarty_native.standalone=2', $quiet);
request('require "Smarty.class.php"; $smarty = new Smarty(); $list = [1, 2];
    $smarty->assign_by_ref("list", $list); $list[1] = "live"; echo $smarty->fetch("new");', $entry);
request('try { require "Smarty.class.php"; } catch (Error $e) { echo $e->getMessage(); }', $entry, 'smarty_native.enabled=0');
?>
--EXPECT--
2.6.26 two/internals/ (<)5 SCRIPT_NAME
Config_File Smarty
(&) double
smarty_core_read_cache_file() is internal to Smarty's own engine, which the smarty_native extension replaces. Set smarty_native.enabled=0 for this application to use it.
&lt;5
live
The class Smarty needs the smarty_native extension, with smarty_native.standalone=auto, 4 or 2
