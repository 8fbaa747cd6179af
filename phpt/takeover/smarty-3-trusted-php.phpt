--TEST--
Under a policy, Smarty 3.1's {include_php} runs only files in its trusted folders
--FILE--
<?php
require __DIR__ . '/takeover.inc';

fake_copy('old', '3.1.48');
put('trusted/hello.php', '<?php echo "hello";');
put('outside.php', '<?php echo "outside";');
request(<<<'PHP'
    require 'old/libs/SmartyBC.class.php';
    $smarty = new SmartyBC();
    $smarty->enableSecurity();
    foreach ([[[], 'outside.php'], ['trusted', 'hello.php'], ['trusted', '../outside.php']] as [$folders, $file]) {
        $smarty->security_policy->trusted_dir = $folders;
        try {
            echo $smarty->fetch("eval:{include_php file='$file'}"), "\n";
        } catch (SmartyException $refusal) {
            echo rtrim($refusal->getMessage()), "\n";
        }
    }
    $source = function ($name, &$text) { $text = 'own'; return true; };
    $time = function ($name, &$time) { $time = 1; return true; };
    $resource = fn () => (new SmartyBC())->registerResource('own', [$source, $time]);
    echo $resource()->fetch('own:page'), ' ', $resource()->clearCompiledTemplate('own:page');
    PHP);
?>
--EXPECT--
directory 'outside.php' not allowed by security setting (no trusted_dir specified)
hello
Smarty Security: not trusted file path 'outside.php'
own 1
