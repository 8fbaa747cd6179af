--TEST--
After a refusal a script runs on upstream, unless that is switched off, no engine is on disk, or its site uses an addition
--FILE--
<?php
require __DIR__ . '/takeover.inc';
real_copy('lib');
real_copy('hollow');
exec('rm -r ' . escapeshellarg(scratch('hollow/sysplugins')));

/** Writes a script. With `?refused` it uses a class that overrides what the extension never calls. */
function script(string $path, string $code = 'echo $smarty->fetch("eval:page");', string $copy = 'lib'): void
{
    put("public/$path", '<?php require "' . scratch("$copy/Smarty.class.php") . '";
        class Own extends Smarty { function _realpath($path, $realpath = null) { return parent::_realpath($path, $realpath); } }
        $smarty = isset($_GET["refused"]) ? new Own() : new Smarty();
        $smarty->setCompileDir("' . scratch('compiled') . '")->setCacheDir("' . scratch('cache') . '")->setTemplateDir("' . scratch() . '");
        try { ' . $code . ' } catch (Throwable $e) { echo str_contains($e->getMessage(), "smarty_native") ? "refused" : "failed"; }
        echo smarty_native_status()["dialect"] ? "/native" : "/upstream";', -60);
}

/** Requests some pages from a new server. */
function visit(string $title, array $pages, string ...$settings): void
{
    [$server, $address] = start_server('error_reporting=1', 'smarty_native.log_fallback=1', 'error_log=' . scratch('log'), ...$settings);
    echo "$title: ", implode(' ', array_map(fn ($page) => file_get_contents("$address/$page"), $pages)), "\n";
    proc_terminate($server);
    echo str_replace(scratch(), '', preg_replace('/^\[.*?\]/m', ' ', @file_get_contents(scratch('log')) ?: ''));
    put('log', '');
}

script('a/index.php');
script('a/other.php');
script('b/index.php');
script('hollow.php', copy: 'hollow');
$refused = 'a/index.php?refused';
visit('One script', ['a/index.php', $refused, $refused, 'a/index.php', 'a/other.php', 'b/index.php']);
visit('After a restart', ['a/index.php']);
visit('Switched off', [$refused, $refused], 'smarty_native.auto_fallback=0');
visit('No engine on disk', ['hollow.php?refused', 'hollow.php?refused']);
visit('Escaping is set', [$refused, $refused], 'smarty_native.escaping=context');

put('safe.tpl', '{$none?->name}safe', -60);
script('a/safe.php', 'echo $smarty->fetch("safe.tpl");');
script('a/cached.php', '$smarty->caching = 1; echo $smarty->fetch("safe.tpl");');
script('a/coalesce.php', 'echo $smarty->fetch(\'eval:{$none ?? "none"}\');');
script('a/ternary.php', 'echo $smarty->fetch(\'eval:{(1) ? "old" : "no"}\');');
script('a/escaping.php', 'ini_set("smarty_native.escaping", "context"); echo $smarty->fetch("eval:page");');
script('a/redis.php', 'echo class_exists("SmartyNative\RedisCache") ? "redis" : "none";');
$quiet = 'smarty_native.log_fallback=0';
// The second visit of each of the first two finds the template compiled, and the page cached.
foreach (['safe', 'safe', 'cached', 'cached', 'coalesce', 'ternary', 'escaping', 'redis'] as $addition) {
    visit($addition, ["a/$addition.php", $refused, $refused, 'b/index.php?refused', 'b/index.php?refused'], $quiet);
}

script('a/late.php', 'isset($_GET["escape"]) && ini_set("smarty_native.escaping", "context"); echo $smarty->fetch("eval:page");');
visit('Escaping comes too late', ['a/late.php?refused', 'a/late.php', 'a/late.php?escape', 'a/late.php?escape'], $quiet);
script('a/redis.php', 'echo isset($_GET["refused"]) ? $smarty->fetch("eval:page") : (class_exists("SmartyNative\RedisCache") ? "redis" : "none");');
visit('RedisCache comes too late', ['a/redis.php?refused', 'a/redis.php', 'a/redis.php'], $quiet);

script('a/status.php', '$smarty->fetch("eval:page"); echo str_replace("' . scratch() . '", "", smarty_native_status()["fallback"]["reason"]);');
visit('The status', ['a/status.php?refused', 'a/status.php'], $quiet);
?>
--EXPECT--
One script: page/native refused/native page/upstream page/upstream page/native page/native
  smarty_native: A request for public/a/index.php was refused: Own overrides _realpath(), which is internal to Smarty's own engine and which the smarty_native extension does not call. Until the server restarts, this script runs on the copy of Smarty in lib/. To make that permanent, set this for the site: smarty_native.enabled=0
After a restart: page/native
Switched off: refused/native refused/native
No engine on disk: refused/native refused/native
Escaping is set: refused/native refused/native
  smarty_native: A request for public/a/index.php was refused: Own overrides _realpath(), which is internal to Smarty's own engine and which the smarty_native extension does not call. The script is not left to Smarty's own engine, since its site uses what only the extension offers.
safe: safe/native refused/native refused/native refused/native page/upstream
safe: safe/native refused/native refused/native refused/native page/upstream
cached: safe/native refused/native refused/native refused/native page/upstream
cached: safe/native refused/native refused/native refused/native page/upstream
coalesce: none/native refused/native refused/native refused/native page/upstream
ternary: old/native refused/native page/upstream refused/native page/upstream
escaping: page/native refused/native refused/native refused/native page/upstream
redis: redis/native refused/native refused/native refused/native page/upstream
Escaping comes too late: refused/native page/upstream refused/upstream page/native
RedisCache comes too late: refused/native none/upstream redis/native
The status: refused/native The copy of Smarty in lib/ runs this script, since an earlier request was refused: Own overrides _realpath(), which is internal to Smarty's own engine and which the smarty_native extension does not call./upstream
