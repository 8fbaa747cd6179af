--TEST--
A subclass can override the checks
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

$smarty = smarty($dialect);
class_alias($dialect === 5 ? 'Smarty\Security' : 'Smarty_Security', 'Policy');
$smarty->enableSecurity(new class ($smarty) extends Policy {
    public function isTrustedModifier($name, $compiler)
    {
        return $name === 'upper' ? throw new Exception('No shouting') : parent::isTrustedModifier($name, $compiler);
    }
});
show(fn () => $smarty->fetch('string:{"A"|lower}'));
show(fn () => $smarty->fetch('string:{"a"|upper}'));
show(fn () => $smarty->enableSecurity('Absent'));
show(fn () => $smarty->enableSecurity('stdClass'));
show(fn () => $smarty->enableSecurity(new stdClass()));
?>
--EXPECT--
Smarty 5:
a
Thrown: No shouting
Thrown: Security class 'Absent' is not defined
Thrown: Class 'stdClass' must extend Smarty\Security.
Thrown: Class 'stdClass' must extend \Smarty\Security.
Smarty 4:
a
Thrown: No shouting
Thrown: Security class 'Absent' is not defined
Thrown: Class 'stdClass' must extend Smarty_Security.
Thrown: Class 'stdClass' must extend Smarty_Security.
