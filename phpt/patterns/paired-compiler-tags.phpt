--TEST--
A pair of compiler tags opens and closes an output buffer
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(5);
class Opener extends Smarty\Compile\Base
{
    protected $optional_attributes = ['_any'];

    public function compile($args, Smarty\Compiler\Template $compiler, $parameter = [], $tag = null, $function = null): string
    {
        $this->openTag($compiler, 'shout', $this->getAttributes($compiler, $args));
        return '<?php ob_start(); ?>';
    }
}
class Closer extends Smarty\Compile\Base
{
    public function compile($args, Smarty\Compiler\Template $compiler, $parameter = [], $tag = null, $function = null): string
    {
        $code = 'strtoupper(ob_get_clean()) . ' . ($this->closeTag($compiler, 'shout')['end'] ?? "''");
        if (isset($parameter['modifier_list'])) {
            $code = $compiler->compileModifier($parameter['modifier_list'], "($code)");
        }
        $compiler->setRawOutput(true);
        return "<?php echo $code; ?>";
    }
}
$smarty->addExtension(new class extends Smarty\Extension\Base {
    public function getTagCompiler(string $tag): ?Smarty\Compile\CompilerInterface
    {
        return ['shout' => new Opener(), 'shoutclose' => new Closer()][$tag] ?? null;
    }
});
$smarty->assign('name', 'you');
show_each($smarty, <<<'TEMPLATES'
a {shout end=$name}b {$name} {shout}c{/shout}{include "string:d"} {/shout} e
{foreach [1, 2] as $n}{shout}x{$n}{/shout|replace:'X':$name}{/foreach}
{shout}{$name}{/shout|lower|truncate:2:''}
{capture assign=kept}{shout}a{/shout}{/capture}[{$kept}]
TEMPLATES);
?>
--EXPECT--
a {shout end=$name}b {$name} {shout}c{/shout}{include "string:d"} {/shout} e  =>  a B YOU CD you e.
{foreach [1, 2] as $n}{shout}x{$n}{/shout|replace:'X':$name}{/foreach}  =>  you1you2.
{shout}{$name}{/shout|lower|truncate:2:''}  =>  yo.
{capture assign=kept}{shout}a{/shout}{/capture}[{$kept}]  =>  [A].
