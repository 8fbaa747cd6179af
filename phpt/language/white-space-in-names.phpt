--TEST--
In a tag that only prints a variable, white space other than single spaces is part of the name, as it is upstream
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign(['a' => 'plain', "a\n" => 'line break', "a\t" => 'tab', 'a ' => 'space', "a nocache\t" => 'flag']);
$tags = ['$a ', "\$a\n", "\$a\r\n ", "\$a\t", "\$a\nnocache\n", '$a  nocache', "\$a nocache\t", "\$a nofilter\n", "{\$a\n}"];
foreach ($tags as $tag) {
    echo json_encode($tag), ': ', $smarty->fetch("eval:{{$tag}}"), "\n";
}
?>
--EXPECT--
"$a ": plain
"$a\n": line break
"$a\r\n ": line break
"$a\t": tab
"$a\nnocache\n": plain
"$a  nocache": space
"$a nocache\t": flag
"$a nofilter\n": plain
"{$a\n}": plain
