--TEST--
Overrides of the clearing methods reach their parents, and a template class sees its cache file
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

smarty(4, ['page.tpl' => 'page']);
class Tracked extends Smarty_Internal_Template
{
    public $smarty = null;

    public function fetch($template = null, $cache_id = null, $compile_id = null, $parent = null, $display = false)
    {
        $text = parent::fetch($template, $cache_id, $compile_id, $parent);
        return $text . (filemtime($this->cached->filepath) ? ' on disk' : '');
    }
}
class Clearing extends Smarty
{
    public function clearCache($name, $cache_id = null, $compile_id = null, $age = null, $type = null)
    {
        return parent::clearCache($name, $cache_id, $compile_id, $age, $type);
    }

    public function clearAllCache($age = null, $type = null)
    {
        return parent::clearAllCache($age, $type);
    }

    public function clearCompiledTemplate($name = null, $compile_id = null, $age = null)
    {
        return parent::clearCompiledTemplate($name, $compile_id, $age);
    }
}
$smarty = (new Clearing())->setTemplateDir(scratch('templates'))->setCompileDir(scratch('out'))->setCacheDir(scratch('cache'));
$smarty->template_class = 'Tracked';
$smarty->caching = true;
show(fn () => [$smarty->createTemplate('page.tpl', 'a')->fetch(), $smarty->createTemplate('page.tpl', 'b')->fetch()]);
show(fn () => [$smarty->clearCache('page.tpl', 'a'), $smarty->clearAllCache(), $smarty->clearCompiledTemplate()]);
?>
--EXPECT--
["page on disk","page on disk"]
[1,1,1]
