--TEST--
In Smarty 2, PHP spans {php} blocks and compiler functions, which may open a pair for the language's tags to close
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
function each_of($text, $compiler)
{
    $compiler->_push_tag('foreach');
    $from = $compiler->_parse_attrs($text)['from'];
    return "if ($from): foreach ($from as \$this->_tpl_vars['item']):";
}
function allowed($text, $compiler)
{
    $compiler->_push_tag('if');
    return "if ($text):";
}
function macro($text, $compiler)
{
    $compiler->register_postfilter('rename_this');
    return '/*<*/ function body($this, $depth) {';
}
function macro_end()
{
    return 'if ($depth) { body($this, $depth - 1); } } /*>*/ body($this, 1);';
}
function rename_this($code)
{
    return preg_replace_callback('~/\*<.*>\*/~s', fn ($found) => str_replace('$this', '$own', $found[0]), $code);
}
$templates = [
    '{php}$n = 2; while ($n--) {{/php}{foreach from=$list item=i}{$i}{php}echo $n;{/php}{/foreach} {php}}{/php}',
    '{each from=$list}{$item}{foreachelse}none{/foreach}{each from=$none}{$item}{foreachelse}none{/foreach}',
    '{allowed false}a{elseif $list}b{else}c{/if}',
    '{section name=s loop=$list}{if $list[s] == 1}{php}continue;{/php}{/if}{$list[s]}{/section}{php}return;{/php}no',
    '{macro}({foreach from=$list item=i}{$i}{php}echo $depth;{/php}{/foreach}){/macro}',
];
$smarty = smarty_2($templates);
$smarty->register_compiler_function('each', 'each_of');
$smarty->register_compiler_function('allowed', 'allowed');
$smarty->register_compiler_function('macro', 'macro');
$smarty->register_compiler_function('/macro', 'macro_end');
$smarty->assign(['list' => [1, 2], 'none' => []]);
foreach (range(0, 4) as $name) {
    echo $smarty->fetch("$name"), "\n";
}
?>
--EXPECT--
1121 1020 
12none
b
2
(1121)(1020)
