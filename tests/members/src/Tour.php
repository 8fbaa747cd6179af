<?php

namespace Members;

/** Renders pages that use every part of the engine, with an object of a traced subclass wherever one can be put. */
final class Tour
{
    /** What Smarty 5 and Smarty 4 call the classes. */
    private const CLASSES = [
        'smarty' => ['Smarty\Smarty', 'Smarty'],
        'template' => ['Smarty\Template', 'Smarty_Internal_Template'],
        'data' => ['Smarty\Data', 'Smarty_Data'],
        'variable' => ['Smarty\Variable', 'Smarty_Variable'],
        'security' => ['Smarty\Security', 'Smarty_Security'],
        'inheritance' => ['Smarty\Runtime\InheritanceRuntime', 'Smarty_Internal_Runtime_Inheritance'],
        'files' => ['Smarty\Resource\FilePlugin', 'Smarty_Internal_Resource_File'],
        'strings' => ['Smarty\Resource\StringPlugin', 'Smarty_Internal_Resource_String'],
        'evaluated' => ['Smarty\Resource\StringEval', 'Smarty_Internal_Resource_Eval'],
        'chains' => ['Smarty\Resource\ExtendsPlugin', 'Smarty_Internal_Resource_Extends'],
        'custom' => ['Smarty\Resource\CustomPlugin', 'Smarty_Resource_Custom'],
        'cache in files' => ['Smarty\Cacheresource\File', 'Smarty_Internal_CacheResource_File'],
        'custom cache' => ['Smarty\Cacheresource\Custom', 'Smarty_CacheResource_Custom'],
        'cache by keys' => ['Smarty\Cacheresource\KeyValueStore', 'Smarty_CacheResource_KeyValueStore'],
    ];

    /** The abstract methods of some of those. */
    private const MEMBERS = [
        'custom' => 'function fetch($name, &$source, &$mtime) { [$source, $mtime] = ["custom", 1]; }',
        'custom cache' => 'public $all = [];
            function fetch($id, $name, $cache, $compile, &$text, &$time) { [$text, $time] = $this->all[$name] ?? 0; }
            function fetchTimestamp($id, $name, $cache, $compile) { return $this->all[$name][1] ?? false; }
            function save($id, $name, $cache, $compile, $end, $text) { return $this->all[$name] = [$text, time()]; }
            function delete($name, $cache, $compile, $age) { unset($this->all[$name]); return 1; }',
        'cache by keys' => 'public $all = [];
            function read(array $keys) { return array_intersect_key($this->all, array_flip($keys)); }
            function write(array $keys, $expire = null) { return $this->all = $keys + $this->all; }
            function delete(array $keys) { return $this->all = array_diff_key($this->all, array_flip($keys)); }',
    ];

    /** The tags that every version has. */
    private const COMMON = '{config_load file="site.conf"}{#title#}{own}{tag}{$a|upper}{$a|mine}{assign var=b value=1}'
        . '{include file="part.tpl" c=2}{foreach from=$list item=i}{$i}{/foreach}{capture name=c}x{/capture}'
        . '{section name=s loop=$list}{$list[s]}{/section}{$smarty.capture.c}{$smarty.template}'
        . '{eval var="{ldelim}1{rdelim}"}{counter}{$smarty.const.PHP_EOL}';

    public object $smarty;

    /** @var array<string, object> One of each kind of object that the engine has made or used. */
    public array $objects = [];

    /** With no tracer, the objects are of the plain classes. */
    public function __construct(private int $version, private ?Tracer $tracer = null)
    {
        put('plugins/function.own.php', '<?php function smarty_function_own() { return "own"; }');
        put('configs/site.conf', 'title = Site', -60);
    }

    public function run(): void
    {
        $this->version === 2 ? $this->prepareSmarty2() : $this->prepare();
        $this->smarty->assign(['a' => 'a', 'list' => [1]]);
        ob_start();
        Tracer::$called = [];
        $this->version === 2 ? $this->renderSmarty2() : $this->render();
        ob_end_clean();
    }

    private function classOf(string $kind): string
    {
        $class = self::CLASSES[$kind][$this->version === 5 ? 0 : 1];
        $members = self::MEMBERS[$kind] ?? '';
        if ($this->tracer === null && $members !== '') {
            eval('class Plain' . md5($kind) . " extends $class { $members }");
            return 'Plain' . md5($kind);
        }
        return $this->tracer?->subclass($class, $members) ?? $class;
    }

    private function prepareSmarty2(): void
    {
        load_smarty_2();
        $templates = ['part.tpl' => '{$c}', 'page.tpl' => self::COMMON . '{insert name=now}{live}'];
        $smarty = $this->smarty = smarty_2($templates, $this->tracer?->subclass('Smarty') ?? 'Smarty');
        eval('function tourTag() { return "tag"; } function insert_now() { return "now"; }');
        $smarty->plugins_dir[] = scratch('plugins');
        $smarty->register_function('tag', 'tourTag');
        $smarty->register_function('live', 'tourTag', false);
        $smarty->register_modifier('mine', 'strrev');
        getenv('SMARTY_2_ENTRY') && require_once SMARTY_DIR . 'Config_File.class.php';
        $smarty->_conf_obj = new ($this->tracer?->subclass('Config_File') ?? 'Config_File')();
    }

    private function renderSmarty2(): void
    {
        foreach ([0, 0, 1, 1] as $this->smarty->caching) {
            $this->smarty->is_cached('page.tpl');
            $this->smarty->display('page.tpl');
        }
        $this->objects = [$this->smarty, $this->smarty->_conf_obj];
    }

