--TEST--
The store's counters last across requests, the profiler does not, and phpinfo() keeps a path as text
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';
fake_copy('<five>', '5.8.0');
put('templates/page.tpl', '{stop}', -60);
put('public/index.php', '<?php
    require "../<five>/src/Smarty.php";
    $smarty = (new Smarty\Smarty())->setTemplateDir("../templates")->setCompileDir("../compiled");
    register_shutdown_function(function () {
        ["replaces" => $replaces, "store" => $store] = smarty_native_status();
        echo "$replaces: $store[hits] hits, $store[misses] misses\n";
        (new ReflectionExtension("smarty_native"))->info();
    });
    smarty_native_profile_start();
    $smarty->registerPlugin("function", "stop", fn () => trigger_error("fatal", E_USER_ERROR))->display("page.tpl");
', -60);

[$server, $address] = start_server('display_errors=0');
for ($request = 0; $request < 3; $request++) {
    $page = file_get_contents($address, context: stream_context_create(['http' => ['ignore_errors' => true]]));
    echo strtok($page = str_replace(scratch(), '', $page), "\n"), "\n";
}
var_dump(str_contains($page, '&lt;five&gt;/src/'));
proc_terminate($server);

request('new Smarty(); echo smarty_native_status()["dialect"];', 'smarty_native.standalone=2');
?>
--EXPECT--
<five>/src/: 0 hits, 1 misses
<five>/src/: 1 hits, 1 misses
<five>/src/: 2 hits, 1 misses
bool(true)
2
