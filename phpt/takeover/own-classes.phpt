--TEST--
An application's own version of one of upstream's classes is used or refused
--FILE--
<?php
require __DIR__ . '/takeover.inc';

real_copy('lib');
put('policy.php', '<?php class Smarty_Security { public $allow_constants = false; }');
put('foreach.php', '<?php class Smarty_Internal_Compile_Foreach {}');
put('exception.php', '<?php class SmartyException extends Exception { const IS_OWN = true; }');
put('data.php', '<?php class Smarty extends Smarty_Internal_TemplateBase {}');
put('start.php', <<<'PHP'
    <?php
    /** Loads classes by a map, as Composer does. */
    function map(array $files, bool $prepend = true): void
    {
        spl_autoload_register(fn ($class) => isset($files[$class]) && require $files[$class], true, $prepend);
    }
    function attempt(callable $action): void
    {
        try {
            echo json_encode($action());
        } catch (Exception $error) {
            echo defined($error::class . '::IS_OWN') ? 'Own: ' : '', strstr($error->getMessage() . '. Set', '. Set', true);
        }
    }
    $render = fn () => (new Smarty())->setCompileDir(uniqid('compiled'))->fetch('string:page');
    PHP);
$attempt = fn (string $before, string $action) => request("require 'start.php'; $before; attempt($action);");
$entry = 'require "lib/Smarty.class.php"';
$policy = 'fn () => (new Smarty())->enableSecurity()->security_policy->allow_constants';

echo "Ahead of upstream's autoloader:\n";
$attempt("$entry; map(['Smarty_Security' => 'policy.php'])", $policy);
$attempt("$entry; map(['Smarty_Internal_Compile_Foreach' => 'foreach.php'])", '$render');
$attempt("$entry; map(['SmartyException' => 'exception.php'])", 'fn () => (new Smarty())->fetch("none.tpl")');

echo "Behind it, where upstream would not ask:\n";
$attempt("map(['Smarty_Security' => 'policy.php']); $entry", $policy);
$attempt("$entry; spl_autoload_register(fn (\$class) => exit(\$class))", "fn () => [($policy)(), \$render()]");

echo "In a class map that has upstream's classes too:\n";
$all = "['Smarty' => 'lib/Smarty.class.php', 'Smarty_Autoloader' => 'lib/Autoloader.php', "
    . "'Smarty_Security' => 'lib/sysplugins/smarty_security.php', "
    . "'Smarty_Internal_Block' => 'lib/sysplugins/smarty_internal_block.php']";
$attempt("map($all)", "fn () => [($policy)(), \$render(), class_exists('Smarty_Internal_Block', false)]");
$attempt("map(['Smarty_Security' => 'policy.php'] + $all)", $policy);
$attempt("map(['Smarty_Internal_Compile_Foreach' => 'foreach.php'] + $all); $entry", '$render');

echo "By require:\n";
$attempt("$entry; require 'policy.php'", $policy);
$attempt("$entry; \$render(); require 'foreach.php'", '$render');
$attempt('require "lib/bootstrap.php"', 'fn () => require "data.php"');

echo "A subclass that overrides what only upstream calls:\n";
$attempt("$entry; \$render(); if (1) { class Own extends Smarty_Template_Source { function getContent() {} } }", '$render');
?>
--EXPECT--
Ahead of upstream's autoloader:
The application has its own version of Smarty's class Smarty_Security, in policy.php, which the smarty_native extension cannot use
The application has its own version of Smarty's class Smarty_Internal_Compile_Foreach, in foreach.php, which the smarty_native extension cannot use
Own: Unable to load template 'file:none.tpl'
Behind it, where upstream would not ask:
true
[true,"page"]
In a class map that has upstream's classes too:
[true,"page",false]
The application has its own version of Smarty's class Smarty_Security, in policy.php, which the smarty_native extension cannot use
The application has its own version of Smarty's class Smarty_Internal_Compile_Foreach, in foreach.php, which the smarty_native extension cannot use
By require:
The application has its own version of Smarty's class Smarty_Security, in policy.php, which the smarty_native extension cannot use
The application has its own version of Smarty's class Smarty_Internal_Compile_Foreach, in foreach.php, which the smarty_native extension cannot use
The application has its own version of Smarty's class smarty, which the smarty_native extension cannot use
A subclass that overrides what only upstream calls:
Own overrides getContent(), which is internal to Smarty's own engine and which the smarty_native extension does not call
