--TEST--
Unlike upstream, a new policy applies to compiled templates and cached nocache parts
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => '{"a"|upper nocache}']);
foreach ([0, 1] as $caching) {
    foreach ([[], ['disabled_modifiers' => ['upper']]] as $settings) {
        $smarty = smarty($dialect);
        if ($dialect === 4) {
            $smarty->_clearTemplateCache();
        }
        $smarty->setCaching($caching);
        under_policy($smarty, $settings, 'page.tpl');
    }
}
?>
--EXPECT--
A
Refused: modifier 'upper' disabled by security setting
A
Refused: modifier 'upper' disabled by security setting
