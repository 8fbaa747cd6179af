--TEST--
Smarty 4 works on bytes when $_MBSTRING is off
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4);
Smarty::$_MBSTRING = false;
show_each($smarty, <<<'TEMPLATES'
{'über'|upper} {'über'|count_characters:true} {'über alles'|truncate:4:'':true} {'é'|escape:'hexentity'}
{'über all'|wordwrap:4:'|':true} {'é'|to_charset}
TEMPLATES);
?>
--EXPECT--
{'über'|upper} {'über'|count_characters:true} {'über alles'|truncate:4:'':true} {'é'|escape:'hexentity'}  =>  üBER 5 übe &#xc3;&#xa9;.
{'über all'|wordwrap:4:'|':true} {'é'|to_charset}  =>  übe|r|all é.
