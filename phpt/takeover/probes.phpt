--TEST--
Asking for a class binds a dialect only if the code would give up on a no
--FILE--
<?php
require __DIR__ . '/takeover.inc';
put('own.php', '<?php class Smarty {}', -60);
$programs = [
    'class_exists("Smarty") or die("missing");',
    'if (!class_exists("Smarty")) { echo "missing"; exit(1); }',
    'if (class_exists("Smarty") === false) { throw new RuntimeException(sprintf("%s is missing", "Smarty")); }',
    'if (class_exists("Smarty")) { $a = 1; } else { exit("missing"); }',
    'if (class_exists("Smarty")) { return; } exit("missing");',
    '$exists = @class_exists("Smarty"); if (!$exists) { trigger_error("missing", E_USER_ERROR); }',
    'if (!class_exists("Smarty\Smarty") || PHP_OS === $argv[0]) { die("missing"); }',
    'if (!method_exists("Smarty", "fetch")) { die("missing"); }',
    'class_exists("Smarty") ?: throw new Error("missing");',
    'new Smarty();',
    'is_subclass_of(new class extends Smarty {}, "Smarty");',
    // From here on, it might have a copy of its own.
    'if (!class_exists("Smarty")) { require "own.php"; }',
    'if (!class_exists("Smarty")) { require "own.php"; exit; }',
    'if (!class_exists("Smarty")) { load(); } exit;',
    'if (class_exists("Smarty")) { load(); } exit;',
    'if (class_exists("Smarty")) { echo "yes"; } else { load(); } exit;',
    'if (!class_exists("Smarty")) { if (is_file("own.php")) { load(); } else { die("missing"); } }',
    'if (class_exists("Smarty")) { die("twice"); }',
    '$version = class_exists("Smarty\Smarty") ? 5 : (defined("Smarty::SMARTY_VERSION") ? 3 : 2); exit;',
    'array_filter(["Smarty", "Smarty_Autoloader"], "class_exists");',
];
$start = 'function load() { require "own.php"; } register_shutdown_function(fn () => print(smarty_native_status()["dialect"] ?? "-"));';
foreach ([['', '0'], ['', '1'], ['namespace Own; use Smarty, Error, RuntimeException;', '1']] as [$head, $opcache]) {
    ob_start();
    foreach ($programs as $number => $program) {
        put("$number.php", "<?php $head $start $program", -60);
        request("require '$number.php';", "opcache.enable_cli=$opcache");
    }
    echo strtr(ob_get_clean(), "\n", ' '), "\n";
}
request("$start if (!class_exists('Smarty')) { load(); }", 'smarty_native.standalone=2');

real_copy('lib');
request('require "lib/Smarty.class.php";
    echo json_encode([class_exists("Smarty_Internal_Block"), class_exists("Smarty_Internal_Compile_None")]);
    try { new Smarty_Internal_Block(); } catch (Exception $e) { echo substr($e->getMessage(), 0, 33); }');
?>
--EXPECT--
4 4 4 4 4 4 5 4 4 4 4 - - - - - - - - - 
4 4 4 4 4 4 5 4 4 4 4 - - - - - - - - - 
4 4 4 4 4 4 5 4 4 4 4 - - - - - - - - - 
2
[true,false]Smarty_Internal_Block is internal
