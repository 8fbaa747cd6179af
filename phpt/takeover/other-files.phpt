--TEST--
Files that only share a name or a folder with upstream's run as usual
--FILE--
<?php
require __DIR__ . '/takeover.inc';
put('app/Smarty.class.php', '<?php echo "own class file";');
put('app/functions.php', '<?php echo "own functions";');
put('app/plugins/modifier.escape.php', '<?php echo "own escape";');
put('four/libs/plugins/block.t.php', '<?php function smarty_block_t($params, $text) { return strtoupper($text ?? ""); }');
put('four/libs/sysplugins/smarty_added.php', '<?php class Smarty_Added {}');
fake_copy('four', '4.5.0');

request('require "app/Smarty.class.php";');
request('require "app/functions.php";', 'open_basedir=' . scratch());
request('require "app/plugins/modifier.escape.php";');
request('require "four/libs/Smarty.class.php"; echo (new Smarty())->fetch("eval:{t}added{/t} "), new Smarty_Added() instanceof Smarty_Added;');
request('class Smarty {} require "four/libs/bootstrap.php";');
?>
--EXPECT--
own class file
own functions
own escape
ADDED 1
Ran four/libs/bootstrap.php
