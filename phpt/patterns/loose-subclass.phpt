--TEST--
A subclass of Smarty 4 declares methods that are magic in its parent, or skips the constructor
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

smarty(4, ['page.tpl' => '{greet}']);
class Manager extends Smarty
{
    public function __construct()
    {
        parent::__construct();
        $this->template_dir = scratch('templates');
        $this->compile_dir = scratch('compiled');
        $this->config_dir = scratch('configs');
        $this->cache_dir = scratch('cache');
        $this->plugins_dir = SMARTY_PLUGINS_DIR;
        $this->registerPlugin('function', 'greet', [$this, 'greet']);
    }

    public function greet(array $params, Smarty_Internal_Template $template): string
    {
        return $template->fetch('eval:{"hello"|capitalize}');
    }

    public function getCompileId(string $resourceName): string
    {
        return md5($resourceName);
    }

    public function getTemplateVars($name = null, ?Smarty_Internal_Data $data = null, $searchParents = true)
    {
        return 'faked';
    }

    public function display($template = null, $cache_id = null, $compile_id = null, $parent = null)
    {
        parent::display($template, $cache_id, $this->getCompileId($template), $parent);
    }
}
class Unconstructed extends Smarty
{
    public function __construct()
    {
    }
}
show(fn () => (new Manager())->display('page.tpl') ?? '');
show(fn () => (new Unconstructed())->assign('a', 1)->getTemplateDir() !== []);
?>
--EXPECT--
Hello
true
