--TEST--
A template or config file in UTF-16, with or without a byte-order mark, is refused by name
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
foreach (['UTF-16LE', 'UTF-16BE'] as $encoding) {
    foreach (["\u{feff}", ''] as $mark) {
        $name = $encoding . strlen($mark);
        $wide = mb_convert_encoding("{$mark}title = Welcome\n", $encoding, 'UTF-8');
        put("configs/$name", $wide, -60);
        $smarty = any_smarty($dialect, [$name => $wide, "load $name" => "{config_load file='$name'}"]);
        set_error_handler(fn ($level, $message) => $level === E_DEPRECATED || throw new Exception($message));
        foreach ([$name, "load $name"] as $template) {
            try {
                echo $smarty->fetch($template), "\n";
            } catch (Exception $error) {
                echo preg_replace("/.*$name.*(encoded as .*)/s", '$1', $error->getMessage()), "\n";
            }
        }
    }
}
?>
--EXPECT--
encoded as UTF-16; save it as UTF-8
encoded as UTF-16; save it as UTF-8
encoded as UTF-16; save it as UTF-8
encoded as UTF-16; save it as UTF-8
encoded as UTF-16; save it as UTF-8
encoded as UTF-16; save it as UTF-8
encoded as UTF-16; save it as UTF-8
encoded as UTF-16; save it as UTF-8
