--TEST--
Warnings and errors point at the template's own file and line
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'page.tpl' => "{extends 'layout.tpl'}\n{block body}\n{\$list.page}{include 'part.tpl'}{/block}",
    'layout.tpl' => "{\$list.before}\n{block body}{/block}\n\n{\$list.after}\n{1 % 0}",
    'part.tpl' => "\n\n\n\n{\$list.part}",
]);
$smarty->assign('list', []);
set_error_handler(fn ($level, $message, $file, $line) => fwrite(STDOUT, basename($file) . ":$line $message\n"));
try {
    $smarty->fetch('page.tpl');
} catch (DivisionByZeroError $error) {
    echo basename($error->getFile()), ':', $error->getLine(), ' ', $error->getMessage(), "\n";
}
--EXPECT--
layout.tpl:1 Undefined array key "before"
page.tpl:3 Undefined array key "page"
part.tpl:5 Undefined array key "part"
layout.tpl:4 Undefined array key "after"
layout.tpl:5 Modulo by zero
