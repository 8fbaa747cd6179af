--TEST--
string: and eval: hold their text in their name, and only string: is stored
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
foreach (['eval:{1 + 1}', 'eval:base64:' . base64_encode('{2 + 2}'), 'string:urlencode:%7B3+%2B+3%7D', 'string:'] as $name) {
    show(fn () => [$smarty->fetch($name), count(glob(scratch('compiled/*')))]);
}
?>
--EXPECT--
["2",0]
["4",0]
["6",1]
["",2]
