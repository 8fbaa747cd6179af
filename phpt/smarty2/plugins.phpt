--TEST--
Smarty 2 finds plugins that are registered, in folders and built in
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2([
    'registered' => '{hello to=you} {wrap}x{/wrap} {"a"|upper} {stamp a=$v b="q"} {tool->add a=1 b=2} {tool->name}',
    'files' => '{filed} {"a"|twice} {"ab"|strrev} {"a b"|capitalize}',
    'unknown' => "\n{if 0}{1|nothing}{/if}",
    'empty' => '{if 0}{1|hollow}{/if}',
]);
function hello($params, &$smarty)
{
    return "hello $params[to] from " . get_class($smarty);
}
function wrap($params, $content, &$smarty, &$repeat)
{
    return $content === null ? '' : '<' . $smarty->_tag_stack[0][0] . ":$content>";
}
function own_upper($text)
{
    return "own $text";
}
function stamp($text, &$compiler)
{
    $attributes = $compiler->_parse_attrs($text);
    return "echo $attributes[a], $attributes[b], $compiler->_current_line_no;";
}
class Tool
{
    public $name = 'tool';

    public function add($a, $b)
    {
        return $a + $b;
    }
}
$tool = new Tool();
$smarty->register_function('hello', 'hello');
$smarty->register_block('wrap', 'wrap');
$smarty->register_modifier('upper', 'own_upper');
$smarty->register_compiler_function('stamp', 'stamp');
$smarty->register_object('tool', $tool, [], false);
$smarty->assign('v', 'V');
show(fn () => $smarty->fetch('registered'));
put('plugins/function.filed.php', '<?php function smarty_function_filed($params, &$smarty) { return "filed"; }');
put('plugins/modifier.twice.php', '<?php function smarty_modifier_twice($text) { return $text . $text; }');
put('plugins/modifier.hollow.php', '<?php ');
$smarty->plugins_dir[] = scratch('plugins');
show(fn () => $smarty->fetch('files'));
$later = smarty_2();
$later->plugins_dir[] = scratch('plugins');
show(fn () => [$later->fetch('files'), $later->fetch('unknown'), $later->fetch('empty')]);
show(fn () => [$smarty->get_registered_object('tool') === $tool, $smarty->_get_plugin_filepath('function', 'none')]);
?>
--EXPECT--
hello you from Smarty <wrap:x> own a Vq1 3 tool
filed aa ba A B
["filed aa ba A B","[Smarty error: [in unknown line 2]: [plugin] modifier &#039;nothing&#039; is not implemented]\n","[Smarty error: [in empty line 1]: [plugin] function smarty_modifier_hollow() not found in plugins\/modifier.hollow.php]"]
[true,false]
