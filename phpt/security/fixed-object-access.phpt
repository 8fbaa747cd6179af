--TEST--
A policy keeps templates from the engine's objects and from static classes (CVE-2021-21408, CVE-2021-26119)
--FILE--
<?php
require __DIR__ . '/fixes.inc';

class Tools
{
    public static $secret = 'secret';

    public static function run()
    {
        return intrude();
    }
}

$dialect = each_dialect([5, 4, 2]);
$smarty = sandbox($dialect);
$sources = ['{Tools::run()}', '{Tools::$secret}', '{$class::run()}', '{$smarty.template_object->smarty->disableSecurity()}'];
$smarty->assign('class', 'Tools');
foreach ([null, 'none', ['Other']] as $classes) {
    $dialect === 2 || $smarty->security_policy->static_classes = $classes;
    show(fn () => array_map(fn ($source) => attempt($smarty, $source), $sources));
}
?>
--EXPECT--
[null,null,null,null]
[null,null,null,null]
[null,null,null,null]
