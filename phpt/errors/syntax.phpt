--TEST--
A bad template throws upstream's exception, with its name and line
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$sources = ['{if $a}', '{/if}', '{absent}', '{$a|absent}', '{$a +}', '{foreach $a}{/foreach}', '{include}', '{break}'];
foreach ($sources as $number => $source) {
    put("templates/$number.tpl", "one\ntwo $source");
    try {
        $smarty->fetch("$number.tpl");
    } catch (Smarty\CompilerException | SmartyCompilerException $error) {
        echo $error->getLine(), ' ', str_replace(scratch(), '', $error->getMessage()), "\n";
    }
}
--EXPECT--
Smarty 5:
2 Syntax error in template "file:0.tpl"  on line 2 "two {if $a}" unclosed {if} tag
2 Syntax error in template "file:1.tpl"  on line 2 "two {/if}" unexpected closing tag
2 Syntax error in template "file:2.tpl"  on line 2 "two {absent}" unknown tag 'absent'
2 Syntax error in template "file:3.tpl"  on line 2 "two {$a|absent}" unknown modifier 'absent'
2 Syntax error in template "file:4.tpl"  on line 2 "two {$a +}"  - Unexpected "}"
2 Syntax error in template "file:5.tpl"  on line 2 "two {foreach $a}{/foreach}" missing 'item' attribute
2 Syntax error in template "file:6.tpl"  on line 2 "two {include}" missing 'file' attribute
2 Syntax error in template "file:7.tpl"  on line 2 "two {break}" cannot break 1 level(s)
Smarty 4:
2 Syntax error in template "file:templates/0.tpl"  on line 2 "two {if $a}" unclosed {if} tag
2 Syntax error in template "file:templates/1.tpl"  on line 2 "two {/if}" unexpected closing tag
2 Syntax error in template "file:templates/2.tpl"  on line 2 "two {absent}" unknown tag 'absent'
2 Syntax error in template "file:templates/3.tpl"  on line 2 "two {$a|absent}" unknown modifier 'absent'
2 Syntax error in template "file:templates/4.tpl"  on line 2 "two {$a +}"  - Unexpected "}"
2 Syntax error in template "file:templates/5.tpl"  on line 2 "two {foreach $a}{/foreach}" missing 'item' attribute
2 Syntax error in template "file:templates/6.tpl"  on line 2 "two {include}" missing 'file' attribute
2 Syntax error in template "file:templates/7.tpl"  on line 2 "two {break}" cannot break 1 level(s)
