--TEST--
After memory has run out in a repeated include or fetch, an error page renders, and sees none of its variables
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
if (!$way = getenv('WAY')) {
    exit(run_again($dialect, 'WAY=include') . run_again($dialect, 'WAY=fetch'));
}
register_shutdown_function(function () use (&$smarty) {
    while (ob_get_level()) {
        ob_end_clean();
    }
    ini_set('memory_limit', '-1');
    ini_set('display_errors', '1');
    echo substr(error_get_last()['message'], 0, 19), ': ', $smarty->fetch('error.tpl'), $smarty->fetch('line.tpl'), ".\n";
});
$smarty = smarty($dialect, [
    'part.tpl' => '{$secret = "kept"}{foreach $rows as $row}{$text}{/foreach}',
    'page.tpl' => '{foreach $lists as $rows}{include "part.tpl"}{/foreach}',
    'line.tpl' => '{$secret|default:"none"} ',
    'error.tpl' => '{for $i = 1 to 3}{include "line.tpl"}{/for}',
]);
ini_set('display_errors', '0');
ini_set('log_errors', '0');
ini_set('memory_limit', '32M');
$smarty->assign(['text' => str_repeat('x', 20_000_000), 'lists' => $lists = [[], [1]]]);
foreach ($lists as $rows) {
    $smarty->assign('rows', $rows)->fetch($way === 'fetch' ? 'part.tpl' : 'page.tpl');
}
?>
--EXPECT--
Allowed memory size: none none none none .
Exit status 255
Allowed memory size: none none none none .
Exit status 255
