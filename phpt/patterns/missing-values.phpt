--TEST--
Missing values warn in upstream's order, and fail with its class of error
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('row', ['format' => '%03d', 'n' => 2, 'text' => 'a b', 'dash' => '-', 'null' => null]);
show_each($smarty, <<<'TEMPLATES'
{$row.n|string_format:$row.format} {$row.text|strip:$row.dash} {$row.text|indent:$row.n:$row.dash}
TEMPLATES);
set_error_handler(fn ($level, $message) => $level === E_DEPRECATED || print substr($message, -3));
show(fn () => $smarty->fetch('eval:{$row.a|string_format:$row.b} {$row.c|strip:$row.d} {$row.e|indent:$row.f:$row.g}'));
try {
    $smarty->fetch('eval:{include $row.null}');
} catch (Throwable $error) {
    echo $error::class, "\n";
}
?>
--EXPECT--
Smarty 5:
{$row.n|string_format:$row.format} {$row.text|strip:$row.dash} {$row.text|indent:$row.n:$row.dash}  =>  002 a-b --a b.
"b""a" "d""c" "g""f""e"
TypeError
Smarty 4:
{$row.n|string_format:$row.format} {$row.text|strip:$row.dash} {$row.text|indent:$row.n:$row.dash}  =>  002 a-b --a b.
"b""a" "d""c" "g""f""e"
SmartyException
