--TEST--
An application's own global Smarty class forwards to Smarty 5
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$engine = smarty(5, ['page.tpl' => '{$name} {$smarty.version|strlen > 0}']);
if (!class_exists('Smarty')) {
    class Smarty
    {
        public function __construct(private Smarty\Smarty $engine)
        {
        }

        public function __call($name, $arguments)
        {
            return $this->engine->$name(...$arguments);
        }

        public function __get($name)
        {
            return $this->engine->$name;
        }

        public function __set($name, $value)
        {
            $this->engine->$name = $value;
        }
    }
}
$smarty = new Smarty($engine);
$smarty->escape_html = true;
$smarty->assign('name', '<b>');
show(fn () => [$smarty->fetch('page.tpl'), $smarty->escape_html, $smarty->security_policy, $smarty->registered_plugins]);
?>
--EXPECT--
["&lt;b&gt; 1",true,null,[]]
