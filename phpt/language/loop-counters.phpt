--TEST--
Counting on a loop's item after its variable has been replaced gives Smarty 4's warnings, and none in Smarty 5
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect);
$smarty->assign('list', ['a', 'b']);
$smarty->registerPlugin('function', 'replace', function ($attributes, $template) {
    $template->tpl_vars['v'] = new ($template->tpl_vars['v']::class)('new');
});
$warnings = [];
set_error_handler(function ($level, $message) use (&$warnings) {
    $warnings[] = str_replace('Undefined property: Smarty_Variable::$', '', $message);
});
$expected = ['iteration' => ['iteration'], 'index' => ['index'], 'first' => ['index'], 'last' => ['iteration', 'total']];
foreach ($expected as $property => $missing) {
    // `{continue}` skips the end of the round, which would put the item's variable back.
    $warnings = [];
    echo $smarty->fetch("string:{foreach \$list as \$v}{\$v}{\$v@$property},{replace}{continue}{/foreach}"), ' ';
    var_dump($warnings === ($dialect === 4 ? $missing : []));
}
--EXPECT--
a1,b1, bool(true)
a0,b1, bool(true)
a1,b, bool(true)
a,b, bool(true)
