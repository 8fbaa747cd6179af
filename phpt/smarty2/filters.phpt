--TEST--
Smarty 2 runs registered, loaded and automatic filters
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2(['t' => "  pre {\$v}\n\n   <pre>\n  kept</pre> post\n"]);
class Filters
{
    public static function shout($text, &$smarty)
    {
        return strtoupper($text);
    }
}
put('plugins/prefilter.before.php', '<?php function smarty_prefilter_before($text) { return str_replace("pre ", "{\$v}", $text); }');
put('plugins/postfilter.after.php', '<?php function smarty_postfilter_after($text) { return str_replace("post", "done", $text); }');
$smarty->plugins_dir[] = scratch('plugins');
$smarty->load_filter('pre', 'before');
$smarty->autoload_filters = ['post' => ['after'], 'output' => ['trimwhitespace']];
$smarty->register_outputfilter(['Filters', 'shout']);
$smarty->assign('v', 'v');
show(fn () => $smarty->fetch('t'));
show(fn () => array_keys($smarty->_plugins['outputfilter']));
$smarty->unregister_outputfilter(['Filters', 'shout']);
show(fn () => $smarty->display('t'));
?>
--EXPECT--
VV
<PRE>
  KEPT</PRE> DONE
["Filters_shout","trimwhitespace"]
vv
<pre>
  kept</pre> donenull
