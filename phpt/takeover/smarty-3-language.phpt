--TEST--
Smarty 3.1 has PHP in templates, resources of callbacks, a louder silence in |default, and fixed file modes
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
error_reporting(E_ALL & ~E_DEPRECATED);
require_once dirname(getenv('SMARTY_4_ENTRY') ?: '/usr/share/php/smarty3/Smarty.class.php') . '/SmartyBC.class.php';
umask(0077);
put('scripts/hello.php', '<?php echo "hello";');
$smarty = (new SmartyBC())->setCompileDir(scratch('compiled'))->assign('list', [1, 2]);
$smarty->trusted_dir = [scratch('scripts')];
$smarty->registerResource('own', [
    function ($name, &$source) {
        $source = "[$name]";
        return true;
    },
    fn ($name, &$time) => (bool) $time = 1,
    fn () => true,
    fn () => null,
]);
show_each($smarty, <<<'TPL'
    {php}$n = 2; while ($n--) {{/php}{$list|count}{php}echo "{/php}"; }{/php}
    {include_php file="hello.php"} {include "own:name"}
    {$list[$missing]|default:'b'} {'&quot;&eacute;'|unescape:'htmlall'} {'é日'|escape:'htmlall'}
    {strip}a <?php  b ?> c{/strip}
    TPL);
foreach ([Smarty::PHP_QUOTE, Smarty::PHP_REMOVE, Smarty::PHP_ALLOW] as $smarty->php_handling) {
    echo $smarty->fetch('eval:a<?php echo 1; ?>b'), "\n";
}
printf("%o %o\n", fileperms(scratch('compiled')) & 0777, fileperms(glob(scratch('compiled/*'))[0]) & 0777);
?>
--EXPECT--
{php}$n = 2; while ($n--) {{/php}{$list|count}{php}echo "{/php}"; }{/php}  =>  2{/php}2{/php}.
{include_php file="hello.php"} {include "own:name"}  =>  hello [name].
{$list[$missing]|default:'b'} {'&quot;&eacute;'|unescape:'htmlall'} {'é日'|escape:'htmlall'}  =>  b "é &eacute;&#26085;.
{strip}a <?php  b ?> c{/strip}  =>  a <?php  b ?> c.
a&lt;?php echo 1; ?&gt;b
ab
a1b
771 644
