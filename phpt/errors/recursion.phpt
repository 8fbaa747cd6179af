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
