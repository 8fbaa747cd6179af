--TEST--
Where the classes' files are installed, reflection names them, with the right lines
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';

$argv[1] = ($prefix = scratch()) . '/share';
require __DIR__ . '/../../scripts/write-classes.php';

$show = '
    foreach ([new ReflectionClass($class), new ReflectionMethod($class, "fetch")] as $member) {
        echo strtok(trim(file($member->getFileName())[$member->getStartLine() - 1]), "("), "; ";
    }
    echo basename(dirname((new ReflectionClass($class))->getFileName()));';
foreach ([2 => 'Smarty', 4 => 'Smarty', 5 => 'Smarty\Smarty'] as $dialect => $class) {
    request("\$class = '$class'; $show", "smarty_native.prefix=$prefix", "smarty_native.standalone=$dialect");
}
fake_copy('old', '3.1.48');
request("require 'old/libs/Smarty.class.php'; \$class = 'Smarty'; $show", "smarty_native.prefix=$prefix");
?>
--EXPECT--
class Smarty; public function fetch; smarty2
class Smarty extends Smarty_Internal_TemplateBase; public function fetch; smarty4
class Smarty extends TemplateBase; public function fetch; smarty5
class Smarty extends Smarty_Internal_TemplateBase; public function fetch; smarty3
