--TEST--
With no setting and no upstream, Smarty 2's methods and forms mix with Smarty 3's syntax
--FILE--
<?php
require __DIR__ . '/takeover.inc';
put('templates/layout.tpl', '<{block name=body}{/block}>', -60);
put('templates/page.tpl', '{extends "layout.tpl"}{block name=body}{strip}
    {$total = $rows|count}{foreach $rows as $row}{$row@iteration}={$row} {/foreach}
    {section name=i loop=$rows}
        {%i.rownum%}/{%i.total%|string_format:"%02d"}{if %i.index% is odd}*{/if}{if !%i.last%},{/if}
    {/section} {7 %$total}{$log.0}
{/strip}{/block}', -60);
put('templates/unclosed.tpl', '{%i.index}', -60);

$application = '$smarty = new Smarty; $rows = ["a"]; $entry = "early";
    $smarty->assign_by_ref("rows", $rows);
    $smarty->append_by_ref("log", $entry);
    [$rows[], $rows[], $entry] = ["b", "c", "late"];
    $smarty->display("page.tpl");';
request($application);
request('require "Smarty.class.php";' . $application, 'include_path=' . dirname(__DIR__, 2) . '/php-entry');

$refused = 'try { $smarty = new Smarty; $smarty->fetch("%s"); } catch (SmartyCompilerException $e) { echo "Refused"; }';
request(sprintf($refused, 'unclosed.tpl'));
fake_copy('four', '4.5.7');
request('require "four/libs/Smarty.class.php";' . sprintf($refused, 'eval:{%i.index%}'));
?>
--EXPECT--
<1=a 2=b 3=c 1/03,2/03*,3/03 1late>
<1=a 2=b 3=c 1/03,2/03*,3/03 1late>
Refused
Refused
