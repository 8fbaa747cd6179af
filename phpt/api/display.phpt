--TEST--
display() hands a page to the application's buffer as one echo does
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => '{$text}']);
foreach ([0, 1, 5, 4096] as $chunkSize) {
    foreach (['', 'before '] as $before) {
        foreach (['', 'x', 'page.', str_repeat('long ', 300_000)] as $text) {
            $seen = [];
            foreach ([fn () => print($text), fn () => $smarty->assign('text', $text)->display('page.tpl')] as $way => $write) {
                ob_start();
                ob_start(function ($chunk, $phase) use (&$seen, $way) {
                    $seen[$way][] = [$chunk, $phase];
                    return strtoupper($chunk);
                }, $chunkSize);
                echo $before;
                $write();
                $write();
                ob_end_flush();
                $seen[$way][] = ob_get_clean();
            }
            echo $seen[0] === $seen[1] ? '.' : "differs with chunks of $chunkSize\n";
        }
    }
}
?>
--EXPECT--
................................
