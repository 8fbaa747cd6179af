--TEST--
The engine calls the overrides that upstream calls, and no others
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
smarty($dialect, ['page.tpl' => '{include "part.tpl"}', 'part.tpl' => '']);
class_alias($dialect === 5 ? 'Smarty\Smarty' : 'Smarty', 'Engine');
trait Watching
{
    private function watch(string $method, array $arguments)
    {
        echo $method, ' ';
        return parent::$method(...$arguments);
    }

    public function fetch($name = null, $cache = null, $compile = null, $parent = null, $a = false, $b = true, $c = false)
    {
        return $this->watch(__FUNCTION__, func_get_args());
    }

    public function createTemplate($name, $cache = null, $compile = null, $parent = null, $clones = true): Template
    {
        return $this->watch(__FUNCTION__, func_get_args());
    }

    public function doCreateTemplate(...$arguments): Template
    {
        return $this->watch(__FUNCTION__, $arguments);
    }

    public function assign($name, $value = null, $nocache = false, $scope = null)
    {
        return $this->watch(__FUNCTION__, func_get_args());
    }

    public function setCompileDir($folder)
    {
        return $this->watch(__FUNCTION__, func_get_args());
    }

    public function setCompileId($module = null, $theme = null, $set = null)
    {
        echo 'setCompileId ';
    }
}
class_alias($dialect === 5 ? 'Smarty\Template' : 'Smarty_Internal_Template', 'Template');
class Watched extends Engine
{
    use Watching;
}
$smarty = (new Watched())->setTemplateDir(scratch('templates'));
$steps = [
    'compile_dir' => fn () => $dialect === 4 ? $smarty->compile_dir = scratch('out') : $smarty->setCompileDir(scratch('out')),
    'fetch' => fn () => $smarty->fetch('part.tpl'),
    'display' => fn () => $smarty->display('part.tpl', null, 'id'),
    'isCached' => fn () => $smarty->isCached('part.tpl'),
    'include' => fn () => $smarty->display('page.tpl'),
    'assign' => fn () => $smarty->assign(['a' => 1, 'b' => 2]),
    'append' => fn () => $smarty->append('list', 1),
];
foreach ($steps as $name => $step) {
    echo "$name: ";
    $step();
    echo ".\n";
}
?>
--EXPECT--
Smarty 5:
compile_dir: setCompileDir .
fetch: fetch createTemplate doCreateTemplate .
display: createTemplate doCreateTemplate .
isCached: createTemplate doCreateTemplate .
include: createTemplate doCreateTemplate doCreateTemplate .
assign: assign assign assign .
append: assign .
Smarty 4:
compile_dir: setCompileDir .
fetch: fetch createTemplate .
display: createTemplate .
isCached: createTemplate .
include: createTemplate .
assign: assign assign assign .
append: .
