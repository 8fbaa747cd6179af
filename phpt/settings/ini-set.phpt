--TEST--
ini_set() refuses a bad value with a warning, and a bad value from an INI file is reported only once
--INI--
smarty_native.optimize=fully
smarty_native.max_call_depth=20KB
--FILE--
<?php
set_error_handler(fn (int $level, string $message) => print "$message\n");
$changes = [
    ['optimize', 'on'], ['optimize', 'maybe'],
    ['max_call_depth', '2K'], ['max_call_depth', '0'],
    ['error_file', 'Compiled'], ['error_file', ''],
    ['escaping_baseline', 'baseline.txt'], ['escaping_baseline', "a\0b"], ['escaping_baseline', '..'], ['escaping_baseline', ''],
];
foreach ($changes as [$name, $value]) {
    $result = ini_set("smarty_native.$name", $value) === false ? 'refused' : 'set';
    echo "$name: $result, now '", ini_get("smarty_native.$name"), "'\n";
}
ini_restore('smarty_native.optimize');
echo ini_get('smarty_native.optimize'), "\n";
?>
--EXPECTF--
Warning: smarty_native.optimize must be one of: 1, 0, on, off in Unknown on line 0

Warning: Invalid "smarty_native.max_call_depth" setting. Invalid quantity "20KB": %s
optimize: set, now 'on'
smarty_native.optimize must be one of: 1, 0, on, off
optimize: refused, now 'on'
max_call_depth: set, now '2K'
smarty_native.max_call_depth must be a positive number, with K, M or G if need be, or -1 for no limit
max_call_depth: refused, now '2K'
error_file: set, now 'Compiled'
smarty_native.error_file must be one of: template, compiled
error_file: refused, now 'Compiled'
escaping_baseline: set, now 'baseline.txt'
smarty_native.escaping_baseline must be the path of a file
escaping_baseline: refused, now 'baseline.txt'
smarty_native.escaping_baseline must be the path of a file
escaping_baseline: refused, now 'baseline.txt'
escaping_baseline: set, now ''
fully
