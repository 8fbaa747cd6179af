--TEST--
A copy whose edits cannot change a page runs natively, and what it has added stays usable
--FILE--
<?php
require __DIR__ . '/takeover.inc';
$added = 'const THEME = "dark"; private static $count = 0; public $site = "shop";
    public static function create() { self::$count++; return new static(); }
    public function assign_by_ref($name, &$value) { return $this->assignByRef($name, $value); }
    public function describe() { return $this->site . " " . self::THEME . " " . self::$count . " " . basename(__DIR__); }';
real_copy('lib', [
    'Smarty.class.php' => ["const SCOPE_LOCAL" => "$added const SCOPE_LOCAL"],
    'sysplugins/smarty_internal_data.php' => ['public $tpl_vars =' => 'public $notes = [];
        public function names() { return implode(",", array_keys($this->tpl_vars)); } public $tpl_vars ='],
    'sysplugins/smarty_security.php' => ['public $secure_dir =' => 'function lock() { return "locked"; } public $secure_dir ='],
    'sysplugins/smarty_internal_template.php' => ['"Unable to load template' => '"Cannot load template'],
    'sysplugins/smarty_internal_testinstall.php' => ['$status = true;' => '$status = false;'],
    'sysplugins/smartyexception.php' => [
        'extends Exception' => 'extends RuntimeException',
        'public static $escape' => 'function __construct($text = "") { parent::__construct($text, 7); } public static $escape',
    ],
    // As Smarty 3.1 has it: without a constructor.
    'sysplugins/smartycompilerexception.php' => ['function __construct' => 'function where() { return "line $this->line"; } function unused'],
]);
put('lib/sysplugins/smarty_internal_compile_include_php.php', file_get_contents('/usr/share/php/smarty3/sysplugins/smarty_internal_compile_include_php.php'));
real_copy('stock');
put('templates/page.tpl', '{foreach [1, 2] as $n}{$n}{$word}{/foreach}', -60);
$use = '$smarty = Smarty::create(); $word = "a"; $smarty->assign_by_ref("word", $word); $word = "b";
    echo $smarty->fetch("page.tpl"), " ", $smarty->describe(), " ", $smarty->names(), " ", (new Smarty_Security($smarty))->lock();';
$native = 'echo " ", smarty_native_status()["dialect"] ?? "upstream";';
request("require 'lib/Smarty.class.php'; $use $native");
request("require 'lib/Smarty.class.php'; $use $native", 'smarty_native.enabled=0', 'error_reporting=1');

echo "Exceptions:\n";
request('require "lib/Smarty.class.php";
    try { (new Smarty())->fetch("eval:\n{if}"); } catch (SmartyCompilerException $e) { echo $e->where(), " ", $e->source, "; "; }
    try { (new Smarty())->fetch("absent.tpl"); } catch (RuntimeException $e) { echo $e->getCode(), " ", $e->getMessage(); }' . $native);

echo "A tag that only a left-over file has is still compiled by that file:\n";
request('require "lib/Smarty.class.php"; try { (new Smarty())->fetch("eval:{include_php file=\'a.php\'}"); }
    catch (Throwable $e) { echo $e->getMessage(); }');

echo "One process serves it and a stock copy, whose objects are laid out otherwise:\n";
put('public/edited.php', "<?php chdir('..'); require 'lib/Smarty.class.php'; $use $native", -60);
put('public/stock.php', '<?php chdir(".."); require "stock/Smarty.class.php";
    echo (new Smarty())->assign("word", "c")->fetch("page.tpl"), " ", var_export(method_exists("Smarty", "create"), true);' . $native, -60);
[$server, $address] = start_server();
foreach (['edited', 'stock', 'edited', 'stock'] as $script) {
    echo file_get_contents("$address/$script.php"), "\n";
}
proc_terminate($server);
?>
--EXPECT--
1b2b shop dark 1 lib word locked 4
1b2b shop dark 1 lib word locked upstream
Exceptions:
line 2 {if}; 7 Unable to load template 'file:absent.tpl' 4
A tag that only a left-over file has is still compiled by that file:
{include_php} is deprecated, use SmartyBC class to enable
One process serves it and a stock copy, whose objects are laid out otherwise:
1b2b shop dark 1 lib word locked 4
1c2c false 4
1b2b shop dark 1 lib word locked 4
1c2c false 4
