--TEST--
When a limit ends a fetch, output buffers fare as they do when it ends PHP code, and the error names the template
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
if (!$way = getenv('WAY')) {
    foreach (['memory', 'time'] as $limit) {
        foreach (['php', 'first.tpl', 'repeated.tpl'] as $way) {
            echo "$limit, $way: ", run_again($dialect, "LIMIT=$limit WAY=$way");
        }
    }
    exit;
}
register_shutdown_function(fn () => print('sorry, ' . (getenv('WAY') === 'php' ? '' : basename(error_get_last()['file'])) . ' '));
$smarty = any_smarty($dialect, [
    'first.tpl' => 'half-made {include file="loop.tpl"}',
    'repeated.tpl' => 'half-made {include file="loop.tpl"}',
    'loop.tpl' => '{foreach from=$rows item=a}{foreach from=$rows item=b}{foreach from=$rows item=c}{$text}'
        . '{/foreach}{/foreach}{/foreach}',
]);
$smarty->assign('rows', []);
$smarty->fetch($way === 'repeated.tpl' ? $way : 'loop.tpl');
[$text, $rows] = [getenv('LIMIT') === 'memory' ? str_repeat('private ', 500_000) : '', range(1, 20_000)];
$smarty->assign(['text' => $text, 'rows' => $rows]);
ini_set('display_errors', '0');
ini_set('log_errors', '0');
restore_error_handler();
getenv('LIMIT') === 'memory' ? ini_set('memory_limit', '32M') : set_time_limit(1);
echo 'sent ';
ob_start();
echo 'buffered ';
if ($way !== 'php') {
    $smarty->fetch($way);
}
ob_start();
echo 'half-made ';
while (true) {
    $oversized = str_repeat($text, 100);
}
?>
--EXPECT--
memory, php: sent sorry,  Exit status 255
memory, first.tpl: sent sorry, loop.tpl Exit status 255
memory, repeated.tpl: sent sorry, loop.tpl Exit status 255
time, php: sent buffered half-made sorry,  Exit status 255
time, first.tpl: sent buffered half-made sorry, loop.tpl Exit status 255
time, repeated.tpl: sent buffered half-made sorry, loop.tpl Exit status 255
