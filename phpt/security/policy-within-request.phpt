--TEST--
Unlike upstream, a policy applies to whatever the request has already rendered
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

put('secret.tpl', 'secret', -60);
put('secret.conf', 'word = secret', -60);
$smarty = smarty($dialect, [
    'plain.tpl' => '{"a"|upper}',
    'includer.tpl' => '{include "plain.tpl"}',
    'child.tpl' => '{extends "plain.tpl"}',
    'library.tpl' => '{function shout}{"a"|upper}{/function}',
    'caller.tpl' => '{call shout}',
    'outside.tpl' => '{include "' . scratch('secret.tpl') . '"}',
    'config.tpl' => '{config_load "' . scratch('secret.conf') . '"}{#word#}',
    'nested.tpl' => '{include "leaf.tpl"}',
    'leaf.tpl' => 'leaf',
]);
$smarty->fetch('library.tpl');
foreach (['plain', 'includer', 'child', 'caller', 'outside', 'config', 'nested'] as $name) {
    $smarty->disableSecurity();
    // The third render takes every fast path.
    echo $smarty->fetch("$name.tpl"), $smarty->fetch("$name.tpl"), $smarty->fetch("$name.tpl"), ' ';
    $settings = $name === 'nested' ? ['max_template_nesting' => 1] : ['disabled_modifiers' => ['upper']];
    under_policy($smarty, $settings, "$name.tpl");
}

echo "A list that is changed in place, and through a reference:\n";
$smarty->enableSecurity();
$name = 'lower';
$smarty->security_policy->disabled_modifiers = [&$name];
$attempt = fn () => show(fn () => $smarty->fetch('includer.tpl'));
$attempt();
$name = 'upper';
ob_start(fn ($text) => preg_replace('/Syntax error.*" /', '', $text));
$attempt();
$smarty->security_policy->disabled_modifiers = [];
$attempt();
$smarty->security_policy->disabled_modifiers[] = 'upper';
$attempt();
ob_end_flush();

echo "A page that has been found in the cache:\n";
$smarty->disableSecurity();
$smarty->setCaching(1);
$smarty->fetch('plain.tpl');
show(fn () => $smarty->isCached('plain.tpl'));
under_policy($smarty, ['disabled_modifiers' => ['upper']], 'plain.tpl');
?>
--EXPECTF--
AAA Refused: modifier 'upper' disabled by security setting
AAA Refused: modifier 'upper' disabled by security setting
AAA Refused: modifier 'upper' disabled by security setting
AAA Refused: modifier 'upper' disabled by security setting
secretsecretsecret Refused: Smarty Security: not trusted file path 'secret.tpl'
secretsecretsecret Refused: Smarty Security: not trusted file path 'secret.conf'
leafleafleaf Refused: maximum template nesting level of '1' exceeded when calling '%Sleaf.tpl'
A list that is changed in place, and through a reference:
A
Thrown: modifier 'upper' disabled by security setting
A
Thrown: modifier 'upper' disabled by security setting
A page that has been found in the cache:
true
Refused: modifier 'upper' disabled by security setting
