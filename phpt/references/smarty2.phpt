--TEST--
In Smarty 2, reading a variable from PHP lets nothing out of an include, and a real reference does
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

function glance($attributes, $smarty)
{
    $smarty->get_template_vars('x');
}

$smarty = any_smarty(2, [
    'page.tpl' => '{glance}{include file="part.tpl"}{$x}',
    'part.tpl' => '{assign var=x value=inner}{foreach from=$list item=x}{$x}{/foreach}',
], ['glance' => 'glance']);
$smarty->assign(['x' => 'outer', 'list' => [1, 2]]);
echo $smarty->fetch('page.tpl'), "\n";
$smarty->assign_by_ref('x', $shared);
echo $smarty->fetch('page.tpl'), " $shared\n";

$smarty->_tpl_vars = new ArrayObject(['list' => [3, 4]]);
echo $smarty->fetch('part.tpl'), ' ', get_class($smarty->_tpl_vars), $smarty->_tpl_vars['x'], "\n";
?>
--EXPECT--
12outer
122 2
34 ArrayObject4
