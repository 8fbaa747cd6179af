--TEST--
PHP's limits stop a compilation and a page's recording, at the template
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

if (!$case = getenv('CASE')) {
    foreach ([[5, 'memory'], [2, 'memory'], [4, 'recording'], [5, 'time'], [2, 'time']] as [$dialect, $case]) {
        echo "$case: ", run_again($dialect, "CASE=$case");
    }
    exit;
}
$dialect = (int) getenv('SMARTY_DIALECT');
$smarty = any_smarty($dialect, ['page.tpl' => match ($case) {
    'memory' => '{tag ' . str_repeat('a=$a.b.c.d ', 30) . 'b="' . str_repeat('$a ', 100_000) . '"}',
    'recording' => '{while true}{$i = $i + 1}{make_nocache $i}{/while}',
    // However fast the machine is, the time runs out.
    'time' => str_repeat('{$a.b|upper}', 1_000_000) . ($dialect === 2 ? '{section name=i loop=9999999999}{/section}' : '{while true}{/while}'),
}], ['tag' => fn () => '']);
$smarty->assign(['i' => 0, 'a' => ['b' => '']]);
$smarty->caching = (int) ($case === 'recording');
ini_set('display_errors', '0');
register_shutdown_function(function () {
    ['message' => $message, 'file' => $file] = error_get_last();
    ini_set('memory_limit', '-1');
    fwrite(STDOUT, basename($file) . ' ' . substr($message, 0, 14) . "\n");
    while (ob_get_level()) {
        ob_end_clean();
    }
});
ini_set('memory_limit', $case === 'time' ? '-1' : '8M');
$case === 'time' && set_time_limit(1);
$smarty->fetch('page.tpl');
--EXPECT--
memory: page.tpl Allowed memory
Exit status 255
memory: page.tpl Allowed memory
Exit status 255
recording: page.tpl Allowed memory
Exit status 255
time: page.tpl Maximum execut
Exit status 255
time: page.tpl Maximum execut
Exit status 255
