--TEST--
Smarty 2 reads resources from callbacks, plugin files and a default handler
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
class Table
{
    public function source($name, &$source, &$smarty)
    {
        $source = "row $name";
        return $name !== 'none';
    }

    public function time($name, &$time, &$smarty)
    {
        $time = 1;
        return $name !== 'none';
    }

    public function secure($name, &$smarty)
    {
        return $name === 'open';
    }
}
$smarty = smarty_2();
$smarty->register_resource('db', [new Table(), 'source', 'time', 'secure', 'secure']);
$smarty->register_resource('bad', ['one']);
show(fn () => [$smarty->fetch('db:a'), $smarty->fetch('db:none'), $smarty->fetch('unknown:a')]);
put('plugins/resource.echo.php', '<?php
function smarty_resource_echo_source($name, &$source) { $source = $name; return true; }
function smarty_resource_echo_timestamp($name, &$time) { $time = 1; return true; }
function smarty_resource_echo_secure() { return true; }
function smarty_resource_echo_trusted() { return true; }');
$smarty->plugins_dir[] = scratch('plugins');
show(fn () => $smarty->fetch('echo:text'));
put('other/b', 'second folder', -60);
$smarty->template_dir = [scratch('templates'), scratch('other')];
show(fn () => $smarty->fetch('b'));
$smarty->security = true;
show(fn () => [$smarty->fetch('db:open'), $smarty->fetch('db:closed')]);
$smarty->security = false;
$smarty->default_template_handler_func = function ($type, $name, &$source, &$time, &$smarty) {
    [$source, $time] = ["made $type $name", 1];
    return true;
};
show(fn () => $smarty->fetch('missing'));
$smarty->default_resource_type = 'db';
$parameters = ['resource_name' => 'c'];
show(fn () => [$smarty->_fetch_resource_info($parameters), $parameters]);
?>
--EXPECT--
[Smarty error: malformed function-list for &#039;bad&#039; in register_resource]["row a","[Smarty error: unable to read resource: &quot;db:none&quot;]","[Smarty error: unable to read resource: &quot;unknown:a&quot;]"]
text
second folder
["row open","[Smarty error: (secure mode) accessing &quot;db:closed&quot; is not allowed]"]
made file missing
[true,{"resource_name":"c","get_source":true,"quiet":false,"source_content":"row c","resource_timestamp":1}]
