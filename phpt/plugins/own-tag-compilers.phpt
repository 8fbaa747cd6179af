--TEST--
Compiler classes can build on the language's own tags, and share its tag stack and nocache sections
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect([4]), ['part.tpl' => '[{$a}{$added}]', 'page.tpl' => '{$n}{uncached}{$n}{/uncached}{$n}']);

class Smarty_Internal_Compile_Loop extends Smarty_Internal_Compile_Foreach
{
}

class Smarty_Internal_Compile_Loopclose extends Smarty_Internal_Compile_Foreachclose
{
}

class smarty_compiler_part extends Smarty_Internal_CompileBase
{
    public function compile($args, $compiler)
    {
        return $compiler->compileTag('include', [...$args, ['added' => "'x' . 'y'"]]);
    }
}

class smarty_compiler_allowed extends Smarty_Internal_CompileBase
{
    public $required_attributes = ['to'];

    public function compile($args, $compiler)
    {
        $this->openTag($compiler, 'if', [1, $compiler->nocache]);
        return "<?php if ({$this->getAttributes($compiler, $args)['to']} === 'read') { ?>";
    }
}

function uncached($arguments, $compiler)
{
    $compiler->nocache = !$compiler->nocache;
    return '';
}

$smarty->registerPlugin('compiler', 'uncached', 'uncached')->registerPlugin('compiler', 'uncachedclose', 'uncached');
$smarty->registerPlugin('compiler', 'place', fn ($arguments, $compiler) => "line {$compiler->parser->lex->taglineno}");
$smarty->registerPlugin('compiler', 'cut', fn ($a, $compiler) => "<?php echo {$compiler->getPlugin('truncate', 'modifier')}($a[v], 4); ?>");
show_each($smarty, <<<'TPL'
    {loop from=[1, 2] item=i}{$i}{/loop}{loop from=[3] item=i}{$i}{/foreach}
    {part file="part.tpl" a=1 + 1}
    {if true}{/if}{allowed to='read'}a{else}b{/if}{allowed to='write'}a{elseif 1 > 2}b{else}c{/if}
    {place} {cut v="abcdefg"}
    TPL);
$smarty->setCaching(1);
echo $smarty->assign('n', 1)->fetch('page.tpl'), ' ', $smarty->assign('n', 2)->fetch('page.tpl'), "\n";
?>
--EXPECT--
{loop from=[1, 2] item=i}{$i}{/loop}{loop from=[3] item=i}{$i}{/foreach}  =>  123.
{part file="part.tpl" a=1 + 1}  =>  [2xy].
{if true}{/if}{allowed to='read'}a{else}b{/if}{allowed to='write'}a{elseif 1 > 2}b{else}c{/if}  =>  ac.
{place} {cut v="abcdefg"}  =>  line 1 a....
111 121
