--TEST--
Variables of the application's own classes, and those that a plugin keeps or alters, behave as upstream's do
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect, ['part.tpl' => '{$own}{$own = "set"}{$own} ']);
$smarty->tpl_vars['own'] = $dialect === 5
    ? new class extends Smarty\Variable {
        public function getValue()
        {
            return 'made';
        }
    }
    : new class {
        public int $calls = 0;
        public bool $nocache = false;
        public string $value = 'made';
    };
echo $smarty->getTemplateVars('own'), $smarty->getTemplateVars()['own'], ' ';
echo $smarty->fetch('string:{include "part.tpl"}{include "part.tpl"}{if isset($own)}{$own}{/if}'), "\n";

$smarty->registerPlugin('function', 'keep', function ($attributes, $template) use (&$kept) {
    $kept = $template->tpl_vars['x'];
});
$smarty->registerPlugin('function', 'alter', function ($attributes, $template) {
    $template->tpl_vars['x']->value = 'altered';
});
$smarty->fetch('string:{$x = "old"}{keep}{$x = "new"}');
echo "kept: $kept->value\n";
echo 'after a function: ', $smarty->fetch('string:{function f}{alter}{/function}{$x = "old"}{f}{$x}'), "\n";
echo 'after a loop: ', $smarty->fetch('string:{foreach [1, 2] as $x}{$x@index}{alter}{/foreach}{$x}'), "\n";
?>
--EXPECT--
Smarty 5:
mademade madeset madeset made
kept: new
after a function: old
after a loop: 012
Smarty 4:
mademade madeset madeset made
kept: old
after a function: altered
after a loop: 01altered
