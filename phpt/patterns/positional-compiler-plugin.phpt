--TEST--
A compiler plugin from a folder takes a positional argument as source text
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4);
put('plugins/compiler.url.php', <<<'PLUGIN'
<?php
function smarty_compiler_url($params, Smarty $smarty)
{
    return "<?php echo '" . addslashes($GLOBALS['base'] . trim(reset($params), " '\"")) . "'; ?>";
}
PLUGIN);
$smarty->addPluginsDir(scratch('plugins'));
[$smarty->left_delimiter, $smarty->right_delimiter, $base] = ['<{', '}>', '/site/'];
show_each($smarty, <<<'TEMPLATES'
<{url 'a.php?b=c'}> <{url "d/e.png"}> <{url bare}>
TEMPLATES);
?>
--EXPECT--
<{url 'a.php?b=c'}> <{url "d/e.png"}> <{url bare}>  =>  /site/a.php?b=c /site/d/e.png /site/bare.
