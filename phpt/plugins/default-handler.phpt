--TEST--
The default plugin handler supplies unknown tags and modifiers
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

function greet($parameters)
{
    return "Hello {$parameters['name']}";
}

$smarty = smarty(each_dialect());
put('late.php', '<?php function late_block($parameters, $content) { return $content === null ? "" : "($content)"; }');
@$smarty->registerDefaultPluginHandler(function ($name, $type, $template, &$callback, &$script) {
    [$callback, $script] = match ([$type, $name]) {
        ['function', 'greet'] => ['greet', null],
        ['modifier', 'backwards'] => ['strrev', null],
        ['block', 'late'] => ['late_block', scratch('late.php')],
        default => [null, null],
    };
    return $callback !== null;
});
show_each($smarty, '{greet name=you} {"abc"|backwards} {late}x{/late}');
--EXPECT--
{greet name=you} {"abc"|backwards} {late}x{/late}  =>  Hello you cba (x).
