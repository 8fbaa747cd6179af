--TEST--
A post-filter sees the literals in tags, may wrap the code in a structure, and runs as often as upstream runs it
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, [
    'part.tpl' => '{$label}',
    'page.tpl' => 'OLD {"OLD"} {include file="part.tpl" label="an OLD"} {$none|default:\'OLD\'}{if $word == "OLD"} same{/if}' . "\n\n{\$word}\n",
]);
function renew($code)
{
    $GLOBALS['runs']++;
    return $code === '' ? '' : '<?php if (true) { ?>' . str_replace('OLD', 'new', $code) . '<?php } ?>';
}
$runs = 0;
$dialect === 2 ? $smarty->register_postfilter('renew') : $smarty->registerFilter('post', 'renew');
$smarty->assign(['word' => 'new', 'none' => null]);
echo json_encode($smarty->fetch('page.tpl')), " $runs\n";
?>
--EXPECT--
Smarty 5:
"new new an new new same\nnew\n" 4
Smarty 4:
"new new an new new same\nnew\n" 2
Smarty 2:
"new new an new new same\nnew" 2
