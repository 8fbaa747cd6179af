<?php

/**
 * Overrides each method of the classes that applications extend, renders some pages, and prints which were called.
 *
 * Usage: php trace.php DIALECT [METHOD,...]
 * The methods in the list, as `Kind::name`, are left alone. See phpt/helpers.inc for running it on upstream.
 */

require __DIR__ . '/../../phpt/helpers.inc';

/** Declares `Traced$kind`, whose methods note their calls and pass them on. */
function trace(string $kind, string $parent, array $spared): string
{
    $methods = '';
    foreach ((new ReflectionClass($parent))->getMethods() as $method) {
        $isFixed = $method->isStatic() || $method->isPrivate() || $method->isFinal() || $method->isAbstract();
        if ($isFixed || str_starts_with($method->name, '__') || in_array("$kind::$method->name", $spared, true)) {
            continue;
        }
        $parameters = $arguments = [];
        foreach ($method->getParameters() as $parameter) {
            $variable = ($parameter->isVariadic() ? '...' : '') . "\$$parameter->name";
            $default = $parameter->isDefaultValueAvailable()
                ? ' = ' . var_export($parameter->getDefaultValue(), true)
                : '';
            $parameters[] = ($parameter->isPassedByReference() ? '&' : '') . $variable . $default;
            $arguments[] = $variable;
        }
        $type = $method->getReturnType();
        $call = "parent::$method->name(" . implode(', ', $arguments) . ')';
        $methods .= sprintf(
            'public function %s%s(%s)%s { $GLOBALS["called"]["%s"] = true; %s }',
            $method->returnsReference() ? '&' : '',
            $method->name,
            implode(', ', $parameters),
            $type ? ": $type" : '',
            "$kind::$method->name",
            "$type" === 'void' ? "$call;" : "\$result = $call; return \$result;",
        );
    }
    // Some are upstream's alone.
    $byDialect = json_decode(file_get_contents(__DIR__ . '/called-by-upstream.json'), true);
    foreach ($byDialect[$GLOBALS['dialect']] ?? [] as $known) {
        [$owner, $name] = explode('::', $known);
        $isAdded = $owner === $kind && !method_exists($parent, $name) && !in_array($known, $spared, true);
        $methods .= $isAdded && extension_loaded('smarty_native') ? "public function $name() {}" : '';
    }
    eval("#[AllowDynamicProperties] class Traced$kind extends $parent { $methods }");
    return "Traced$kind";
}

[$dialect, $spared, $called] = [(int) $argv[1], explode(',', $argv[2] ?? ''), []];
error_reporting(E_ERROR);
put('plugins/function.own.php', '<?php function smarty_function_own() { return "own"; }');
put('configs/site.conf', 'title = Site', -60);
$common = '{config_load file="site.conf"}{#title#}{own}{tag}{$a|upper}{$a|mine}{assign var=b value=1}'
    . '{include file="part.tpl" c=2}'
    . '{foreach from=$list item=i}{$i}{/foreach}{capture name=c}x{/capture}'
    . '{eval var="{ldelim}1{rdelim}"}{counter}{$smarty.const.PHP_EOL}';
$templates = ['part.tpl' => '{$c}', 'page.tpl' => $common];
if ($dialect === 2) {
    $smarty = smarty_2($templates, (function () use ($spared): string {
        load_smarty_2();
        return trace('Smarty', 'Smarty', $spared);
    })());
    $smarty->plugins_dir[] = scratch('plugins');
    $smarty->register_function('tag', 'SmartyTraceTag');
    $smarty->register_modifier('mine', 'strrev');
    eval('function SmartyTraceTag() { return "tag"; }');
} else {
    $templates['page.tpl'] = "{extends 'layout.tpl'}{block b}$common{function f}f{/function}{f}"
        . "{nocache}{\$a}{/nocache}{wrap}w{/wrap}{include 'own:part.tpl' c=3}{/block}";
    smarty($dialect, $templates + ['layout.tpl' => '{block b}{/block}']);
    $smarty = new (trace('Smarty', $dialect === 5 ? 'Smarty\Smarty' : 'Smarty', $spared))();
    $smarty->setTemplateDir(scratch('templates'))->setConfigDir(scratch('configs'));
    $smarty->setCompileDir(scratch('compiled'))->setCacheDir(scratch('cache'))->addPluginsDir(scratch('plugins'));
    $smarty->registerPlugin('function', 'tag', fn () => 'tag')->registerPlugin('modifier', 'mine', 'strrev');
    $smarty->registerPlugin('block', 'wrap', fn ($attributes, $content) => $content);
    array_map(fn (string $kind) => $smarty->registerFilter($kind, fn ($text) => $text), ['pre', 'post', 'output']);
    $files = $dialect === 5 ? 'Smarty\Resource\FilePlugin' : 'Smarty_Internal_Resource_File';
    $smarty->registerResource('own', new (trace('Resource', $files, $spared))());
    if ($dialect !== 5) {
        $smarty->template_class = trace('Template', 'Smarty_Internal_Template', $spared);
    }
    $smarty->enableSecurity(trace('Security', $dialect === 5 ? 'Smarty\Security' : 'Smarty_Security', $spared));
}
$smarty->assign(['a' => 'a', 'list' => [1]]);
$called = [];
ob_start();
foreach ([0, 0, 1, 1] as $smarty->caching) {
    $dialect === 2 ? $smarty->is_cached('page.tpl') : $smarty->isCached('page.tpl');
    $smarty->display('page.tpl');
}
ob_end_clean();
ksort($called);
echo implode("\n", array_keys($called)), "\n";
