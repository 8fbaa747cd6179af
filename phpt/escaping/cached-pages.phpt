--TEST--
A page that was cached under one setting is not served under another
--INI--
error_log=/dev/null
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
foreach (['upstream', 'upstream', 'context', 'context', 'report', 'upstream'] as $visit => $setting) {
    ini_set('smarty_native.escaping', $setting);
    $smarty = any_smarty($dialect, $visit ? [] : ['page.tpl' => '{$visit}']);
    $smarty->caching = 1;
    $smarty->assign('visit', $visit);
    echo $smarty->fetch('page.tpl');
}
?>
--EXPECT--
002245
