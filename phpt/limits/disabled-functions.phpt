--TEST--
A template cannot reach a function that disable_functions names
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
if (!getenv('DISABLED')) {
    exit(run_again($dialect, 'DISABLED=1', '-d disable_functions=strrev,sqrt,fsockopen,getimagesize'));
}
$sources = [
    '{"ab"|strrev}',
    '{if strrev("ab")}ran{/if}',
    '{math equation="sqrt(x)" x=4}',
    '{fetch file="http://127.0.0.1:1/"}',
    '{html_image file="a.png"}',
];
$smarty = any_smarty($dialect, $sources);
set_error_handler(fn ($level, $message) => $level === E_DEPRECATED || throw new Exception($message));
foreach ($sources as $name => $source) {
    try {
        echo $smarty->fetch("$name" ?: './0'), "\n";
    } catch (Throwable $error) {
        preg_match('/.*\b(strrev|sqrt|fsockopen|getimagesize)\b/s', $error->getMessage(), $function);
        echo 'Refused: ', $function[1] ?? $error->getMessage(), "\n";
    }
}
?>
--EXPECT--
Refused: strrev
Refused: strrev
Refused: sqrt
Refused: fsockopen
Refused: getimagesize
