--TEST--
Security is switched on and off around one fetch, with a policy made without an engine
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect);
class_alias($dialect === 5 ? 'Smarty\Security' : 'Smarty_Security', 'Policy');
put('outside/note.tpl', 'note');
$policy = new class (null) extends Policy {
    public $allow_constants = false;

    public function __construct($smarty)
    {
        $smarty && parent::__construct($smarty);
    }

    public function isTrustedResourceDir($path, $isConfig = null)
    {
        return true;
    }
};
$smarty->enableSecurity($policy::class);
show(fn () => [$smarty->security_policy instanceof $policy, $smarty->fetch(scratch('outside/note.tpl'))]);
show(fn () => $smarty->fetch('eval:{$smarty.const.E_ERROR}'));
$smarty->disableSecurity();
show(fn () => [$smarty->security_policy, $smarty->fetch('eval:{$smarty.const.E_ERROR}')]);
?>
--EXPECT--
[true,"note"]
Thrown: Syntax error in template "eval:{$smarty.const.E_ERROR}"  on line 1 "{$smarty.const.E_ERROR}" (secure mode) constants not permitted
[null,"1"]
