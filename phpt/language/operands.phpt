--TEST--
Every operator gives what PHP does for every type, whether an operand is a variable, a constant or a result
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

function outcome(callable $call): string
{
    $warnings = 0;
    set_error_handler(function () use (&$warnings) {
        $warnings++;
    });
    try {
        return $call() . " with $warnings warnings";
    } catch (Error $error) {
        return $error::class;
    } finally {
        restore_error_handler();
    }
}

$smarty = smarty(each_dialect());
$values = [null, true, false, 0, 1, -7, 1000000, PHP_INT_MAX, PHP_INT_MIN, 0.0, -0.0, 2.0, 0.1, -1.25, 1e15, 1e-7, 1e300];
$values = [...$values, '', '0', '1', '08', '1.5', '1e1', ' 1', 'word', '3 apples'];
$checked = 0;
foreach (['+', '-', '*', '/', '%', '&', '==', '!=', '===', '!==', '<', '<=', '>', '>='] as $operator) {
    foreach (['$a', '(true ? $a : 0)'] as $left) {
        foreach (['$b', '(true ? $b : 0)', '1', "'word'"] as $right) {
            $sum = "$left $operator $right";
            put($name = 'templates/' . md5($sum), "{{$sum}}|{if $sum}yes{/if}", -60);
            $php = eval("return fn (\$a, \$b) => ($sum) . '|' . (($sum) ? 'yes' : '');");
            foreach ($values as $a) {
                foreach (str_contains($right, '$') ? $values : [null] as $b) {
                    $actual = outcome(fn () => $smarty->assign(['a' => $a, 'b' => $b])->fetch(basename($name)));
                    if ($actual !== $expected = outcome(fn () => $php($a, $b))) {
                        echo "$sum with ", json_encode([$a, $b]), ": $actual, not $expected\n";
                    }
                    $checked++;
                }
            }
        }
    }
}
echo "$checked checked\n";
?>
--EXPECT--
39312 checked
