--TEST--
Names and equations never become code (CVE-2017-1000480, CVE-2021-26120, CVE-2021-29454, CVE-2022-29221, CVE-2024-35226)
--FILE--
<?php
require __DIR__ . '/fixes.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = sandbox($dialect);
$comment = '*' . '/intrude();/' . '*';
put("templates/a$comment.tpl", 'included', -60);
$sources = [
    'include name' => "{include file='a$comment.tpl'}",
    'math, a call' => '{math equation="intrude()"}',
    'math, backticks' => "{math equation='`id`'}",
    'math, a name in escapes' => '{math equation=\'("\151\156\164\162\165\144\145")()\'}',
    'math, a variable' => '{math equation="x()" x="intrude"}',
    'math, the format' => '{math equation="1" format=\'";intrude();"\'}',
    'PHP tags' => '<?php intrude(); ?><?= intrude() ?><% intrude() %><script language=php>intrude()</script>',
    'a split PHP tag' => '<{* *}?php intrude(); ?>',
    'regex_replace, evaluated' => '{"a"|regex_replace:"/a/e":"intrude()"}',
    'a variable in a string' => '{"{${intrude()}}"}',
];
if ($dialect !== 2) {
    $sources += [
        'function name' => "{function name='a(){}intrude();function '}{/function}",
        'block name' => "{block name='$comment'}{/block}",
        'merged include' => "{include file='string:$comment' inline}",
        'parent name' => "{extends file='string:\\'.intrude().\\'$comment'}",
        'extends resource' => "{include file=\"extends:string:'.intrude().'|string:b\"}",
    ];
}
foreach ([0, 1, 1] as $smarty->caching) {
    array_map(fn ($source) => attempt($smarty, $source), $sources);
}
echo attempt($smarty, $sources['include name']), "\n";
echo attempt($smarty, $sources['a split PHP tag']), "\n";
show(fn () => attempt($smarty, $sources['math, a call']));

// A resource's name, and the files that are made from it.
put("templates/?><?php intrude(); ?>$comment", 'named', -60);
echo $smarty->fetch("?><?php intrude(); ?>$comment"), "\n";
foreach (glob(scratch('{compiled,cache}/*.php'), GLOB_BRACE) as $file) {
    $printed = (static fn () => [ob_start(), include $file, ob_get_clean()][2])();
    $printed === '' || print("$file prints something\n");
}
?>
--EXPECT--
included
<?php intrude(); ?>
null
named
