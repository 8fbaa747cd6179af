--TEST--
A Smarty 5 extension cannot silently take over one of the language's own tags
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect([5]));

class Silence extends Smarty\Compile\Base
{
    public function compile($args, Smarty\Compiler\Template $compiler, $parameter = [], $tag = null, $function = null): string
    {
        return '';
    }
}

class Own extends Smarty\Extension\Base
{
    public function getTagCompiler(string $tag): ?Smarty\Compile\CompilerInterface
    {
        return $tag === 'debug' ? new Silence() : null;
    }
}

$smarty->setExtensions([new Own(), new Smarty\Extension\CoreExtension(), new Smarty\Extension\DefaultExtension()]);
show_each($smarty, "{if 1}a{/if}\n{debug}");
?>
--EXPECT--
{if 1}a{/if}  =>  a.
{debug}  =>  Thrown: An extension has Silence compile the language's own tag {debug}, which the smarty_native extension compiles itself. Set smarty_native.enabled=0 for this application to use it.
