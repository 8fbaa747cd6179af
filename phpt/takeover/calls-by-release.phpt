--TEST--
Before Smarty 4.5.6, name(...) calls PHP's function even if a modifier of that name is registered
--FILE--
<?php
require __DIR__ . '/takeover.inc';
$render = '$smarty = new Smarty();
    $smarty->registerPlugin("modifier", "strrev", fn () => "registered");
    echo $smarty->fetch(\'eval:{strrev("ab")} {"ab"|strrev}\');';
foreach (['smarty3', 'smarty4'] as $copy) {
    foreach ([1, 0] as $isEnabled) {
        request("require '/usr/share/php/$copy/Smarty.class.php'; $render", "smarty_native.enabled=$isEnabled", 'error_reporting=1');
    }
}
request($render);
?>
--EXPECT--
ba registered
ba registered
ba registered
ba registered
registered registered
