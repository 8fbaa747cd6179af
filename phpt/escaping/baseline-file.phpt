--TEST--
A baseline takes many workers at once, is bounded, and is never written where it must not be
--INI--
smarty_native.escaping=report
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4)->assign('x', 'a');
if ($worker = getenv('WORKER')) {
    ini_set('smarty_native.escaping_baseline', scratch('shared.txt'));
    foreach (range(1, 40) as $number) {
        $smarty->fetch("eval:{\$x|cat:$number}{\$x|cat:$worker$number}");
        $smarty->fetch("eval:{\$x|cat:$number}");
    }
    exit;
}
$php = escapeshellarg(getenv('TEST_PHP_EXECUTABLE')) . ' ' . getenv('TEST_PHP_EXTRA_ARGS') . ' ' . escapeshellarg(__FILE__);
$start = fn (int $worker) => "WORKER=$worker SMARTY_SCRATCH=" . escapeshellarg(scratch()) . " $php &";
echo shell_exec(implode(' ', array_map($start, [100, 200, 300, 400])) . ' wait');
$lines = file(scratch('shared.txt'));
$whole = preg_grep('/^inert eval:[0-9a-f]{16} \{\$x\|cat:\d+\}\n$/', $lines);
echo count($lines), ' lines, ', count(array_unique($whole)), " whole and distinct\n";

ini_set('error_log', scratch('log'));
$try = function (string $file, string $value = 'a') use ($smarty) {
    file_put_contents(scratch('log'), '');
    ini_set('smarty_native.escaping_baseline', $file);
    echo $smarty->assign('x', $value)->fetch('page.tpl') === $value ? '' : 'CHANGED ';
    $log = implode(preg_grep('/the baseline/', file(scratch('log')))) ?: "nothing logged\n";
    echo preg_replace('/^.*the baseline /m', '', str_replace(scratch(), '', $log));
};
put('templates/page.tpl', '{$x}', -60);

put('full.txt', $full = '#' . str_repeat('.', 4 << 20) . "\n");
$try(scratch('full.txt'));
put('full.txt', $full .= "inert templates/page.tpl {\$x}\n");
$try(scratch('full.txt'), '<script></script>');
echo substr(file_get_contents(scratch('full.txt')), strlen($full));

put('wide.txt', $wide = "\xFF\xFE#\0\n\0");
$try(scratch('wide.txt'));
$try(scratch('missing/baseline.txt'));
$try(scratch('templates'));
mkdir(scratch('outside'));
symlink(scratch('outside/made.txt'), scratch('templates/link.txt'));
$try(scratch('templates/link.txt'));
ini_set('open_basedir', implode(':', array_map('scratch', ['templates', 'compiled', 'log', 'wide.txt'])));
$try(scratch('outside/other.txt'));
var_dump(file_get_contents(scratch('wide.txt')) === $wide, shell_exec('ls ' . escapeshellarg(scratch('outside'))));
?>
--EXPECT--
360 lines, 360 whole and distinct
full.txt cannot be added to: it is full at 4 MB.
nothing logged
active templates/page.tpl {$x}
wide.txt cannot be added to: it is in UTF-16, which `smarty-native baseline --write` converts.
missing/baseline.txt is in a folder that does not exist, or that open_basedir does not allow.
templates cannot be read, and is not in force: it is no regular file within reach.
templates/link.txt cannot be read, and is not in force: it is no regular file within reach.
outside/other.txt is in a folder that does not exist, or that open_basedir does not allow.
bool(true)
NULL
