--TEST--
Tools get upstream's compiler from the copy on disk, while rendering stays native
--FILE--
<?php
require __DIR__ . '/takeover.inc';

put('page.tpl', "{say text='Cart'}\n{foreach \$list as \$n}{\$n|escape}{include 'part.tpl'}{/foreach}{say text='Total'}");
put('part.tpl', '-');
put('tool.php', <<<'PHP'
    <?php
    error_reporting(E_ALL & ~E_DEPRECATED);
    $smarty = (new Smarty())->setCompileDir('compiled')->assign('list', ['<', '>']);
    $smarty->registerPlugin('function', 'say', fn ($params) => $params['text']);
    $smarty->registerPlugin('compiler', 'kind', fn ($params, Smarty_Internal_TemplateCompilerBase $compiler) => 'compiler');

    // A compiler plugin has had the native compiler before any tool asks for upstream's.
    echo $smarty->fetch('string:{kind}'), "\n";

    class Extractor extends Smarty_Internal_SmartyTemplateCompiler
    {
        public array $texts = [];

        public function compileTag($tag, $args, $parameter = [])
        {
            array_push($this->texts, ...$tag === 'say' ? [$args[0]['text']] : []);
            return parent::compileTag($tag, $args, $parameter);
        }
    }
    $extractor = new Extractor('Smarty_Internal_Templatelexer', 'Smarty_Internal_Templateparser', $smarty);
    $code = $extractor->compileTemplate($smarty->createTemplate('page.tpl'));
    echo implode(' ', $extractor->texts), "\n";
    echo json_encode(array_map(fn ($it) => str_contains($code, $it), ['_foreach->init(', 'htmlspecialchars(', '_subTemplateRender('])), "\n";
    echo implode(' ', array_unique(array_column($smarty->getTags($smarty->createTemplate('page.tpl')), 0))), "\n";

    // The classes of the language's own tags serve both compilers.
    class Smarty_Internal_Compile_Loop extends Smarty_Internal_Compile_Foreach
    {
        public $shorttag_order = ['item', 'from'];
    }
    class Smarty_Internal_Compile_Unless extends Smarty_Internal_Compile_If
    {
        public function compile($args, Smarty_Internal_TemplateCompilerBase $compiler, $parameter)
        {
            return parent::compile([], $compiler, ['if condition' => "!$args[0]"]);
        }
    }
    echo $smarty->fetch('string:{loop "n" $list}{$n}{/foreach}{unless 0}a{else}b{/if}'), "\n";
    echo $smarty->fetch('page.tpl'), "\n", smarty_native_status()['dialect'] ? 'native' : 'upstream', ' ';
    echo json_encode(preg_grep('/content_\w+\(/', array_map('file_get_contents', glob('compiled/*'))));
    PHP);
foreach ([DEBIAN_SMARTY, '/usr/share/php/smarty3'] as $copy) {
    request("require '$copy/Smarty.class.php'; require 'tool.php';");
}
request('try { new Smarty(); new Smarty_Internal_Templatelexer("", null); } catch (Exception $e) { echo $e->getMessage(); }');
?>
--EXPECT--
compiler
'Cart' 'Total'
[true,true,true]
say foreach private_modifier private_print_expression include foreachclose
<>a
Cart
&lt;-&gt;-Total
native []
compiler
'Cart' 'Total'
[true,true,true]
say foreach private_modifier private_print_expression include foreachclose
<>a
Cart
&lt;-&gt;-Total
native []
Smarty_Internal_Templatelexer is internal to Smarty's own engine, which the smarty_native extension replaces. Set smarty_native.enabled=0 for this application to use it.
