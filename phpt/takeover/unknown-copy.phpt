--TEST--
A copy that is not a release runs on its own engine, unless it is accepted, and the operator is told why
--FILE--
<?php
require __DIR__ . '/takeover.inc';
real_copy('edited', ['Smarty.class.php' => ['$this->_clearTemplateCache();' => '$this->assign("by", "upstream");']]);
real_copy('newer', ['Smarty.class.php' => ["SMARTY_VERSION = '" => "SMARTY_VERSION = '4.99."]]);
real_copy('added');
put('added/sysplugins/smarty_internal_compile_own.php', '<?php');
real_copy('lacking');
unlink(scratch('lacking/sysplugins/smarty_internal_compile_eval.php'));
real_copy('marked', ['functions.php' => ['<?php' => "\u{feff}<?php"]]);
real_copy('respelled', [
    'Smarty.class.php' => ["\n" => "\r\n", 'array()' => '[ /* none */ ]', 'Smarty_Internal_Template $template = null' => '?Smarty_Internal_Template $template = NULL'],
]);
$render = 'echo (new Smarty())->fetch(\'eval:{$by|default:"nobody"}\'), " ", smarty_native_status()["dialect"] ?? "upstream";';
$why = 'echo preg_replace("/release .*?:/", "release:", smarty_native_status()["fallback"]["reason"] ?? "");';
foreach (['edited', 'newer', 'added', 'lacking', 'marked', 'respelled'] as $copy) {
    request("ob_start(); require '$copy/bootstrap.php'; ob_end_clean(); $render echo ' '; $why", 'error_reporting=1');
}

echo "The log:\n";
$twice = 'require "edited/Smarty.class.php"; new Smarty(); echo file_get_contents("log");';
request($twice, 'error_reporting=1', 'error_log=' . scratch('log'), 'smarty_native.log_fallback=1');
$sentence = 'require "edited/Smarty.class.php"; echo preg_replace("/.*RedisCache\). | A site.*/s", "", file_get_contents("guarded"));';
request($sentence, 'error_reporting=1', 'error_log=' . scratch('guarded'), 'smarty_native.escaping=guard');
request('require "edited/functions.php"; ob_start(); phpinfo(); echo implode("\n", preg_grep("/^(Upstream r|To rep)/", explode("\n", ob_get_clean())));');

echo "Accepted, until it is edited again:\n";
accept_copy('edited/Smarty.class.php');
request("require 'edited/Smarty.class.php'; $render");
put('edited/functions.php', file_get_contents(scratch('edited/functions.php')) . ' function own() {}');
request("require 'edited/Smarty.class.php'; $render", 'error_reporting=1');

echo "Never both:\n";
request('require "respelled/Autoloader.php"; try { require "edited/Smarty.class.php"; } catch (Exception $e) { echo substr($e->getMessage(), -65); }');
request("require 'edited/functions.php'; require 'respelled/Smarty.class.php'; $render", 'error_reporting=1');
request("define('SMARTY_DIR', __DIR__ . '/edited/'); require 'respelled/Smarty.class.php'; $render echo ' '; $why", 'error_reporting=1');
?>
--EXPECTF--
upstream upstream The copy of Smarty in edited/ differs from release: Smarty.class.php is edited.
nobody upstream The copy of Smarty in newer/ is newer than the releases that this version of the extension knows.
nobody upstream The copy of Smarty in added/ differs from release: sysplugins/smarty_internal_compile_own.php is added.
nobody upstream The copy of Smarty in lacking/ differs from release: sysplugins/smarty_internal_compile_eval.php is missing.
nobody upstream The copy of Smarty in marked/ differs from release: functions.php is edited.
nobody 4 
The log:
[%s] smarty_native: The copy of Smarty in edited/ differs from release %s: Smarty.class.php is edited. Its own engine runs, without what the extension adds (?->, RedisCache). A site that uses those needs this line, which replaces the copy all the same and drops its edits: smarty_native.accept=%x

smarty_native.escaping=guard is not in force.
Upstream runs => The copy of Smarty in edited/ differs from release %s: Smarty.class.php is edited.
To replace it all the same => smarty_native.accept=%x
Accepted, until it is edited again:
nobody 4
upstream upstream
Never both:
 two. Set smarty_native.enabled=0 for this application to use it.
nobody upstream
nobody upstream The copy of Smarty in respelled/ is told by SMARTY_DIR to load other files.
