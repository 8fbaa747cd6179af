--TEST--
A modifier compiler evaluates literal arguments, and keeps a scratch PHP variable
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
function translate($text)
{
    return strtoupper($text);
}
$smarty->registerPlugin('modifiercompiler', 'translate', function ($params) {
    $isLiteral = in_array($params[0][0], ['"', "'"]) && $params[0][0] === $params[0][-1];
    return $isLiteral ? var_export(translate(eval("return $params[0];")), true) : "translate($params[0])";
});
$smarty->registerPlugin('modifiercompiler', 'plural', fn ($params) => "sprintf((\$tmp=($params[0]))>1?$params[2]:$params[1],\$tmp)");
$smarty->registerPlugin('compiler', 'marker', fn () => '<!-- STYLES -->');
$smarty->assign('word', 'late');
show_each($smarty, <<<'TEMPLATES'
{'it\'s'|translate} {"say \"hi\""|@translate} {$word|translate} {"so $word"|translate|lower}
{foreach [1, 2] as $n}{$n|plural:'%d cat':'%d cats'} {/foreach}{marker}
TEMPLATES);
$smarty->registerFilter('post', fn ($code) => preg_replace_callback(
    '/<\?php echo (\'[^\']*\');\?>\n/',
    fn ($match) => eval("return $match[1];"),
    $code
));
show_each($smarty, "a {'b'|translate} c {\$word}");
?>
--EXPECT--
{'it\'s'|translate} {"say \"hi\""|@translate} {$word|translate} {"so $word"|translate|lower}  =>  IT'S SAY "HI" LATE so late.
{foreach [1, 2] as $n}{$n|plural:'%d cat':'%d cats'} {/foreach}{marker}  =>  1 cat 2 cats <!-- STYLES -->.
a {'b'|translate} c {$word}  =>  a B c late.
