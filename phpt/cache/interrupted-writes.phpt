--TEST--
A full disk, or a kill in mid-write, leaves no torn file
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$text = str_repeat('0123456789', 100_000);
$smarty = any_smarty($dialect, getenv('SMARTY_SCRATCH') ? [] : ['compiled.tpl' => $text, 'cached.tpl' => '{$text}']);
$smarty->assign('text', $text);
$render = function (string $name) use ($smarty, $text): string {
    $smarty->caching = $name === 'cached.tpl';
    set_error_handler(fn ($level, $message) => $level !== E_USER_ERROR || throw new Exception($message));
    try {
        return $smarty->fetch($name) === $text ? 'whole' : 'torn';
    } catch (Exception $error) {
        return str_contains($error->getMessage(), 'unable to write') ? 'unable to write' : $error;
    }
};
if ($name = getenv('TEMPLATE')) {
    exit($render($name));
}
// Past this size a write fails, as on a full disk. Unless it is ignored, a signal then kills the process.
foreach (['compiled.tpl', 'cached.tpl'] as $name) {
    $limited = "ulimit -c 0; ulimit -f 200; TEMPLATE=$name SMARTY_SCRATCH=" . escapeshellarg(rtrim(scratch(), '/'));
    echo "$name, full: ", run_again($dialect, "trap '' XFSZ; $limited"), "\n";
    echo "$name, killed: ", strstr(run_again($dialect, "exec 2>&-; $limited"), 'Exit');
    echo "$name, afterwards: ", $render($name), "\n";
}
?>
--EXPECT--
compiled.tpl, full: whole
compiled.tpl, killed: Exit status 153
compiled.tpl, afterwards: whole
cached.tpl, full: unable to write
cached.tpl, killed: Exit status 153
cached.tpl, afterwards: whole
