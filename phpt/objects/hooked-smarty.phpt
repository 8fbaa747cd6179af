--TEST--
A subclass may give a setting hooks
--SKIPIF--
<?php PHP_VERSION_ID >= 80400 || print('skip It needs PHP 8.4'); ?>
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class_alias(get_class(smarty(each_dialect(), ['page.tpl' => '{$x}'])), 'Engine');

class Hooked extends Engine
{
    public bool $isSafe = false;
    public $escape_html { get => $this->isSafe || $this->escape_html; }
    public $compile_id { get => $this->isSafe ? 'safe' : $this->compile_id; }
}

$smarty = (new Hooked())->setTemplateDir(scratch('templates'))->setCompileDir(scratch('compiled'))->assign('x', '<');
foreach ([false, false, true, true] as $smarty->isSafe) {
    echo $smarty->fetch('page.tpl'), "\n";
}
?>
--EXPECT--
<
<
&lt;
&lt;