    private function prepare(): void
    {
        smarty($this->version === 5 ? 5 : 4, [
            'part.tpl' => '{$c}{$d = 1 scope=parent}',
            'layout.tpl' => '{block b}{/block}{block c}{$smarty.block.child}{/block}',
            'live.tpl' => '{$a nocache}{$given}',
            'child.tpl' => '{block b}child{$smarty.block.parent}{/block}',
            'page.tpl' => "{extends 'layout.tpl'}{block b}" . self::COMMON . '{function f}f{/function}{f}{$e[] = 1}'
                . '{$given}{count($list)}{PHP_EOL}{DateTime::ATOM}{nocache}{$a}{/nocache}'
                . '{wrap}w{/wrap}{for $n = 1 to 2}{$n}{/for}'
                . '{if isset($a)}{$a@index}{/if}{$given = 2}{$given = 3 nocache}{capture assign=g append=h}{/capture}'
                . '{counter assign=k}{$smarty.ldelim}{$smarty.current_dir}{$smarty.config.title}{$a|count_words}'
                . "{include 'files:part.tpl' c=3}{include 'strings:s'}{include 'custom:c'}{/block}",
        ]);
        $smarty = $this->smarty = new ($this->classOf('smarty'))();
        $smarty->setTemplateDir(scratch('templates'))->setConfigDir(scratch('configs'));
        $smarty->setCompileDir(scratch('compiled'))->setCacheDir(scratch('cache'))->addPluginsDir(scratch('plugins'));
        $smarty->registerPlugin('function', 'tag', function (array $attributes, object $template): string {
            $this->objects['template'] = clone $template;
            $this->objects['inheritance'] = $this->version === 5 ? $template->getInheritance() : $template->inheritance;
            return 'tag';
        });
        $smarty->registerPlugin('modifier', 'mine', 'strrev');
        $smarty->registerPlugin('block', 'wrap', fn ($attributes, $content) => $content);
        array_map(fn (string $kind) => $smarty->registerFilter($kind, fn ($text) => $text), ['pre', 'post', 'output']);
        foreach (['files', 'strings', 'evaluated', 'chains', 'custom'] as $kind) {
            $smarty->registerResource($kind, $this->objects[$kind] = new ($this->classOf($kind))());
        }
        foreach (['cache in files', 'custom cache', 'cache by keys'] as $kind) {
            $smarty->registerCacheResource($kind, $this->objects[$kind] = new ($this->classOf($kind))());
        }
        if ($this->version !== 5) {
            $smarty->template_class = $this->classOf('template');
        }
        $smarty->tpl_vars['given'] = $this->objects['variable'] = new ($this->classOf('variable'))('given');
        $smarty->enableSecurity($this->classOf('security'));
        $this->objects += ['smarty' => $smarty, 'security' => $smarty->security_policy];
    }

    private function render(): void
    {
        $smarty = $this->smarty;
        foreach ([0, 0, 1, 1] as $smarty->caching) {
            $smarty->isCached('page.tpl');
            $smarty->display('page.tpl');
        }
        [$smarty->cache_locking, $smarty->cache_modified_check] = [true, true];
        foreach (['cache in files', 'custom cache', 'cache by keys'] as $kind) {
            $smarty->setCachingType($kind);
            foreach (['live.tpl', 'live.tpl', 'custom:c'] as $name) {
                $smarty->display($name, $kind);
                $this->version === 5 || $smarty->_clearTemplateCache();
            }
        }
        [$smarty->cache_locking, $smarty->cache_modified_check] = [false, false];
        $smarty->setCachingType('file');
        foreach ([0, 1, 1] as $smarty->caching) {
            $this->renderOwnTemplate($smarty->caching ? 'live.tpl' : 'page.tpl');
        }
        $smarty->caching = 0;
        $smarty->display('chains:layout.tpl|child.tpl');
        $smarty->display('evaluated:e');
        $smarty->debugging = true;
        $smarty->display('layout.tpl');
        $smarty->debugging = false;
        $this->maintain();
    }

    private function maintain(): void
    {
        $smarty = $this->smarty;
        $smarty->registerDefaultTemplateHandler(fn () => scratch('templates/live.tpl'));
        $smarty->display('missing.tpl');
        $smarty->templateExists('page.tpl');
        $smarty->configLoad('site.conf');
        $smarty->append('list', 2);
        $smarty->getTemplateVars();
        $smarty->getTemplateVars('a');
        $smarty->compileAllTemplates('.tpl', true);
        foreach (['cache in files', 'custom cache', 'cache by keys'] as $kind) {
            $smarty->setCachingType($kind);
            $smarty->clearCache('live.tpl', $kind);
            $smarty->clearAllCache();
        }
        $smarty->clearCompiledTemplate('page.tpl');
    }

    /** A template that the application has made, and whose parts it has replaced. */
    private function renderOwnTemplate(string $name): void
    {
        $data = $this->objects['data'] = new ($this->classOf('data'))($this->smarty, $this->smarty);
        $template = new ($this->classOf('template'))($name, $this->smarty, $data, 'own', 'own');
        $inheritance = new ($this->classOf('inheritance'))();
        $this->version === 5 ? $template->setInheritance($inheritance) : $template->inheritance = $inheritance;
        $called = Tracer::$called;
        foreach (['source', 'compiled', 'cached'] as $part) {
            $original = $this->version === 5 ? $template->{"get$part"}() : $template->$part;
            $object = $this->objects[$part] = $this->tracer?->copy($original) ?? $original;
            $write = fn () => $this->$part = $object;
            $write->bindTo($template, $this->version === 5 ? 'Smarty\Template' : null)();
        }
        Tracer::$called = $called;
        $template->display();
    }
}
