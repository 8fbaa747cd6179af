--TEST--
Compiler plugins see the open tags and reach modifier compilers, and are refused what only upstream's compiler has
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect);
$smarty->registerPlugin('modifiercompiler', 'own', fn ($params) => "'own:' . $params[0]");
$smarty->registerPlugin('block', 'wrap', fn ($params, $content) => $content);

function attempt(string $source, callable $plugin): void
{
    global $smarty, $dialect;
    // In Smarty 5 a registered plugin gets the Smarty object, so it asks the template.
    $smarty->registerPlugin('compiler', 'tag', function () use ($plugin, $dialect, &$template) {
        return $plugin($dialect === 5 ? $template->getCompiler() : $template->compiler);
    });
    $template = $smarty->createTemplate("eval:$source");
    try {
        echo $template->fetch(), "\n";
    } catch (Exception $error) {
        echo preg_replace(['/^.*" /', '/,? which smarty_native.*| is internal.*/'], '', $error->getMessage()), "\n";
    }
    $smarty->unregisterPlugin('compiler', 'tag');
}

$stack = fn ($compiler) => $dialect === 5 ? $compiler->getTagStack() : $compiler->_tag_stack;
attempt('{foreach [1] as $n}{if 1}{wrap}{tag}{/wrap}{/if}{/foreach}', fn ($it) => implode(' ', array_column($stack($it), 0)));
attempt('{foreach [1] as $n}{tag}{/foreach}', fn ($compiler) => "$compiler->loopNesting loop");
attempt('{tag}', fn ($compiler) => '<?php echo ' . ($dialect === 5
    ? $compiler->compileModifier([['own'], ['upper']], "'a'")
    : $compiler->compileTag('private_modifier', [], ['modifierlist' => [['own'], ['upper']], 'value' => "'a'"])) . ';?>');
attempt('{tag}', fn ($compiler) => implode($compiler->ownNotes[] = ['notes of its own']));
attempt('{tag}', fn ($compiler) => $compiler->nocache_hash);
attempt('{tag}', fn ($compiler) => $compiler->postfixCompiledCode = 'x');
attempt('{tag}', fn ($compiler) => $compiler->registerPostCompileCallback('strlen'));
attempt('{tag}', fn ($compiler) => $compiler->parser->current_buffer);
attempt('{if 1}{tag}', fn ($compiler) => array_pop($compiler->_tag_stack)[0]);
?>
--EXPECT--
foreach if wrap
1 loop
OWN:A
notes of its own
a plugin uses the compiler's $nocache_hash
a plugin uses the compiler's $postfixCompiledCode
a plugin uses the compiler's registerPostCompileCallback()
The parser's $current_buffer
a plugin closes or changes a {if} of the template's
