--TEST--
Endless recursion and deep nesting end in an exception
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'self.tpl' => '{include "self.tpl"}',
    'function.tpl' => '{function f}{f}{/function}{f}',
    'extends.tpl' => '{extends "extends.tpl"}',
    'plugin.tpl' => '{again}',
    'brackets.tpl' => '{' . str_repeat('(', 50_000) . '1' . str_repeat(')', 50_000) . '}',
    'tags.tpl' => str_repeat('{if 1}', 50_000) . str_repeat('{/if}', 50_000),
    'chain.tpl' => '{1' . str_repeat('|cat:1', 50_000) . '}',
]);
$smarty->registerPlugin('function', 'again', fn () => $smarty->fetch('plugin.tpl'));
$render = function () use ($smarty) {
    foreach (['self', 'function', 'extends', 'plugin', 'brackets', 'tags', 'chain'] as $name) {
        try {
            echo strlen($smarty->fetch("$name.tpl")), "\n";
        } catch (Smarty\Exception | SmartyException $error) {
            echo $name, ': ', preg_replace('/^Syntax error.*" /s', '', $error->getMessage()), "\n";
        }
    }
};
(new Fiber($render))->start();
--EXPECT--
self: Includes, blocks and functions are nested more than 20000 deep in 'file:self.tpl'
function: Includes, blocks and functions are nested more than 20000 deep in 'function.tpl'
extends: Includes, blocks and functions are nested more than 20000 deep in 'extends.tpl'
plugin: Renders are nested more than 128 deep in 'plugin.tpl'
brackets: the expression is too complex: the limit is 500 operators or 250 modifiers in a row, or 125 levels of brackets
0
chain: the expression is too complex: the limit is 500 operators or 250 modifiers in a row, or 125 levels of brackets
