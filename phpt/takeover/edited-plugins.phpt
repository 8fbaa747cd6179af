--TEST--
A copy's plugin files that are edited, added or removed count as they do upstream, and the engine stays native
--FILE--
<?php
require __DIR__ . '/takeover.inc';
put('templates/page.tpl', '{"one two three"|truncate:9} {"<"|escape} {"<"|escape:$mode} {html_options options=["<"]}{"a"|upper} {"a b"|spacify}', -60);
// Newer PHP deprecates signatures in the copy's compiler class, which these plugins are given.
$render = fn (string $template = 'page.tpl') => request('error_reporting(E_ALL & ~E_DEPRECATED); require "lib/Smarty.class.php";
    try { (new Smarty())->assign("mode", "html")->display("' . $template . '"); } catch (Exception $e) { echo strstr($e->getMessage(), "unknown"); }
    echo " ", smarty_native_status()["dialect"];');
$edit = fn (string $file, string $from, string $to) => put($file = "lib/plugins/$file.php", str_replace($from, $to, file_get_contents(scratch($file))));
real_copy('lib');
$render();
$edit('modifier.truncate', "\$etc = '...'", "\$etc = '>'");
$edit('modifier.escape', 'return htmlspecialchars(', 'return "own" . htmlspecialchars(');
$edit('shared.escape_special_chars', 'return $string;', 'return "[$string]";');
$edit('modifiercompiler.upper', 'mb_strtoupper', 'mb_strlen');
put('lib/plugins/modifiercompiler.spacify.php', '<?php function smarty_modifiercompiler_spacify() { return "\'added\'"; }');
$render();
unlink(scratch('lib/plugins/function.fetch.php'));
$render('eval:{fetch file=page}');
?>
--EXPECT--
one... &lt; &lt; <option value="0">&lt;</option>
A a   b 4
one two> &lt; own&lt; <option value="[0]">[&lt;]</option>
1 added 4
unknown tag 'fetch' 4
