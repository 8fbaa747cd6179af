--TEST--
One process serves both dialects in turn, with OPcache
--FILE--
<?php
require __DIR__ . '/takeover.inc';
fake_copy('five', '5.8.0');
fake_copy('four', '4.5.0');
fake_copy('older', '4.1.0');
put('public/index.php', '<?php
    require_once "../$_GET[copy]/" . ($_GET["copy"] === "five" ? "src/Smarty.php" : "libs/Smarty.class.php");
    $smarty = $_GET["copy"] === "five" ? new Smarty\Smarty() : new Smarty();
    echo $smarty->assign("copy", $_GET["copy"])->fetch(\'eval:{$copy} {$smarty.version}\');
', -60);

[$server, $address] = start_server('opcache.enable=1');
foreach (['five', 'four', 'older', 'five', 'older', 'four'] as $copy) {
    echo file_get_contents("$address/?copy=$copy"), "\n";
}
proc_terminate($server);
?>
--EXPECT--
five 5.8.0
four 4.5.0
older 4.1.0
five 5.8.0
older 4.1.0
four 4.5.0
