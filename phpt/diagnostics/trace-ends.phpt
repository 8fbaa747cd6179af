--TEST--
A runaway chain is cut in the middle, and a thrown object stays the same object
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$smarty = smarty(each_dialect(), [
    'start.tpl' => "{include 'deeper.tpl' depth=0}",
    'deeper.tpl' => "{if \$depth < 500}{include 'deeper.tpl' depth=\$depth + 1}{/if}\n{fail}",
]);
$smarty->registerPlugin('function', 'fail', function () use (&$made, &$thrown) {
    throw $thrown = $made ?? new DomainException();
});
try {
    $smarty->fetch('start.tpl');
} catch (DomainException $caught) {
    $steps = smarty_native_template_trace($caught);
    echo count($steps), ' steps, from line ', $steps[0]['line'], ' to ', short(end($steps)['file']), "\n";
    var_dump($caught === $thrown, $caught->getPrevious());
}

$made = new DomainException('made before the render');
show_trace(fn () => $smarty->fetch('start.tpl'));
--EXPECT--
200 steps, from line 2 to start.tpl
bool(true)
NULL
made before the render
