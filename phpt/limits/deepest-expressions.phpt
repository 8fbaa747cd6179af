--TEST--
The deepest expression that the stack is said to hold does fit, with this build's and this processor's frames
--FILE--
<?php
require __DIR__ . '/limits.inc';

$dialect = each_dialect([5, 2]);
ini_set('smarty_native.max_expression_depth', '-1');
ini_set('fiber.stack_size', '512K');
$smarty = any_smarty($dialect, [], ['tag' => fn () => '']);
$dialect === 2 || $smarty->registerPlugin('modifier', 'f', 'strval');
$dialect === 2 && $smarty->force_compile = true;

// A start, what opens a level, the middle, what closes a level, and an end.
$shapes = [
    ['{if ', '(', '$a', ')', '}{/if}'],
    ['{if ', '!', '$a', '', '}{/if}'],
    ['{if $a', ' || $a == 1', '', '', '}{/if}'],
    ['{$a', '|cat:$a', '', '', '}'],
    ['{$a', '|default:1', '', '', '}'],
    ...$dialect === 2 ? [] : [
        ['{$a=', '[', '$a', ']', '}'],
        ['{', '$a[', '$a', ']', '}'],
        ['{', 'f(', '$a', ')', '}'],
        ['{', '$a->b(', '$a', ')', '}'],
        ['{', '"{', '$a', '}"', '}'],
        ['{', 'tag a={', '$a', '}', '}'],
        ['{$a', ' ?? $a', '', '', '}'],
        ['{$a', '?->b()', '', '', '}'],
    ],
];
$isAccepted = function (string $source) use ($smarty, $dialect): bool {
    $source = "{if \$never}$source{/if}";
    $dialect === 2 && put('templates/deep.tpl', $source);
    try {
        return @$smarty->fetch($dialect === 2 ? 'deep.tpl' : "eval:$source") === '';
    } catch (Exception $error) {
        return str_contains($error->getMessage(), 'fiber.stack_size') ? false : throw $error;
    }
};
(new Fiber(function () use ($shapes, $isAccepted) {
    foreach ($shapes as [$start, $open, $middle, $close, $end]) {
        // The search ends within a few levels of the deepest that is accepted. Too deep an expression would crash PHP.
        for ($levels = 0, $step = 1024; $step >= 4; $step /= 2) {
            $count = $levels + $step;
            $levels = $isAccepted($start . str_repeat($open, $count) . $middle . str_repeat($close, $count) . $end) ? $count : $levels;
        }
        echo $levels >= 8 && $levels < 2000 ? '' : "$levels levels of $open\n";
    }
    echo "Done\n";
}))->start();
?>
--EXPECT--
Done
