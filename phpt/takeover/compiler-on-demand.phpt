--TEST--
Upstream's compiler is loaded only for a plugin or policy that can see the compiler object
--FILE--
<?php
require __DIR__ . '/takeover.inc';

put('site.php', <<<'PHP'
    <?php
    error_reporting(E_ALL & ~E_DEPRECATED);
    function render(string $source, ?Closure $plugin = null, ?string $policy = null): void
    {
        $smarty = (new Smarty())->setCompileDir('compiled');
        $plugin && $smarty->registerPlugin('compiler', 'tag', $plugin);
        $policy && $smarty->enableSecurity($policy);
        $GLOBALS['template'] = $smarty->createTemplate("eval:$source");
        try {
            echo $GLOBALS['template']->fetch();
        } catch (SmartyCompilerException $error) {
            echo strstr($error->getMessage(), 'on line');
        }
        echo preg_grep('/compiler/', array_map('basename', get_included_files())) ? ': loaded' : ': not loaded';
    }
    PHP);
$cases = [
    'render("{tag a=1}", fn (array $params) => "plain $params[a]");',
    'render("{tag}", fn ($params, $compiler) => get_class($compiler->template));',
    'render("{tag}", fn (...$all) => get_class($all[1]->template));',
    'render("{tag}", fn () => get_class(func_get_args()[1]->template));',
    'render("{tag}", fn () => get_class(func_get_arg(1)->template));',
    'render("{if 1}{tag}{/if}", fn () => "in " . $GLOBALS["template"]->compiler->_tag_stack[0][0]);',
    'render("{1|unknown}");',
    'render("{if 1}{\'a\'|upper}{/if}", null, "Smarty_Security");',
    'render("\n{getenv(1)}", null, "Smarty_Security");',
    'class Own extends Smarty_Security {
        function isTrustedTag($name, $compiler) { return is_object($compiler->template); }
    }
    render("{if 1}own{/if}", null, "Own");',
];
foreach ($cases as $case) {
    request("require '" . DEBIAN_SMARTY . "/Smarty.class.php'; require 'site.php'; $case");
}
?>
--EXPECT--
plain 1: not loaded
Smarty_Internal_Template: loaded
Smarty_Internal_Template: loaded
Smarty_Internal_Template: loaded
Smarty_Internal_Template: loaded
in if: loaded
on line 1 "{1|unknown}" unknown modifier 'unknown': not loaded
A: not loaded
on line 2 "{getenv(1)}" PHP function 'getenv' not allowed by security setting: not loaded
own: loaded
