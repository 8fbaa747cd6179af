--TEST--
An extension ahead of the default one extends the compiler of escape
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(5);
class Escaper extends Smarty\Compile\Modifier\EscapeModifierCompiler
{
    public function compile($params, Smarty\Compiler\Template $compiler)
    {
        $isOwn = $this->literal_compiler_param($params, 1, 'html') === 'brackets';
        return $isOwn ? "Escaper::brackets($params[0])" : parent::compile($params, $compiler);
    }

    public static function brackets($text)
    {
        return "[$text]";
    }
}
$smarty->setExtensions([
    new Smarty\Extension\CoreExtension(),
    new class extends Smarty\Extension\Base {
        public function getModifierCompiler(string $name): ?Smarty\Compile\Modifier\ModifierCompilerInterface
        {
            return $name === 'escape' ? new Escaper() : null;
        }
    },
    new Smarty\Extension\DefaultExtension(),
    new Smarty\Extension\BCPluginsAdapter($smarty),
]);
$smarty->registerPlugin('modifier', 'backwards', 'strrev');
$smarty->assign('text', '<a b>');
show_each($smarty, '{$text|escape} {$text|escape:"url"} {$text|escape:"brackets"} {$text|escape:"hex"} {$text|backwards|upper}');
show(fn () => smarty_function_escape_special_chars('<&amp;>'));
?>
--EXPECT--
{$text|escape} {$text|escape:"url"} {$text|escape:"brackets"} {$text|escape:"hex"} {$text|backwards|upper}  =>  &lt;a b&gt; %3Ca%20b%3E [<a b>] %3c%61%20%62%3e >B A<.
&lt;&amp;&gt;
