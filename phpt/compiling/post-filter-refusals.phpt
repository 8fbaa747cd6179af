--TEST--
A post-filter that edits more of a tag than its expressions is refused, with the tag's line
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => "a\n{foreach [1] as \$n}{include 'x'}{/foreach}"]);
$smarty->force_compile = true;
$filters = [
    fn ($code) => str_replace('->init(', '->start(', $code),
    fn ($code) => '<?php $list = [2]; ?>' . str_replace('array(1)', '$list', $code),
    fn ($code) => '<?php eval("?>" . base64_decode("' . base64_encode($code) . '")); ?>',
];
foreach ($filters as $filter) {
    $smarty->registerFilter('post', $filter, 'only');
    try {
        echo $smarty->fetch('page.tpl'), "\n";
    } catch (Exception $error) {
        echo preg_replace('/^.*(on line \d+) ".*?" /', '$1: ', $error->getMessage()), "\n";
    }
    $smarty->unregisterFilter('post', 'only');
}
?>
--EXPECT--
on line 2: a post-filter edits the PHP of one of the template's own tags, beyond the expressions in it, which smarty_native cannot follow. Set smarty_native.enabled=0 for this application to use it.
on line 2: a post-filter edits the PHP of one of the template's own tags, beyond the expressions in it, which smarty_native cannot follow. Set smarty_native.enabled=0 for this application to use it.
A post-filter has edited the PHP of one of the template's own tags, which smarty_native does not generate. Set smarty_native.enabled=0 for this application to use it.
