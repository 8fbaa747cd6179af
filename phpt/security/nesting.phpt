--TEST--
max_template_nesting limits includes
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

smarty($dialect, ['1.tpl' => '1{include "2.tpl"}{include "2.tpl"}', '2.tpl' => '2{include "3.tpl"}', '3.tpl' => '3']);
under_policy(smarty($dialect), ['max_template_nesting' => 3], '1.tpl');
under_policy(smarty($dialect), ['max_template_nesting' => 2], 'string:{include "2.tpl"}');
?>
--EXPECT--
12323
Refused: maximum template nesting level of '2' exceeded when calling 'file:3.tpl'
