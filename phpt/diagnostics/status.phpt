--TEST--
smarty_native_status() and phpinfo() tell the version, the settings, the dialect and the store
--INI--
smarty_native.standalone=auto
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$dialect = each_dialect();
$before = smarty_native_status();
var_dump($before['version'] === phpversion('smarty_native'), $before['dialect'], $before['replaces']);
var_dump($before['settings'] == ini_get_all('smarty_native', false), $before['settings']['smarty_native.standalone']);

smarty($dialect, ['page.tpl' => 'text'])->fetch('page.tpl');
['dialect' => $bound, 'store' => $store] = smarty_native_status();
var_dump($bound === $dialect, $store['bytes'] > 0 && $store['bytes'] <= $store['capacity']);
echo "Programs: $store[programs], misses: $store[misses]\n";

ob_start();
(new ReflectionExtension('smarty_native'))->info();
$info = ob_get_clean();
$rows = ["Version => $before[version]", "Dialect => Smarty $dialect", 'Store programs => 1', 'standalone => auto => auto'];
echo 'Missing from phpinfo(): ', json_encode(array_filter($rows, fn (string $row) => !str_contains($info, "$row\n"))), "\n";
--EXPECT--
bool(true)
NULL
NULL
bool(true)
string(4) "auto"
bool(true)
bool(true)
Programs: 1, misses: 1
Missing from phpinfo(): []
