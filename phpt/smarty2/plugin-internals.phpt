--TEST--
Plugins change a block's attributes through _tag_stack or a reference, and use the compiler's methods
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/../helpers.inc';

function table($params, $content, &$smarty, &$repeat)
{
    return $repeat ? null : implode('|', $params['columns']);
}

function column($params, &$smarty)
{
    $smarty->_tag_stack[count($smarty->_tag_stack) - 1][1]['columns'][] = $params['name'];
}

function countdown(&$params, $content, &$smarty, &$repeat)
{
    $repeat = $params['from']-- > 0;
    return $content . $params['from'];
}

function modified($text, &$compiler)
{
    $code = "'a' . 'b'";
    $compiler->_parse_modifiers($code, $text);
    return "echo $code;";
}

function shouted($text, &$compiler)
{
    $compiler->_add_plugin('modifier', 'spacify');
    return "echo smarty_modifier_spacify('$text');";
}

$smarty = smarty_2([
    'blocks' => '{table}{column name=a}{table}{column name=x}{/table}{column name=b}{/table} {countdown from=$n}.{/countdown} {$n}',
    'compilers' => '{modified upper|cat:$n} {shouted hey}',
]);
$smarty->assign('n', 3);
$smarty->register_block('table', 'table');
$smarty->register_block('countdown', 'countdown');
$smarty->register_function('column', 'column');
$smarty->register_compiler_function('modified', 'modified');
$smarty->register_compiler_function('shouted', 'shouted');
echo $smarty->fetch('blocks'), "\n", $smarty->fetch('compilers'), "\n";
?>
--EXPECT--
a|b .1.0.-1 3
AB3 h e y
