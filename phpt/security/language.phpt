--TEST--
A policy limits tags, modifiers, constants and special variables
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

define('ANSWER', 42);
foreach ([
    [['allowed_tags' => ['counter']], '{counter}'],
    [['allowed_tags' => ['counter']], '{cycle values="a"}'],
    [['disabled_tags' => ['counter']], '{counter} '],
    [['allowed_modifiers' => ['upper']], '{"a"|upper|default:"b"}'],
    [['allowed_modifiers' => ['upper']], '{"a"|lower}'],
    [['disabled_modifiers' => ['upper']], '{"a"|upper}'],
    [['allow_constants' => false], '{ANSWER}'],
    [['trusted_constants' => ['answer']], '{ANSWER} '],
    [['trusted_constants' => ['answer']], '{PHP_EOL}'],
    [['disabled_special_smarty_vars' => ['now']], '{$smarty.now}'],
    [['allow_super_globals' => false], '{$smarty.get.page}'],
] as [$settings, $source]) {
    under_policy(smarty($dialect), $settings, "string:$source");
}
?>
--EXPECT--
1
Refused: tag 'cycle' not allowed by security setting
Refused: tag 'counter' disabled by security setting
A
Refused: modifier 'lower' not allowed by security setting
Refused: modifier 'upper' disabled by security setting
Refused: Security: access to constants not permitted
42 
Refused: Security: access to constant 'PHP_EOL' not permitted
Refused: special variable '$smarty.now' not allowed by security setting
Refused: (secure mode) super globals not permitted
