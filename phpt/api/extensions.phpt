--TEST--
Smarty 5 asks its extensions in order
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(5);

$extension = new class extends Smarty\Extension\Base {
    public function getModifierCallback(string $modifierName)
    {
        return in_array($modifierName, ['twice', 'spacify']) ? fn ($text) => "$text$text" : null;
    }

    public function getOutputFilters(): array
    {
        return [new Smarty\Filter\FilterPluginWrapper(fn ($text) => "<$text>")];
    }
};
$smarty->registerFilter('output', fn ($text) => strtoupper($text));
$smarty->addExtension($extension);
show(fn () => $smarty->fetch('eval:{"ab"|twice} {"ab"|spacify}'));
show(fn () => $smarty->getModifierCallback('truncate')('abcdef', 4));
show(fn () => $smarty->getFunctionHandler('math')->handle(['equation' => '1 + 2'], $smarty->createTemplate('eval:x')));

$smarty->setExtensions([new Smarty\Extension\CoreExtension(), $extension, new Smarty\Extension\DefaultExtension()]);
show(fn () => $smarty->fetch('eval:{"ab"|spacify}'));
?>
--EXPECT--
<ABAB A B>
a...
3
<abab>
