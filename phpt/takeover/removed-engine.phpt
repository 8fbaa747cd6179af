--TEST--
A release of which only the entry file is left is replaced, with its built-in plugins
--SKIPIF--
<?php
is_file('/usr/share/php/smarty4/Smarty.class.php') || print "skip needs Debian's smarty4";
?>
--FILE--
<?php
require __DIR__ . '/takeover.inc';

$entry = file_get_contents('/usr/share/php/smarty4/Smarty.class.php');
put('bare/Smarty.class.php', $entry, -60);
put('edited/Smarty.class.php', str_replace('<?php', '<?php exit("edited");', $entry), -60);
foreach (['bare', 'edited'] as $folder) {
    request("require '$folder/Smarty.class.php'; echo (new Smarty())->fetch('eval:{\"a b\"|capitalize}');", 'error_reporting=1');
}
?>
--EXPECT--
A B
edited
