--TEST--
An exception unwinds buffers and scopes, and leaves the engine usable
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['part.tpl' => '{function f}{foreach [1] as $x}{fail}{/foreach}{/function}{f}']);
$smarty->registerPlugin('function', 'fail', fn () => throw new DomainException('from the plugin'));
$smarty->registerPlugin('block', 'box', fn ($parameters, $content) => $content);
$smarty->assign('x', 'kept');
show_each($smarty, <<<'TEMPLATES'
lost {box}{capture}{include 'part.tpl' assign=text}{/capture}{/box}
{$x}
TEMPLATES);
echo ob_get_level(), "\n";
set_error_handler(fn ($level, $message) => throw new ErrorException($message));
show(fn () => $smarty->fetch('string:{$list = []}{$list.absent}{fail}'));
--EXPECT--
lost {box}{capture}{include 'part.tpl' assign=text}{/capture}{/box}  =>  Thrown: from the plugin
{$x}  =>  kept.
0
Thrown: Undefined array key "absent"
