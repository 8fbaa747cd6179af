--TEST--
The file name that reflection reports tells Smarty 3 from Smarty 4
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';

foreach (['3.1.48', '4.3.0'] as $version) {
    fake_copy($version, $version);
    request("require '$version/libs/Smarty.class.php';" . '
        preg_match_all("/smarty[34]/", (new ReflectionClass("Smarty"))->getFileName(), $found);
        echo implode(" ", $found[0]);');
}
?>
--EXPECT--
smarty3
smarty4
